/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The one who moves first.
    First,
    /// The other, whose moves are those of the first after a half turn.
    Second,
}

impl core::ops::Not for Side {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}
