//! Compass directions, and the four kinds of line that they run along.

/// One of the eight ways from a square to a neighbour.
///
/// North is the higher rank and east the higher file, on every board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// One rank up.
    North,
    /// One rank up and one file up.
    NorthEast,
    /// One file up.
    East,
    /// One rank down and one file up.
    SouthEast,
    /// One rank down.
    South,
    /// One rank down and one file down.
    SouthWest,
    /// One file down.
    West,
    /// One rank up and one file down.
    NorthWest,
}

impl Direction {
    /// Every direction, clockwise from north. `direction as usize` is its place here.
    pub const ALL: [Self; 8] = [
        Self::North,
        Self::NorthEast,
        Self::East,
        Self::SouthEast,
        Self::South,
        Self::SouthWest,
        Self::West,
        Self::NorthWest,
    ];

    /// What one step adds to the (file, rank).
    #[inline]
    #[must_use]
    pub const fn offset(self) -> (i8, i8) {
        match self {
            Self::North => (0, 1),
            Self::NorthEast => (1, 1),
            Self::East => (1, 0),
            Self::SouthEast => (1, -1),
            Self::South => (0, -1),
            Self::SouthWest => (-1, -1),
            Self::West => (-1, 0),
            Self::NorthWest => (-1, 1),
        }
    }

    /// The direction that undoes this one.
    #[inline]
    #[must_use]
    pub const fn opposite(self) -> Self {
        Self::ALL[(self as usize + 4) % 8]
    }

    /// The kind of line that this direction runs along.
    #[inline]
    #[must_use]
    pub const fn axis(self) -> Axis {
        Axis::ALL[self as usize % 4]
    }
}

/// One of the four kinds of line through a square.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    /// North to south.
    File,
    /// Parallel to the main diagonal, a1-h8.
    #[doc(alias = "back")]
    Diagonal,
    /// East to west.
    Rank,
    /// Parallel to the anti diagonal, h1-a8.
    #[doc(alias = "forward")]
    AntiDiagonal,
}

impl Axis {
    /// Every axis, in the order of the first four [`Direction`]s. `axis as usize` is its place here.
    pub const ALL: [Self; 4] = [Self::File, Self::Diagonal, Self::Rank, Self::AntiDiagonal];
}
