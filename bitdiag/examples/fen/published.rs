//! A FEN out of the text that people copy it in: a URL, a PGN tag, an EPD record, a UCI command or quotes.

use super::START;

/// Besides white space, these may stand between and around the fields.
const BLANKS: &str = "_+\"'`\\“”„‘’«»\u{feff}\u{200b}";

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

/// Whether a word is the name of an EPD operation, in a `text` that has it.
fn is_operation(word: &str, text: &str) -> bool {
    const STANDARD: &str = "acd acn acs am bm ce dm eco fmvn hmvc id nic noop pm pv rc resign sm";
    let is_numbered = |letter| word.strip_prefix(letter).is_some_and(|number: &str| number.parse::<u8>().is_ok());
    // `c4` is a comment or a pawn's move, but a comment has quotes.
    let is_comment = (is_numbered('c') || is_numbered('v')) && text.contains(['"', '“']);
    let is_standard = STANDARD.split(' ').any(|name| name == word) || is_numbered('D') || is_comment;
    is_standard || text.contains(';') && starts_a_word(word) && !starts_the_moves(word)
}

fn starts_a_word(word: &str) -> bool {
    word.len() >= 2 && word.starts_with(|first: char| first.is_ascii_alphabetic())
}

/// Whether it is `moves`, or begins as a move such as `e2e4` does.
fn starts_the_moves(word: &str) -> bool {
    matches!(move_name(word).as_bytes(), b"moves" | [b'a'..=b'z', b'0'..=b'9', b'a'..=b'z', b'0'..=b'9', ..])
}

/// A move as UCI writes it, if it was `E2-E4` or `a7a8=Q`.
pub fn move_name(word: &str) -> String {
    word.replace(['-', '='], "").to_lowercase()
}

/// The fields and any moves, with a space between each two.
pub fn bare(text: &str) -> String {
    let decoded = percent_decoded(text);
    let plain = decoded.replace(|symbol| BLANKS.contains(symbol), " ");
    let position = from_its_start(&plain).split([';', '&', '?', '#']).next().unwrap_or("");
    let is_preface = |word: &&str| ["position", "fen", "fen:"].iter().any(|preface| word.eq_ignore_ascii_case(preface));
    let mut words: Vec<_> = position.split_whitespace().skip_while(is_preface).collect();
    if words.first().is_some_and(|first| first.eq_ignore_ascii_case("startpos")) {
        words.splice(..1, START.split(' '));
    }
    // An operation's name follows the four fields of EPD, or all six.
    let is_before_moves = |at: usize| !words[..at].iter().any(|word| starts_the_moves(word));
    let starts_operations = |&at: &usize| at < words.len() && is_operation(words[at], &decoded) && is_before_moves(at);
    words.truncate([4, 6].into_iter().find(starts_operations).unwrap_or(words.len()));
    words.join(" ")
}

/// The fields, and the moves that follow them with or without the word `moves`.
pub fn fields_and_moves(text: &str) -> (String, Vec<String>) {
    let text = bare(text);
    let words: Vec<_> = text.split(' ').collect();
    let is_past_fields = |&at: &usize| starts_the_moves(words[at]) || matches!(at, 4 | 6) && starts_a_word(words[at]);
    let (fields, rest) = words.split_at((2..words.len()).find(is_past_fields).unwrap_or(words.len()));
    let moves = rest.strip_prefix(&["moves"]).unwrap_or(rest);
    (fields.join(" "), moves.iter().map(|&word| word.into()).collect())
}
