//! The lanes in which a piece is attacked, a side is in check, and a position is legal.

use super::Solver;
use crate::material::Piece;
use crate::model::Blockers;
use crate::placement::{Placed, Placement};
use crate::table::Word;
use bitdiag_tables::Side;

/// A placement with the sets of squares that most questions about it need.
pub struct Board<W> {
    pub placement: Placement,
    /// The squares of the holes, and of all pieces but that in the lanes.
    pub occupied: W,
    pub janggi_cannons: W,
    pub has_janggi_cannon_in_lanes: bool,
}

impl<W: Word> Solver<'_, W> {
    #[inline]
    pub fn board(&self, placement: Placement) -> Board<W> {
        let mut board = Board {
            placement,
            occupied: W::of(self.model.holes),
            janggi_cannons: W::NONE,
            has_janggi_cannon_in_lanes: false,
        };
        for placed in placement.iter() {
            let square = W::at(placed.square()).only_if(!placed.is_in_lanes());
            let is_cannon = placed.piece().is_in(self.model.janggi_cannon);
            board.occupied |= square;
            board.janggi_cannons |= square.only_if(is_cannon);
            board.has_janggi_cannon_in_lanes |= is_cannon && placed.is_in_lanes();
        }
        board
    }

    #[inline]
    pub fn blockers(&self, board: &Board<W>, mover: Piece) -> Blockers<W> {
        let is_cannon = mover.is_in(self.model.janggi_cannon);
        Blockers {
            occupied: board.occupied,
            screens: board.occupied & !board.janggi_cannons.only_if(is_cannon),
            is_lane_piece_a_screen: !(is_cannon && board.has_janggi_cannon_in_lanes),
        }
    }

    /// The lanes in which one piece attacks another.
    #[inline]
    pub fn attack_lanes(&self, board: &Board<W>, attacker: Placed, victim: Placed) -> W {
        let (model, piece) = (self.model, attacker.piece());
        if piece.is_in(model.janggi_cannon) && victim.piece().is_in(model.janggi_cannon) {
            return W::NONE;
        }
        if victim.is_in_lanes() {
            return W::of(model.referee.attacks(attacker, board.occupied.into(), board.janggi_cannons.into()));
        }
        let (ways, blockers) = (&model.piece(piece).captures, self.blockers(board, piece));
        match attacker.is_in_lanes() {
            true => ways.origins(victim.square(), blockers),
            false => ways.open_lanes(attacker.square(), victim.square(), blockers),
        }
    }

    /// The lanes in which two pieces stand side by side, so that a blast on one would reach the other.
    #[inline]
    pub fn neighbour_lanes(&self, one: Placed, other: Placed) -> W {
        let (fixed, other) = if one.is_in_lanes() { (other, one) } else { (one, other) };
        let around = W::at(fixed.square()).around(self.model.geometry);
        if other.is_in_lanes() { around } else { W::FULL.only_if(around.has(other.square())) }
    }

    /// The lanes in which the opponent could capture a piece, without blowing up his own royal one.
    #[inline]
    fn unsafe_lanes(&self, board: &Board<W>, victim: Placed) -> W {
        let (mut attacked, mut sheltered) = (W::NONE, W::NONE);
        for attacker in board.placement.of_side(!victim.side()) {
            attacked |= self.attack_lanes(board, attacker, victim);
            if self.model.rules.captures.blast && self.rules.is_royal(attacker.piece()) {
                sheltered |= self.neighbour_lanes(attacker, victim);
            }
        }
        attacked & !sheltered
    }

    /// The lanes in which a side is in check.
    #[inline]
    fn check_lanes(&self, board: &Board<W>, side: Side) -> W {
        let own = board.placement.of_side(side);
        let royals = own.clone().filter(|placed| self.rules.is_royal(placed.piece()));
        let duple_pieces = own.filter(|placed| placed.piece().is_in(self.rules.duple_kinds[side as usize]));
        let duple_checks = duple_pieces.map(|placed| self.unsafe_lanes(board, placed)).reduce(|all, lanes| all & lanes);
        royals.fold(duple_checks.unwrap_or(W::NONE), |checks, royal| checks | self.unsafe_lanes(board, royal))
    }

    /// The lanes in which the kings face each other, in a game that forbids that.
    #[inline]
    fn facing_lanes(&self, board: &Board<W>) -> W {
        let Some(ways) = self.model.flying_general() else { return W::NONE };
        let mut kings = board.placement.iter().filter(|placed| placed.piece().is_in(self.model.king));
        let (Some(one), Some(other)) = (kings.next(), kings.next()) else { return W::NONE };
        let (fixed, other) = if one.is_in_lanes() { (other, one) } else { (one, other) };
        let blockers = self.blockers(board, fixed.piece());
        if other.is_in_lanes() {
            ways.origins(fixed.square(), blockers)
        } else {
            ways.open_lanes(other.square(), fixed.square(), blockers)
        }
    }

    /// The lanes in which a move of the other side can have led to a position.
    #[inline]
    pub fn legal_lanes(&self, board: &Board<W>, side: Side) -> W {
        let rules = self.model.rules;
        // A blast that wins the game may leave the winner in check.
        if rules.captures.blast && self.rules.extinction[side as usize].is_some() {
            return !board.occupied;
        }
        let mut illegal = board.occupied | self.check_lanes(board, !side) | self.facing_lanes(board);
        if !rules.checks.are_allowed {
            let king = board.placement.of_side(side).find(|placed| placed.piece().is_in(self.model.king));
            illegal |= king.map_or(W::NONE, |king| self.unsafe_lanes(board, king));
        }
        !illegal
    }
}
