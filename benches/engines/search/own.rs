//! The search's view of a `game!` with the pieces of chess.

use crate::alpha_beta::{Description, Node, VALUES, is_bad_exchange};
use bitdiag::game::{Game, Outcome, Square};

pub struct Own<G>(pub G);

#[inline(always)]
fn bit(square: Square) -> u32 {
    u32::from(8 * square.rank + square.file)
}

/// The kinds of these games are in the order of the roles.
impl<G: Game> Node for Own<G> {
    type Move = G::Move;

    #[inline(always)]
    fn each_move<const ONLY_CAPTURES: bool>(&self, mut visit: impl FnMut(G::Move, Description)) {
        let position = &self.0;
        for mv in if ONLY_CAPTURES { position.captures() } else { position.legal_moves() } {
            let to = position.target(mv).map_or(0, bit);
            let description = Description {
                squares: [position.origin(mv).map_or(to, bit), to],
                mover: position.mover(mv).map_or(0, |piece| piece.kind.index()),
                victim: position.victim(mv).map(|piece| piece.kind.index()),
                promotion: position.promotion(mv).map(|kind| kind.index()),
            };
            visit(mv, description);
        }
    }

    #[inline(always)]
    fn child(&self, mv: G::Move) -> Self {
        Self(self.0.after_unchecked(mv))
    }

    #[inline(always)]
    fn is_lost_without_moves(&self) -> bool {
        self.0.outcome() != Some(Outcome::Draw)
    }

    #[inline(always)]
    fn balance(&self) -> i32 {
        let (position, us) = (&self.0, self.0.side_to_move());
        let count = |side, kind| {
            ((position.side_board(side) & position.kind_board(kind)).count_ones() + position.in_hand(side, kind)) as i32
        };
        G::kinds().zip(VALUES).map(|(kind, value)| value * (count(us, kind) - count(!us, kind))).sum()
    }

    #[inline(always)]
    fn is_bad_capture(&self, mv: G::Move) -> bool {
        let (position, mut side) = (&self.0, self.0.side_to_move());
        let (Some(from), Some(to)) = (position.origin(mv), position.target(mv)) else { return false };
        let [gain, risk] = [position.victim(mv), position.mover(mv)].map(|piece| VALUES[piece.unwrap().kind.index()]);
        let mut occupied = (position.side_board(side) | position.side_board(!side)) ^ 1 << bit(from);
        is_bad_exchange(gain, risk, || {
            side = !side;
            let attackers = position.attackers_given(to, side, occupied);
            let mut by_value = G::kinds().map(|kind| attackers & position.kind_board(kind)).zip(VALUES);
            let (cheapest, value) = by_value.find(|&(pieces, _)| pieces != 0)?;
            occupied ^= cheapest & cheapest.wrapping_neg();
            Some(value)
        })
    }
}
