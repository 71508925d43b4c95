//! What a board can be asked about its lines, with the axis or the direction known only at run time.

use crate::layout::Layout;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineQuery {
    /// The whole line through a square.
    Mask,
    /// The attacks from a square in one direction.
    Ray,
    /// A board's bits on the line through a square, packed from bit 0 up.
    Extract,
    /// The inverse of that.
    Deposit,
    /// Every square moved to its neighbour.
    Step,
    /// The whole line through two squares.
    Line,
    /// The part of that between them.
    Between,
}

/// What a parameter or a result is. An axis, a direction or a square is its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineValue {
    Axis,
    Direction,
    Square,
    Board,
    Packed,
}

impl LineQuery {
    pub fn inputs(self) -> &'static [(&'static str, LineValue)] {
        use LineValue::{Axis, Board, Direction, Packed, Square};
        match self {
            Self::Mask => &[("axis", Axis), ("square", Square)],
            Self::Ray => &[("direction", Direction), ("square", Square), ("occupied", Board)],
            Self::Extract => &[("axis", Axis), ("square", Square), ("board", Board)],
            Self::Deposit => &[("axis", Axis), ("square", Square), ("line", Packed)],
            Self::Step => &[("board", Board), ("direction", Direction)],
            Self::Line | Self::Between => &[("a", Square), ("b", Square)],
        }
    }

    pub fn output(self) -> LineValue {
        if self == Self::Extract { LineValue::Packed } else { LineValue::Board }
    }
}

impl LineValue {
    pub fn width(self, layout: &Layout) -> u32 {
        match self {
            Self::Board => layout.word(),
            Self::Packed => layout.line_word(),
            _ => 32,
        }
    }
}
