//! Roads: the sample in both formats, and models that the sample does not show.

use crate::support::{Document, Folder, Model, assert_mentions};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/road");
const QUANTITIES: [&str; 7] =
    ["name", "material", "thickness", "count", "length", "area", "volume"];

/// The sample's `road`, `boq`, `carbon` and `permit`.
fn sample(format: &str) -> [Document; 4] {
    let (folder, model) = (Folder::new(), format!("{SAMPLE}/{format}"));
    let project = format!("{SAMPLE}/landxml/project.toml");
    let mut arguments = vec!["run", &model, "--documents", "road,boq,carbon,permit"];
    arguments.extend(["--formats", "json"]);
    if format == "landxml" {
        arguments.extend(["--project", &project]);
    }
    folder.succeed(&arguments);
    ["road", "boq", "carbon", "permit"].map(|id| folder.json(&format!("out/{id}.json")))
}

#[test]
fn the_sample_gives_the_same_known_quantities_from_both_formats() {
    let (landxml, ifc) = (sample("landxml"), sample("ifc"));
    assert_eq!(landxml[0].rows("quantities", &QUANTITIES), ifc[0].rows("quantities", &QUANTITIES));
    assert_eq!(landxml[2].number("gwp_a1a3").unwrap(), ifc[2].number("gwp_a1a3").unwrap());

    for [road, bill, _, permit] in [landxml, ifc] {
        road.assert_numbers(&[
            ("length", 1234.56),
            ("permanent_land", 28.0 * 1000.0),
            ("temporary_land", 6.0 * 1000.0),
            ("cut_volume", 12.0 * 250.0 * 1.0 / 2.0),
            ("fill_volume", 12.0 * 750.0 * 3.0 / 2.0),
            ("pavement_volume", 3600.0 + 1520.0 + 490.0 + 350.0),
            ("rebar_mass", 90.0 * (62.0 + 11.5)),
        ]);
        assert_eq!(
            road.rows("stretches", &["start", "finish", "lanes", "speed", "daily_traffic"]),
            [
                "ПК0+00,00|ПК6+20,50|2|80|1400",
                "ПК6+20,50|ПК10+00,00|2|80|900",
                "ПК10+00,00|ПК12+34,56|2|60|900"
            ]
        );
        assert_eq!(
            road.rows("rebar", &["grade", "diameter", "mass"]),
            ["А240|8|1035", "А400С|20|5580"]
        );
        assert_eq!(road.rows("models", &["section"]), ["ТКР"]);
        // The culvert is drawn as an outline of 43.6 m.
        let lines = road.rows("quantities", &["code", "length"]).join(" ");
        assert_mentions(&lines, &["NDA|370.5 ", "WPA|20.3 "]);
        let works = bill.rows("works", &["unit", "quantity"]).join(" ");
        assert_mentions(&works, &["м3|1500 ", "м3|13500 ", "м2|7600 ", "м|370.5 ", "т|6.615 "]);
        permit.assert_items(&[("8.1.2", 1234.56)]);
        assert_eq!(permit.numbered("8.1.3")[0]["value"], "IV");
    }
}

const PLAIN: &str = r#"<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">
<Units><Metric linearUnit="meter" areaUnit="squareMeter" volumeUnit="cubicMeter"/></Units>
<Alignments>
  <Alignment name="Новая ось" length="50.02" staStart="149.996">
    <CoordGeom><Line><Start>0 0</Start><End>30 40</End></Line></CoordGeom></Alignment>
  <Alignment name="Старая" length="10" staStart="-5" state="existing">
    <CoordGeom><Line><Start>0 0</Start><End>0 10</End></Line></CoordGeom></Alignment>
</Alignments>
<PlanFeatures><PlanFeature name="Забор">
  <CoordGeom><Line><Start>0 0</Start><End>0 7</End></Line></CoordGeom></PlanFeature></PlanFeatures>
</LandXML>"#;

#[test]
fn a_plain_file_gives_measured_lengths_and_invents_nothing() {
    let road = Folder::new().write("a.xml", PLAIN).document("road", &["a.xml"]);
    assert_eq!(
        road.rows("alignments", &["name", "start", "finish", "length", "difference"]),
        ["Новая ось|ПК1+50,00|ПК2+00,00|50|-0.02", "Старая|ПК-0+05,00|ПК0+05,00|10|"]
    );
    assert_eq!(road.number("length"), Some(50.0));
    assert_eq!(road.rows("unclassified", &["name", "length"]), ["Линии Забор|7"]);
    for id in ["category", "lanes", "permanent_land", "cut_volume", "pavement_volume"] {
        assert_eq!(road.field(id)["status"], "missing", "{id}");
    }
}

#[test]
fn a_house_is_no_road_whatever_its_address() {
    let mut model = Model::new();
    model.add_building("Abbey Road");
    let storey = model.storey("1", 0.0);
    model.room(storey, "Кухня", 10.0);
    let slab = model.add("IFCSLAB(@,'Asphalt roof',$,$,$,$,$,$)");
    model.contain(storey, &[slab]);
    assert!(model.query("SELECT element FROM road_objects").is_empty());
}

#[test]
fn check_advises_on_the_file_name_and_the_landxml_rules() {
    let folder = Folder::new();
    folder.write("a.xml", PLAIN);
    let report = |model: &str| {
        let output = folder.run(&["check", model, "--scenario", "1", "--formats", "json"]);
        assert_eq!(output.status.code(), Some(1), "{}", String::from_utf8_lossy(&output.stderr));
        folder.read("out/check.json")
    };
    let faults = ["п. 1.8 требований", "есть пробелы", "Project", "angularUnit", "Нет кода КСИ"];
    assert_mentions(&report("a.xml"), &faults);
    let proper = report(&format!("{SAMPLE}/landxml"));
    assert!(!proper.contains("МОГЭ") && !proper.contains("К01_С01"), "{proper}");
}

#[test]
fn an_impossible_thickness_is_told_with_its_element_and_stops_nothing() {
    let file = std::fs::read_dir(format!("{SAMPLE}/ifc")).unwrap().next().unwrap().unwrap();
    let (text, folder) = (std::fs::read_to_string(file.path()).unwrap(), Folder::new());
    let thickness = regex::Regex::new(r"(LENGTHMEASURE\()0\.3\)").unwrap();
    folder.write("road.ifc", &*thickness.replace(&text, "${1}1.7E308)"));
    let gaps = folder.document("road", &["road.ifc"]).0["gaps"].to_string();
    assert_mentions(&gaps, &["у элемента «", "невозможное значение", "Толщина"]);
}
