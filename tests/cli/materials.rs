//! Materials and classifications.

use crate::support::{Id, METRES, Model};

const MATERIALS: &str = "SELECT material, thickness, share FROM materials ORDER BY position";

fn wall_of(model: &mut Model, material: Id) {
    let wall = model.wall("Стена");
    model.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({wall}),{material})"));
}

#[test]
fn layers_are_ordered_rows_that_share_by_thickness() {
    let mut model = Model::with_units(&["IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)", METRES[1]]);
    let [a, b, c] = [("Кирпич", 250), ("Минвата", 125), ("Кирпич", 125)].map(|(name, width)| {
        let material = model.add(format!("IFCMATERIAL('{name}',$,$)"));
        model.add(format!("IFCMATERIALLAYER({material},{width}.,$,$,$,$,$)"))
    });
    let set = model.add(format!("IFCMATERIALLAYERSET(({a},{b},{c}),$,$)"));
    let usage = model.add(format!("IFCMATERIALLAYERSETUSAGE({set},.AXIS2.,.POSITIVE.,0.,$)"));
    wall_of(&mut model, usage);
    assert_eq!(
        model.query(MATERIALS),
        ["Кирпич|0.25|0.5", "Минвата|0.125|0.25", "Кирпич|0.125|0.25"]
    );
}

#[test]
fn constituents_have_their_fractions_and_no_share_is_invented() {
    for (fractions, expected) in
        [(["0.75", "0.25"], ["Бетон||0.75", "Сталь||0.25"]), (["$", "$"], ["Бетон||", "Сталь||"])]
    {
        let mut model = Model::new();
        let [a, b] = [("Бетон", fractions[0]), ("Сталь", fractions[1])].map(|(name, fraction)| {
            let material = model.add(format!("IFCMATERIAL('{name}',$,$)"));
            model.add(format!("IFCMATERIALCONSTITUENT($,$,{material},{fraction},$)"))
        });
        let set = model.add(format!("IFCMATERIALCONSTITUENTSET($,$,({a},{b}))"));
        wall_of(&mut model, set);
        assert_eq!(model.query(MATERIALS), expected);
    }
}

#[test]
fn a_profile_and_its_materials_properties_reach_the_element() {
    let mut model = Model::new();
    let steel = model.add("IFCMATERIAL('С245',$,$)");
    let density =
        model.add("IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(7850.),$)");
    model.add(format!("IFCMATERIALPROPERTIES('Pset_MaterialCommon',$,({density}),{steel})"));
    let shape = model.add("IFCRECTANGLEPROFILEDEF(.AREA.,'100x10',$,0.1,0.01)");
    let profile = model.add(format!("IFCMATERIALPROFILE($,$,{steel},{shape},$,$)"));
    let set = model.add(format!("IFCMATERIALPROFILESET($,$,({profile}),$)"));
    wall_of(&mut model, set);
    let sql = "SELECT material, profile, density, share FROM materials";
    assert_eq!(model.query(sql), ["С245|100x10|7850|1"]);
    assert_eq!(model.query("SELECT number FROM attributes WHERE name = 'MassDensity'"), ["7850"]);
}

#[test]
fn a_nested_code_names_its_classification_system() {
    let mut model = Model::new();
    let wall = model.wall("Стена");
    let system = model.add("IFCCLASSIFICATION($,$,$,'КСИ',$,$,$)");
    let group = model.add(format!("IFCCLASSIFICATIONREFERENCE($,'U','Несущие',{system},$,$)"));
    let code = model.add(format!("IFCCLASSIFICATIONREFERENCE($,'ULM','Стена',{group},$,$)"));
    model.add(format!("IFCRELASSOCIATESCLASSIFICATION(@,$,$,({wall}),{code})"));
    assert_eq!(model.query("SELECT system, code, name FROM classifications"), ["КСИ|ULM|Стена"]);
}
