/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The player who moves first.
    First,
    /// The other player.
    Second,
}

impl __core::ops::Not for Side {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}
