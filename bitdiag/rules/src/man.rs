//! What stands on a square, whichever side it belongs to.

/// A kind in the low five bits, and above them how it came there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Man(pub u8);

const TURNED: u8 = 1 << 5;
const CROWNED: u8 = 1 << 6;

impl Man {
    /// An empty square or a wall.
    pub const NONE: Self = Self(0x7f);

    #[inline(always)]
    pub const fn plain(kind: usize) -> Self {
        Self(kind as u8)
    }

    /// A piece that is promoted as in shogi, and written `+P`. It keeps the kind that it had.
    #[inline(always)]
    pub const fn turned(kind: usize) -> Self {
        Self(kind as u8 | TURNED)
    }

    /// A promoted pawn that is one again when it is captured, and written `Q~`.
    #[inline(always)]
    pub const fn crowned(kind: usize) -> Self {
        Self(kind as u8 | CROWNED)
    }

    /// The kind whose letter it has in a FEN.
    #[inline(always)]
    pub const fn written_kind(self) -> usize {
        (self.0 & 0x1f) as usize
    }

    #[inline(always)]
    pub const fn is_turned(self) -> bool {
        self.0 & TURNED != 0
    }

    #[inline(always)]
    pub const fn is_crowned(self) -> bool {
        self.0 & CROWNED != 0
    }

    #[inline(always)]
    pub const fn is_plain(self) -> bool {
        self.0 < TURNED
    }
}
