//! The passport against the houses' answers, the ГИС ЖКХ schema and scenario С17 of ПНСТ 909.

use std::collections::BTreeMap;
use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::shared;
use crate::support::{Folder, Model, label};

#[test]
fn the_houses_give_their_known_answers() {
    for house in crate::HOUSES {
        let answers = fs::read_to_string(shared(&format!("houses/{house}/expected.json"))).unwrap();
        let answers: Value = serde_json::from_str(&answers).unwrap();
        let passport = Folder::new().document("passport", &[&shared(&format!("houses/{house}"))]);
        let fields = passport.0["fields"].as_array().unwrap().iter();
        let expected: Vec<_> = fields
            .map(|field| field["id"].as_str().unwrap())
            .filter_map(|id| Some((id, answers["tep"][id].as_f64()?)))
            .collect();
        assert!(expected.len() > 15, "{house}");
        passport.assert_numbers(&expected);
    }
}

#[test]
fn the_samples_request_is_valid() {
    let folder = Folder::new();
    let house = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/house");
    let project = format!("{house}/project.toml");
    let options = ["--documents", "passport", "--formats", "gis-xml"];
    folder.succeed(&[&["run", house, "--project", &project][..], &options].concat());
    let schema = "reference/xsd/gis-zhkh-16.3.0.0/house-management/hcs-house-management-types.xsd";
    let output = Command::new("xmllint")
        .args(["--nonet", "--noout", "--schema", &shared(schema)])
        .arg(folder.path("out/passport.gis.xml"))
        .output()
        .expect("xmllint");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

struct Attribute {
    entity: String,
    set: String,
    name: String,
    /// Digits that no other attribute's value has.
    mark: usize,
}

const SWITCHES: [&str; 11] = [
    "PredefinedType",
    "IsLandmarked",
    "AboveGround",
    "IsExternal",
    "PubliclyAccessible",
    "HandicapAccessible",
    "RUS_EntrancesMGNEquipped",
    "RUS_RooftopHelipad",
    "RUS_SmokeVentilationSystem",
    "RUS_AutomaticFireExtinguishingInstallations",
    "RUS_ServiceElevator",
];

impl Attribute {
    /// Whether it has too few values to carry a mark, so that only a change of it can be seen.
    fn is_switch(&self) -> bool {
        SWITCHES.contains(&&*self.name) || self.name == "RUS_ElevatorType"
    }

    /// The mark as a service life, which is believed only up to 1000 years.
    fn years(&self) -> usize {
        self.mark % 1000
    }

    fn text(&self) -> String {
        match &*self.name {
            "LandID" | "BuildingID" | "RUS_SpaceID" | "RUS_ZoneID" => {
                format!("00:00:0000000:{}", self.mark)
            }
            "RUS_BuildingID_GAR" => format!("00000000-0000-4000-8000-{:012}", self.mark),
            "RUS_ZoneUseName" => format!("Офис {}", self.mark),
            "RUS_SpaceUseName" => format!("Вестибюль {}", self.mark),
            _ => self.mark.to_string(),
        }
    }

    fn value(&self, is_on: bool) -> String {
        match &*self.name {
            "RUS_ElevatorType" => {
                label(if is_on { "грузовой" } else { "пассажирский" })
            }
            "ExpectedServiceLife" => format!("IFCTIMEMEASURE({}.)", self.years() * 365 * 86400),
            _ if self.is_switch() => format!("IFCBOOLEAN(.{}.)", if is_on { 'T' } else { 'F' }),
            _ => label(&self.text()),
        }
    }
}

fn scenario() -> Vec<Attribute> {
    let table = fs::read_to_string(shared("reference/pnst-909-attributes.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    rows.filter(|row| row[5].split(',').any(|scenario| scenario == "17"))
        .zip(731_001..)
        .map(|(row, mark)| Attribute {
            entity: row[1].to_owned(),
            set: row[2].to_owned(),
            name: row[3].to_owned(),
            mark,
        })
        .collect()
}

/// The record of an element, whose direct attributes `mark` gives.
fn record(entity: &str, is_on: bool, mark: impl Fn(&str) -> String) -> String {
    let kinds = match entity {
        "IfcSpace" => [".SPACE.", ".GFA."],
        "IfcWall" => [".SHEAR.", ".PARAPET."],
        "IfcFooting" => [".PAD_FOOTING.", ".STRIP_FOOTING."],
        "IfcRoof" => [".FLAT_ROOF.", ".HIP_ROOF."],
        "IfcFlowMeter" => [".GASMETER.", ".WATERMETER."],
        "IfcTransportElement" => [".ELEVATOR."; 2],
        _ => ["$"; 2],
    };
    let kind = kinds[usize::from(!is_on)];
    let rest = match entity {
        "IfcZone" => "$".to_owned(),
        "IfcSpace" => format!("$,$,$,.ELEMENT.,{kind},$"),
        "IfcWindow" | "IfcDoor" => "$,$,$,$,$,$,$,$".to_owned(),
        _ => format!("$,$,$,{kind}"),
    };
    let [name, description, object_type] = ["Name", "Description", "ObjectType"].map(mark);
    format!("{}(@,{name},{description},{object_type},{rest})", entity.to_uppercase())
}

/// The passport of a model with every attribute; `off` is the mark of the one switch that is turned off.
fn passport(attributes: &[Attribute], prefix: &str, off: usize) -> String {
    let mut by_entity: BTreeMap<&str, Vec<&Attribute>> = BTreeMap::new();
    attributes.iter().for_each(|it| by_entity.entry(&it.entity).or_default().push(it));
    let find = |entity: &str, name: &str| by_entity[entity].iter().find(|it| it.name == name);
    let mut model = Model::new();
    let storey = model.storey(&find("IfcBuildingStorey", "Name").unwrap().text(), 0.0);
    for (entity, own) in &by_entity {
        let mark = |name: &str| find(entity, name).map_or("$".into(), |a| format!("'{}'", a.mark));
        let is_on = find(entity, "PredefinedType").is_none_or(|it| it.mark != off);
        let element = match *entity {
            "IfcSite" => model.site,
            "IfcBuilding" => model.building,
            "IfcBuildingStorey" => storey,
            _ => model.add(record(entity, is_on, mark)),
        };
        match *entity {
            "IfcSite" | "IfcBuilding" | "IfcBuildingStorey" => {}
            "IfcSpace" => model.aggregate(storey, &[element]),
            "IfcZone" => {
                let room = model.room(storey, "Зал", 10.0);
                model.group(element, &[room]);
            }
            _ => model.contain(storey, &[element]),
        }
        for it in own {
            let name = it.name.replace("RUS_", prefix);
            if name == "Material" {
                let material = model.add(format!("IFCMATERIAL('{}',$,$)", it.mark));
                model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({element}),{material})"));
            } else if it.set.starts_with("Qto_") {
                let kind = if name.ends_with("Volume") { "VOLUME" } else { "AREA" };
                model.quantities(element, &it.set, &[(kind, &name, it.mark as f64)]);
            } else if !it.set.is_empty() {
                model.properties(element, &it.set, &[(&name, &it.value(it.mark != off))]);
            }
        }
    }
    let line = find("IfcBuilding", "BuildingAddress").unwrap().mark;
    let address = model.add(format!("IFCPOSTALADDRESS($,$,$,$,('{line}'),$,$,$,$,$)"));
    let addressed = |record: &str| match record.contains("IFCBUILDING(") {
        true => record.replace("$);", &format!("{address});")),
        false => record.to_owned(),
    };
    let folder = Folder::new();
    folder.write("model.ifc", model.text().lines().map(addressed).collect::<Vec<_>>().join("\n"));
    let passport = folder.document("passport", &["model.ifc"]);
    let [fields, tables] = passport.content();
    let values: Value = fields.as_array().unwrap().iter().map(|it| it["value"].clone()).collect();
    format!("{values}{tables}")
}

#[test]
fn every_attribute_of_scenario_17_is_shown_in_both_spellings() {
    let attributes = scenario();
    assert!(attributes.len() > 100);
    let whole = passport(&attributes, "RUS_", 0);
    let is_shown = |it: &&Attribute| match it.is_switch() {
        true => passport(&attributes, "RUS_", it.mark) != whole,
        false if it.name == "ExpectedServiceLife" => {
            whole.contains(&format!("\"service_life\":{}", it.years()))
        }
        false => whole.contains(&it.mark.to_string()),
    };
    let lost: Vec<_> =
        attributes.iter().filter(|it| !is_shown(it)).map(|it| (&it.entity, &it.name)).collect();
    assert!(lost.is_empty(), "{lost:?}");
    assert_eq!(passport(&attributes, "DRF_", 0), whole);
}

#[test]
fn a_real_extract_gives_its_flats_and_leaves_the_rest_unknown() {
    let extract =
        format!("premises={}", shared("reference/samples/egrn-kvoks-apartment-building.xml"));
    let document = |id| Folder::new().document(id, &["--table", &extract]);
    let tep = document("tep");
    tep.assert_numbers(&[
        ("apartments", 169.0),
        ("apartments_area", 10052.3),
        ("storeys_total", 17.0),
    ]);
    assert_eq!([tep.number("living_area"), tep.number("commercial_area")], [None, None]);
    assert_eq!(document("rooms").rows("rooms", &["area"]).len(), 212);
    assert_eq!(document("passport").field("cadastral_number")["value"], "26:12:010516:534");
}
