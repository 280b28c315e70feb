//! The state norms, and the files for estimating programs.

use std::io::Write;

use crate::support::{Folder, Model, assert_mentions, label};

const NORMS: &str = include_str!("../norms.xml");
const INPUTS: [&str; 3] = ["model.ifc", "--table", "norms=n.xml"];

/// Slabs of 50 m², each with its thickness and its code.
fn slabs(material: &str, slabs: &[(f64, &str)]) -> Folder {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    for ((thickness, code), at) in slabs.iter().zip(0..) {
        let corner = [20.0 * f64::from(at), 0.0, 0.0];
        let slab = model.block("IFCSLAB", "Плита", storey, corner, [10.0, 5.0, *thickness]);
        model.material(slab, material);
        if !code.is_empty() {
            model.properties(slab, "RPset", &[("RUS_LaborCode", &label(code))]);
        }
    }
    let folder = model.saved();
    folder.write("n.xml", NORMS);
    folder
}

#[test]
fn a_coded_line_takes_the_name_the_unit_and_the_rates_of_its_norm() {
    let folder =
        slabs("Бетон", &[(0.2, "06-99-001-01"), (0.3, "06-00-000-00"), (0.4, "ГЭСН 06-99-003-01")]);
    let bill = folder.document("boq", &INPUTS);
    assert_eq!(
        bill.rows("norms", &["norm_code", "norm_name", "norm_unit", "norm_quantity"]),
        ["ГЭСН06-99-001-01|Устройство железобетонных перекрытий толщиной: до 200 мм|100 м3|0.1"]
    );
    assert_eq!(
        bill.rows("resources", &["code", "unit", "quantity"]),
        [
            "1-100-30|чел.-ч|80",
            "2|чел.-ч|3",
            "91.99.01-001|маш.-ч|2.5",
            "04.9.99.01|м3|10.15",
            "08.9.99.01|т|"
        ]
    );
    assert_mentions(
        &folder.read("out/boq.json"),
        &["Шифра 06-00-000-00 нет", "дана на «10 м2», а объём — в м3"],
    );
}

#[test]
fn the_archive_reads_as_its_files_and_another_xml_is_refused() {
    let folder = slabs("Бетон", &[(0.2, "06-99-001-01")]);
    let mut zip = zip::ZipWriter::new(std::fs::File::create(folder.path("n.zip")).unwrap());
    for (name, text) in [("ФСНБ/База ТГ.xml", "<groups/>"), ("ФСНБ/ГЭСН.xml", NORMS)]
    {
        zip.start_file(name, zip::write::SimpleFileOptions::DEFAULT).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    let packed = folder.document("boq", &["model.ifc", "--table", "norms=n.zip"]);
    assert_eq!(packed.content(), folder.document("boq", &INPUTS).content());
    folder.write("n.xml", "<groups/>");
    assert_mentions(&folder.refuse(&[&["run"], &INPUTS[..]].concat()), &["n.xml", "не файл норм"]);
}

#[test]
fn candidates_follow_the_bands_and_count_only_once_taken() {
    let folder = slabs("Бетон", &[(0.18, ""), (0.25, "")]);
    let bill = folder.document("boq", &INPUTS);
    let mut best = bill.rows("norm_candidates", &["place", "code"]);
    best.retain(|row| row.starts_with("1|"));
    // The soffit and the edges have the same norm.
    best.dedup();
    assert_eq!(best, ["1|ГЭСН06-99-001-01", "1|ГЭСН06-99-001-02", "1|ГЭСН06-99-003-01"]);
    assert_eq!(bill.rows("works", &["work_code"]), [""; 4]);

    folder.write("w.csv", "class;name;unit\nIfcSlab;Бетонирование перекрытий;м3\n");
    let inputs = [&INPUTS[..], &["--table", "works=w.csv"]].concat();
    assert_eq!(
        folder.document("boq", &inputs).rows("works", &["name", "quantity"])[2..],
        [
            "Бетонирование перекрытий, толщина до 200 мм|9",
            "Бетонирование перекрытий, толщина свыше 200 мм|12.5"
        ]
    );
    folder.write(
        "c.csv",
        "работа;условие;шифр\nБетонирование перекрытий;толщина <= 0,2;ГЭСН06-99-001-01\n",
    );
    let taken = folder.document("boq", &[&inputs[..], &["--table", "norm_choices=c.csv"]].concat());
    assert_eq!(taken.rows("norms", &["norm_code", "norm_quantity"]), ["ГЭСН06-99-001-01|0.09"]);
}

#[test]
fn text_survives_the_encodings_and_separators_of_estimating_programs() {
    let folder = slabs("Бетон #1 λ≥2 м² <А&Б", &[(0.2, "06-99-001-01")]);
    folder.succeed(
        &[&["run", "--documents", "boq", "--formats", "arps,grand"], &INPUTS[..]].concat(),
    );
    let read = |name, encoding: &'static encoding_rs::Encoding| {
        encoding.decode(&std::fs::read(folder.path(name)).unwrap()).0.into_owned()
    };
    let arps = read("out/boq.arp", encoding_rs::IBM866);
    let records: Vec<Vec<&str>> =
        arps.split_terminator("\r\n").map(|it| it.split('#').collect()).collect();
    let of = |kind| records.iter().filter(move |it| it[0] == kind);
    for (kind, fields) in [("1", 4), ("3", 21), ("10", 4), ("20", 30), ("30", 9), ("0", 2)] {
        assert!(of(kind).count() > 0 && of(kind).all(|it| it.len() == fields), "{kind}: {arps}");
    }
    let first = of("20").next().unwrap();
    assert_eq!([first[2], first[3], first[26]], ["06-99-001-01", "100 м3", "0.100000"]);
    assert_mentions(&arps, &["бетон №1 лямбда>=2 м2 <А&Б"]);
    assert_mentions(
        &read("out/boq.grand.xml", encoding_rs::WINDOWS_1251),
        &[
            "Units=\"100 м3\" Code=\"ГЭСН06-99-001-01\"",
            ")/100\" Result=\"0,100000\"",
            "#1 &#955;&#8805;2 м&#178; &lt;А&amp;Б",
        ],
    );
}

#[test]
fn each_rate_keeps_its_own_name_and_labour_is_not_listed_beside_its_total() {
    let folder = slabs("Бетон", &[(0.2, "06-99-001-01")]);
    let roofing = |name: &str, rate: u32| {
        format!(
            r#"<AbstractResource Code="12.9" Name="{name}" MeasureUnit="м2" Quantity="{rate}"/>"#
        )
    };
    let work = |code: &str, resources: String| {
        format!(
            r#"<Work Code="{code}" MeasureUnit="10 м3"><Resources>{resources}</Resources></Work>"#
        )
    };
    let labour = r#"<Resource Code="1" Quantity="9"/><Resource Code="2-100-02" Quantity="2"/>
        <Resource Code="3-200-01" Quantity="7"/><Resource Code="12.9" Quantity="1"/>"#;
    let own = format!("{labour}{}{}", roofing("верхний слой", 115), roofing("нижние слои", 226));
    let works = work("06-99-000-01", roofing("из другой нормы", 1)) + &work("06-99-001-01", own);
    folder.write("n.xml", format!("<base>{works}</base>"));
    let bill = folder.document("boq", &[&INPUTS[..], &INPUTS[1..]].concat());
    assert_eq!(
        bill.rows("resources", &["name", "quantity"]),
        ["2-100-02|2", "3-200-01|7", "12.9|1", "верхний слой|115", "нижние слои|226"]
    );
}
