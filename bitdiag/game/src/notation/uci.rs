//! Moves in UCI, as Fairy-Stockfish writes them.

use crate::moves::{Action, Move, MoveList};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Rules;
use core::fmt::{self, Write};

/// The error for a text that is not a legal move of the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseMoveError {
    is_game_over: bool,
}

impl fmt::Display for ParseMoveError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.is_game_over {
            false => "this is no legal move here; moves are written like e2e4, e7e8q, b2h8+ or P@e4",
            true => "the game is over, so no move is legal",
        })
    }
}

impl core::error::Error for ParseMoveError {}

/// A move, with all that it takes to write it without its position.
#[derive(Clone, Copy)]
pub struct UciText {
    mv: Move,
    rules: &'static Rules,
    /// The two squares to write. In castling they may differ from the move's.
    squares: [u8; 2],
    /// Where a wall replaces the move, Fairy-Stockfish writes the other moves with a meaningless wall on a1.
    has_dummy_wall: bool,
}

impl fmt::Display for UciText {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { mv, rules, .. } = *self;
        let [from, to] = self.squares.map(|bit| rules.geometry.square(bit));
        let letter = || rules.kinds[mv.piece().written_kind()].letter;
        match mv.action() {
            Action::Drop if mv.piece().is_promoted_piece() => write!(f, "+{}@{to}", letter().to_ascii_uppercase()),
            Action::Drop => write!(f, "{}@{to}", letter().to_ascii_uppercase()),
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

impl UciText {
    fn matches(self, text: &str) -> bool {
        let mut comparison = Comparison(text.as_bytes());
        write!(comparison, "{self}").is_ok() && comparison.0.is_empty()
    }
}

impl<V: Variant> State<V> {
    /// The text of a move. A castling is written as the king's move, or with `takes_rook` as the king taking his rook.
    fn uci_text_with(mv: Move, takes_rook: bool) -> UciText {
        let squares = match mv.action() {
            // A castling that gates on the rook's square is written as the rook taking the king.
            Action::Castling if V::RULES.gating.is_some() && mv.extra_square() == Some(mv.to()) => [mv.to(), mv.from()],
            Action::Castling if !takes_rook => [mv.from(), Self::landing_square(mv)],
            _ => [mv.from(), mv.to()],
        };
        UciText { mv, rules: V::RULES, squares, has_dummy_wall: V::RULES.walls.replace_move }
    }

    /// Whether the king's move of a castling could be taken for another move.
    fn is_ambiguous_castling(&self, mv: Move) -> bool {
        let Some(castling) = V::RULES.castling.filter(|_| mv.action() == Action::Castling) else { return false };
        let (us, from, to) = (self.side, mv.from(), Self::landing_square(mv));
        castling.is_chess960 || from == to || self.targets(castling.king[us as usize], us, from).has(to)
    }

    pub(crate) fn uci_text(&self, mv: Move) -> UciText {
        Self::uci_text_with(mv, self.is_ambiguous_castling(mv))
    }

    /// Whether a text is another common way to write a move.
    fn is_other_spelling(&self, mv: Move, text: &str) -> bool {
        let plain = UciText { has_dummy_wall: false, ..self.uci_text(mv) };
        match mv.action() {
            Action::Castling => {
                [true, false].into_iter().any(|takes_rook| Self::uci_text_with(mv, takes_rook).matches(text))
                    || plain.matches(text)
            }
            // Shogi marks a move that declines to promote with `=`.
            Action::Normal => plain.matches(text.strip_suffix('=').unwrap_or(text)),
            _ => plain.matches(text),
        }
    }

    pub(crate) fn parse_uci(&self, text: &str) -> Result<Move, ParseMoveError> {
        let (text, moves) = (text.trim(), MoveList::of::<false>(self));
        // Most moves fail on their first square, which is far quicker to read than they are to write.
        let first_square = V::GEOMETRY.read_square(&mut &*text);
        let is_candidate = |mv: &Move| first_square.is_none_or(|square| [mv.from(), mv.to()].contains(&square));
        let candidates = || moves.iter().copied().filter(is_candidate);
        let exact = candidates().find(|&mv| self.uci_text(mv).matches(text));
        let found = exact.or_else(|| candidates().find(|&mv| self.is_other_spelling(mv, text)));
        found.ok_or(ParseMoveError { is_game_over: moves.is_empty() })
    }
}
