//! The text of a code file, before it is read as TOML.

pub(super) struct PlainText {
    pub text: String,
    /// The number of characters outside strings and comments.
    pub structure: usize,
}

/// Undoes what word processors do to quotes and spaces, and keeps the backslashes of LaTeX, which
/// TOML would take for escapes.
pub(super) fn as_typed_by_a_program(text: &str) -> PlainText {
    let mut plain = String::with_capacity(text.len());
    let mut inside = None;
    let mut structure = 0;
    let mut characters = text.char_indices();
    while let Some((index, character)) = characters.next() {
        let character = match character {
            '“' | '”' | '„' => '"',
            '‘' | '’' => '\'',
            '\u{a0}' | '\u{202f}' => ' ',
            other => other,
        };
        plain.push(character);
        match (inside, character) {
            (None, '"' | '\'' | '#') => {
                inside = Some(if character == '#' { '\n' } else { character })
            }
            (Some('"'), '\\') => {
                let rest = &text[index + 1..];
                let is_latex = ["times", "tfrac", "right", "theta", "tau", "rho", "nu"]
                    .iter()
                    .any(|command| rest.starts_with(command));
                let is_escape =
                    !is_latex && rest.starts_with(['\\', '"', '\n', 'n', 'r', 't', 'u', 'U']);
                plain.extend(if is_escape {
                    characters.next().map(|(_, escaped)| escaped)
                } else {
                    Some('\\')
                });
            }
            (None, _) => structure += usize::from(!character.is_whitespace()),
            _ if inside == Some(character) => inside = None,
            _ => {}
        }
    }
    PlainText { text: plain, structure }
}
