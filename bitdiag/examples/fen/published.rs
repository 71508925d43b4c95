//! A FEN out of the text that people copy it in: a URL, a PGN tag, an EPD record, or quotes.

/// Besides white space, these may stand between and around the fields.
const BLANKS: &str = "_+\"'`\\“”„‘’«»\u{feff}\u{200b}";

fn percent_decoded(text: &str) -> String {
    let (mut rest, mut bytes) = (text.as_bytes(), Vec::new());
    while let Some((&first, others)) = rest.split_first() {
        let digits = others.get(..2).filter(|digits| first == b'%' && digits.iter().all(u8::is_ascii_hexdigit));
        let byte = digits.and_then(|digits| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok());
        bytes.push(byte.unwrap_or(first));
        rest = &others[if byte.is_some() { 2 } else { 0 }..];
    }
    String::from_utf8_lossy(&bytes).into()
}

/// The text from the FEN on.
fn from_its_start(text: &str) -> &str {
    // An operation of an EPD record may hold a tag or a URL of its own.
    let head = text.split_whitespace().next().unwrap_or("");
    let after = |mark: &str| text.to_ascii_lowercase().find(mark).map(|at| &text[at + mark.len()..]);
    if head.starts_with('[') {
        return after("[fen").and_then(|tag| tag.split(']').next()).unwrap_or(text);
    }
    if head.to_ascii_lowercase().contains("fen=") {
        return after("fen=").unwrap_or(text);
    }
    // In the path of a URL, the ranks are the last eight segments.
    match head.rmatch_indices('/').nth(7).filter(|_| head.contains('.')) {
        Some((slash, _)) => &text.trim_start()[slash + 1..],
        None => text,
    }
}

/// The fields alone, with a space between each two.
pub fn bare(text: &str) -> String {
    let text = percent_decoded(text).replace(|symbol| BLANKS.contains(symbol), " ");
    let position = from_its_start(&text).split([';', '&', '?', '#']).next().unwrap_or("");
    let is_preface = |word: &&str| ["position", "fen", "fen:"].iter().any(|own| word.eq_ignore_ascii_case(own));
    // An operation's name follows the four fields of EPD, or all six.
    let is_field = |&(at, word): &(usize, &str)| {
        !matches!(at, 4 | 6)
            || word.len() < 2
            || !word.starts_with(|first: char| first.is_ascii_alphabetic())
            || word == "moves"
    };
    let words = position.split_whitespace().skip_while(is_preface).enumerate();
    words.take_while(is_field).map(|(_, word)| word).collect::<Vec<_>>().join(" ")
}
