//! The viewer's tree, legends and lighting, held against the bill.

use serde_json::{Value as Json, json};

use super::{Tab, find, text};

fn list(value: &Json) -> &[Json] {
    value.as_array().unwrap()
}

impl Tab {
    /// Three walls of 3 m³ each, with one brick and two concrete ones.
    fn of_three_walls() -> Self {
        let mut records = super::opening_records();
        let mut add = |record: String| {
            records.push(record);
            format!("#{}", records.len())
        };
        let storey = add("IFCBUILDINGSTOREY(@,$,'Этаж 1',$,$,$,$,$,$,0.)".to_owned());
        add(format!("IFCRELAGGREGATES(@,$,$,$,#4,({storey}))"));
        for (y, material, rating) in
            [(0.0, "Бетон B25", "EI 60"), (3.0, "Бетон B25", ""), (6.0, "Кирпич", "EI 60")]
        {
            let shape = super::block_shape(&mut add, [0.0, y, 0.0], [4.0, 0.25, 3.0]);
            let wall = add(format!("IFCWALL(@,$,'Стена',$,$,$,{shape},$,$)"));
            add(format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,({wall}),{storey})"));
            let material = add(format!("IFCMATERIAL('{material}',$,$)"));
            add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,$,({wall}),{material})"));
            let rating = add(format!("IFCPROPERTYSINGLEVALUE('Предел',$,IFCLABEL('{rating}'),$)"));
            let set = add(format!("IFCPROPERTYSET(@,$,'Пожар',$,({rating}))"));
            add(format!("IFCRELDEFINESBYPROPERTIES(@,$,$,$,({wall}),{set})"));
        }
        let tab = Self::new();
        tab.bring("model.ifc", super::step_file(&records));
        tab
    }

    fn legend(&self, by: Json) -> Json {
        self.call("colouring", by)["entries"].clone()
    }
}

#[test]
fn the_legend_of_works_is_the_bill_and_an_element_has_the_colour_of_its_main_work() {
    let tab = Tab::of_three_walls();
    let (legend, bill) = (tab.legend(json!({ "kind": "work" })), tab.ask("ruled-bill"));
    assert_eq!(list(&legend).len(), list(&bill["lines"]).len());
    for (entry, line) in list(&legend).iter().zip(list(&bill["lines"])) {
        let amount = &entry["amounts"][0];
        assert_eq!([&amount["quantity"], &amount["unit"]], [&line["quantity"], &line["unit"]]);
    }
    let counts = |word| {
        let entry = list(&legend).iter().find(|it| text(&it["title"]).contains(word)).expect(word);
        ["elements", "painted"].map(|it| list(&entry[it]).len())
    };
    assert_eq!([counts("Бетонирование"), counts("Опалубка")], [[2, 2], [2, 0]]);
    let materials = tab.legend(json!({ "kind": "material" }));
    assert_eq!(find(&materials, "title", "Бетон B25")["amounts"][0]["quantity"], 6.0);
}

#[test]
fn a_value_of_a_property_has_its_share_of_each_line_and_no_sum_of_them() {
    let tab = Tab::of_three_walls();
    assert_eq!(find(&tab.ask("colour-choices")["properties"], "name", "Предел")["count"], 2);
    let in_set = |set| tab.legend(json!({ "kind": "property", "set": set, "name": "Предел" }));
    assert_eq!([in_set("Пожар"), in_set("Другой")].map(|it| list(&it).len()), [2, 1]);
    let legend = tab.legend(json!({ "kind": "property", "set": null, "name": "Предел" }));
    let rated = find(&legend, "title", "EI 60");
    let volumes = list(&rated["amounts"]).iter().filter(|it| it["unit"] == "м3");
    let volumes = Vec::from_iter(volumes.map(|it| (it["quantity"].as_f64(), it["whole"].as_f64())));
    assert_eq!(volumes, [(Some(3.0), Some(6.0)), (Some(3.0), None)]);
    assert_eq!(list(&find(&legend, "title", "Нет значения")["elements"]).len(), 1);
    let takeoff = tab.call("takeoff", json!({ "elements": rated["elements"] }));
    assert_eq!(takeoff["amounts"][0], rated["amounts"][0]);
    let by_size = tab.legend(json!({ "kind": "trait", "name": "Толщина, мм" }));
    assert_eq!(by_size[0]["title"], "250 мм");
}

#[test]
fn what_is_lit_follows_its_line_through_a_change_and_its_undo() {
    let (tab, subject) = (Tab::of_three_walls(), json!({ "document": "boq" }));
    let lines = tab.ask("ruled-bill")["lines"].clone();
    let row = list(&lines).iter().position(|it| text(&it["name"]).contains("Бетонирование"));
    let spot = json!({ "kind": "row", "table": 0, "row": row });
    let first = tab.call("selection", json!({ "subject": subject, "spot": spot }));
    let request = json!({ "subject": subject, "spot": spot, "bookmark": first["bookmark"] });
    let mut counts = Vec::new();
    for element in list(&first["keys"]) {
        let change = json!({ "action": "nature", "element": element, "fact": "material", "value": "Кирпич", "of_type": false });
        tab.call("correct-element", change);
        let lit = tab.call("selection", request.clone());
        counts.push((list(&lit["keys"]).len(), lit["bookmark"].is_null()));
    }
    assert_eq!(counts, [(1, false), (0, true)]);
    tab.ask("undo");
    assert_eq!(tab.call("selection", request)["count"], 1);
}

#[test]
fn every_colouring_of_the_sample_paints_an_element_once() {
    let tab = Tab::with(&["samples/house/K01_KR.ifc"]);
    let (things, choices) = (tab.ask("things"), tab.ask("colour-choices"));
    assert!(list(&things["roles"]).contains(&json!("Перекрытие")));
    let traits = list(&choices["traits"]).iter().map(|it| json!({ "kind": "trait", "name": it }));
    for by in traits.chain(["work", "material"].map(|it| json!({ "kind": it }))) {
        let legend = tab.legend(by.clone());
        let painted = list(&legend).iter().flat_map(|it| list(&it["painted"]));
        let mut painted = Vec::from_iter(painted.map(Json::to_string));
        let mut counted = tab.column("SELECT element AS value FROM construction");
        painted.sort();
        counted.sort();
        assert_eq!(painted, counted, "{by}");
    }
}
