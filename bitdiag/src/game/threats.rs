//! What attacks a square, by the kernels of the game's army.

use super::bits::Bits;
use super::state::State;
use super::variant::{Row, Variant, unrolled};
use crate::Side;
use bitdiag_rules::{Squares, Threat};

impl<V: Variant> State<V> {
    /// Whether an army against a side's king is the same on all the squares that he can reach.
    const fn is_uniform(side: usize) -> bool {
        let reach = V::RULES.checks.king_reach[side];
        let mut at = 0;
        while at < V::THREATS.len() {
            let within = V::THREATS[at].to[1 - side] & reach;
            if within != 0 && within != reach {
                return false;
            }
            at += 1;
        }
        V::CANNON.is_none()
    }

    /// One board of a side's army, against a square that is known to be `among` some.
    #[inline(always)]
    fn threatening(&self, at: usize, side: Side, square: u8, among: Squares) -> V::Bits {
        let Threat { kind, from, to, .. } = V::THREATS[at];
        let within = to[side as usize] & among;
        let may_capture = within == among || within != 0 && Self::region(to, side).has(square);
        let origins = if from[side as usize] == V::GEOMETRY.all() { Bits::FULL } else { Self::region(from, side) };
        (self.pieces(side, kind) & origins).only_if(may_capture)
    }

    /// Only a king minds the other king's gaze.
    #[inline(always)]
    fn army(&self, side: Side, square: u8, is_king: bool) -> V::Army {
        let among = if is_king { V::RULES.checks.king_reach[!side as usize] } else { V::GEOMETRY.all() };
        let mut army = V::Army::filled(Bits::NONE);
        unrolled!(AT < V::THREATS.len() => army.as_mut()[AT] = self.threatening(AT, side, square, among));
        for at in bitdiag_rules::MOST_KINDS..V::THREATS.len() {
            army.as_mut()[at] = self.threatening(at, side, square, among);
        }
        if let Some(gaze) = army.as_mut().last_mut().filter(|_| V::RULES.checks.flying_general && !is_king) {
            *gaze = Bits::NONE;
        }
        army
    }

    /// The boards of a side's pieces that could bar a square to the other king.
    #[inline(always)]
    pub(super) fn army_against(&self, side: Side, king: u8) -> V::Army {
        self.army(side, king, true)
    }

    /// Those that could capture another piece there.
    #[inline(always)]
    pub(super) fn army_against_piece(&self, side: Side, square: u8) -> V::Army {
        self.army(side, square, false)
    }

    #[inline(always)]
    pub(super) fn attackers_by(&self, side: Side, square: u8, occupied: V::Bits, is_king: bool) -> V::Bits {
        let attackers = V::attackers(side, square, &self.army(side, square, is_king), occupied);
        if const { V::CANNON.is_some() } {
            attackers | self.cannon_attackers(side, square, occupied)
        } else {
            attackers
        }
    }

    /// The pieces of a side that could capture on a square.
    #[inline(never)]
    pub(super) fn attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        self.attackers_by(side, square, occupied, false)
    }

    /// Whether a side's king may not stand on a square.
    #[inline(never)]
    pub(super) fn is_barred(&self, side: Side, square: u8, occupied: V::Bits) -> bool {
        self.attackers_by(!side, square, occupied, true).any()
    }

    /// Those of some `squares` on which he may not. The `army` is the one against him where he is.
    #[inline(always)]
    pub(super) fn barred_to_king(&self, side: Side, squares: V::Bits, army: &V::Army, occupied: V::Bits) -> V::Bits {
        if const { Self::is_uniform(0) && Self::is_uniform(1) } {
            return V::attacked(!side, squares, army, occupied);
        }
        let mut barred = V::Bits::NONE;
        for square in squares.squares() {
            barred |= V::Bits::at(square).only_if(self.attackers_by(!side, square, occupied, true).any());
        }
        barred
    }

    /// The pieces that attack a side's king.
    #[inline(always)]
    pub(super) fn checkers(&self, side: Side) -> V::Bits {
        self.king(side).map_or(Bits::NONE, |king| self.attackers(!side, king, self.occupied()))
    }

    #[inline]
    pub(super) fn is_in_check(&self, side: Side) -> bool {
        self.checkers(side).any() || const { V::RULES.checks.pseudo_royal != 0 } && self.has_royal_in_check(side)
    }
}
