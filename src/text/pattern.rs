//! The patterns of mapping tables: `кухня*|* с у *`.

use crate::text::fold;

/// Alternatives separated by `|`, each matching the whole of a folded text. `*` stands for any
/// characters, and a space beside it for the edge of a word.
#[derive(Debug, Clone)]
pub(crate) struct Pattern {
    alternatives: Vec<Alternative>,
}

#[derive(Debug, Clone)]
struct Alternative {
    /// The text between the stars.
    pieces: Vec<String>,
    letters: u64,
}

/// A text made ready for many patterns.
pub(crate) struct Subject {
    text: String,
    letters: u64,
}

/// A bit for each byte that occurs. Most alternatives fail by a letter that the text lacks.
fn letters(text: &str) -> u64 {
    text.bytes().fold(0, |bits, byte| bits | 1 << (byte % 64))
}

impl Subject {
    pub fn new(text: &str) -> Self {
        let text = format!(" {} ", fold(text));
        Self { letters: letters(&text), text }
    }
}

impl Pattern {
    pub fn new(source: &str) -> Self {
        let alternatives = source.split('|').map(str::trim).filter(|text| !text.is_empty());
        let alternative = |text: &str| {
            let pieces: Vec<String> = format!(" {text} ").split('*').map(fold_piece).collect();
            Alternative { letters: pieces.iter().fold(0, |bits, it| bits | letters(it)), pieces }
        };
        Self { alternatives: alternatives.map(alternative).collect() }
    }

    pub fn matches(&self, subject: &Subject) -> bool {
        self.alternatives.iter().any(|it| {
            it.letters & !subject.letters == 0 && matches(&it.pieces, &subject.text).is_some()
        })
    }
}

fn fold_piece(piece: &str) -> String {
    let folded = fold(piece);
    if folded.is_empty() {
        return folded;
    }
    let edge = |c: Option<char>| if c.is_some_and(char::is_alphanumeric) { "" } else { " " };
    format!("{}{folded}{}", edge(piece.chars().next()), edge(piece.chars().last()))
}

fn matches(pieces: &[String], subject: &str) -> Option<()> {
    let [first, middle @ .., last] = pieces else {
        return (pieces[0] == subject).then_some(());
    };
    // Two neighbouring pieces may share the space between their words.
    let after = |start: usize, piece: &str| start + piece.len() - usize::from(piece.ends_with(' '));
    let mut at = subject.starts_with(first.as_str()).then(|| after(0, first))?;
    for piece in middle {
        at = after(at + memchr::memmem::find(&subject.as_bytes()[at..], piece.as_bytes())?, piece);
    }
    subject[at..].ends_with(last.as_str()).then_some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matches(pattern: &str, text: &str) -> bool {
        Pattern::new(pattern).matches(&Subject::new(text))
    }

    #[test]
    fn a_plain_name_matches_only_itself() {
        assert!(matches("С/У", "c/y"));
        assert!(!matches("Комната", "Ванная комната"));
    }

    #[test]
    fn stars_and_word_edges() {
        assert!(matches("* лк *", "ЛК1") && matches("* лк *", "лк") && !matches("* лк *", "полка"));
        assert!(matches("балкон*|*лодж*", "Остеклённая лоджия"));
        assert!(
            matches("лифт* холл *", "Лифтовой холл") && !matches("лифт* холл", "Холл лифтовой")
        );
        assert!(matches("*", "") && !matches("", "а"));
    }
}
