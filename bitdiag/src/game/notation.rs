//! Moves as Fairy-Stockfish's UCI writes them.

use super::bits::Bits;
use super::list::MoveList;
use super::state::State;
use super::step::{Action, Move};
use super::variant::Variant;
use core::fmt::{self, Write};

/// A text is no legal move of the position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseMoveError {
    has_moves: bool,
}

impl fmt::Display for ParseMoveError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.has_moves {
            true => "this is no legal move here; moves are written like e2e4, e7e8q, b2h8+ or P@e4",
            false => "the game is over, so no move is legal",
        })
    }
}

impl core::error::Error for ParseMoveError {}

/// A move with all that it takes to write it.
#[derive(Clone, Copy)]
pub struct Text {
    step: Move,
    rules: &'static bitdiag_rules::Rules,
    squares: [u8; 2],
    /// A game in which a wall replaces the move writes its other moves with a wall on a1.
    has_blank_wall: bool,
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { step, rules, .. } = *self;
        let [from, to] = self.squares.map(|bit| rules.geometry.square(bit));
        let letter = || rules.kinds[step.man().written_kind()].letter;
        match step.action() {
            Action::Drop if step.man().is_turned() => write!(f, "+{}@{to}", letter().to_ascii_uppercase()),
            Action::Drop => write!(f, "{}@{to}", letter().to_ascii_uppercase()),
            Action::Promotion => write!(f, "{from}{to}{}", letter()),
            Action::Turn => write!(f, "{from}{to}+"),
            Action::Demotion => write!(f, "{from}{to}-"),
            _ => write!(f, "{from}{to}"),
        }?;
        match step.second().or(self.has_blank_wall.then_some(0)) {
            Some(_) if rules.gating.is_some() => f.write_char(letter()),
            Some(wall) => write!(f, ",{to}{}", rules.geometry.square(wall)),
            None => Ok(()),
        }
    }
}

/// Fails as soon as what is written differs from its text, but for the case of letters.
struct Comparison<'a>(&'a [u8]);

impl Write for Comparison<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        let (own, rest) = self.0.split_at_checked(part.len()).ok_or(fmt::Error)?;
        self.0 = rest;
        if own.eq_ignore_ascii_case(part.as_bytes()) { Ok(()) } else { Err(fmt::Error) }
    }
}

impl Text {
    fn is(self, text: &str) -> bool {
        let mut comparison = Comparison(text.as_bytes());
        write!(comparison, "{self}").is_ok() && comparison.0.is_empty()
    }
}

impl<V: Variant> State<V> {
    /// A castling that gates on the rook's square is the rook taking the king.
    fn text_with(&self, step: Move, takes_rook: bool) -> Text {
        let squares = match step.action() {
            Action::Castling if V::RULES.gating.is_some() && step.second() == Some(step.to()) => {
                [step.to(), step.from()]
            }
            Action::Castling if !takes_rook => [step.from(), self.landing(step)],
            _ => [step.from(), step.to()],
        };
        Text { step, rules: V::RULES, squares, has_blank_wall: V::RULES.walls.replace_move }
    }

    /// Whether the king's step of a castling could be taken for another move.
    fn is_ambiguous(&self, step: Move) -> bool {
        let (us, from, to) = (self.side, step.from(), self.landing(step));
        let Some(castling) = V::RULES.castling else { return false };
        let steps = self.targets(castling.king, us, from, self.of_side(us) | self.walls(), self.of_side(!us));
        castling.is_chess960 || from == to || steps.has(to)
    }

    pub(super) fn text(&self, step: Move) -> Text {
        self.text_with(step, step.action() == Action::Castling && self.is_ambiguous(step))
    }

    pub(super) fn parse_move(&self, text: &str) -> Result<Move, ParseMoveError> {
        let (text, moves) = (text.trim(), MoveList::of::<false>(self));
        let has_other_name = |&&step: &&Move| {
            let plain = Text { has_blank_wall: false, ..self.text(step) };
            let is_castling = step.action() == Action::Castling;
            plain.is(text)
                || is_castling && [true, false].into_iter().any(|takes_rook| self.text_with(step, takes_rook).is(text))
        };
        // Most moves fail on their first square, which is far quicker to read than they are to write.
        let first = V::GEOMETRY.read_square(&mut &*text);
        let near = || moves.iter().filter(|step| first.is_none_or(|first| [step.from(), step.to()].contains(&first)));
        let found = near().find(|&&step| self.text(step).is(text)).or_else(|| near().find(has_other_name));
        found.copied().ok_or(ParseMoveError { has_moves: !moves.is_empty() })
    }
}
