//! ifcXML, converted to STEP text so that tables and geometry have one reader.

mod layout;
mod literals;
mod outline;
mod records;
mod standard;

use ifc_lite_core::SchemaVersion;

use super::step::{StepFile, version_of};
use super::xml::{Element, Reader};
use crate::error::Result;

/// The root of the outline that IfcConvert writes.
const OUTLINE_ROOT: &str = "ifc";

/// Whether a root element of this name opens an IFC model.
pub(super) fn is_root(name: &str) -> bool {
    ["ifcXML", "iso_10303_28", OUTLINE_ROOT].iter().any(|root| root.eq_ignore_ascii_case(name))
}

pub(super) fn open(text: &str) -> Result<StepFile> {
    let (mut reader, mut root) = Reader::open(text)?;
    if !is_root(root.name) {
        return Err(root
            .error(format!("это не модель IFC, а XML с корневым элементом <{}>", root.name))
            .hint("выгрузите модель из САПР в формате IFC"));
    }
    let mut header = Header::default();
    header.note_namespaces(&root);
    if reader.peek(&mut root)?.is_some_and(|name| name.ends_with("header"))
        && let Some(mut element) = reader.child(&mut root)?
    {
        header.read(&mut reader, &mut element)?;
    }
    let records = records::Records::for_text(text);
    let records = match root.name.eq_ignore_ascii_case(OUTLINE_ROOT) {
        true => outline::convert(reader, root, &header, records)?,
        false => standard::convert(reader, root, &mut header, records)?,
    };
    records.into_step(&header)
}

#[derive(Default)]
struct Header {
    schema: String,
    originating_system: String,
    preprocessor: String,
}

impl Header {
    fn read<'a>(&mut self, reader: &mut Reader<'a>, element: &mut Element<'a>) -> Result<()> {
        while let Some(mut child) = reader.child(element)? {
            self.read(reader, &mut child)?;
        }
        let field = match element.name {
            "schema_identifiers" => &mut self.schema,
            "originating_system" => &mut self.originating_system,
            "preprocessor_version" => &mut self.preprocessor,
            _ => return Ok(()),
        };
        element.text.trim().clone_into(field);
        Ok(())
    }

    /// ifcXML names its schema only within URLs, and each release spells it in its own way.
    fn note_namespaces(&mut self, element: &Element) {
        const SCHEMAS: [&str; 7] =
            ["IFC4X3", "IFC4X2", "IFC4X1", "IFC4", "IFC2X4", "IFC2X3", "IFC2X2"];
        let naming = ["xmlns", "schemaLocation", "configuration", "schema"];
        let values = element.attributes.iter().filter(|(name, _)| naming.contains(name));
        let text: String = values
            .map(|(_, value)| value.to_ascii_uppercase().replace(['_', '/', '.'], "X") + " ")
            .collect();
        if let Some(schema) = SCHEMAS.iter().find(|schema| text.contains(**schema)) {
            self.schema = (*schema).to_owned();
        }
    }

    /// Attributes stand in different places in each version, so it is never guessed.
    fn version(&self, element: &Element) -> Result<SchemaVersion> {
        version_of(&self.schema).ok_or_else(|| {
            element
                .error("в XML не указана схема IFC 2X, 4 или 4.3")
                .hint("выгрузите модель в IFC4 или IFC2X3")
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::read::step::Value;

    fn show(value: Value) -> String {
        match value.untyped().is_list() {
            true => format!("({})", value.items().map(show).collect::<Vec<_>>().join(" ")),
            false => value.number().map_or_else(|| "#".to_owned(), |number| number.to_string()),
        }
    }

    fn converted(entity: &str, attribute: &str) -> String {
        let file = super::open(&format!("<ifcXML xmlns='IFC4'>{entity}</ifcXML>")).unwrap();
        show(file.record(file.select(|_| true)[0]).get(attribute))
    }

    #[test]
    fn lists_of_lists_get_their_rows_back() {
        let plane = "<IfcCartesianPointList2D CoordList='0 1 2.5 3e-7'/>";
        assert_eq!(converted(plane, "CoordList"), "((0 1) (2.5 0.0000003))");
        let mesh = "<IfcTriangulatedFaceSet CoordIndex='1 2 3\n3 2 4'/>";
        assert_eq!(converted(mesh, "CoordIndex"), "((1 2 3) (3 2 4))");
        let face = "<IfcIndexedPolygonalFaceWithVoids CoordIndex='1 2 3 4'><InnerCoordIndices>
            <Seq-IfcPositiveInteger-wrapper>5 6 7</Seq-IfcPositiveInteger-wrapper>
            </InnerCoordIndices></IfcIndexedPolygonalFaceWithVoids>";
        assert_eq!(converted(face, "CoordIndex"), "(1 2 3 4)");
        assert_eq!(converted(face, "InnerCoordIndices"), "((5 6 7))");
        let curve =
            "<IfcIndexedPolyCurve><Segments><IfcLineIndex-wrapper>1 2</IfcLineIndex-wrapper>
            <IfcArcIndex-wrapper>2 3 1</IfcArcIndex-wrapper></Segments></IfcIndexedPolyCurve>";
        assert_eq!(converted(curve, "Segments"), "((1 2) (2 3 1))");
        let surface = "<IfcRationalBSplineSurfaceWithKnots WeightsData='1 2'><ControlPointsList>
            <IfcCartesianPoint pos='0 0'/><IfcCartesianPoint pos='1 0'/>
            </ControlPointsList></IfcRationalBSplineSurfaceWithKnots>";
        assert_eq!(converted(surface, "ControlPointsList"), "((#) (#))");
        assert_eq!(converted(surface, "WeightsData"), "((1) (2))");
    }
}
