//! Elements whose body is a box.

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

    /// Cuts a box out of an element.
    pub fn cut(&mut self, host: Id, storey: Id, corner: [f64; 3], size: [f64; 3]) {
        let opening = self.block("IFCOPENINGELEMENT", "Проём", storey, corner, size);
        self.add(format!("IFCRELVOIDSELEMENT(@,$,$,{host},{opening})"));
    }
}
