//! All that the solver knows of one kind of one side.

use super::ways::Ways;
use super::{Model, Ray, kinds, rays, squares};
use crate::material::Piece;
use bitdiag_rules::{Gait, KindSet, Squares};
use bitdiag_tables::Symmetry;
use std::sync::OnceLock;

/// Whether a piece's quiet moves can be undone. A table is cut into slices by the pieces for which they cannot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Advance {
    /// Each of them goes forward, as a pawn's do.
    Always,
    /// Some go forward and some sideways, but none back.
    OrSideways,
    Reversible,
}

pub struct PieceModel {
    /// The squares that it has in a table.
    pub domain: Squares,
    pub advance: Advance,
    /// Whether nothing can block any of its moves.
    pub is_leaper: bool,
    pub quiet_rays: Vec<Ray>,
    pub quiets: Ways,
    pub captures: Ways,
    /// Those under which it moves alike.
    pub(super) symmetries: OnceLock<Vec<Symmetry>>,
}

impl PieceModel {
    pub(super) fn new(model: &Model, piece: Piece) -> Self {
        let (quiet_rays, capture_rays) = (rays::of_piece(model, piece, false), rays::of_piece(model, piece, true));
        let all_rays = || quiet_rays.iter().chain(&capture_rays);
        let advance =
            match (quiet_rays.iter().map(|ray| ray.forward).min(), quiet_rays.iter().map(|ray| ray.forward).max()) {
                (Some(1..), _) => Advance::Always,
                (Some(0), Some(1..)) => Advance::OrSideways,
                _ => Advance::Reversible,
            };
        let never_retreats = advance != Advance::Reversible && all_rays().all(|ray| ray.forward >= 0);
        Self {
            domain: model.domain(piece, never_retreats),
            advance,
            is_leaper: all_rays().all(|ray| ray.gait == Gait::Direct && ray.steps.len() == 1),
            quiets: Ways::new(&quiet_rays, model.geometry),
            captures: Ways::new(&capture_rays, model.geometry),
            quiet_rays,
            symmetries: OnceLock::new(),
        }
    }
}

impl Model {
    /// The kinds that a piece can become by a promotion as in chess.
    pub fn choices(&self, piece: Piece) -> KindSet {
        let promotion = &self.rules.promotion;
        if piece.is_in(promotion.pawns[piece.side() as usize]) { promotion.choices[piece.side() as usize] } else { 0 }
    }

    /// The set with a piece's promoted form as in shogi, which is empty if it has none.
    pub fn promoted_form(&self, piece: Piece) -> KindSet {
        let promotion = &self.rules.promotion;
        let may_promote = !piece.is_in(self.pawn) || piece.is_in(promotion.pawns[piece.side() as usize]);
        self.rules.kinds[piece.kind()].promotes_to.filter(|_| may_promote).map_or(0, |kind| 1 << kind)
    }

    /// All the kinds that a piece can become, by any number of promotions.
    pub fn future_kinds(&self, piece: Piece) -> KindSet {
        let next_kinds =
            |kind| self.choices(Piece::new(piece.side(), kind)) | self.promoted_form(Piece::new(piece.side(), kind));
        let mut future = next_kinds(piece.kind());
        for _ in 0..self.rules.kind_count {
            future = kinds(future).map(next_kinds).fold(future, |all, more| all | more);
        }
        future
    }

    /// The squares on which a piece may land without promoting.
    pub fn resting_squares(&self, piece: Piece) -> Squares {
        let (side, promotion) = (piece.side() as usize, &self.rules.promotion);
        let must_promote = promotion.is_mandatory_for_pawns && piece.is_in(promotion.pawns[side]);
        self.rules.kinds[piece.kind()].can_move_from[side] & !if must_promote { promotion.zone[side] } else { 0 }
    }

    /// The rank of a square, counted from a piece's own edge.
    pub fn own_rank(&self, piece: Piece, square: u8) -> u8 {
        self.geometry.own_rank(piece.side() as usize, self.geometry.square(square).rank)
    }

    /// Where a piece may land, begin or arise by promotion. One that never retreats lacks the ranks behind its first squares.
    fn domain(&self, piece: Piece, never_retreats: bool) -> Squares {
        let (rules, side) = (self.rules, piece.side() as usize);
        let (kind, start) = (&rules.kinds[piece.kind()], self.start_squares[usize::from(piece.0)]);
        let mut first_squares = start | if rules.has_hands() { kind.drop_region[side] } else { 0 };
        for other in (0..rules.kind_count).map(|other| Piece::new(piece.side(), other)) {
            if piece.is_in(self.choices(other)) {
                first_squares |= rules.promotion.zone[side];
            }
            if piece.is_in(self.promoted_form(other)) {
                first_squares |= rules.kinds[other.kind()].region[side];
            }
        }

        let usual_rank = u8::from(piece.is_in(self.pawn));
        let first_rank = squares(first_squares).map(|square| self.own_rank(piece, square)).min().unwrap_or(usual_rank);
        let is_behind = |&square: &u8| never_retreats && self.own_rank(piece, square) < first_rank;
        let behind: Squares = squares(self.geometry.all()).filter(is_behind).map(|square| 1 << square).sum();
        (kind.region[side] & self.resting_squares(piece) & !behind | first_squares) & self.geometry.all() & !self.holes
    }
}
