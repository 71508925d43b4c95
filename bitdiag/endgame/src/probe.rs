//! The value of any position of a game, from the tables that there are.

use crate::material::{MAX_PIECES, SIDES};
use crate::placement::Placement;
use crate::referee::{placement_of, value};
use crate::store::Store;
use crate::{Error, Uncovered, Value};
use bitdiag_game::inside;
use bitdiag_game::{Game, Wing};
use bitdiag_tables::Side;

impl Store {
    pub fn probe<G: Game>(&self, position: &G) -> Result<Value, Error> {
        if let Some(outcome) = position.outcome() {
            return Ok(Value::of_outcome(outcome, position.side_to_move()));
        }
        self.covered_placement(position)?;
        if self.materials().next().is_none() {
            // In a game without tablebases, the error is its rule and not a missing table.
            self.model.check_rules()?;
        }
        value(position, &|placement, side| self.lookup(placement, side))
    }

    /// The pieces of a position, if a table can have it.
    pub fn covered_placement<G: Game>(&self, position: &G) -> Result<Placement, Error> {
        let pieces = (position.side_board(Side::First) | position.side_board(Side::Second)).count_ones();
        let may_castle = |side| {
            [Wing::Queenside, Wing::Kingside].into_iter().any(|wing| position.castling_rook(side, wing).is_some())
        };
        let holds_a_piece = |side| G::kinds().any(|kind| position.in_hand(side, kind) > 0);
        let cause = match () {
            () if pieces as usize > MAX_PIECES => Uncovered::Pieces(pieces),
            () if SIDES.into_iter().any(may_castle) => Uncovered::CastlingRight,
            () if SIDES.into_iter().any(holds_a_piece) => Uncovered::Hand,
            () if inside::has_gates(position) => Uncovered::Gate,
            () if position.wall_board() != self.model.holes => Uncovered::Walls,
            () => {
                let placement = placement_of(position);
                let misplaced =
                    placement.iter().find(|placed| self.model.piece(placed.piece()).domain >> placed.square() & 1 == 0);
                let Some(placed) = misplaced else { return Ok(placement) };
                Uncovered::Misplaced(self.model.geometry.square(placed.square()))
            }
        };
        Err(Error::Uncovered(cause))
    }

    /// The table of `KQvKR` also answers for `KRvKQ`, in a game that treats both colours alike.
    #[inline]
    fn lookup(&self, placement: &Placement, side: Side) -> Result<Option<Value>, Error> {
        if self.has(placement.material()) {
            return self.value(placement, side);
        }
        match self.model.with_other_colours(placement, side).filter(|(flipped, _)| self.has(flipped.material())) {
            Some((flipped, side)) => self.value(&flipped, side),
            None => Err(Error::MissingTable(placement.material().name(self.model.rules))),
        }
    }
}
