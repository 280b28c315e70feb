//! What must hold for any model, tried on seeded random ones.

use fastrand::Rng;

use crate::support::{Document, Folder, METRES, Model, assert_same_from_a_copy, label};

const SEEDS: std::ops::Range<u64> = 0..3;
/// Names with the share of their area, in tenths, that counts toward an apartment's total.
const SIDE_ROOMS: [(&str, u32); 5] =
    [("Кухня", 10), ("Коридор", 10), ("С/У", 10), ("Лоджия", 5), ("Балкон", 3)];

struct Apartment {
    number: usize,
    storey: u32,
    /// A name, a share in tenths and an area in dm².
    rooms: Vec<(&'static str, u32, u32)>,
}

fn apartments(random: &mut Rng) -> Vec<Apartment> {
    let apartment = |number| {
        let mut kinds = vec![("Спальня", 10); random.usize(1..4)];
        kinds.extend(SIDE_ROOMS.iter().filter(|_| random.bool()));
        // Whole tenths of a square metre leave the reduced areas nothing to round.
        let rooms = kinds.iter().map(|&(name, share)| (name, share, 10 * random.u32(20..300)));
        Apartment { number, rooms: rooms.collect(), storey: random.u32(1..5) }
    };
    (1..=12).map(apartment).collect()
}

fn house(apartments: &[Apartment], area_unit: &str, units_in_a_metre: f64) -> String {
    let mut model = Model::with_units(&[METRES[0], area_unit, METRES[2]]);
    let storeys: Vec<_> =
        (1..5).map(|it| model.storey(&format!("Этаж {it}"), 3.0 * f64::from(it - 1))).collect();
    for apartment in apartments {
        let area = |area: u32| f64::from(area) / 100.0 * units_in_a_metre;
        let rooms: Vec<_> = apartment.rooms.iter().map(|room| (room.0, area(room.2))).collect();
        let storey = storeys[apartment.storey as usize - 1];
        model.unit(storey, &format!("Квартира {}", apartment.number), &rooms);
    }
    model.text()
}

fn tep(files: &[String]) -> Document {
    let folder = Folder::new();
    for (index, text) in files.iter().enumerate() {
        folder.write(&format!("{index}.ifc"), text);
    }
    folder.document("tep", &["."])
}

/// Every value, without the GlobalIds behind it.
fn figures(tep: &Document) -> Vec<String> {
    let fields = tep.0["fields"].as_array().unwrap().iter();
    let fields = fields.map(|field| format!("{}={}", field["id"], field["value"]));
    let columns = ["number", "storey", "rooms", "living_area", "area", "total_area"];
    fields.chain(tep.rows("apartments", &columns)).collect()
}

fn shuffled(text: &str, random: &mut Rng) -> String {
    let mut lines: Vec<_> = text.lines().collect();
    let first = lines.iter().position(|line| line.starts_with('#')).unwrap();
    let last = lines.iter().rposition(|line| line.starts_with('#')).unwrap();
    random.shuffle(&mut lines[first..=last]);
    lines.join("\n")
}

#[test]
fn order_units_and_splitting_change_no_figure_and_rows_add_up() {
    for seed in SEEDS {
        let random = &mut Rng::with_seed(seed);
        let apartments = apartments(random);
        let plain = house(&apartments, METRES[1], 1.0);
        let expected = tep(std::slice::from_ref(&plain));

        let rooms = apartments.iter().flat_map(|apartment| &apartment.rooms);
        let total = f64::from(rooms.map(|(_, share, area)| share * area).sum::<u32>()) / 1000.0;
        expected.assert_numbers(&[("apartments", 12.0), ("apartments_total_area", total)]);
        assert!((expected.total("apartments", "total_area") - total).abs() < 1e-6, "seed {seed}");

        let (prefix, scale) =
            random.choice([("MILLI", 1e6), ("CENTI", 1e4), ("DECI", 1e2)]).unwrap();
        let unit = format!("IFCSIUNIT(*,.AREAUNIT.,.{prefix}.,.SQUARE_METRE.)");
        let (first, second) = apartments.split_at(random.usize(1..12));
        let second = house(second, &unit, scale).replace("0guid", "1guid");
        for (change, files) in [
            ("order", vec![shuffled(&plain, random)]),
            ("units", vec![house(&apartments, &unit, scale)]),
            ("splitting", vec![house(first, METRES[1], 1.0), second]),
        ] {
            assert_eq!(figures(&tep(&files)), figures(&expected), "{change}, seed {seed}");
        }
    }
}

/// One of the ways in which ISO 10303-21 lets a character be written.
fn escaped(character: char, random: &mut Rng) -> String {
    let code = u32::from(character);
    match (character, random.u8(0..4)) {
        (_, 0) => format!("\\X4\\{code:08X}\\X0\\"),
        (_, 1) => {
            let units = character.encode_utf16(&mut [0; 2]).to_vec();
            let digits: Vec<_> = units.iter().map(|unit| format!("{unit:04X}")).collect();
            format!("\\X2\\{}\\X0\\", digits.concat())
        }
        (_, 2) if code < 0x80 => format!("\\X\\{code:02X}"),
        ('\'' | '\\', _) => format!("{character}{character}"),
        _ => character.to_string(),
    }
}

#[test]
fn any_text_comes_back_through_any_escapes() {
    let alphabet: Vec<char> = "aZ0 '\\\"#;,()=$*/<&XS2ёЯж№²—中🏠".chars().collect();
    let random = &mut Rng::with_seed(1);
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let mut texts = Vec::new();
    for index in 0..500 {
        let middle = (0..random.usize(0..20)).map(|_| alphabet[random.usize(..alphabet.len())]);
        // The letters keep it from being trimmed, or taken for a number or for "no value".
        let text = format!("т{}т", middle.collect::<String>());
        let written: String = text.chars().map(|character| escaped(character, random)).collect();
        model.properties(wall, "P", &[(&format!("{index:03}"), &label(&written))]);
        texts.push(text);
    }
    assert_eq!(
        model.query("SELECT text FROM attributes WHERE set_name = 'P' ORDER BY name"),
        texts
    );
}

#[test]
fn the_number_of_threads_changes_no_byte_of_any_document() {
    assert_same_on_any_threads(&["--formats", "json"], 10);
}

#[test]
fn a_lone_document_and_its_exchange_files_are_the_same_on_any_threads() {
    let project = format!("{}/samples/house/project.toml", env!("CARGO_MANIFEST_DIR"));
    let formats = "json,tei,agr";
    assert_same_on_any_threads(
        &["--documents", "tep", "--project", &project, "--formats", formats],
        3,
    );
}

#[test]
fn no_view_is_let_go_while_a_document_still_needs_it() {
    let (folder, samples) = (Folder::new(), format!("{}/samples", env!("CARGO_MANIFEST_DIR")));
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_vedomost"))
        .args(["run", &format!("{samples}/house"), "--project", &format!("{samples}/house")])
        .args(["--table", &format!("prices={samples}/prices.csv"), "--out"])
        .arg(folder.path("out"))
        .env("VEDOMOST_TIMINGS", "1")
        .output()
        .unwrap();
    let log = String::from_utf8(output.stderr).unwrap();
    let timed = log.lines().filter_map(|line| Some(line.split_once(" ms: ")?.1));
    let mut views =
        Vec::from_iter(timed.filter(|it| it.contains("views") && it.ends_with(".sql:1")));
    views.sort_unstable();
    assert!(output.status.success() && views.len() > 100, "{log}");
    assert_eq!(views.windows(2).find(|pair| pair[0] == pair[1]), None, "worked out twice");
}

#[test]
fn a_users_copy_of_the_pipelines_runs_as_ours() {
    let samples = format!("{}/samples", env!("CARGO_MANIFEST_DIR"));
    let [house, road, prices] =
        ["house", "road/landxml", "prices.csv"].map(|name| format!("{samples}/{name}"));
    assert_same_from_a_copy(&[
        "run",
        &house,
        "--project",
        &house,
        "--table",
        &format!("prices={prices}"),
    ]);
    assert_same_from_a_copy(&["run", &road]);
    assert_same_from_a_copy(&["diff", "--old", &format!("{house}/K01_AR.ifc"), "--new", &house]);
}

fn assert_same_on_any_threads(arguments: &[&str], least_files: usize) {
    let (folder, house) = (Folder::new(), format!("{}/samples/house", env!("CARGO_MANIFEST_DIR")));
    for threads in ["1", "4"] {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_vedomost"))
            .args(["run", &house])
            .args(arguments)
            .arg("--out")
            .arg(folder.path(threads))
            .envs([("RAYON_NUM_THREADS", threads), ("POLARS_MAX_THREADS", threads)])
            .env("SOURCE_DATE_EPOCH", "1790000000")
            .output()
            .unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    assert_eq!(folder.names("1"), folder.names("4"));
    assert!(folder.names("1").len() >= least_files);
    for name in folder.names("1") {
        assert!(folder.read(&format!("1/{name}")) == folder.read(&format!("4/{name}")), "{name}");
    }
}
