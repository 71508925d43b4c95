//! A move in 32 bits.

use bitdiag_rules::Man;
use core::fmt;

/// A move of some game. Only a position can tell what it does, or write it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Move(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Step,
    /// A pawn becomes the move's man. In sittuyin it may stay where it is.
    Promotion,
    /// A piece turns over as it lands, as in shogi.
    Turn,
    /// It turns back.
    Demotion,
    Drop,
    EnPassant,
    /// The target is the rook.
    Castling,
    Pass,
}

// From bit 0 up: the target, the origin, the action, a man, a second square, and whether there is that.
const ORIGIN: u32 = 7;
const ACTION: u32 = 14;
const MAN: u32 = 17;
const SECOND: u32 = 23;
const HAS_SECOND: u32 = 1 << 30;

impl Move {
    #[inline(always)]
    pub(super) const fn new(action: Action, from: u8, to: u8) -> Self {
        Self(to as u32 | (from as u32) << ORIGIN | (action as u32) << ACTION)
    }

    /// One that has no squares yet.
    #[inline(always)]
    pub(super) const fn of(action: Action) -> Self {
        Self::new(action, 0, 0)
    }

    #[inline(always)]
    pub(super) const fn between(self, from: u8, to: u8) -> Self {
        Self(self.0 | Self::new(Action::Step, from, to).0)
    }

    /// What the kernel `list_strides` takes, for moves like this that each go so many bits up.
    #[inline(always)]
    pub(super) const fn stride_base(self, by: i8) -> u32 {
        self.0.wrapping_add_signed(-(by as i32) << ORIGIN)
    }

    /// The man that is dropped, promoted to, or gated.
    #[inline(always)]
    pub(super) const fn with_man(self, man: Man) -> Self {
        Self(self.0 | (man.0 as u32) << MAN)
    }

    /// The square of a wall or of a gate.
    #[inline(always)]
    pub(super) const fn with_second(self, square: u8) -> Self {
        Self(self.0 | (square as u32) << SECOND | HAS_SECOND)
    }

    #[inline(always)]
    pub(super) const fn to(self) -> u8 {
        self.0 as u8 & 0x7f
    }

    #[inline(always)]
    pub(super) const fn from(self) -> u8 {
        (self.0 >> ORIGIN) as u8 & 0x7f
    }

    #[inline(always)]
    pub(super) const fn action(self) -> Action {
        match self.0 >> ACTION & 7 {
            0 => Action::Step,
            1 => Action::Promotion,
            2 => Action::Turn,
            3 => Action::Demotion,
            4 => Action::Drop,
            5 => Action::EnPassant,
            6 => Action::Castling,
            _ => Action::Pass,
        }
    }

    #[inline(always)]
    pub(super) const fn man(self) -> Man {
        Man((self.0 >> MAN) as u8 & 0x3f)
    }

    #[inline(always)]
    pub(super) const fn second(self) -> Option<u8> {
        if self.0 & HAS_SECOND == 0 { None } else { Some((self.0 >> SECOND) as u8 & 0x7f) }
    }
}

/// Its squares are bit numbers, since it does not know the board.
impl fmt::Debug for Move {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?}(from {} to {}, man {}", self.action(), self.from(), self.to(), self.man().0)?;
        self.second().map_or(Ok(()), |square| write!(f, ", and {square}"))?;
        f.write_str(")")
    }
}
