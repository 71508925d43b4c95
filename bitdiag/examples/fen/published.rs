//! A position out of the wrapping that people copy it in: a URL, or the tags of a PGN.

const NAMES: [&str; 2] = ["fen", "sfen"];

fn percent_decoded(text: &str) -> String {
    let mut rest = text.as_bytes();
    let mut bytes = Vec::new();
    while let Some((&first, others)) = rest.split_first() {
        let digits = others.get(..2).filter(|digits| first == b'%' && digits.iter().all(u8::is_ascii_hexdigit));
        let byte = digits.and_then(|digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok());
        bytes.push(byte.unwrap_or(first));
        rest = &others[if byte.is_some() { 2 } else { 0 }..];
    }
    String::from_utf8_lossy(&bytes).into()
}

fn is_among(name: &str, names: &[&str]) -> bool {
    names.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// The value of the position's tag, and then the text after all the tags.
fn without_tags(mut text: &str) -> Result<String, String> {
    let mut position = None;
    while let Some(tag) = text.trim_start().strip_prefix('[') {
        let name_length = tag.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(tag.len());
        let (name, rest) = tag.split_at(name_length);
        // A value in quotes may hold a bracket.
        let (value, rest) = rest.split_once("\"]").or(rest.split_once(']')).ok_or("a tag lacks its closing ]")?;
        if is_among(name, &NAMES) && position.replace(value).is_some() {
            return Err("there are two tags with a position; give one game".into());
        }
        text = rest;
    }
    let position = position.ok_or("no tag is named FEN or SFEN")?;
    Ok(format!("{} {text}", position.trim_start_matches([' ', '"', '\\'])))
}

/// The position in the path or the query of a URL, then any moves of the query, and then the text after the URL.
/// The query's other settings are the site's.
fn without_url(text: &str, ranks: usize) -> String {
    let mut pieces = text.split(['?', '&', '#']);
    let path = pieces.next().unwrap_or("");
    let head = path.split_whitespace().next().unwrap_or("");
    // The ranks are the last segments of the path.
    let mut position = head.rmatch_indices('/').nth(ranks - 1).map_or(path, |(slash, _)| &path[slash + 1..]).to_owned();
    let mut after = String::new();
    let mut has_ended = path.contains(char::is_whitespace);
    let is_query = head.split_once('=').is_some_and(|(name, _)| is_among(name, &NAMES));
    for piece in is_query.then_some(path).into_iter().chain(pieces) {
        let (word, rest) = piece.split_once(char::is_whitespace).unwrap_or((piece, ""));
        match word.split_once('=') {
            Some((name, value)) if is_among(name, &NAMES) => {
                // A query writes a space as `+`, unless it has another way.
                let has_spaces = value.contains('_') || value.contains("%20") || rest.starts_with(['b', 'w', 'r']);
                position = format!("{} {rest}", if has_spaces { value.into() } else { value.replace('+', " ") });
            }
            Some((name, value)) if is_among(name, &["moves", "move", "pgn"]) => after += &format!(" {value} {rest}"),
            None if has_ended => after += &format!(" {piece}"),
            _ => after += &format!(" {rest}"),
        }
        has_ended |= !rest.is_empty();
    }
    position + &after
}

/// The text from its position on, for a board of so many `ranks`.
pub fn unwrapped(text: &str, ranks: usize) -> Result<String, String> {
    let head = text.split_whitespace().next().unwrap_or("");
    let plain = if head.starts_with('[') {
        without_tags(text)?
    } else if head.contains(['.', '=']) {
        without_url(text, ranks)
    } else {
        text.into()
    };
    Ok(percent_decoded(&plain))
}
