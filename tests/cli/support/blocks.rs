//! Elements whose body is a box.

use super::model::list;
use super::{Id, Model};

impl Model {
    /// A box from `corner` with `size`, on a storey. `name` is a space's long name.
    pub fn block(
        &mut self,
        class: &str,
        name: &str,
        storey: Id,
        corner: [f64; 3],
        size: [f64; 3],
    ) -> Id {
        let ([x, y, z], [length, width, height]) = (corner, size);
        let corner = self.add(format!("IFCCARTESIANPOINT(({x:?},{y:?},{z:?}))"));
        let axes = self.add(format!("IFCAXIS2PLACEMENT3D({corner},$,$)"));
        let placement = self.add(format!("IFCLOCALPLACEMENT($,{axes})"));
        let centre = self.add(format!("IFCCARTESIANPOINT(({:?},{:?}))", length / 2.0, width / 2.0));
        let centre = self.add(format!("IFCAXIS2PLACEMENT2D({centre},$)"));
        let profile =
            self.add(format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{length:?},{width:?})"));
        let up = self.add("IFCDIRECTION((0.,0.,1.))");
        let solid = self.add(format!("IFCEXTRUDEDAREASOLID({profile},$,{up},{height:?})"));
        let body = self.add(format!("IFCSHAPEREPRESENTATION($,'Body','SweptSolid',({solid}))"));
        let shape = self.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"));
        let block = self.add(format!("{class}(@,'{name}',$,$,{placement},{shape},'{name}',$)"));
        match class {
            "IFCSPACE" => self.aggregate(storey, &[block]),
            _ => self.contain(storey, &[block]),
        }
        block
    }

    /// The same as a mesh in the project's coordinates.
    pub fn mesh(
        &mut self,
        class: &str,
        name: &str,
        storey: Id,
        corner: [f64; 3],
        size: [f64; 3],
    ) -> Id {
        let item = self.box_item(corner, size);
        let shape = self.shape(&[&[item]]);
        let element = self.add(format!("{class}(@,'{name}',$,$,$,{shape},$,$)"));
        self.contain(storey, &[element]);
        element
    }

    pub fn box_item(&mut self, corner: [f64; 3], size: [f64; 3]) -> Id {
        let point = |bits: u8| {
            let [x, y, z] = [0, 1, 2].map(|at| corner[at] + size[at] * f64::from(bits >> at & 1));
            format!("({x:?},{y:?},{z:?})")
        };
        let points = (0..8).map(point).collect::<Vec<_>>().join(",");
        let points = self.add(format!("IFCCARTESIANPOINTLIST3D(({points}))"));
        let faces = "(1,3,2),(2,3,4),(5,6,7),(6,8,7),(1,2,5),(2,6,5),(3,7,4),(4,7,8),(1,5,3),(3,5,7),(2,4,6),(4,8,6)";
        self.add(format!("IFCTRIANGULATEDFACESET({points},$,.T.,({faces}),$)"))
    }

    /// A shape with a Body representation for each list of items.
    pub fn shape(&mut self, bodies: &[&[Id]]) -> Id {
        let body = |items: &&[Id]| {
            self.add(format!("IFCSHAPEREPRESENTATION($,'Body','Tessellation',{})", list(items)))
        };
        let bodies: Vec<Id> = bodies.iter().map(body).collect();
        self.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,{})", list(&bodies)))
    }

    /// A box of one material.
    pub fn solid(
        &mut self,
        class: &str,
        material: &str,
        storey: Id,
        [corner, size]: [[f64; 3]; 2],
    ) -> Id {
        let element = self.block(class, "Элемент", storey, corner, size);
        self.material(element, material);
        element
    }

    /// Layers, each a material and a thickness.
    pub fn layer_set(&mut self, element: Id, layers: &[(&str, f64)]) {
        let layer = |(name, thickness): &(&str, f64)| {
            let material = self.add(format!("IFCMATERIAL('{name}',$,$)"));
            self.add(format!("IFCMATERIALLAYER({material},{thickness:?},$,$,$,$,$)"))
        };
        let layers: Vec<Id> = layers.iter().map(layer).collect();
        let set = self.add(format!("IFCMATERIALLAYERSET({},$,$)", list(&layers)));
        self.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({element}),{set})"));
    }

    pub fn material(&mut self, element: Id, name: &str) {
        let material = self.add(format!("IFCMATERIAL('{name}',$,$)"));
        self.add(format!("IFCRELASSOCIATESMATERIAL(@,$,$,({element}),{material})"));
    }

    /// Cuts a box out of an element.
    pub fn cut(&mut self, host: Id, storey: Id, corner: [f64; 3], size: [f64; 3]) -> Id {
        let opening = self.block("IFCOPENINGELEMENT", "Проём", storey, corner, size);
        self.add(format!("IFCRELVOIDSELEMENT(@,$,$,{host},{opening})"));
        opening
    }
}
