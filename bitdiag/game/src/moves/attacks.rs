//! Which pieces attack a square. The kernels answer that for an *army*: one side's pieces, as an array of bitboards.

use crate::position::{Array, Bits, State, Variant, unrolled};
use bitdiag_rules::{AttackGroup, MAX_KINDS, Role, Squares};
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
    fn attack_group(
        pieces: impl Fn(usize) -> V::Bits,
        group: usize,
        side: Side,
        square: u8,
        possible: Squares,
    ) -> V::Bits {
        let AttackGroup { kind, from, to } = V::ATTACK_GROUPS[group];
        let threatened = to[side as usize] & possible;
        let may_capture = threatened == possible || threatened != 0 && Self::region(to, side).has(square);
        let origins = if from[side as usize] == V::GEOMETRY.all() { Bits::FULL } else { Self::region(from, side) };
        (pieces(kind) & origins).only_if(may_capture)
    }

    /// The function gives the side's `pieces` of each kind.
    #[inline(always)]
    fn army(pieces: impl Fn(usize) -> V::Bits + Copy, side: Side, square: u8, victim: Victim) -> V::Army {
        let possible = match victim {
            Victim::King => V::RULES.checks.king_reach[!side as usize],
            Victim::OtherPiece => V::GEOMETRY.all(),
        };
        let mut army = V::Army::filled(Bits::NONE);
        let boards = army.as_mut();
        unrolled!(GROUP < V::ATTACK_GROUPS.len() => boards[GROUP] = Self::attack_group(pieces, GROUP, side, square, possible));
        for (group, board) in boards.iter_mut().enumerate().skip(MAX_KINDS) {
            *board = Self::attack_group(pieces, group, side, square, possible);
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
        Self::army(
            #[inline(always)]
            |kind| self.pieces(side, kind),
            side,
            square,
            Victim::King,
        )
    }

    /// A side's pieces that may capture on a square.
    #[inline(always)]
    pub(crate) fn army_against_piece(&self, side: Side, square: u8) -> V::Army {
        Self::army_of(
            #[inline(always)]
            |kind| self.pieces(side, kind),
            side,
            square,
        )
    }

    /// The same, if a side had other `pieces` of each kind.
    #[inline(always)]
    pub(crate) fn army_of(pieces: impl Fn(usize) -> V::Bits + Copy, side: Side, square: u8) -> V::Army {
        Self::army(pieces, side, square, Victim::OtherPiece)
    }

    /// A side's pieces that would attack the other king on a square. He replaces whatever stands there now.
    #[inline(always)]
    pub(crate) fn king_attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        let mut attackers = V::attackers(side, square, &self.army_against_king(side, square), occupied);
        if const { V::JANGGI_CANNON.is_some() } {
            attackers |= self.janggi_cannon_attackers(side, square, occupied, self.janggi_cannons());
        }
        attackers
    }

    /// A side's pieces that could capture on a square.
    #[inline(never)]
    pub(crate) fn attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        self.inlined_attackers(side, square, occupied)
    }

    /// The same for a caller in a hot loop, which then looks up the leapers only once.
    #[inline(always)]
    pub(crate) fn inlined_attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        let mut attackers = V::attackers(side, square, &self.army_against_piece(side, square), occupied);
        if const { V::JANGGI_CANNON.is_some() } && !(self.janggi_cannons() & occupied).has(square) {
            attackers |= self.janggi_cannon_attackers(side, square, occupied, self.janggi_cannons());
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

    #[inline(always)]
    pub(crate) fn is_in_check(&self, side: Side) -> bool {
        self.checkers(side).any() || self.has_pseudo_royal_in_check(side)
    }

    /// A side's king and its pseudo-royal pieces.
    #[inline(always)]
    pub(crate) fn royals(&self, side: Side) -> V::Bits {
        self.pieces_if(side, V::KING) | self.pseudo_royals(side)
    }

    /// The squares on which a piece could capture, if it stood on a square. Janggi's `cannons` hop no others.
    #[inline(always)]
    pub(crate) fn attacks(kind: usize, side: Side, from: u8, occupied: V::Bits, cannons: V::Bits) -> V::Bits {
        let rules = &V::RULES.kinds[kind];
        let mut attacks = V::attacks(kind, side, from, occupied);
        if const { V::RULES.janggi.diagonals != 0 } {
            attacks |= Self::diagonal_attacks(kind, side, from, occupied);
        }
        if V::JANGGI_CANNON == Some(kind) {
            attacks = Self::janggi_cannon_attacks(kind, side, from, occupied, cannons);
        }
        if const { V::RULES.with_role(Role::Soldier) } == Some(kind) {
            attacks &= Self::soldier_mask(side, from);
        }
        if V::RULES.checks.are_plain { attacks } else { attacks & Self::region(rules.region, side) }
    }

    /// The pieces of either side whose leaving uncovers an attack on a side's king or pseudo-royal piece.
    #[inline]
    pub(crate) fn blockers(&self, side: Side) -> V::Bits {
        let mut blockers = V::Bits::NONE;
        if const { V::KING.is_some() }
            && let Some(king) = self.king(side)
        {
            let attackers = |occupied| self.king_attackers(!side, king, occupied);
            blockers |= self.blockers_of(!side, king, &self.army_against_king(!side, king), attackers);
        }
        if const { V::RULES.checks.pseudo_royal.is_some() } {
            for royal in self.pseudo_royals(side).squares() {
                let attackers = |occupied| self.attackers(!side, royal, occupied);
                blockers |= self.blockers_of(!side, royal, &self.army_against_piece(!side, royal), attackers);
            }
        }
        blockers
    }

    /// The pieces that shield a square from a side's army. The function gives its `attackers` for an occupancy.
    #[inline(always)]
    fn blockers_of(&self, side: Side, square: u8, army: &V::Army, attackers: impl Fn(V::Bits) -> V::Bits) -> V::Bits {
        let (occupied, pieces) = (self.occupied(), self.occupied() & !self.walls());
        let (_, candidates) = V::check_mask_and_blockers(side, square, army, occupied);
        if V::RULES.checks.are_plain {
            return candidates & pieces;
        }
        // The kernel also gives the screen of a cannon that checks, and knows nothing of janggi's cannons.
        let candidates = if V::JANGGI_CANNON.is_some() { !V::Bits::at(square) } else { candidates };
        let old_attackers = attackers(occupied);
        let uncovers = |&blocker: &u8| {
            let rest = occupied ^ Bits::at(blocker);
            attackers(rest).intersects(rest & !old_attackers)
        };
        (candidates & pieces).squares().filter(uncovers).fold(Bits::NONE, |all, blocker| all | Bits::at(blocker))
    }
}
