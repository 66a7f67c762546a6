//! A record to the texts of its symbols.

/// The texts of a vector's symbols, but at most two more than `length`.
pub(super) fn cells(text: &str, length: usize) -> Vec<&str> {
    let is_trailing = |c: char| c.is_whitespace() || ",;|".contains(c);
    let text = inside_brackets(text.trim_start().trim_end_matches(is_trailing))
        .trim_start()
        .trim_end_matches(is_trailing);
    let separator = [';', '|', ','].into_iter().find(|&separator| {
        text.contains(separator) && split(text, |c| c == separator).nth(1).is_some()
    });
    if let Some(separator) = separator {
        return split(text, |c| c == separator)
            .map(|(_, cell)| cell.trim())
            .take(length + 2)
            .collect();
    }
    // Between spaces, an operator joins its neighbours: `a + 1` is one symbol.
    let mut cells = Vec::<&str>::new();
    let mut start = 0;
    for (at, token) in split(text, char::is_whitespace).filter(|(_, token)| !token.is_empty()) {
        let joins = |last: &&mut &str| {
            last.ends_with(['+', '-', '−', '*', '^', '/'])
                || token.starts_with(['*', '^', '/'])
                || ["+", "-", "−"].contains(&token)
        };
        if let Some(last) = cells.last_mut().filter(joins) {
            *last = &text[start..at + token.len()];
        } else if cells.len() < length + 2 {
            cells.push(token);
            start = at;
        } else {
            break;
        }
    }
    cells
}

/// The parts between separators that are outside brackets, each with its offset.
fn split(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = (usize, &str)> {
    let mut depth = 0usize;
    let parts = text.split(move |c: char| {
        match c {
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && is_separator(c)
    });
    parts.map(move |part| (part.as_ptr() as usize - text.as_ptr() as usize, part))
}

/// The symbols of `(…)`, `{…}`, `[…]`, `array([…], dtype=…)` or `w := […];`.
pub(super) fn inside_brackets(text: &str) -> &str {
    if let Some((before, rest)) = text.split_once('[')
        && let Some((inside, after)) = rest.split_once(']')
        && (before.is_empty()
            || (before.starts_with(char::is_alphabetic)
                && before.trim_end().ends_with(['(', ',', '=', '!'])))
        && is_closing_text(after)
    {
        return inside;
    }
    let inside = text.strip_prefix(['(', '{']).and_then(|text| text.strip_suffix([')', '}']));
    // In `(a), 1, (a + 1)` the first bracket is not the partner of the last.
    let is_balanced = |inside: &&str| {
        let step = |depth: usize, c: char| {
            if c == ')' { depth.checked_sub(1) } else { Some(depth + usize::from(c == '(')) }
        };
        inside.chars().try_fold(0, step).is_some()
    };
    inside.filter(is_balanced).unwrap_or(text)
}

/// Whether this is what a system prints after a vector's last bracket, such as `, dtype=int64)`.
pub(super) fn is_closing_text(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| c.is_whitespace() || "),;".contains(c));
    rest.is_empty() || ["dtype=", "order="].iter().any(|key| rest.starts_with(key))
}
