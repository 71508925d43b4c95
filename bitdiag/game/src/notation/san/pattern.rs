//! What a move in SAN says, read without its position. People leave parts out and add others, so most are optional.

use bitdiag_rules::{Rules, Square};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    Square(u8),
    /// A castling, by its wing.
    Castling(usize),
    Pass,
}

/// The letters are in upper case.
pub struct Pattern {
    pub letter: Option<u8>,
    /// Whether a `+` stands before the letter, as shogi marks a promoted piece.
    pub is_promoted: bool,
    pub file: Option<u8>,
    pub rank: Option<u8>,
    pub is_capture: bool,
    pub is_drop: bool,
    pub destination: Destination,
    pub promotion: Option<u8>,
    pub gated: Option<u8>,
    /// The square of the wall, or of the gated piece.
    pub extra_square: Option<u8>,
}

/// A move without the marks after it: checks, judgements such as `!?`, and `e.p.`.
#[inline(always)]
pub fn without_remarks(text: &str) -> &str {
    let text = text.trim();
    if text.ends_with(|last: char| last.is_ascii_digit()) {
        return text;
    }
    let is_mark = |letter: char| matches!(letter, '+' | '#' | '!' | '?' | ' ' | '†' | '‡');
    let text = text.trim_end_matches(is_mark);
    let without_en_passant = text.strip_suffix("e.p.").or(text.strip_suffix("e.p")).or(text.strip_suffix("ep"));
    without_en_passant.map_or(text, |text| text.trim_end_matches(is_mark))
}

/// The part of a move that is still to be read. It is read from its end, where the target is.
struct Rest<'a>(&'a [u8]);

impl Rest<'_> {
    #[inline(always)]
    fn take_if(&mut self, is_wanted: impl FnOnce(u8) -> bool) -> Option<u8> {
        let (&last, rest) = self.0.split_last()?;
        is_wanted(last).then(|| self.0 = rest).map(|()| last)
    }

    #[inline(always)]
    fn take_letter(&mut self) -> Option<u8> {
        self.take_if(|last| last.is_ascii_alphabetic()).map(|letter| letter.to_ascii_uppercase())
    }

    #[inline(always)]
    fn take_rank(&mut self) -> Option<u8> {
        if let Some(rest) = self.0.strip_suffix(b"10") {
            self.0 = rest;
            return Some(9);
        }
        self.take_if(|last| matches!(last, b'1'..=b'9')).map(|digit| digit - b'1')
    }

    #[inline(always)]
    fn take_file(&mut self, rules: &Rules) -> Option<u8> {
        self.take_if(|last| last.wrapping_sub(b'a') < rules.geometry.files).map(|letter| letter - b'a')
    }

    #[inline(always)]
    fn take_square(&mut self, rules: &Rules) -> Option<u8> {
        let rank = self.take_rank()?;
        rules.geometry.bit(Square { file: self.take_file(rules)?, rank })
    }
}

/// A castling or a pass, in any of its usual spellings.
#[inline(always)]
fn destination_without_square(text: &[u8]) -> Option<Destination> {
    if !matches!(text.first(), Some(b'O' | b'o' | b'0' | b'-' | b'Z' | b'p')) {
        return None;
    }
    let text = str::from_utf8(text).ok()?;
    let is_castling = text.chars().all(|letter| "Oo0-–‑".contains(letter));
    match text.matches(['O', 'o', '0']).count() {
        _ if ["--", "Z0", "0000", "pass"].contains(&text) => Some(Destination::Pass),
        2 if is_castling => Some(Destination::Castling(1)),
        3 if is_castling => Some(Destination::Castling(0)),
        _ => None,
    }
}

impl Pattern {
    /// Reads a move [without its remarks](without_remarks).
    #[inline(always)]
    pub fn read(text: &str, rules: &Rules) -> Option<Self> {
        let mut rest = Rest(text.as_bytes());
        let mut pattern = Self {
            letter: None,
            is_promoted: false,
            file: None,
            rank: None,
            is_capture: false,
            is_drop: false,
            destination: Destination::Pass,
            promotion: None,
            gated: None,
            extra_square: None,
        };
        if rules.walls.walling.is_some() && text.contains(',') {
            pattern.extra_square = Some(rest.take_square(rules)?);
            rest.take_if(|last| last == b',')?;
        }
        if rules.has_seirawan_gating() && text.contains('/') {
            if text.ends_with(|last: char| last.is_ascii_digit()) {
                pattern.extra_square = Some(rest.take_square(rules)?);
            }
            pattern.gated = Some(rest.take_letter()?);
            rest.take_if(|last| last == b'/')?;
        }
        match destination_without_square(rest.0) {
            Some(destination) => pattern.destination = destination,
            None => pattern.read_piece_move(rest, rules)?,
        }
        Some(pattern)
    }

    #[inline(always)]
    fn read_piece_move(&mut self, mut rest: Rest, rules: &Rules) -> Option<()> {
        // A promotion may be like `e8=Q`, `e8Q`, `e8(Q)` or `e8/Q`. A bare `=` declines one in shogi.
        rest.take_if(|last| last == b')');
        self.promotion = rest.take_letter();
        rest.take_if(|last| matches!(last, b'=' | b'(' | b'/'));
        self.destination = Destination::Square(rest.take_square(rules)?);

        let link = rest.take_if(|last| matches!(last, b'x' | b':' | b'-' | b'@' | b'*'));
        self.is_capture = matches!(link, Some(b'x' | b':'));
        self.is_drop = matches!(link, Some(b'@' | b'*'));
        if !self.is_drop {
            self.rank = rest.take_rank();
            self.file = rest.take_file(rules);
        }
        self.letter = rest.take_letter();
        self.is_promoted = self.letter.is_some() && rest.take_if(|last| last == b'+').is_some();
        rest.0.is_empty().then_some(())
    }
}
