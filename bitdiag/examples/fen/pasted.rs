//! The one reader of a position and of what follows it, which is read or refused, and never dropped.

use super::published::unwrapped;

const QUOTES: [char; 4] = ['"', '“', '”', '„'];

/// Besides white space and quotes, these part the words. Some are remarks on a move.
const BLANKS: &str = "_'`\\‘’«»\u{feff}\u{200b};,&?!#]";

const LABELS: [&str; 5] = ["position", "fen", "fen:", "sfen", "sfen:"];

/// What ends the moves of a PGN.
const RESULTS: [&str; 4] = ["*", "1-0", "0-1", "1/2-1/2"];

/// What the reader needs to know of a game.
pub struct Reader {
    pub ranks: usize,
    /// How many fields a position must have, the board included.
    pub required_fields: usize,
    pub most_fields: usize,
    /// Unless it is, a `+` is a blank.
    pub is_plus_a_letter: bool,
}

pub struct Pasted {
    /// What stands in brackets after the board, as Fairy-Stockfish writes the hands.
    pub brackets: Option<String>,
    /// From the board on. There are none for `startpos`.
    pub fields: Vec<String>,
    pub moves: Vec<String>,
}

/// The text that is still to be read.
struct Words<'a> {
    rest: &'a str,
    is_plus_a_letter: bool,
}

impl<'a> Words<'a> {
    fn is_blank(&self, symbol: char) -> bool {
        let is_plus = symbol == '+' && !self.is_plus_a_letter;
        symbol.is_whitespace() || BLANKS.contains(symbol) || QUOTES.contains(&symbol) || is_plus
    }

    fn trimmed(&self) -> &'a str {
        self.rest.trim_start_matches(|symbol| self.is_blank(symbol))
    }

    /// The next word, and the text after it.
    fn split(&self) -> (&'a str, &'a str) {
        let text = self.trimmed();
        text.split_at(text.find(|symbol| self.is_blank(symbol)).unwrap_or(text.len()))
    }

    fn next_if(&mut self, is_wanted: impl FnOnce(&str) -> bool) -> Option<&'a str> {
        let (word, rest) = Some(self.split()).filter(|(word, _)| !word.is_empty() && is_wanted(word))?;
        self.rest = rest;
        Some(word)
    }

    /// Passes over an operation of an EPD record, if one comes next.
    fn skip_operation(&mut self) -> bool {
        const STANDARD: &str = "acd acn acs am bm ce dm eco fmvn hmvc id nic noop pm pv rc resign sm";
        let (name, rest) = self.split();
        let (operands, after) = rest.split_at(operands_length(rest));
        let is_numbered = |letter| name.strip_prefix(letter).is_some_and(|number: &str| number.parse::<u8>().is_ok());
        // `c4` is a comment or a pawn's move, but a comment has quotes.
        let is_comment = (is_numbered('c') || is_numbered('v')) && operands.trim_start().starts_with(QUOTES);
        let is_standard = STANDARD.split(' ').any(|known| known == name) || is_numbered('D') || is_comment;
        let is_a_name = name.len() >= 2 && name.chars().all(char::is_alphabetic) && !starts_the_moves(name);
        let is_private = is_a_name && after.starts_with(';') && !operands.split_whitespace().any(starts_the_moves);
        if is_standard || is_private {
            self.rest = after;
        }
        is_standard || is_private
    }
}

/// Up to a semicolon or the word `moves`, outside quotes.
fn operands_length(text: &str) -> usize {
    let mut is_quoted = false;
    for (at, symbol) in text.char_indices() {
        let rest = &text[at + symbol.len_utf8()..];
        let is_before_moves = || rest.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("moves"));
        if QUOTES.contains(&symbol) {
            is_quoted = !is_quoted && rest.contains(QUOTES);
        } else if !is_quoted && (symbol == ';' || symbol.is_whitespace() && is_before_moves()) {
            return at;
        }
    }
    text.len()
}

/// A move as an engine writes it, if it was `E2-E4` or `a7a8=Q`.
pub fn move_name(word: &str) -> String {
    word.replace(['-', '='], "").to_lowercase()
}

/// Whether it is `moves`, or begins as `e2e4`, `7g7f`, `P*5e` or `12.` does.
fn starts_the_moves(word: &str) -> bool {
    let shape = move_name(word).replace(char::is_alphabetic, "a").replace(char::is_numeric, "1");
    let is_move = ["a1a1", "1a1a", "a*1a"].iter().any(|start| shape.starts_with(start));
    word.eq_ignore_ascii_case("moves") || is_move || without_number(word) != word
}

/// A move of a PGN without the `12.` or `12...` in front.
fn without_number(word: &str) -> &str {
    let rest = word.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    if rest.starts_with('.') { rest.trim_start_matches('.') } else { word }
}

/// The text without any brackets that follow the board, and what they hold.
fn split_brackets(text: &str) -> (String, Option<String>) {
    if let Some((board, rest)) = text.split_once('[')
        && let Some((inside, after)) = rest.split_once(']')
        && !board.trim_end().contains([' ', '_'])
    {
        return (format!("{board} {after}"), Some(inside.trim_matches('-').into()));
    }
    (text.into(), None)
}

impl Reader {
    /// The text may be `startpos` or an engine's `position` command, and have a label, quotes, the operations of
    /// EPD, or the wrapping of a URL or of PGN tags. The word `moves` may be left out.
    pub fn read(&self, text: &str) -> Result<Pasted, String> {
        let is_plus_a_letter = self.is_plus_a_letter;
        let mut words = Words { rest: text, is_plus_a_letter };
        while words.next_if(|word| LABELS.iter().any(|label| word.eq_ignore_ascii_case(label))).is_some() {}
        let (text, brackets) = split_brackets(&unwrapped(words.trimmed(), self.ranks)?);

        let mut words = Words { rest: &text, is_plus_a_letter };
        let mut fields = Vec::new();
        if words.next_if(|word| word.eq_ignore_ascii_case("startpos")).is_none() {
            // Brackets stand for the field of the hands.
            let required = if brackets.is_some() { 2 } else { self.required_fields };
            while let Some(field) = words.next_if(|word| is_field(word, fields.len(), required, self.most_fields)) {
                fields.push(field.into());
            }
            while words.skip_operation() {}
        }

        words.next_if(|word| word.eq_ignore_ascii_case("moves"));
        let mut moves: Vec<String> = Vec::new();
        while let Some(word) = words.next_if(|_| true) {
            moves.extend(Some(without_number(word).to_owned()).filter(|word| !word.is_empty()));
        }
        moves.pop_if(|result| RESULTS.contains(&&result[..]));
        Ok(Pasted { brackets, fields, moves })
    }
}

/// Whether a word that follows so many fields is another.
fn is_field(word: &str, earlier: usize, required: usize, most: usize) -> bool {
    let is_a_name = word.len() >= 2 && word.starts_with(char::is_alphabetic);
    match earlier {
        _ if earlier < required => !word.eq_ignore_ascii_case("moves"),
        // An operation follows the four fields of EPD, or more.
        4.. if is_a_name => false,
        _ => earlier < most && !starts_the_moves(word) && !RESULTS.contains(&word),
    }
}
