//! The open project of the library.

use std::fs;

use vedomost::{Format, Options, Project, Remedy, Status, Value};

use crate::support::{Folder, Model};

fn tep(project: &Project) -> Vec<u8> {
    project.documents("tep").unwrap()[0].render(Format::Json).unwrap()
}

#[test]
fn a_change_gives_what_a_fresh_reading_gives_without_the_model_files() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("K01_AR.ifc");
    fs::copy("samples/house/K01_AR.ifc", &model).unwrap();
    let options = Options::default().project_file(folder.path());
    let mut project = Project::open(&[&model], &options).unwrap();
    fs::remove_file(&model).unwrap();
    let area = "SELECT SUM(total_area) AS area FROM apartments";
    for (name, text) in [
        ("project.toml", "[settings]\nloggia_factor = 1\nbalcony_factor = 1\n"),
        ("room_kinds.csv", "наименование;вид\nКухня;лоджия\n"),
        ("project.toml", "[settings]\nloggia_factor = 0.2\n"),
    ] {
        let before = tep(&project);
        fs::write(folder.path().join(name), text).unwrap();
        project = project.with_options(&options).unwrap();
        let fresh = Project::open(&["samples/house/K01_AR.ifc"], &options).unwrap();
        assert!(tep(&project) == tep(&fresh) && tep(&project) != before, "{text}");
        assert_eq!(project.query(area).unwrap(), fresh.query(area).unwrap());
    }
}

/// One apartment, with a room whose name says nothing.
fn flat() -> Folder {
    let mut model = Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    model.unit(storey, "Квартира 7", &[("Спальня", 12.5), ("Кухня", 8.0), ("Светёлка", 3.0)]);
    model.saved()
}

fn open(folder: &Folder, options: &Options) -> Project {
    Project::open(&[folder.path("model.ifc")], options).unwrap()
}

#[test]
fn a_document_shows_its_fields_and_tables() {
    let tep = &open(&flat(), &Options::default()).documents("tep").unwrap()[0];
    let (area, site) = (tep.field("apartments_area").unwrap(), tep.field("site_area").unwrap());
    assert_eq!((area.value(), area.unit()), (&Value::Number(23.5), Some("м²")));
    assert_eq!((area.status(), area.elements().count()), (Status::Computed, 3));
    assert_eq!((site.value(), site.status()), (&Value::Null, Status::Missing));
    assert!(site.note().is_some() && tep.field("no_such").is_none());

    let apartments = tep.table("apartments").unwrap();
    let living = apartments.column("living_area").unwrap();
    assert!(living.values().eq([&Value::Number(12.5)]) && living.unit() == Some("м²"));
    let row = apartments.rows().next().unwrap();
    let number = apartments.columns().zip(row).find(|(column, _)| column.id() == "number");
    assert_eq!(number.unwrap().1, &Value::Text("7".into()));
}

#[test]
fn a_gap_says_where_it_is_mended() {
    let tep = &open(&flat(), &Options::default()).documents("tep").unwrap()[0];
    let room = tep.gaps().find(|gap| gap.subject().contains("Светёлка")).unwrap();
    assert!(
        matches!(room.remedies(), [Remedy::Room, Remedy::Table { name, .. }, ..] if name == "room_kinds")
    );
    assert!(room.elements().count() == 1 && room.hint().unwrap().contains("таблица room_kinds"));
    let is_site =
        |it: &Remedy| matches!(it, Remedy::Fact { figure, .. } if figure == "tep.site_area");
    let site = tep.gaps().find(|gap| gap.remedies().iter().any(is_site)).unwrap();
    assert!(site.hint().unwrap().contains("[tep] site_area"));
}

#[test]
fn a_remedy_comes_from_its_column_and_never_from_the_words() {
    let folder = flat();
    let gaps = |columns: &str| {
        let query =
            format!("SELECT 'Цены' AS subject, 'Нет prices.' AS message{columns} FROM files");
        folder.write(
            "own/pipeline.toml",
            format!("title = 'Свой'\nneeds = ''\ngaps = [\"{query}\"]"),
        );
        let project = open(&folder, &Options::default().pipelines(folder.path("own")));
        project.documents("own").map(|it| it[0].gaps().next().unwrap().remedies().to_vec())
    };
    assert_eq!(gaps(", 'См. prices.' AS hint").unwrap(), [Remedy::Model]);
    let given = gaps(", 'setting:vat_rate room' AS remedies").unwrap();
    assert!(
        matches!(&given[..], [Remedy::Setting { name, .. }, Remedy::Room] if name == "vat_rate")
    );
    let mistyped = gaps(", 'table:price' AS remedies").unwrap_err();
    assert!(mistyped.details().cause.contains("table:price"), "{mistyped}");
}

#[test]
fn a_check_gives_its_verdict_and_what_to_mend() {
    let folder = flat();
    let project = open(&folder, &Options::default());
    let ids = |class: &str| {
        let entity = format!("<entity><name><simpleValue>{class}</simpleValue></name></entity>");
        let text = format!(
            "<ids xmlns='http://standards.buildingsmart.org/IDS'><info><title>Т</title></info><specifications>\
             <specification name='Есть' ifcVersion='IFC4'><applicability minOccurs='1' maxOccurs='unbounded'>\
             {entity}</applicability></specification></specifications></ids>"
        );
        project.check_ids(&[folder.write("a.ids", text).path("a.ids")]).unwrap()
    };
    for (report, passes) in
        [(project.check(&["15"]).unwrap(), false), (ids("IFCSPACE"), true), (ids("IFCRAMP"), false)]
    {
        assert_eq!(report.field("passed").unwrap().value(), &Value::Boolean(passes));
        assert_eq!(report.gaps().any(|gap| gap.remedies() == [Remedy::Model]), !passes);
    }
}

#[test]
fn an_error_has_its_file_place_and_hint_apart() {
    let folder = flat();
    let file = folder.write("project.toml", "[settings]\nlogia_factor = 1\n").path("project.toml");
    let options = Options::default().project_file(&file);
    let error = Project::open(&[folder.path("model.ifc")], &options).err().unwrap();
    let details = error.details();
    assert_eq!(
        (details.file.as_deref(), details.place.as_deref()),
        (file.to_str(), Some("строка 2"))
    );
    assert!(details.cause.contains("logia_factor"));
    assert!(details.hint.as_ref().unwrap().contains("loggia_factor"));
}
