//! The notations that write a move as its two squares: UCI as Fairy-Stockfish has it, USI and ICCS.

use super::short_text::ShortText;
use super::{Notation, ParseMoveError};
use crate::moves::{Action, AllMoves, Move, MoveList};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::{Geometry, Rules, Square};
use core::fmt::{self, Write};

/// The name of a square in a notation.
#[derive(Clone, Copy)]
struct SquareName(Notation, Geometry, u8);

impl fmt::Display for SquareName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self(notation, geometry, bit) = *self;
        let square @ Square { file, rank } = geometry.square(bit);
        match notation {
            // USI counts from the top right corner.
            Notation::Usi => write!(f, "{}{}", geometry.files - file, char::from(b'a' + geometry.ranks - 1 - rank)),
            Notation::Iccs => write!(f, "{}{rank}", char::from(b'a' + file)),
            Notation::Uci | Notation::San => square.fmt(f),
        }
    }
}

/// The square that a move in lower case begins with, if it begins with one.
fn first_square(notation: Notation, geometry: Geometry, text: &str) -> Option<u8> {
    let (file, rank) = match (notation, text.as_bytes()) {
        (Notation::Usi, &[file @ b'1'..=b'9', rank @ b'a'..=b'z', ..]) => {
            (geometry.files.checked_sub(file - b'0')?, geometry.ranks.checked_sub(rank - b'a' + 1)?)
        }
        (Notation::Iccs, &[file @ b'a'..=b'z', rank @ b'0'..=b'9', ..]) => (file - b'a', rank - b'0'),
        (Notation::Usi | Notation::Iccs, _) => return None,
        (Notation::Uci | Notation::San, _) => return geometry.read_square(&mut &*text),
    };
    geometry.bit(Square { file, rank })
}

/// A move, with all that it takes to write it without its position.
#[derive(Clone, Copy)]
pub struct Coordinates {
    notation: Notation,
    mv: Move,
    rules: &'static Rules,
    /// The two squares to write. In castling they may differ from the move's.
    squares: [u8; 2],
    /// Where a wall replaces the move, Fairy-Stockfish writes the other moves with a meaningless wall on a1.
    has_dummy_wall: bool,
}

impl fmt::Display for Coordinates {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { notation, mv, rules, .. } = *self;
        let [from, to] = self.squares.map(|bit| SquareName(notation, rules.geometry, bit));
        let at = if notation == Notation::Usi { '*' } else { '@' };
        let letter = || rules.kinds[mv.piece().written_kind()].letter;
        match mv.action() {
            Action::Drop if mv.piece().is_promoted_piece() => write!(f, "+{}{at}{to}", letter().to_ascii_uppercase()),
            Action::Drop => write!(f, "{}{at}{to}", letter().to_ascii_uppercase()),
            Action::PawnPromotion => write!(f, "{from}{to}{}", letter()),
            Action::PiecePromotion => write!(f, "{from}{to}+"),
            Action::Demotion => write!(f, "{from}{to}-"),
            _ => write!(f, "{from}{to}"),
        }?;
        match mv.extra_square().or(self.has_dummy_wall.then_some(0)) {
            Some(_) if rules.gating.is_some() => f.write_char(letter()),
            Some(wall) => write!(f, ",{to}{}", rules.geometry.square(wall)),
            None => Ok(()),
        }
    }
}

/// A writer that fails as soon as what it gets differs from its text, ignoring case. It spares us a `String`.
struct Comparison<'a>(&'a [u8]);

impl Write for Comparison<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        let (own, rest) = self.0.split_at_checked(part.len()).ok_or(fmt::Error)?;
        self.0 = rest;
        if own.eq_ignore_ascii_case(part.as_bytes()) { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Coordinates {
    fn matches(self, text: &str) -> bool {
        let mut comparison = Comparison(text.as_bytes());
        write!(comparison, "{self}").is_ok() && comparison.0.is_empty()
    }
}

impl<V: Variant> State<V> {
    /// The text of a move. A castling is written as the king's move, or with `takes_rook` as the king taking his rook.
    fn coordinates_with(notation: Notation, mv: Move, takes_rook: bool) -> Coordinates {
        let squares = match mv.action() {
            // A castling that gates on the rook's square is written as the rook taking the king.
            Action::Castling if V::RULES.gating.is_some() && mv.extra_square() == Some(mv.to()) => [mv.to(), mv.from()],
            Action::Castling if !takes_rook => [mv.from(), Self::landing_square(mv)],
            _ => [mv.from(), mv.to()],
        };
        Coordinates { notation, mv, rules: V::RULES, squares, has_dummy_wall: V::RULES.walls.replace_move }
    }

    /// Whether the king's move of a castling could be taken for another move.
    fn is_ambiguous_castling(&self, mv: Move) -> bool {
        let Some(castling) = V::RULES.castling.filter(|_| mv.action() == Action::Castling) else { return false };
        let (us, from, to) = (self.side, mv.from(), Self::landing_square(mv));
        castling.is_chess960 || from == to || self.targets(castling.king[us as usize], us, from).has(to)
    }

    pub(crate) fn coordinates(&self, notation: Notation, mv: Move) -> Coordinates {
        Self::coordinates_with(notation, mv, self.is_ambiguous_castling(mv))
    }

    /// Whether a text is another common way to write a move.
    fn is_other_spelling(&self, notation: Notation, mv: Move, text: &str) -> bool {
        let plain = Coordinates { has_dummy_wall: false, ..self.coordinates(notation, mv) };
        match mv.action() {
            Action::Castling => {
                [true, false]
                    .into_iter()
                    .any(|takes_rook| Self::coordinates_with(notation, mv, takes_rook).matches(text))
                    || plain.matches(text)
            }
            // Shogi marks a move that declines to promote with `=`.
            Action::Normal => plain.matches(text.strip_suffix('=').unwrap_or(text)),
            _ => plain.matches(text),
        }
    }

    pub(crate) fn parse_coordinates(&self, notation: Notation, text: &str) -> Result<Move, ParseMoveError> {
        // People put a dash or an `x` between the squares. A text that is cut off here is too long for any move.
        let (text, mut plain) = (text.trim(), ShortText::<32>::EMPTY);
        for (at, letter) in text.char_indices().take(32) {
            let is_link = matches!(letter, '-' | 'x') && (2..=3).contains(&at) && at + 1 < text.len();
            if !is_link {
                plain.push(if letter.is_ascii() { letter.to_ascii_lowercase() as u8 } else { b'?' });
            }
        }
        let (text, moves) = (plain.as_str(), MoveList::of::<AllMoves>(self));

        // Most moves fail on their first square, which is far quicker to read than they are to write.
        let first_square = first_square(notation, V::GEOMETRY, text);
        let is_candidate = |mv: &Move| first_square.is_none_or(|square| [mv.from(), mv.to()].contains(&square));
        let candidates = || moves.iter().copied().filter(is_candidate);
        let exact = candidates().find(|&mv| self.coordinates(notation, mv).matches(text));
        let found = exact.or_else(|| candidates().find(|&mv| self.is_other_spelling(notation, mv, text)));
        found.ok_or_else(|| self.no_such_move(notation))
    }
}
