//! Splits a PGN into its tags, the moves of its main line and its result. This knows no game.

use super::error::Cause;
use crate::Outcome;
use alloc::string::String;
use alloc::vec::Vec;
use bitdiag_tables::Side;

/// The most bytes of a PGN. A long game with an engine's comments has under a tenth of that.
pub const LONGEST: usize = 2 << 20;

/// The most variations inside each other.
pub const DEEPEST: usize = 1000;

type Result<T> = core::result::Result<T, Cause>;

#[derive(Default)]
pub struct MainLine<'a> {
    /// The name and the value of each tag.
    tags: Vec<(&'a str, String)>,
    pub moves: Vec<&'a str>,
    /// The word that ends the moves.
    result: Option<&'a str>,
}

/// The outcome that a result stands for, which is none for `*`. The outer `None` means that the word is no result.
fn result_of(word: &str) -> Option<Option<Outcome>> {
    if word == "*" {
        return Some(None);
    }
    match word.split_once(['-', '–', ':'])? {
        ("1", "0") => Some(Some(Outcome::Win(Side::First))),
        ("0", "1") => Some(Some(Outcome::Win(Side::Second))),
        ("1/2", "1/2") | ("½", "½") => Some(Some(Outcome::Draw)),
        _ => None,
    }
}

fn is_blank(letter: char) -> bool {
    // These are the byte order mark, a space without a width, and the end of a file in DOS.
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// A word without the `12.` or `12...` in front.
fn without_move_number(word: &str) -> &str {
    let after_digits = word.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let after_dots = after_digits.trim_start_matches(['.', '…']);
    let is_bare_number = after_digits.is_empty() && !word.starts_with('0');
    if is_bare_number || after_dots.len() < after_digits.len() { after_dots } else { word }
}

/// Whether a word says something about a move, as `$14`, `!?`, `+-`, `±`, `N` for a novelty and `e.p.` do.
fn is_remark(word: &str) -> bool {
    let is_symbols = word != "--" && !word.contains(char::is_alphanumeric);
    is_symbols || word.starts_with('$') || matches!(word.trim_end_matches(['+', '#', '!', '?']), "N" | "e.p." | "ep")
}

/// The length of a tag's value after its opening quote, and the text after the tag. Programs do not always escape the
/// quotes and the backslashes in a value, so it ends with the first quote that a bracket follows.
fn end_of_value(text: &str) -> Option<(usize, &str)> {
    let mut ends =
        text.match_indices('"').filter_map(|(at, _)| Some((at, text[at + 1..].trim_start().strip_prefix(']')?)));
    let is_escaped = |at: usize| text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    let is_before_tag_or_line_end = |rest: &str| rest.trim_start_matches(' ').starts_with(['[', '\r', '\n']);
    ends.find(|&(at, rest)| !is_escaped(at) || is_before_tag_or_line_end(rest))
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    /// The number of the line in which some `rest` of the text begins.
    fn line_of(&self, rest: &str) -> usize {
        1 + self.text[..self.text.len() - rest.len()].matches('\n').count()
    }

    fn unclosed(&self, what: &'static str, start: &str) -> Cause {
        Cause::Unclosed { what, line: self.line_of(start) }
    }

    /// Passes over blanks and comments, and gives the next letter.
    fn peek(&mut self) -> Result<Option<char>> {
        loop {
            self.rest = self.rest.trim_start_matches(is_blank);
            self.rest = match self.rest.chars().next() {
                Some('{') => self.rest.split_once('}').ok_or_else(|| self.unclosed("comment", self.rest))?.1,
                Some(';' | '%') => self.rest.split_once(['\n', '\r']).map_or("", |(_, rest)| rest),
                next => return Ok(next),
            };
        }
    }

    fn take_word(&mut self) -> &'a str {
        let ends_word = |&(at, letter): &(usize, char)| at > 0 && (is_blank(letter) || "{}()[];$".contains(letter));
        let length = self.rest.char_indices().find(ends_word).map_or(self.rest.len(), |(at, _)| at);
        let word;
        (word, self.rest) = self.rest.split_at(length);
        word
    }

    fn take_tag(&mut self) -> Result<(&'a str, String)> {
        let tag = self.rest[1..].trim_start();
        let name_length =
            tag.find(|letter: char| letter.is_whitespace() || "\"]".contains(letter)).unwrap_or(tag.len());
        let (name, rest) = tag.split_at(name_length);
        let value_and_rest = match rest.trim_start().strip_prefix('"') {
            Some(quoted) => end_of_value(quoted).map(|(length, rest)| (&quoted[..length], rest)),
            None => rest.split_once(']'),
        };
        // A value that runs over several lines has taken the end of another tag for its own.
        let (value, rest) = value_and_rest
            .filter(|(value, _)| !value.contains("\n["))
            .ok_or_else(|| self.unclosed("tag", self.rest))?;
        self.rest = rest;
        Ok((name, value.trim().replace("\\\"", "\"").replace("\\\\", "\\")))
    }

    fn skip_variation(&mut self) -> Result<()> {
        let start = self.rest;
        let mut depth = 0;
        loop {
            match self.peek()?.ok_or_else(|| self.unclosed("variation", start))? {
                '(' if depth == DEEPEST => return Err(Cause::TooDeep),
                '(' => depth += 1,
                ')' => depth -= 1,
                _ => {
                    self.take_word();
                    continue;
                }
            }
            self.rest = &self.rest[1..];
            if depth == 0 {
                return Ok(());
            }
        }
    }
}

impl<'a> MainLine<'a> {
    pub fn read(text: &'a str) -> Result<Self> {
        if text.len() > LONGEST {
            return Err(Cause::TooLong);
        }
        let (mut reader, mut line) = (Reader { text, rest: text }, Self::default());
        while let Some(next) = reader.peek()? {
            let start = reader.rest;
            match next {
                '[' if line.result.is_none() && line.moves.is_empty() => line.tags.push(reader.take_tag()?),
                '(' => reader.skip_variation()?,
                ')' | '}' | ']' => return Err(Cause::Unopened { bracket: next, line: reader.line_of(start) }),
                _ => {
                    let word = reader.take_word();
                    if next == '[' || !line.add_word(word) {
                        return Err(Cause::SecondGame { line: reader.line_of(start) });
                    }
                }
            }
        }
        let is_empty = line.tags.is_empty() && line.moves.is_empty() && line.result.is_none();
        if is_empty { Err(Cause::Empty) } else { Ok(line) }
    }

    /// Adds a move or the result, unless the word can only belong to another game.
    fn add_word(&mut self, word: &'a str) -> bool {
        let begins_anew = word.starts_with("1.") && !word.starts_with("1..") && self.moves.len() > 1;
        match without_move_number(word) {
            // Some programs write the result twice.
            word if result_of(word).is_some() => *self.result.get_or_insert(word) == word,
            _ if begins_anew => false,
            word if is_remark(word) => true,
            word => {
                self.moves.push(word);
                self.result.is_none()
            }
        }
    }

    /// The value of a tag, unless that is empty or unknown.
    pub fn tag(&self, name: &'static str) -> Result<Option<&str>> {
        let mut values = self.tags.iter().filter(|tag| tag.0.eq_ignore_ascii_case(name)).map(|tag| &tag.1[..]);
        let first = values.next();
        match values.all(|value| Some(value) == first) {
            true => Ok(first.filter(|&value| !["", "?", "-"].contains(&value))),
            false => Err(Cause::TwoTags(name)),
        }
    }

    /// The outcome that the tag `Result` or the end of the moves gives.
    pub fn result(&self) -> Result<Option<Outcome>> {
        match [self.tag("Result")?, self.result].map(|word| result_of(word?)?) {
            [Some(in_tag), Some(after_moves)] if in_tag != after_moves => Err(Cause::TwoResults),
            [in_tag, after_moves] => Ok(in_tag.or(after_moves)),
        }
    }
}
