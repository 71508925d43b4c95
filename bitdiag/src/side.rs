//! Whose piece it is.

/// One of the two players. `side as u8` is what a kernel with `side = any` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The one who moves first: White in chess, who faces north, and Black in shogi, who faces south.
    First,
    /// The other, whose moves are those of the first after a half turn.
    Second,
}

impl Side {
    /// Lets a kernel that takes a side for its square warn.
    #[doc(hidden)]
    pub const __BITDIAG_LAYOUT: () = ();
}

/// The opponent.
impl core::ops::Not for Side {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}
