//! Pieces on their squares. One of them may be on all squares at once, each of which is a *lane*.

use crate::material::{MAX_PIECES, Material, Piece};
use bitdiag_tables::Side;

/// A piece and its square, in the order by which they are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Placed(u16);

impl Placed {
    pub const NONE: Self = Self(u16::MAX);

    /// What stands for the square of the piece that is in the lanes. No board has such a square.
    pub const LANES: u8 = 127;

    pub fn new(piece: Piece, square: u8) -> Self {
        Self(u16::from(piece.0) << 8 | u16::from(square))
    }

    pub fn piece(self) -> Piece {
        Piece((self.0 >> 8) as u8)
    }

    pub fn square(self) -> u8 {
        self.0 as u8
    }

    pub fn side(self) -> Side {
        self.piece().side()
    }

    pub fn is_in_lanes(self) -> bool {
        self.square() == Self::LANES
    }

    pub fn on(self, square: u8) -> Self {
        Self::new(self.piece(), square)
    }
}

/// Up to five pieces, in ascending order. So each has the same index as in its `Material`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement([Placed; MAX_PIECES]);

/// Any pieces after the fifth are left out.
impl FromIterator<Placed> for Placement {
    fn from_iter<I: IntoIterator<Item = Placed>>(pieces: I) -> Self {
        let mut pieces = pieces.into_iter();
        Self::sorted(std::array::from_fn(|_| pieces.next().unwrap_or(Placed::NONE)))
    }
}

impl Placement {
    /// A sorting network has no branch to mispredict.
    #[inline]
    pub fn sorted(mut pieces: [Placed; MAX_PIECES]) -> Self {
        for (a, b) in [(0, 3), (1, 4), (0, 2), (1, 3), (0, 1), (2, 4), (1, 2), (3, 4), (2, 3)] {
            (pieces[a], pieces[b]) = (pieces[a].min(pieces[b]), pieces[a].max(pieces[b]));
        }
        Self(pieces)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Placed {
        self.0[index]
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Placed> + Clone + use<> {
        self.0.into_iter().take_while(|&placed| placed != Placed::NONE)
    }

    #[inline]
    pub fn of_side(&self, side: Side) -> impl Iterator<Item = Placed> + Clone + use<> {
        self.iter().filter(move |placed| placed.side() == side)
    }

    /// The piece that is in the lanes, if one is.
    #[inline]
    pub fn lane_piece(&self) -> Option<Placed> {
        self.0.into_iter().find(|placed| placed.is_in_lanes())
    }

    #[inline]
    pub fn material(&self) -> Material {
        Material::of_sorted(self.0.map(Placed::piece))
    }

    /// Each piece is replaced by what a function makes of it, which may be `Placed::NONE`.
    #[inline]
    pub fn map(&self, change: impl Fn(Placed) -> Placed) -> Self {
        Self::sorted(self.0.map(|placed| if placed == Placed::NONE { placed } else { change(placed) }))
    }

    /// The position of one lane.
    #[inline]
    pub fn in_lane(&self, square: u8) -> Self {
        self.map(|placed| if placed.is_in_lanes() { placed.on(square) } else { placed })
    }
}
