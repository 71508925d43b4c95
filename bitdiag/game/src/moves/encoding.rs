//! A move, packed in 32 bits.

use bitdiag_rules::PieceCode;
use core::fmt;
use core::num::NonZeroU32;

/// A move of some game, packed in 32 bits. Only its position can tell what it does, or write it as text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Move(NonZeroU32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// A piece moves or captures, and stays what it is.
    Normal,
    /// A pawn becomes the move's piece. In sittuyin it may stay on its square.
    PawnPromotion,
    /// A piece lands in its promoted form, as in shogi.
    PiecePromotion,
    /// A promoted piece lands in its first form.
    Demotion,
    Drop,
    EnPassant,
    /// The move's target is the rook's square.
    Castling,
    Pass,
}

impl Action {
    /// Whether one piece goes from the move's origin to its target, and captures what stands there.
    #[inline(always)]
    pub(crate) const fn moves_one_piece(self) -> bool {
        matches!(self, Self::Normal | Self::PawnPromotion | Self::PiecePromotion | Self::Demotion)
    }
}

// The first bit of each field. The target is in the lowest seven.
const ORIGIN: u32 = 7;
const ACTION: u32 = 14;
const PIECE: u32 = 17;
const EXTRA_SQUARE: u32 = 23;
const HAS_EXTRA_SQUARE: u32 = 30;
/// This bit is always set, so that no move is 0.
const IS_MOVE: u32 = 31;

impl Move {
    /// What a move's bits rise by if its origin and its target each rise by one.
    pub(crate) const SHIFTED_STRIDE: u32 = 1 << ORIGIN | 1;
    /// What they rise by if its wall does.
    pub(crate) const WALL_STRIDE: u32 = 1 << EXTRA_SQUARE;

    /// The move with these bits, whether or not their top bit is set. It need not make any sense.
    #[inline(always)]
    pub(crate) const fn from_bits(bits: u32) -> Self {
        Self(NonZeroU32::new(bits | 1 << IS_MOVE).expect("a bit is set"))
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u32 {
        self.0.get()
    }

    #[inline(always)]
    pub(crate) const fn new(action: Action, from: u8, to: u8) -> Self {
        Self::from_bits(to as u32 | (from as u32) << ORIGIN | (action as u32) << ACTION)
    }

    /// A template: a move that has no squares yet.
    #[inline(always)]
    pub(crate) const fn template(action: Action) -> Self {
        Self::new(action, 0, 0)
    }

    /// Gives a template its squares.
    #[inline(always)]
    pub(crate) const fn between(self, from: u8, to: u8) -> Self {
        Self::from_bits(self.bits() | to as u32 | (from as u32) << ORIGIN)
    }

    /// The template of a move.
    #[inline(always)]
    pub(crate) const fn without_squares(self) -> Self {
        Self::from_bits(self.bits() >> ACTION << ACTION)
    }

    /// The `base` that the kernel `list_shifted` takes, for moves of this template that each go `by` bits up.
    #[inline(always)]
    pub(crate) const fn shifted_base(self, by: i8) -> u32 {
        self.bits().wrapping_add_signed(-(by as i32) << ORIGIN)
    }

    /// Adds the piece that is dropped, promoted to, or gated.
    #[inline(always)]
    pub(crate) const fn with_piece(self, piece: PieceCode) -> Self {
        Self::from_bits(self.bits() | (piece.0 as u32) << PIECE)
    }

    /// Adds the square of a wall or of a gated piece.
    #[inline(always)]
    pub(crate) const fn with_extra_square(self, square: u8) -> Self {
        Self::from_bits(self.bits() | (square as u32) << EXTRA_SQUARE | 1 << HAS_EXTRA_SQUARE)
    }

    #[inline(always)]
    pub(crate) const fn is_same_but_for_origin(self, other: Self) -> bool {
        (self.bits() ^ other.bits()) & !(0x7f << ORIGIN) == 0
    }

    /// Whether the move is `Normal`, and has no wall or gated piece.
    #[inline(always)]
    pub(crate) const fn has_only_squares(self) -> bool {
        self.bits() >> ACTION == 1 << (IS_MOVE - ACTION)
    }

    #[inline(always)]
    pub(crate) const fn to(self) -> u8 {
        self.bits() as u8 & 0x7f
    }

    #[inline(always)]
    pub(crate) const fn from(self) -> u8 {
        (self.bits() >> ORIGIN) as u8 & 0x7f
    }

    #[inline(always)]
    pub(crate) const fn action(self) -> Action {
        match self.bits() >> ACTION & 7 {
            0 => Action::Normal,
            1 => Action::PawnPromotion,
            2 => Action::PiecePromotion,
            3 => Action::Demotion,
            4 => Action::Drop,
            5 => Action::EnPassant,
            6 => Action::Castling,
            _ => Action::Pass,
        }
    }

    #[inline(always)]
    pub(crate) const fn piece(self) -> PieceCode {
        PieceCode((self.bits() >> PIECE) as u8 & 0x3f)
    }

    #[inline(always)]
    pub(crate) const fn extra_square(self) -> Option<u8> {
        if self.bits() & 1 << HAS_EXTRA_SQUARE == 0 { None } else { Some((self.bits() >> EXTRA_SQUARE) as u8 & 0x7f) }
    }
}

/// The squares are printed as bit numbers, since a move does not know its board.
impl fmt::Debug for Move {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?}(from {} to {}, piece {}", self.action(), self.from(), self.to(), self.piece().0)?;
        self.extra_square().map_or(Ok(()), |square| write!(f, ", and {square}"))?;
        f.write_str(")")
    }
}
