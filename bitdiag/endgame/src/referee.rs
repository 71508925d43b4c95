//! The questions that the solver leaves to the game's own generator, one position at a time.
//!
//! They come up in few positions: those without a move, with a piece on a flag, or with a capture en passant. So their
//! rules need no second form for whole words of positions.

use crate::material::Piece;
use crate::placement::{Placed, Placement};
use crate::{Error, Value};
use bitdiag_game::Game;
use bitdiag_game::inside;
use bitdiag_rules::Squares;
use bitdiag_tables::Side;

/// The value that a table has for a position without an en passant square, unless no move can lead there.
pub type Lookup<'a> = &'a dyn Fn(&Placement, Side) -> Result<Option<Value>, Error>;

pub trait Referee: Send + Sync {
    /// The squares on which a piece could capture, by the game's kernels.
    fn attacks(&self, placed: Placed, occupied: Squares, janggi_cannons: Squares) -> Squares;

    /// The value of a position that has ended.
    fn outcome(&self, placement: &Placement, side: Side) -> Option<Value>;

    /// The same for one that has ended whatever moves there are.
    fn sudden_outcome(&self, placement: &Placement, side: Side) -> Option<Value>;

    /// The same for one that has ended because of its material alone.
    fn extinction(&self, placement: &Placement, side: Side) -> Option<Value>;

    /// The value of any position, from the tables.
    fn value(&self, placement: &Placement, side: Side, lookup: Lookup) -> Result<Value, Error>;

    /// The value of the position after a piece has moved to an empty square, if that is legal.
    fn value_after(&self, placement: &Placement, mover: Placed, to: u8, lookup: Lookup)
    -> Result<Option<Value>, Error>;
}

/// The referee of a game, with its first position for the holes.
pub struct RefereeOf<G>(pub G);

impl<G: Game> RefereeOf<G> {
    pub fn position(&self, placement: &Placement, side: Side) -> G {
        let pieces = placement.iter().map(|placed| (placed.side(), placed.piece().kind(), placed.square()));
        inside::position(&self.0, pieces, side)
    }
}

impl<G: Game> Referee for RefereeOf<G> {
    fn attacks(&self, placed: Placed, occupied: Squares, janggi_cannons: Squares) -> Squares {
        inside::attacks::<G>(placed.piece().kind(), placed.side(), placed.square(), occupied, janggi_cannons)
    }

    fn outcome(&self, placement: &Placement, side: Side) -> Option<Value> {
        Some(Value::of_outcome(self.position(placement, side).outcome()?, side))
    }

    fn sudden_outcome(&self, placement: &Placement, side: Side) -> Option<Value> {
        Some(Value::of_outcome(self.position(placement, side).sudden_outcome()?, side))
    }

    fn extinction(&self, placement: &Placement, side: Side) -> Option<Value> {
        Some(Value::of_outcome(inside::outcome_by_extinction(&self.position(placement, side))?, side))
    }

    fn value(&self, placement: &Placement, side: Side, lookup: Lookup) -> Result<Value, Error> {
        value(&self.position(placement, side), lookup)
    }

    fn value_after(
        &self,
        placement: &Placement,
        mover: Placed,
        to: u8,
        lookup: Lookup,
    ) -> Result<Option<Value>, Error> {
        let position = self.position(placement, mover.side());
        let squares = [mover.square(), to].map(|bit| Some(inside::rules::<G>().geometry.square(bit)));
        let is_wanted =
            |&mv: &G::Move| [position.origin(mv), position.target(mv)] == squares && position.promotion(mv).is_none();
        let mv = position.quiets().into_iter().find(is_wanted);
        mv.map(|mv| value(&position.after_unchecked(mv), lookup)).transpose()
    }
}

/// The pieces of a position that has at most five.
pub fn placement_of<G: Game>(position: &G) -> Placement {
    let occupied = position.side_board(Side::First) | position.side_board(Side::Second);
    let placed = |square| {
        let piece = position.piece_on(square)?;
        Some(Placed::new(Piece::new(piece.side, piece.kind.index()), inside::rules::<G>().geometry.bit(square)?))
    };
    G::squares(occupied).filter_map(placed).collect()
}

/// The value of a position of up to five pieces.
pub fn value<G: Game>(position: &G, lookup: Lookup) -> Result<Value, Error> {
    /// Each of those but the last has a double step that can be taken, and five pieces have no more of those.
    const MOST_PLIES_OUTSIDE_TABLES: u32 = 8;
    value_within(position, lookup, MOST_PLIES_OUTSIDE_TABLES)
}

/// No table has a position with a capture en passant, with a single piece, or that no move leads to. Its value is that of
/// its best move.
fn value_within<G: Game>(position: &G, lookup: Lookup, plies: u32) -> Result<Value, Error> {
    let side = position.side_to_move();
    if let Some(outcome) = position.outcome() {
        return Ok(Value::of_outcome(outcome, side));
    }
    let placement = placement_of(position);
    if position.en_passant_board() == 0
        && placement.iter().count() > 1
        && let Some(value) = lookup(&placement, side)?
    {
        return Ok(value);
    }
    let plies = plies.checked_sub(1).ok_or_else(|| Error::Inconsistent(format!("no table has {position}")))?;
    let mut best = Value::Loss(0);
    for mv in position.legal_moves() {
        best = best.max(value_within(&position.after_unchecked(mv), lookup, plies)?.backed_up());
    }
    Ok(best)
}
