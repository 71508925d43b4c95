//! The symmetries that a material really has, and whether the game treats both colours alike.

use super::ways::{Way, Ways};
use super::{Advance, Model, kinds, squares};
use crate::material::{Material, Piece};
use crate::placement::{Placed, Placement};
use bitdiag_rules::{Geometry, KindSet, Square, Squares};
use bitdiag_tables::{Side, Symmetry};
use std::sync::OnceLock;

/// Where each symmetry of the board takes each square.
pub struct Images {
    geometry: Geometry,
    squares: [[u8; 128]; 8],
    /// For each byte of a set and each value of that byte, its image.
    bytes: [OnceLock<Vec<[Squares; 256]>>; 8],
}

impl Images {
    pub fn new(geometry: Geometry) -> Self {
        let image = |symmetry: Symmetry, bit: u8| {
            let Square { file, rank } = geometry.square(bit);
            let (far_file, far_rank) = (geometry.files - 1 - file, geometry.ranks.checked_sub(1 + rank)?);
            let (file, rank) = match symmetry {
                Symmetry::Identity => (file, rank),
                Symmetry::FlipRanks => (file, far_rank),
                Symmetry::FlipFiles => (far_file, rank),
                Symmetry::Rotate180 => (far_file, far_rank),
                Symmetry::FlipDiagonal => (rank, file),
                Symmetry::FlipAntiDiagonal => (far_rank, far_file),
                Symmetry::Rotate90 => (rank, far_file),
                Symmetry::Rotate270 => (far_rank, file),
            };
            geometry.bit(Square { file, rank })
        };
        // A number that is no square stays what it is.
        let all_images = |symmetry| std::array::from_fn(|bit| image(symmetry, bit as u8).unwrap_or(bit as u8));
        Self { geometry, squares: Symmetry::ALL.map(all_images), bytes: [const { OnceLock::new() }; 8] }
    }

    #[inline]
    pub fn of_square(&self, symmetry: Symmetry, square: u8) -> u8 {
        self.squares[symmetry as usize][usize::from(square % 128)]
    }

    pub fn of_set(&self, symmetry: Symmetry, set: Squares) -> Squares {
        squares(set & self.geometry.all()).map(|square| 1 << self.of_square(symmetry, square)).sum()
    }

    /// A function that does as `of_set`, by a table for each byte. It is for many sets with many squares.
    #[inline]
    pub fn of_many_sets(&self, symmetry: Symmetry) -> impl Fn(Squares) -> Squares {
        let table = |byte: u8| std::array::from_fn(|bits| self.of_set(symmetry, (bits as Squares) << (8 * byte)));
        let tables =
            self.bytes[symmetry as usize].get_or_init(|| (0..self.geometry.squares().div_ceil(8)).map(table).collect());
        |set| tables.iter().zip(set.to_le_bytes()).fold(0, |image, (table, byte)| image | table[usize::from(byte)])
    }
}

impl Model {
    /// The symmetries of the board that keep the value of each position of a material. The first is the identity.
    pub fn symmetries(&self, material: Material) -> Vec<Symmetry> {
        let with_future = |&piece: &Piece| {
            kinds(self.future_kinds(piece) | 1 << piece.kind()).map(move |kind| Piece::new(piece.side(), kind))
        };
        let is_kept = |symmetry: &Symmetry| {
            material.iter().flat_map(with_future).all(|piece| self.symmetries_of(piece).contains(symmetry))
        };
        // Slices are by ranks, so no symmetry of a sliced table may change those.
        let is_sliced = material.iter().any(|&piece| self.piece(piece).advance != Advance::Reversible);
        let fits = |symmetry: &Symmetry| !is_sliced || matches!(symmetry, Symmetry::Identity | Symmetry::FlipFiles);
        self.symmetries_of_board().filter(is_kept).filter(fits).collect()
    }

    /// Those that keep the holes, and the regions of any flag.
    fn symmetries_of_board(&self) -> impl Iterator<Item = Symmetry> {
        let is_square = self.geometry.files == self.geometry.ranks;
        let [white_flag, black_flag] = self.rules.ends.flag.map_or([0; 2], |flag| flag.region);
        let keeps_all = move |&symmetry: &Symmetry| {
            [self.holes, white_flag, black_flag].iter().all(|&set| self.maps(symmetry, set, set))
        };
        Symmetry::ALL.into_iter().filter(move |symmetry| is_square || !symmetry.transposes()).filter(keeps_all)
    }

    fn symmetries_of(&self, piece: Piece) -> &[Symmetry] {
        let find = || {
            self.symmetries_of_board()
                .filter(|&symmetry| symmetry == Symmetry::Identity || self.turns_into(symmetry, piece, piece))
                .collect()
        };
        self.piece(piece).symmetries.get_or_init(find)
    }

    fn maps(&self, symmetry: Symmetry, set: Squares, image: Squares) -> bool {
        self.images.of_set(symmetry, set) == image & self.geometry.all()
    }

    /// Whether a piece has the moves and the regions of an `image`, once a symmetry has been applied to it.
    fn turns_into(&self, symmetry: Symmetry, piece: Piece, image: Piece) -> bool {
        let has_same_ways = |own: &Ways, other: &Ways| {
            let has_image = |way: &Way| {
                let [from, to] = [way.from, way.to].map(|square| self.images.of_square(symmetry, square));
                let [between, hurdles] = [way.between, way.hurdles].map(|set| self.images.of_set(symmetry, set));
                other.between(from, to).contains(&Way { from, to, between, hurdles, ..*way })
            };
            own.all.len() == other.all.len() && own.all.iter().all(has_image)
        };
        let (own, other) = (self.piece(piece), self.piece(image));
        self.regions(piece).into_iter().zip(self.regions(image)).all(|(set, image)| self.maps(symmetry, set, image))
            && has_same_ways(&own.quiets, &other.quiets)
            && has_same_ways(&own.captures, &other.captures)
    }

    /// A piece's domain, its resting squares, its zone of promotion, and where it can be captured en passant.
    pub(super) fn regions(&self, piece: Piece) -> [Squares; 4] {
        let (model, side) = (self.piece(piece), piece.side() as usize);
        let promotes = self.choices(piece) | self.promoted_form(piece) != 0;
        let has_initial_moves = model.quiet_rays.iter().any(|ray| ray.is_initial);
        let zone = if promotes { self.rules.promotion.zone[side] } else { 0 };
        let en_passant = if has_initial_moves { self.rules.pawns.en_passant[1 - side] } else { 0 };
        [model.domain, self.resting_squares(piece), zone, en_passant].map(|set| set & self.geometry.all())
    }

    /// The position with the colours exchanged and the ranks flipped, if the game gives that the same value.
    pub fn with_other_colours(&self, placement: &Placement, side: Side) -> Option<(Placement, Side)> {
        let flipped = |placed: Placed| {
            Placed::new(placed.piece().of_other_side(), self.images.of_square(Symmetry::FlipRanks, placed.square()))
        };
        self.has_equal_colours.get_or_init(|| self.treats_colours_alike()).then(|| (placement.map(flipped), !side))
    }

    fn treats_colours_alike(&self) -> bool {
        let (rules, flip) = (self.rules, Symmetry::FlipRanks);
        let are_equal = |[white, black]: [KindSet; 2]| white == black;
        // In a race, only Black gets a last move.
        let has_fair_flag = rules.ends.flag.is_none_or(|flag| {
            are_equal(flag.kinds) && self.maps(flip, flag.region[0], flag.region[1]) && !flag.allows_reply
        });
        has_fair_flag
            && self.maps(flip, self.holes, self.holes)
            && [rules.promotion.pawns, rules.promotion.choices, rules.pawns.en_passant_kinds].into_iter().all(are_equal)
            && (0..rules.kind_count)
                .all(|kind| self.turns_into(flip, Piece::new(Side::First, kind), Piece::new(Side::Second, kind)))
    }
}
