//! What a position and a capture are worth, in hundredths of a pawn. Nothing here knows any piece by name.

use bitdiag::Side;
use bitdiag::game::{Game, Kind, Piece, Square};
use std::marker::PhantomData;

/// In an exchange, a royal piece is worth more than all that it could win.
const ROYAL_VALUE: i32 = 10_000;

/// The worth of one more square that a piece attacks.
const MOBILITY_VALUE: i32 = 3;

/// No score of a game that goes on is higher.
const HIGHEST_SCORE: i32 = 15_000;

/// The value of each kind of piece in the game `G`.
pub struct Values<G> {
    by_index: Vec<i32>,
    game: PhantomData<G>,
}

fn occupied<G: Game>(position: &G) -> u128 {
    position.side_board(Side::First) | position.side_board(Side::Second)
}

fn bitboard_of<G: Game>(square: Square) -> u128 {
    1 << (square.rank * G::FILES + square.file)
}

impl<G: Game> Values<G> {
    /// Guesses each value from the number of squares that the kind attacks, on average, if every fifth is occupied.
    pub fn guessed() -> Self {
        let (start, squares) = (G::start(), i32::from(G::FILES * G::RANKS));
        let blockers = (0..128).step_by(5).fold(0, |blockers, bit| blockers | 1 << bit);
        let value = |kind| {
            let attacks = |square| start.attacks(Side::First, kind, square, blockers).count_ones() as i32;
            55 * G::squares(u128::MAX).map(attacks).sum::<i32>() / squares
        };
        Self { by_index: G::kinds().map(value).collect(), game: PhantomData }
    }

    fn of_kind(&self, kind: Kind) -> i32 {
        self.by_index[kind.index()]
    }

    pub fn of(&self, piece: Option<Piece>) -> i32 {
        piece.map_or(0, |piece| self.of_kind(piece.kind))
    }

    /// The score of a position for the side to move.
    pub fn evaluate(&self, position: &G) -> i32 {
        let us = position.side_to_move();
        (self.strength(position, us) - self.strength(position, !us)).clamp(-HIGHEST_SCORE, HIGHEST_SCORE)
    }

    /// A side's material, and the mobility of its pieces that are neither royal nor pinned.
    fn strength(&self, position: &G, side: Side) -> i32 {
        let (own, occupied) = (position.side_board(side), occupied(position));
        let mobile = own & !position.royals(side) & !position.blockers(side);
        let mut strength = 0;
        for kind in G::kinds() {
            let count = (position.kind_board(kind) & own).count_ones() + position.in_hand(side, kind);
            strength += count as i32 * self.of_kind(kind);
            for square in G::squares(position.kind_board(kind) & mobile) {
                let targets = position.attacks(side, kind, square, occupied) & !own;
                strength += targets.count_ones() as i32 * MOBILITY_VALUE;
            }
        }
        strength
    }

    /// The material that a capture wins, if both sides then capture on its square for as long as that pays.
    pub fn exchange(&self, position: &G, mv: G::Move) -> i32 {
        let Some((from, to)) = position.origin(mv).zip(position.target(mv)) else { return 0 };
        let occupied = occupied(position) ^ bitboard_of::<G>(from);
        let risk = self.in_exchange(position, from);
        self.of(position.victim(mv)) - self.recapture(position, to, !position.side_to_move(), occupied, risk)
    }

    /// What a side wins by taking a `prize` on a square with its cheapest piece. It may also decline.
    fn recapture(&self, position: &G, square: Square, side: Side, occupied: u128, prize: i32) -> i32 {
        let attackers = G::squares(position.attackers_given(square, side, occupied));
        let Some((risk, from)) = attackers.map(|from| (self.in_exchange(position, from), from)).min() else { return 0 };
        (prize - self.recapture(position, square, !side, occupied ^ bitboard_of::<G>(from), risk)).max(0)
    }

    fn in_exchange(&self, position: &G, square: Square) -> i32 {
        let royals = position.royals(Side::First) | position.royals(Side::Second);
        if royals & bitboard_of::<G>(square) == 0 { self.of(position.piece_on(square)) } else { ROYAL_VALUE }
    }
}
