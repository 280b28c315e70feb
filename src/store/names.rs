//! Names of files and folders that are valid on every system.

/// A name from a model as one file or folder name that is valid on Windows and Unix.
/// Different names may give the same result.
pub(crate) fn safe_file_name(name: &str) -> String {
    const MAX_BYTES: usize = 120;
    let name = safe_name_of_any_length(name);
    safe_name_of_any_length(&name[..name.floor_char_boundary(MAX_BYTES)])
}

pub(crate) fn safe_name_of_any_length(name: &str) -> String {
    let is_unsafe = |c: char| {
        let is_invisible = matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        c.is_control() || is_invisible || r#"/\:*?"<>|"#.contains(c)
    };
    let is_padding = |c: char| c == '.' || c.is_whitespace();
    let name = name.trim_matches(is_padding).replace(is_unsafe, "_");
    if name.is_empty() || is_device_name(&name) { format!("_{name}") } else { name }
}

/// Windows keeps these names for devices, whatever extension follows.
pub(super) fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_uppercase();
    let port = stem.strip_suffix(char::is_numeric);
    matches!(&*stem, "CON" | "PRN" | "AUX" | "NUL" | "CONIN$" | "CONOUT$")
        || matches!(port, Some("COM" | "LPT"))
}

/// The first of «name», «name (2)», … that is free.
pub(crate) fn free_name(plain: &str, is_free: impl Fn(&String) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{plain} ({number})"));
    std::iter::once(plain.to_owned()).chain(numbered).find(is_free).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_one_valid_file_name() {
        assert_eq!(safe_file_name("Корпус 1/2: «Заря»."), "Корпус 1_2_ «Заря»");
        assert_eq!(safe_file_name(".."), "_");
        assert_eq!(safe_file_name("com1.txt"), "_com1.txt");
        assert_eq!(safe_file_name(&"я".repeat(300)), "я".repeat(60));
    }
}
