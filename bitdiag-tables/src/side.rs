//! Whose piece it is.

/// One of the two players. `side as u8` is what a kernel with `side = any` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The player who moves first: White in chess, who faces north, and Black in shogi, who faces south.
    First,
    /// The other player, whose moves are the first player's on a board that is rotated by 180 degrees.
    Second,
}

impl Side {
    /// Lets a kernel refuse a side in place of its square.
    #[doc(hidden)]
    pub const __BITDIAG_LAYOUT: u64 = 0;
}

/// The opponent.
impl core::ops::Not for Side {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}
