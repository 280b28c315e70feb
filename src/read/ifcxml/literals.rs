//! XML values as STEP literals. No input can break the syntax around them.

use ifc_lite_core::AttrKind;

pub(super) const UNSET: &str = "$";
/// The STEP reader lists this as a value that cannot be read.
const UNREADABLE: &str = "NaN";

/// The defined types that hold a string.
const TEXT_TYPES: &str = "IfcLabel IfcText IfcIdentifier IfcBoxAlignment IfcDate IfcDateTime \
    IfcDescriptiveMeasure IfcDuration IfcFontStyle IfcFontVariant IfcFontWeight \
    IfcGloballyUniqueId IfcLanguageId IfcPresentableText IfcTextAlignment IfcTextDecoration \
    IfcTextFontName IfcTextTransformation IfcTime IfcURIReference IfcWellKnownTextLiteral string";
/// The defined types that hold a list.
const LIST_TYPES: &str = "IfcArcIndex IfcLineIndex IfcComplexNumber IfcCompoundPlaneAngleMeasure";
/// The attributes that are lists of strings.
const TEXT_LISTS: &str = "AddressLines ElectronicMailAddresses FacsimileNumbers FontFamily \
    MessagingIDs MiddleNames Parameter PrefixTitles SuffixTitles TagList TelephoneNumbers";
/// The attributes that are lists of a select, whose items keep the names of their types.
const SELECT_LISTS: &str = "DefinedValues DefiningValues EnumerationValues ListValues RowCells \
    Segments Styles Trim1 Trim2";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

pub(super) fn is_select_list(attribute: &str) -> bool {
    is_among(SELECT_LISTS, attribute)
}

/// Whether STEP can take the name as a keyword or an enumeration item.
pub(super) fn is_word(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
}

pub(super) fn reference(id: u64) -> String {
    format!("#{id}")
}

pub(super) fn list(items: &[String]) -> String {
    format!("({})", items.join(","))
}

pub(super) fn text(value: &str) -> String {
    let mut literal = String::from('\'');
    for c in value.chars() {
        match c {
            '\'' | '\\' => literal.extend([c, c]),
            ..' ' => literal.push_str(&format!("\\X\\{:02X}", u32::from(c))),
            _ => literal.push(c),
        }
    }
    literal + "'"
}

fn real(value: &str) -> String {
    match value.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 => format!("{number}."),
        Ok(number) if number.is_finite() => number.to_string(),
        _ => UNREADABLE.to_owned(),
    }
}

/// An integer stays one, since it may be an index.
fn number(value: &str) -> String {
    value.parse::<i64>().map_or_else(|_| real(value), |integer| integer.to_string())
}

pub(super) fn scalar(kind: AttrKind, value: &str) -> String {
    let word = value.trim();
    match kind {
        AttrKind::Text => text(value),
        _ if word.is_empty() => UNSET.to_owned(),
        AttrKind::Real => real(word),
        AttrKind::Int => number(word),
        AttrKind::Enum if is_word(word) => format!(".{}.", word.to_ascii_uppercase()),
        AttrKind::Binary if is_word(word) => format!("\"0{word}\""),
        AttrKind::Logical => match word.to_ascii_lowercase().as_str() {
            "true" | "1" => ".T.".to_owned(),
            "false" | "0" => ".F.".to_owned(),
            "unknown" => ".U.".to_owned(),
            _ => UNREADABLE.to_owned(),
        },
        _ => text(value),
    }
}

/// The content of an element that is named after a defined type.
pub(super) fn of_type(name: &str, value: &str) -> String {
    let kind = match name {
        "IfcBoolean" | "IfcLogical" | "boolean" | "logical" => AttrKind::Logical,
        "IfcBinary" | "hexBinary" => AttrKind::Binary,
        "IfcNullStyle" => AttrKind::Enum,
        _ if is_among(TEXT_TYPES, name) => AttrKind::Text,
        _ if is_among(LIST_TYPES, name) => return list(&words(name, value)),
        _ => AttrKind::Int,
    };
    scalar(kind, value)
}

/// The items of a space-separated list.
pub(super) fn words(attribute: &str, value: &str) -> Vec<String> {
    let literal = if is_among(TEXT_LISTS, attribute) { text } else { number };
    value.split_whitespace().map(literal).collect()
}

/// The length of the inner lists of a list of lists, which ifcXML writes as one run.
pub(super) fn row_length(class: &str, attribute: &str) -> Option<usize> {
    match (class, attribute) {
        ("IfcCartesianPointList2D", "CoordList") | (_, "TexCoordsList") => Some(2),
        ("IfcTriangulatedFaceSet" | "IfcTriangulatedIrregularNetwork", "CoordIndex")
        | ("IfcIndexedTriangleTextureMap", "TexCoordIndex")
        | (_, "CoordList" | "Normals" | "ColourList") => Some(3),
        _ => None,
    }
}
