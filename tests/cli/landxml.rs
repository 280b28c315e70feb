//! LandXML, and the lengths of IFC alignments, on shapes with exact answers.

use std::f64::consts::PI;

use crate::support::{Folder, Model, assert_mentions};

const METRES: &str = "<Metric linearUnit='meter' areaUnit='hectare' diameterUnit='millimeter'/>";
const PROBLEMS: &str = "SELECT code FROM problems ORDER BY code";
/// Northing and easting of the size that zones of a state grid have.
const FAR: [f64; 2] = [6_783_000.0, 21_530_000.0];

fn landxml(units: &str, body: &str) -> String {
    format!(
        "<LandXML xmlns='http://www.landxml.org/schema/LandXML-1.2' version='1.2'>\n\
         <Units>{units}</Units><Project name='Дорога'/>\n{body}\n</LandXML>"
    )
}

fn saved(units: &str, body: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.xml", landxml(units, body));
    folder
}

/// Expects these measured values and no others, in the order of elements and then of names.
#[track_caller]
fn assert_measured(folder: &Folder, inputs: &[&str], expected: &[(&str, f64)]) {
    let sql = "SELECT e.name AS owner, q.name, measured FROM quantities q \
        JOIN elements e USING (element) WHERE measured IS NOT NULL ORDER BY element, q.name";
    let rows = folder.query(inputs, sql);
    assert_eq!(rows.len(), expected.len(), "{rows:?}");
    for (row, (name, value)) in rows.iter().zip(expected) {
        let (found, number) = row.rsplit_once('|').unwrap();
        let is_close = (number.parse::<f64>().unwrap() - value).abs() < 1e-5;
        assert!(found == *name && is_close, "{row} is not {name}|{value}");
    }
}

fn line(start: &str, end: &str) -> String {
    format!("<Line><Start>{start}</Start><End>{end}</End></Line>")
}

fn arc(rot: &str, start: &str, centre: &str, end: &str) -> String {
    format!(
        "<Curve rot='{rot}' length='1'><Start>{start}</Start><Center>{centre}</Center>\
         <End>{end}</End></Curve>"
    )
}

fn drawn(class: &str, attributes: &str, segments: &[String]) -> String {
    let geometry = format!("<CoordGeom>{}</CoordGeom>", segments.concat());
    format!("<{class}s><{class} {attributes}>{geometry}</{class}></{class}s>")
}

/// Its points are east, north and up from [`FAR`].
fn surface(name: &str, points: &[[f64; 3]], faces: &str) -> String {
    let point = |([x, y, z], id): (&[f64; 3], u32)| {
        format!("<P id='{id}'>{} {} {z}</P>", FAR[0] + y, FAR[1] + x)
    };
    let points: String = points.iter().zip(1..).map(point).collect();
    format!(
        "<Surfaces><Surface name='{name}'><Definition surfType='TIN'><Pnts>{points}</Pnts>\
         <Faces>{faces}</Faces></Definition></Surface></Surfaces>"
    )
}

/// A square of 10 m, level at 1 m, moved to the east.
fn ground(name: &str, east: f64) -> String {
    let corners = [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0]];
    surface(name, &corners.map(|[x, y]| [x + east, y, 1.0]), "<F>1 2 3 4</F>")
}

/// 3 m high on a square of 10 m.
fn pyramid(name: &str, more_faces: &str) -> String {
    let points = [[0., 0., 0.], [10., 0., 0.], [10., 10., 0.], [0., 10., 0.], [5., 5., 3.]];
    surface(name, &points, &format!("<F>1 2 5</F><F>5 3 2</F><F>3 4 5</F><F>4 1 5</F>{more_faces}"))
}

fn comparing(design: &str, ground: &str) -> String {
    format!("[settings]\ndesign_surface = '{design}'\nground_surface = '{ground}'")
}

const VOLUMES: &str = "SELECT ROUND(value, 4) AS v FROM quantities \
    WHERE name IN ('CutVolume', 'FillVolume', 'ComparedArea') ORDER BY name";

#[test]
fn arcs_and_clothoids_are_measured_from_coordinates_north_first() {
    // The end of a clothoid of length 100 and radius 100, by the series of Fresnel's integrals.
    let spiral = "<Spiral rot='ccw' radiusStart='INF' radiusEnd='100' spiType='clothoid' \
        length='7'><Start>0 0</Start><End>16.37140474 97.52876882</End></Spiral>";
    let quarter = [line("0 -30", "0 0"), arc("ccw", "0 0", "20 0", "20 20")];
    let body = [
        drawn("Alignment", "name='left' length='61.42'", &quarter),
        drawn("Alignment", "name='right' length='94.26'", &[arc("cw", "0 0", "20 0", "20 20")]),
        drawn("Alignment", "name='spiral' length='100'", &[spiral.into()]),
    ];
    let folder = saved(METRES, &body.concat());
    let lengths =
        [("left|Length", 30.0 + 10.0 * PI), ("right|Length", 30.0 * PI), ("spiral|Length", 100.0)];
    assert_measured(&folder, &["a.xml"], &lengths);
    assert_eq!(
        folder.query(&["a.xml"], "SELECT code, message FROM problems"),
        ["alignment_length|длина трассы: заявлено 94,260 м, по геометрии 94,248 м"]
    );
}

#[test]
fn a_profile_gives_its_grade_radius_and_length() {
    let body = format!(
        "<Alignments><Alignment name='A'><CoordGeom>{}</CoordGeom><Profile><ProfAlign>\
         <PVI>0 0</PVI><CircCurve radius='-40'>40 30</CircCurve><PVI>80 0</PVI>\
         </ProfAlign></Profile></Alignment></Alignments>",
        line("0 0", "0 80")
    );
    let sql = "SELECT name, ROUND(number, 3) AS n FROM attributes WHERE name IN \
        ('steepestGrade', 'length3D', 'leastVerticalRadius', 'lineCount') ORDER BY name";
    // Two grades of 50 m, each less a tangent of 30 m, and an arc of 2 atan(3/4).
    assert_eq!(
        saved(METRES, &body).query(&["a.xml"], sql),
        ["leastVerticalRadius|40", "length3D|91.48", "lineCount|1", "steepestGrade|0.75"]
    );
}

#[test]
fn parcels_have_exact_arcs_holes_and_no_area_when_open() {
    let rounded = [
        line("0 0", "0 20"),
        arc("ccw", "0 20", "10 20", "20 20"),
        line("20 0", "20 20"),
        line("20 0", "0 0"),
        arc("ccw", "10 12", "10 10", "10 12").replace(" length='1'", ""),
    ];
    let body = drawn("Parcel", "name='P' area='0.0545'", &rounded)
        + &drawn("Parcel", "name='open'", &rounded[..2]);
    let folder = saved(METRES, &body);
    let measures = [("P|Area", 400.0 + 46.0 * PI), ("P|Perimeter", 60.0 + 14.0 * PI)];
    assert_measured(&folder, &["a.xml"], &measures);
    assert_eq!(folder.query(&["a.xml"], PROBLEMS), ["broken_line"]);
    let sql = "SELECT ROUND(declared, 3) AS area FROM quantities WHERE name = 'Area'";
    assert_eq!(folder.query(&["a.xml"], sql), ["545"]);
}

#[test]
fn feet_of_both_kinds_and_references_to_later_points() {
    let by_reference = "<Line><Start pntRef='1'/><End pntRef='2'/></Line>".to_owned();
    let body = drawn("PlanFeature", "name='F'", &[by_reference])
        + &drawn("PlanFeature", "name='lost'", &["<Chain>1 3</Chain>".into()])
        + "<CgPoints><CgPoint name='1'>0 0</CgPoint><CgPoint name='2'>0 3937</CgPoint></CgPoints>";
    for (unit, metres) in [("foot", 1199.9976), ("USSurveyFoot", 1200.0)] {
        let folder = saved(&format!("<Imperial linearUnit='{unit}'/>"), &body);
        assert_measured(&folder, &["a.xml"], &[("F|Length", metres)]);
    }
    assert_eq!(
        saved("", &body).query(&["a.xml"], PROBLEMS),
        ["undeclared_unit", "unreadable_geometry"]
    );
}

#[test]
fn a_pipe_belongs_to_its_network_and_slopes_between_inverts() {
    let structure = |name: &str, centre: &str, invert: u32| {
        format!(
            "<Struct name='{name}'><Center>{centre}</Center>\
             <Invert refPipe='Т1' elev='{invert}'/></Struct>"
        )
    };
    let body = format!(
        "<PipeNetworks><PipeNetwork name='Дренаж'><Structs>{}{}</Structs><Pipes>\
         <Pipe name='Т1' refStart='К1' refEnd='К2'><CircPipe diameter='300' material='ПНД'/></Pipe>\
         </Pipes></PipeNetwork></PipeNetworks>",
        structure("К1", "0 0", 5),
        structure("К2", "12 0", 0)
    );
    let folder = saved(METRES, &body);
    assert_measured(&folder, &["a.xml"], &[("Т1|Length", 13.0)]);
    let sql = "SELECT guid, parent, number, unit FROM elements e JOIN attributes a USING (element) \
        WHERE is_a(class, 'Pipe') AND a.name = 'diameter'";
    assert_eq!(folder.query(&["a.xml"], sql), ["Pipe:Дренаж/Т1|1|0.3|m"]);
}

#[test]
fn features_reach_their_elements_groups_and_points() {
    let feature = |attributes: &str, value: &str| {
        format!("<Feature {attributes}><Property label='X' value='{value}'/></Feature>")
    };
    let body = format!(
        "<Surfaces name='Тип_1'><Surface name='Слой'>{}</Surface>{}</Surfaces>\
         <CgPoints><CgPoint name='З' featureRef='f'>0 0</CgPoint><CgPoint name='З'>1 1</CgPoint>\
         <Feature name='f'>{}</Feature>{}</CgPoints>",
        feature("code='IM_coding' name='1'", "12,5"),
        feature("name='МОГЭ_КСИ' code='c'", "AA"),
        feature("name='МОГЭ_Информация'", "2.1"),
        feature("name='МОГЭ_КСИ'", "PHD"),
    );
    let sql = "SELECT guid, set_name, text, number FROM elements JOIN attributes a USING (element) \
        WHERE a.name = 'X' ORDER BY element, set_name";
    assert_eq!(
        saved(METRES, &body).query(&["a.xml"], sql),
        [
            "Surfaces:Тип_1|МОГЭ_КСИ|AA|",
            "Surface:Слой|IM_coding|12,5|12.5",
            "CgPoint:З|МОГЭ_Информация|2.1|2.1",
            "CgPoint:З|МОГЭ_КСИ|PHD|",
            "CgPoint:З#2|МОГЭ_КСИ|PHD|",
        ]
    );
}

#[test]
fn surface_areas_leave_out_hidden_faces() {
    let folder = saved(METRES, &(pyramid("P", "<F i='1'>1 2 3</F>") + &ground("G", 0.0)));
    let areas = [
        ("P|NetArea", 20.0 * 34f64.sqrt()),
        ("P|ProjectedArea", 100.0),
        ("G|NetArea", 100.0),
        ("G|ProjectedArea", 100.0),
    ];
    assert_measured(&folder, &["a.xml"], &areas);
}

#[test]
fn cut_and_fill_split_where_surfaces_cross_and_stop_where_one_ends() {
    let folder = saved(METRES, &pyramid("Проект", ""));
    folder.write("b.xml", landxml(METRES, &(ground("Земля", 0.0) + &ground("Половина", 5.0))));
    // The pyramid holds 100 m³, as the ground does, and (2/3)³ of it stands above the ground.
    folder.write("p.toml", comparing("Проект", "земля"));
    assert_eq!(folder.query(&[".", "--project", "p.toml"], VOLUMES), ["100", "29.6296", "29.6296"]);
    folder.write("pairs.csv", "top;bottom\nПоловина;Проект");
    let inputs = [".", "--table", "surface_pairs=pairs.csv"];
    assert_eq!(folder.query(&inputs, VOLUMES), ["50", "14.8148", "14.8148"]);
}

#[test]
fn a_layer_over_the_ground_is_all_fill() {
    let folder =
        saved(METRES, &(ground("низ", 0.0) + &ground("верх", 4.0).replace(" 1</P>", " 1.5</P>")));
    folder.write("p.toml", comparing("верх", "низ"));
    assert_eq!(folder.query(&["a.xml", "--project", "p.toml"], VOLUMES), ["60", "0", "30"]);
}

#[test]
fn surfaces_that_cannot_be_compared_give_a_problem_or_an_error() {
    let body = [ground("G", 0.0), ground("far", 50.0), pyramid("solid", "<F>1 2 3 4</F>")];
    let folder = saved(METRES, &body.concat());
    for design in ["far", "solid"] {
        folder.write("p.toml", comparing(design, "G"));
        let inputs = ["a.xml", "--project", "p.toml"];
        assert_eq!(folder.query(&inputs, PROBLEMS), ["surfaces_not_compared"]);
    }
    folder.write("p.toml", comparing("X", "G"));
    let message = folder.refuse(&["tables", "a.xml", "--measure", "all", "--project", "p.toml"]);
    assert_mentions(&message, &["design_surface", "«X»", "«G», «far», «solid»"]);
}

#[test]
fn a_namesake_in_another_file_is_the_same_only_with_the_same_content() {
    let folder = saved(METRES, &ground("S", 0.0));
    folder.write("b.xml", landxml(METRES, &ground("S", 0.0)));
    folder.write("c.xml", landxml(METRES, &pyramid("S", "")));
    let sql = "SELECT guid, same_as FROM elements WHERE class = 'Surface' ORDER BY element";
    assert_eq!(folder.query(&["."], sql), ["Surface:S|", "Surface:S|1", "Surface:S#2|"]);
}

#[test]
fn bad_files_are_refused_with_their_place() {
    let deep = "<Feature>".repeat(300) + &"</Feature>".repeat(300);
    for (text, parts) in [
        (format!("<!DOCTYPE a [<!ENTITY e 'x'>]>{}", landxml(METRES, "")), ["строка 1", "DOCTYPE"]),
        (landxml(METRES, &deep), ["строка 3", "256"]),
        (landxml("<Metric linearUnit='аршин'/>", ""), ["строка 2", "аршин"]),
        (landxml(METRES, "<CgPoint>1,5 2</CgPoint>"), ["строка 3", "«1,5»"]),
        (landxml(METRES, "").replace("</LandXML>", ""), ["строка 4", "оборван"]),
    ] {
        let message = Folder::new().write("a.xml", text).refuse(&["tables", "a.xml"]);
        assert_mentions(&message, &["a.xml", parts[0], parts[1]]);
    }
    let folder = saved(METRES, "");
    folder.write(
        "r.ids",
        "<ids><specifications><specification name='S' ifcVersion='IFC4'><applicability><entity>\
         <name><simpleValue>IFCWALL</simpleValue></name></entity></applicability>\
         </specification></specifications></ids>",
    );
    assert_mentions(&folder.refuse(&["check", "a.xml", "--ids", "r.ids"]), &["a.xml", "LandXML"]);
}

#[test]
fn an_ifc_alignment_is_measured_by_its_segments_or_its_axis() {
    let mut model = Model::with_units(&["IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"]);
    model.schema = "IFC4X3_ADD2";
    let alignment = model.add("IFCALIGNMENT(@,'A',$,$,$,$,$)");
    let layout = model.add("IFCALIGNMENTHORIZONTAL(@,$,$,$,$,$)");
    let [first, second] = [40_000, 2_500].map(|length| {
        let design =
            model.add(format!("IFCALIGNMENTHORIZONTALSEGMENT($,$,$,0.,0.,0.,{length}.,$,.LINE.)"));
        model.add(format!("IFCALIGNMENTSEGMENT(@,$,$,$,$,$,{design})"))
    });
    model.add(format!("IFCRELNESTS(@,$,$,{alignment},({layout}))"));
    model.add(format!("IFCRELNESTS(@,$,$,{layout},({first},{second}))"));
    let [start, end] = ["0.,0.,0.", "3000.,4000.,900."]
        .map(|point| model.add(format!("IFCCARTESIANPOINT(({point}))")));
    let curve = model.add(format!("IFCPOLYLINE(({start},{end}))"));
    let axis = model.add(format!("IFCSHAPEREPRESENTATION($,'Axis','Curve3D',({curve}))"));
    let shape = model.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({axis}))"));
    model.add(format!("IFCALIGNMENT(@,'B',$,$,$,{shape},$)"));
    assert_measured(&model.saved(), &["model.ifc"], &[("A|Length", 42.5), ("B|Length", 5.0)]);
}

#[test]
fn an_ifc4x1_alignment_is_measured_by_its_horizontal_curve() {
    let mut model = Model::new();
    model.schema = "IFC4X1";
    let line = model.add("IFCLINESEGMENT2D($,0.,120.)");
    let segment = model.add(format!("IFCALIGNMENT2DHORIZONTALSEGMENT($,$,$,{line})"));
    let plan = model.add(format!("IFCALIGNMENT2DHORIZONTAL($,({segment}))"));
    let curve = model.add(format!("IFCALIGNMENTCURVE({plan},$,$)"));
    model.add(format!("IFCALIGNMENT(@,'A',$,$,$,$,{curve},$)"));
    assert_measured(&model.saved(), &["model.ifc"], &[("A|Length", 120.0)]);
}
