//! The byte that says what stands on a square.

/// A piece without its side, in one byte. The low five bits are its kind, and the others say how it was promoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceCode(pub u8);

const PROMOTED_PIECE: u8 = 1 << 5;
const PROMOTED_PAWN: u8 = 1 << 6;

impl PieceCode {
    /// The code of an empty square, and of a wall.
    pub const NONE: Self = Self(0x7f);

    /// A piece that has no mark of promotion.
    #[inline(always)]
    pub const fn plain(kind: usize) -> Self {
        Self(kind as u8)
    }

    /// A piece that is promoted as in shogi, written `+P`. The `kind` is the one that it had before.
    #[inline(always)]
    pub const fn promoted_piece(kind: usize) -> Self {
        Self(kind as u8 | PROMOTED_PIECE)
    }

    /// A promoted pawn that becomes a pawn again when it is captured, written `Q~`. The `kind` is its new one.
    #[inline(always)]
    pub const fn promoted_pawn(kind: usize) -> Self {
        Self(kind as u8 | PROMOTED_PAWN)
    }

    /// The kind whose letter the piece has in a FEN: the pawn for `+P`, and the queen for `Q~`.
    #[inline(always)]
    pub const fn written_kind(self) -> usize {
        (self.0 & 0x1f) as usize
    }

    #[inline(always)]
    pub const fn is_promoted_piece(self) -> bool {
        self.0 & PROMOTED_PIECE != 0
    }

    #[inline(always)]
    pub const fn is_promoted_pawn(self) -> bool {
        self.0 & PROMOTED_PAWN != 0
    }

    #[inline(always)]
    pub const fn is_plain(self) -> bool {
        self.0 < PROMOTED_PIECE
    }
}
