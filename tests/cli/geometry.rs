//! Shapes that can be worked out by hand, against their exact measures.

use std::f64::consts::PI;

use crate::support::{Id, Model, assert_mentions};

type Point = [f64; 3];
/// From and to on every axis, and the corners of each side.
type Cube<'a> = (f64, f64, &'a [[usize; 4]]);

fn join(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

fn reals(values: &[f64]) -> String {
    format!("({})", join(values.iter().map(|value| format!("{value:?}"))))
}

impl Model {
    fn point(&mut self, at: &[f64]) -> Id {
        self.add(format!("IFCCARTESIANPOINT({})", reals(at)))
    }

    fn direction(&mut self, ratios: Point) -> Id {
        self.add(format!("IFCDIRECTION({})", reals(&ratios)))
    }

    fn axes(&mut self, at: Point, z: Point) -> Id {
        let (at, z) = (self.point(&at), self.direction(z));
        self.add(format!("IFCAXIS2PLACEMENT3D({at},{z},$)"))
    }

    fn upright(&mut self, at: Point) -> Id {
        self.axes(at, [0.0, 0.0, 1.0])
    }

    fn polyline<const N: usize>(&mut self, points: &[[f64; N]]) -> Id {
        let points = join(points.iter().map(|at| self.point(at)));
        self.add(format!("IFCPOLYLINE(({points}))"))
    }

    fn polygon(&mut self, corners: &[[f64; 2]]) -> Id {
        let curve = self.polyline(&[corners, &corners[..1]].concat());
        self.add(format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"))
    }

    fn extrude(&mut self, profile: Id, position: Id, depth: f64) -> Id {
        let up = self.direction([0.0, 0.0, 1.0]);
        self.add(format!("IFCEXTRUDEDAREASOLID({profile},{position},{up},{depth:?})"))
    }

    fn raise(&mut self, profile: Id, height: f64) -> Id {
        let position = self.upright([0.0; 3]);
        self.extrude(profile, position, height)
    }

    fn cuboid(&mut self, corner: Point, [x, y, z]: Point) -> Id {
        let profile = self.polygon(&[[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]]);
        let position = self.upright(corner);
        self.extrude(profile, position, z)
    }

    /// Faces of a cube, which look outward in the order of `CUBE`.
    fn facets(&mut self, cubes: &[Cube]) -> Id {
        let mut faces = Vec::new();
        for &(from, to, sides) in cubes {
            for side in sides {
                let corner =
                    |number: usize| [1, 2, 4].map(|bit| if number & bit == 0 { from } else { to });
                let points = join(side.map(|number| self.point(&corner(number))));
                let polygon = self.add(format!("IFCPOLYLOOP(({points}))"));
                let bound = self.add(format!("IFCFACEOUTERBOUND({polygon},.T.)"));
                faces.push(self.add(format!("IFCFACE(({bound}))")));
            }
        }
        let shell = self.add(format!("IFCCLOSEDSHELL(({}))", join(faces)));
        self.add(format!("IFCFACETEDBREP({shell})"))
    }

    fn body(&mut self, items: &[Id]) -> Id {
        self.add(format!("IFCSHAPEREPRESENTATION($,'Body','SweptSolid',({}))", join(items)))
    }

    fn placed(&mut self, class: &str, placement: Id, body: Id) -> Id {
        let shape = self.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"));
        self.add(format!("{class}(@,$,$,$,{placement},{shape},$,$)"))
    }

    fn placement(&mut self, at: Point) -> Id {
        let axes = self.upright(at);
        self.add(format!("IFCLOCALPLACEMENT($,{axes})"))
    }

    fn product(&mut self, class: &str, items: &[Id]) -> Id {
        let (placement, body) = (self.placement([0.0; 3]), self.body(items));
        self.placed(class, placement, body)
    }

    fn void(&mut self, host: Id, item: Id) {
        let opening = self.product("IFCOPENINGELEMENT", &[item]);
        self.add(format!("IFCRELVOIDSELEMENT(@,$,$,{host},{opening})"));
    }

    /// A wall 5 long, 0.2 thick and 3 high.
    fn plain_wall(&mut self) -> Id {
        let solid = self.cuboid([0.0; 3], [5.0, 0.2, 3.0]);
        self.product("IFCWALL", &[solid])
    }

    fn of_quantities(&self, product: Id, columns: &str) -> Vec<String> {
        let sql = format!(
            "SELECT q.name, {columns} FROM quantities q JOIN elements e ON e.element = q.element \
             WHERE e.step_id = {}",
            product.0
        );
        self.query(&sql)
    }

    #[track_caller]
    fn assert_near(&self, product: Id, tolerance: f64, expected: &[(&str, f64)]) {
        let rows = self.of_quantities(product, "q.value");
        for (name, expected) in expected {
            let found = rows.iter().find_map(|row| row.strip_prefix(&format!("{name}|")));
            let is_near =
                |found: &str| (found.parse::<f64>().unwrap() / expected - 1.0).abs() < tolerance;
            assert!(found.is_some_and(is_near), "{name} should be {expected}: {rows:?}");
        }
    }

    #[track_caller]
    fn assert_measures(&self, product: Id, expected: &[(&str, f64)]) {
        self.assert_near(product, 1e-8, expected);
    }

    fn count_problems(&self, code: &str) -> usize {
        self.query(&format!("SELECT code FROM problems WHERE code = '{code}'")).len()
    }
}

const CUBE: [[usize; 4]; 6] =
    [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

#[test]
fn openings_that_overlap_stick_out_or_are_recesses_are_cut_once() {
    let mut model = Model::new();
    let wall = model.plain_wall();
    for (corner, size) in [
        ([1.0, -1.0, -1.0], [1.0, 2.0, 3.0]),
        ([1.5, 0.0, 1.5], [1.0, 0.2, 1.0]),
        ([3.0, 0.0, 1.0], [1.0, 0.05, 1.0]),
    ] {
        let opening = model.cuboid(corner, size);
        model.void(wall, opening);
    }
    let side = 15.0 - 2.0 - 0.75;
    model.assert_measures(
        wall,
        &[
            ("NetSideArea", side),
            ("NetVolume", side * 0.2 - 0.05),
            ("GrossSideArea", 15.0),
            ("GrossVolume", 3.0),
        ],
    );
    model.assert_measures(
        wall,
        &[("Length", 5.0), ("Width", 0.2), ("Height", 3.0), ("NetFootprintArea", 0.8)],
    );
}

#[test]
fn a_reference_opening_is_cut_from_a_swept_solid() {
    let mut model = Model::new();
    let (wall, solid) = (model.plain_wall(), model.cuboid([1.0, 0.0, 1.0], [1.0, 0.2, 1.0]));
    let shape = model.add(format!("IFCSHAPEREPRESENTATION($,'Reference','SweptSolid',({solid}))"));
    let placement = model.placement([0.0; 3]);
    let opening = model.placed("IFCOPENINGELEMENT", placement, shape);
    model.add(format!("IFCRELVOIDSELEMENT(@,$,$,{wall},{opening})"));
    model.assert_measures(wall, &[("NetSideArea", 14.0)]);
}

#[test]
fn cornered_and_curved_walls_are_measured_along_their_middle() {
    let mut model = Model::new();
    let plan =
        model.polygon(&[[0.0, 0.0], [4.0, 0.0], [4.0, 0.2], [0.2, 0.2], [0.2, 3.0], [0.0, 3.0]]);
    let solid = model.raise(plan, 3.0);
    let cornered = model.product("IFCWALL", &[solid]);
    model.assert_measures(cornered, &[("Length", 6.8), ("Width", 0.2), ("NetSideArea", 20.4)]);

    let points = model
        .add("IFCCARTESIANPOINTLIST2D(((5.1,0.),(0.,5.1),(-5.1,0.),(-4.9,0.),(0.,4.9),(4.9,0.)))");
    let segments =
        "IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1))";
    let curve = model.add(format!("IFCINDEXEDPOLYCURVE({points},({segments}),.F.)"));
    let plan = model.add(format!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"));
    let solid = model.raise(plan, 3.0);
    let curved = model.product("IFCWALL", &[solid]);
    model.assert_measures(curved, &[("NetVolume", 3.0 * PI)]);
    model.assert_near(curved, 5e-4, &[("Length", 5.0 * PI), ("NetSideArea", 15.0 * PI)]);
}

#[test]
fn a_long_chain_of_clips_is_cut_and_leaves_the_declared_height_alone() {
    let mut model = Model::new();
    let mut solid = model.cuboid([0.0; 3], [4.0, 0.2, 5.0]);
    let axes = model.axes([0.0, 0.0, 2.0], [-0.5, 0.0, 1.0]);
    let plane = model.add(format!("IFCPLANE({axes})"));
    let above = model.add(format!("IFCHALFSPACESOLID({plane},.F.)"));
    for _ in 0..100 {
        solid = model.add(format!("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{solid},{above})"));
    }
    let wall = model.product("IFCWALL", &[solid]);
    model.quantities(wall, "Qto_WallBaseQuantities", &[("LENGTH", "Height", 3.0)]);
    model.assert_measures(wall, &[("NetSideArea", 12.0), ("NetVolume", 2.4), ("Height", 3.0)]);
}

#[test]
fn both_sides_declared_as_one_are_overruled_even_on_a_mitred_wall() {
    let mut model = Model::new();
    let plan = model.polygon(&[[0.0, 0.0], [3.0, 0.0], [2.6, 0.4], [0.4, 0.4]]);
    let solid = model.raise(plan, 3.0);
    let wall = model.product("IFCWALL", &[solid]);
    let declared = [("AREA", "NetSideArea", 15.6), ("LENGTH", "Length", 3.0)];
    model.quantities(wall, "Qto_WallBaseQuantities", &declared);
    model.assert_measures(wall, &[("NetSideArea", 7.8), ("Length", 3.0)]);
    assert_eq!(model.count_problems("quantity_discrepancy"), 1);
}

#[test]
fn a_sloped_slab_with_plumb_edges_has_the_area_of_its_face() {
    let mut model = Model::new();
    let profile = model.add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,4.,5.)");
    let (position, plumb) =
        (model.axes([0.0; 3], [0.0, -0.6, 0.8]), model.direction([0.0, 0.6, 0.8]));
    let solid = model.add(format!("IFCEXTRUDEDAREASOLID({profile},{position},{plumb},0.25)"));
    let slab = model.product("IFCSLAB", &[solid]);
    model.assert_measures(slab, &[("NetArea", 20.0), ("Width", 0.2), ("NetVolume", 4.0)]);
}

#[test]
fn a_room_under_a_slope_far_from_the_origin_keeps_its_floor_area() {
    let mut model = Model::with_units(&["IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)"]);
    let gable = model.polygon(&[[0.0, 0.0], [3335.0, 0.0], [3335.0, 1000.0], [0.0, 3000.0]]);
    let position = model.axes([0.0; 3], [0.0, -1.0, 0.0]);
    let solid = model.extrude(gable, position, 3000.0);
    let (placement, body) = (model.placement([7.4e9, 6.2e9, 1.5e5]), model.body(&[solid]));
    let room = model.placed("IFCSPACE", placement, body);
    model.assert_near(room, 1e-12, &[("NetFloorArea", 10.005), ("NetVolume", 20.01)]);
}

#[test]
fn profiles_keep_their_true_arcs() {
    let corner = 1.0 - PI / 4.0;
    let profiles = [
        ("IFCCIRCLEPROFILEDEF(.AREA.,$,$,0.2)", PI * 0.04, PI * 0.4),
        ("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.2,0.1)", PI * 0.03, PI * 0.4),
        ("IFCROUNDEDRECTANGLEPROFILEDEF(.AREA.,$,$,0.4,0.2,0.1)", 0.04 + PI * 0.01, 0.4 + PI * 0.2),
        ("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.4,0.2,0.01,$,$)", 0.0116, 1.2),
        (
            "IFCISHAPEPROFILEDEF(.AREA.,$,$,0.2,0.4,0.01,0.02,0.02,$,$)",
            0.0116 + 0.0016 * corner,
            1.42 + PI * 0.04,
        ),
        ("IFCLSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,$,$,$)", 0.0029, 0.6),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,0.02,$,$,$,$,$)", 0.0038, 0.6),
        ("IFCUSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,0.02,$,$,$)", 0.0056, 0.78),
        ("IFCZSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,0.02,$,$)", 0.0056, 0.78),
        ("IFCCSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,0.03,$)", 0.0042, 0.86),
        ("IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,0.8,0.2,0.4,0.3)", 0.2, 2.0),
    ];
    for (profile, area, perimeter) in profiles {
        let mut model = Model::new();
        let profile = model.add(profile);
        let solid = model.raise(profile, 3.0);
        let column = model.product("IFCCOLUMN", &[solid]);
        model.assert_measures(
            column,
            &[
                ("Length", 3.0),
                ("CrossSectionArea", area),
                ("OuterSurfaceArea", 3.0 * perimeter),
                ("NetVolume", 3.0 * area),
            ],
        );
    }
}

#[test]
fn a_bent_pipe_is_measured_along_its_path() {
    let mut model = Model::new();
    let path = model.polyline(&[[0.0, 0.0, 0.0], [2.0, 0.0, 0.0], [2.0, 0.0, 3.0]]);
    let solid = model.add(format!("IFCSWEPTDISKSOLIDPOLYGONAL({path},0.05,0.04,$,$,0.5)"));
    let pipe = model.product("IFCFLOWSEGMENT", &[solid]);
    let length = 4.0 + PI / 4.0;
    model.assert_measures(
        pipe,
        &[
            ("Length", length),
            ("NetVolume", PI * 0.0009 * length),
            ("OuterSurfaceArea", PI * 0.1 * length),
        ],
    );
}

#[test]
fn a_revolution_follows_pappus() {
    let mut model = Model::new();
    let profile = model.polygon(&[[1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [1.0, 1.0]]);
    let (origin, axis) = (model.point(&[0.0; 3]), model.direction([0.0, 1.0, 0.0]));
    let axis = model.add(format!("IFCAXIS1PLACEMENT({origin},{axis})"));
    let solid = model.add(format!("IFCREVOLVEDAREASOLID({profile},$,{axis},2.)"));
    let beam = model.product("IFCBEAM", &[solid]);
    model.assert_measures(beam, &[("Length", 3.0), ("NetVolume", 3.0), ("NetSurfaceArea", 14.0)]);
}

#[test]
fn a_railing_is_measured_along_its_top() {
    let mut model = Model::new();
    let parts = [
        ([0.0, 0.0, 0.0], [0.05, 0.05, 1.0]),
        ([0.0, 0.0, 1.0], [4.0, 0.05, 0.05]),
        ([3.95, 0.0, 1.0], [0.05, 3.0, 0.05]),
    ];
    let parts = parts.map(|(corner, size)| model.cuboid(corner, size));
    let (straight, turning) =
        (model.product("IFCRAILING", &parts[..2]), model.product("IFCRAILING", &parts));
    model.assert_measures(straight, &[("Length", 4.0)]);
    model.assert_measures(turning, &[("Length", 6.95)]);
}

#[test]
fn instances_of_a_map_may_be_scaled_and_mirrored() {
    let mut model = Model::new();
    let solid = model.cuboid([0.0; 3], [1.0, 2.0, 3.0]);
    let (origin, body) = (model.upright([0.0; 3]), model.body(&[solid]));
    let map = model.add(format!("IFCREPRESENTATIONMAP({origin},{body})"));
    let (at, back) = (model.point(&[0.0; 3]), model.direction([0.0, -1.0, 0.0]));
    for (operator, volume) in [
        (format!("($,$,{at},$,$)"), 6.0),
        (format!("($,{back},{at},2.,$)"), 48.0),
        (format!("NONUNIFORM($,{back},{at},1.,$,2.,3.)"), 36.0),
    ] {
        let operator = model.add(format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D{operator}"));
        let item = model.add(format!("IFCMAPPEDITEM({map},{operator})"));
        let proxy = model.product("IFCBUILDINGELEMENTPROXY", &[item]);
        model.assert_measures(proxy, &[("NetVolume", volume)]);
    }
}

#[test]
fn a_body_scaled_or_splined_out_of_all_reason_is_a_problem_and_not_a_number() {
    let mut model = Model::new();
    let solid = model.cuboid([0.0; 3], [1.0, 2.0, 3.0]);
    let (origin, body) = (model.upright([0.0; 3]), model.body(&[solid]));
    let (map, at) =
        (model.add(format!("IFCREPRESENTATIONMAP({origin},{body})")), model.point(&[0.0; 3]));
    let operator = model.add(format!("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{at},1.E15,$)"));
    let scaled = model.add(format!("IFCMAPPEDITEM({map},{operator})"));

    let points =
        [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]].map(|[x, y]| model.point(&[x, y, 0.0]));
    let surface = model.add(format!(
        "IFCBSPLINESURFACEWITHKNOTS(1,1,(({}),({})),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,2),(0.,1.),(1.,0.),.UNSPECIFIED.)",
        join(&points[..2]),
        join(&points[2..])
    ));
    let face = model.add(format!("IFCADVANCEDFACE((),{surface},.T.)"));
    let shell = model.add(format!("IFCCLOSEDSHELL(({face}))"));
    let splined = model.add(format!("IFCADVANCEDBREP({shell})"));
    for item in [scaled, splined] {
        let proxy = model.product("IFCBUILDINGELEMENTPROXY", &[item]);
        assert!(model.of_quantities(proxy, "q.value").is_empty());
    }
    assert_eq!(model.count_problems("unreadable_geometry"), 2);
}

#[test]
fn overlapping_items_count_once() {
    let mut model = Model::new();
    let items = [0.0, 1.0, 1.0].map(|x| model.cuboid([x, 0.0, 0.0], [2.0, 1.0, 1.0]));
    let proxy = model.product("IFCBUILDINGELEMENTPROXY", &items);
    model.assert_measures(proxy, &[("NetVolume", 3.0), ("NetSurfaceArea", 14.0)]);
}

#[test]
fn cavities_and_faces_that_look_inward_give_the_right_volume() {
    let inverted = CUBE.map(|[a, b, c, d]| [d, c, b, a]);
    let mixed = [&CUBE[..4], &inverted[4..]].concat();
    let cases: [(&[Cube], f64); 4] = [
        (&[(0.0, 3.0, &inverted)], 27.0),
        (&[(0.0, 3.0, &mixed)], 27.0),
        (&[(0.0, 3.0, &CUBE), (1.0, 2.0, &inverted)], 26.0),
        (&[(0.0, 3.0, &CUBE), (4.0, 5.0, &inverted)], 28.0),
    ];
    for (cubes, volume) in cases {
        let mut model = Model::new();
        let solid = model.facets(cubes);
        let proxy = model.product("IFCBUILDINGELEMENTPROXY", &[solid]);
        model.assert_measures(proxy, &[("NetVolume", volume)]);
    }
}

#[test]
fn an_open_room_has_a_floor_area_and_a_problem_but_no_volume() {
    let mut model = Model::new();
    let solid = model.facets(&[(0.0, 3.0, &CUBE[..5])]);
    let room = model.product("IFCSPACE", &[solid]);
    model.assert_measures(room, &[("NetFloorArea", 9.0)]);
    assert!(!model.of_quantities(room, "q.value").concat().contains("Volume"));
    assert_eq!(model.count_problems("open_mesh"), 1);
}

#[test]
fn a_failed_cut_leaves_only_gross_measures() {
    let mut model = Model::new();
    let (wall, opening) = (model.plain_wall(), model.facets(&[(0.0, 1.0, &CUBE[..5])]));
    model.void(wall, opening);
    model.assert_measures(wall, &[("GrossVolume", 3.0)]);
    assert!(!model.of_quantities(wall, "q.value").concat().contains("Net"));
    assert_eq!(model.count_problems("failed_cut"), 1);
}

#[test]
fn a_tapered_extrusion_is_meshed_in_its_own_frame() {
    let mut model = Model::new();
    let [base, top] =
        ["2.,2.", "1.,1."].map(|it| model.add(format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{it})")));
    let (position, up) = (model.upright([5e6, 5e6, 0.0]), model.direction([0.0, 0.0, 1.0]));
    let solid = model.add(format!("IFCEXTRUDEDAREASOLIDTAPERED({base},{position},{up},3.,{top})"));
    let footing = model.product("IFCFOOTING", &[solid]);
    model.assert_near(footing, 1e-6, &[("NetVolume", 7.0)]);
}

#[test]
fn a_damaged_body_is_a_problem_and_a_placement_in_itself_is_refused() {
    let mut model = Model::new();
    let solid = model.raise(Id(9999), 3.0);
    let wall = model.product("IFCWALL", &[solid]);
    assert!(model.of_quantities(wall, "q.value").is_empty());
    assert_eq!(model.count_problems("unreadable_geometry"), 1);

    let axes = model.upright([0.0; 3]);
    let placement = model.add(format!("IFCLOCALPLACEMENT({},{axes})", Id(axes.0 + 1)));
    let body = model.body(&[solid]);
    model.placed("IFCWALL", placement, body);
    let message = model.saved().refuse(&["tables", "model.ifc", "--measure", "all"]);
    assert_mentions(&message, &["model.ifc", &placement.to_string(), "ссылается на себя"]);
}

#[test]
fn an_advanced_brep_closes_along_its_arcs_and_splines() {
    // A quarter of a cylinder, with a circle for its lower arc and a spline for its upper one.
    let mut model = Model::new();
    let corners = [0.0, 2.0].map(|z| [[0.0, 0.0, z], [1.0, 0.0, z], [0.0, 1.0, z]]).concat();
    let points: Vec<_> = corners.iter().map(|at| model.point(at)).collect();
    let vertices: Vec<_> =
        points.iter().map(|at| model.add(format!("IFCVERTEXPOINT({at})"))).collect();
    let (axes, bulge) = (model.upright([0.0; 3]), model.point(&[1.0, 1.0, 2.0]));
    let circle = model.add(format!("IFCCIRCLE({axes},1.)"));
    let spline = model.add(format!(
        "IFCRATIONALBSPLINECURVEWITHKNOTS(2,({},{bulge},{}),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),\
         .UNSPECIFIED.,(1.,{:?},1.))",
        points[4],
        points[5],
        0.5_f64.sqrt()
    ));
    let sides: [&[usize]; 5] =
        [&[1, 2, 5, 4], &[0, 2, 1], &[3, 4, 5], &[0, 1, 4, 3], &[2, 0, 3, 5]];
    let faces = sides.map(|side| {
        let edges = (0..side.len()).map(|position| {
            let (from, to) = (side[position], side[(position + 1) % side.len()]);
            let [low, high] = [from.min(to), from.max(to)];
            let curve = match [low, high] {
                [1, 2] => circle,
                [4, 5] => spline,
                _ => model.polyline(&[corners[low], corners[high]]),
            };
            let edge = model
                .add(format!("IFCEDGECURVE({},{},{curve},.T.)", vertices[low], vertices[high]));
            model
                .add(format!("IFCORIENTEDEDGE(*,*,{edge},.{}.)", if from < to { 'T' } else { 'F' }))
        });
        let edges = join(edges);
        let edges = model.add(format!("IFCEDGELOOP(({edges}))"));
        let bound = model.add(format!("IFCFACEOUTERBOUND({edges},.T.)"));
        if side != sides[0] {
            return model.add(format!("IFCFACE(({bound}))"));
        }
        let surface = model.add(format!("IFCCYLINDRICALSURFACE({axes},1.)"));
        model.add(format!("IFCADVANCEDFACE(({bound}),{surface},.T.)"))
    });
    let shell = model.add(format!("IFCCLOSEDSHELL(({}))", join(faces)));
    let solid = model.add(format!("IFCADVANCEDBREP({shell})"));
    let proxy = model.product("IFCBUILDINGELEMENTPROXY", &[solid]);
    model.assert_near(proxy, 1e-3, &[("NetVolume", PI / 2.0), ("NetSurfaceArea", 4.0 + 1.5 * PI)]);
}

#[test]
fn walls_of_one_size_share_measures_only_where_their_openings_are_alike() {
    let mut model = crate::support::Model::new();
    let storey = model.storey("Этаж 1", 0.0);
    // The last opening hangs over the wall's end by half.
    for (at, (name, opening)) in [("а", 1.0), ("б", 1.0), ("в", 3.5)].into_iter().enumerate() {
        let (x, y) = (1000.1 * at as f64, 0.7 * at as f64);
        let wall = model.block("IFCWALL", name, storey, [x, y, 0.0], [4.0, 0.2, 3.0]);
        model.cut(wall, storey, [x + opening, y - 0.1, 0.0], [1.0, 0.4, 2.0]);
    }
    model.block("IFCWALL", "г", storey, [0.0, 9.0, 0.0], [4.0, 0.2, 3.0]);
    let volumes = "SELECT ROUND(quantity(element, 'NetVolume'), 6) AS volume FROM elements \
        WHERE class = 'IfcWall' ORDER BY name";
    assert_eq!(model.query(volumes), ["2", "2", "2.2", "2.4"]);
}
