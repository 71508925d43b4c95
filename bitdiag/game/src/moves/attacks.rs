//! Which pieces attack a square. The kernels answer that for an *army*: one side's pieces, as an array of bitboards.

use crate::position::{Array, Bits, State, Variant, unrolled};
use bitdiag_rules::{AttackGroup, MAX_KINDS, Squares};
use bitdiag_tables::Side;

/// What an attack is aimed at. Only a king minds a flying general, and he is known to be in his region.
#[derive(Clone, Copy, PartialEq)]
enum Victim {
    King,
    OtherPiece,
}

impl<V: Variant> State<V> {
    /// Whether the same army threatens a side's king on every square that he can reach. A region can make that untrue.
    const fn has_one_army_against(side: usize) -> bool {
        let reach = V::RULES.checks.king_reach[side];
        let mut group = 0;
        while group < V::ATTACK_GROUPS.len() {
            let threatened = V::ATTACK_GROUPS[group].to[1 - side] & reach;
            if threatened != 0 && threatened != reach {
                return false;
            }
            group += 1;
        }
        V::JANGGI_CANNON.is_none()
    }

    /// The pieces of one attack group, if it may capture on a `square`. That square is one of the `possible` ones.
    #[inline(always)]
    fn attack_group(&self, group: usize, side: Side, square: u8, possible: Squares) -> V::Bits {
        let AttackGroup { kind, from, to } = V::ATTACK_GROUPS[group];
        let threatened = to[side as usize] & possible;
        let may_capture = threatened == possible || threatened != 0 && Self::region(to, side).has(square);
        let origins = if from[side as usize] == V::GEOMETRY.all() { Bits::FULL } else { Self::region(from, side) };
        (self.pieces(side, kind) & origins).only_if(may_capture)
    }

    #[inline(always)]
    fn army(&self, side: Side, square: u8, victim: Victim) -> V::Army {
        let possible = match victim {
            Victim::King => V::RULES.checks.king_reach[!side as usize],
            Victim::OtherPiece => V::GEOMETRY.all(),
        };
        let mut army = V::Army::filled(Bits::NONE);
        let boards = army.as_mut();
        unrolled!(GROUP < V::ATTACK_GROUPS.len() => boards[GROUP] = self.attack_group(GROUP, side, square, possible));
        for (group, board) in boards.iter_mut().enumerate().skip(MAX_KINDS) {
            *board = self.attack_group(group, side, square, possible);
        }
        if V::RULES.checks.flying_general
            && victim == Victim::OtherPiece
            && let Some(general) = boards.last_mut()
        {
            *general = Bits::NONE;
        }
        army
    }

    /// A side's pieces that the other king must mind on a square.
    #[inline(always)]
    pub(crate) fn army_against_king(&self, side: Side, square: u8) -> V::Army {
        self.army(side, square, Victim::King)
    }

    /// A side's pieces that may capture on a square.
    #[inline(always)]
    pub(crate) fn army_against_piece(&self, side: Side, square: u8) -> V::Army {
        self.army(side, square, Victim::OtherPiece)
    }

    /// A side's pieces that would attack the other king on a square. He replaces whatever stands there now.
    #[inline(always)]
    pub(crate) fn king_attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        let mut attackers = V::attackers(side, square, &self.army_against_king(side, square), occupied);
        if const { V::JANGGI_CANNON.is_some() } {
            attackers |= self.janggi_cannon_attackers(side, square, occupied);
        }
        attackers
    }

    /// A side's pieces that could capture on a square.
    #[inline(never)]
    pub(crate) fn attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        let mut attackers = V::attackers(side, square, &self.army_against_piece(side, square), occupied);
        if const { V::JANGGI_CANNON.is_some() } && !self.janggi_cannons().has(square) {
            attackers |= self.janggi_cannon_attackers(side, square, occupied);
        }
        attackers
    }

    /// Whether a side's king may not stand on a square.
    #[inline(never)]
    pub(crate) fn is_unsafe_for_king(&self, side: Side, square: u8, occupied: V::Bits) -> bool {
        self.king_attackers(!side, square, occupied).any()
    }

    /// Those of the `squares` on which a side's king may not stand. The `army` is the one against him where he is.
    #[inline(always)]
    pub(crate) fn unsafe_for_king(&self, side: Side, squares: V::Bits, army: &V::Army, occupied: V::Bits) -> V::Bits {
        if const { Self::has_one_army_against(0) && Self::has_one_army_against(1) } {
            return V::attacked(!side, squares, army, occupied);
        }
        let mut attacked = V::Bits::NONE;
        for square in squares.squares() {
            attacked |= V::Bits::at(square).only_if(self.king_attackers(!side, square, occupied).any());
        }
        attacked
    }

    /// The pieces that give check to a side's king.
    #[inline(always)]
    pub(crate) fn checkers(&self, side: Side) -> V::Bits {
        self.king(side).map_or(Bits::NONE, |king| self.attackers(!side, king, self.occupied()))
    }

    #[inline]
    pub(crate) fn is_in_check(&self, side: Side) -> bool {
        self.checkers(side).any() || self.has_pseudo_royal_in_check(side)
    }
}
