//! Chases in xiangqi, as Fairy-Stockfish reads the rules of the Asian Xiangqi Federation.
//!
//! "We" are to move, and "they" have just moved. A move chases one of our pieces if it makes a new threat to win it.

use super::history::History;
use crate::Game;
use crate::moves::Move;
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Role;
use bitdiag_tables::Side;

impl<G: Game> History<G> {
    /// Whether one piece, followed through its moves, is chased at each of its owner's turns from `newest` back to `oldest`.
    pub(super) fn is_piece_always_chased(&self, newest: usize, oldest: usize) -> bool {
        let chased = |ply: usize| Chase::after(self.state(ply - 1), self.move_before(ply), self.state(ply)).victims();
        let mut victims = chased(newest);
        // No move has led to the first position of a game, so it need not show a chase.
        for ply in Self::turns(newest, oldest.max(1)).skip(1) {
            let escape = self.move_before(ply + 1);
            if victims.has(escape.to()) {
                victims ^= Bits::at(escape.to());
                victims |= Bits::at(escape.from());
            }
            victims &= chased(ply);
        }
        victims.any()
    }
}

/// One move of theirs, and what it is judged by.
struct Chase<'a, V: Variant> {
    before: &'a State<V>,
    mv: Move,
    position: &'a State<V>,
    us: Side,
    /// Our pieces that can be chased: all but the king and the soldiers before the river.
    targets: V::Bits,
    /// Our pieces that protect nothing, because they may not move.
    pinned: V::Bits,
}

impl<V: Variant> State<V> {
    fn of_roles(&self, roles: &[Role]) -> V::Bits {
        let kinds = roles.iter().filter_map(|&role| V::RULES.with_role(role));
        kinds.fold(Bits::NONE, |pieces, kind| pieces | self.of_kind(kind))
    }

    fn role_on(&self, square: u8) -> Role {
        V::RULES.kinds[self.kind_on(square)].role
    }

    /// The attacks of the piece on a square, if no river or palace confined it.
    fn free_attacks(&self, square: u8, occupied: V::Bits) -> V::Bits {
        V::attacks(self.kind_on(square), self.side_on(square), square, occupied)
    }

    /// The attacks of the piece on a square, within its region.
    fn confined_attacks(&self, square: u8) -> V::Bits {
        let region = Self::region(V::RULES.kinds[self.kind_on(square)].region, self.side_on(square));
        self.free_attacks(square, self.occupied()) & region
    }

    /// The pieces of either side whose leaving would uncover a check to a side's king.
    fn shields(&self, side: Side) -> V::Bits {
        let Some(king) = self.king(side) else { return Bits::NONE };
        let occupied = self.occupied();
        let candidates = occupied & (V::rook_attacks(king, Bits::NONE) | V::Bits::at(king).around(V::GEOMETRY));
        let mut shields = V::Bits::NONE;
        for piece in (self.of_side(!side) & self.of_roles(&[Role::Rook, Role::Cannon, Role::Horse])).squares() {
            let checks = |occupied| self.free_attacks(piece, occupied).has(king);
            for shield in
                candidates.squares().filter(|&shield| !checks(occupied) && checks(occupied ^ Bits::at(shield)))
            {
                shields |= Bits::at(shield);
            }
        }
        shields
    }
}

impl<'a, V: Variant> Chase<'a, V> {
    fn after(before: &'a State<V>, mv: Move, position: &'a State<V>) -> Self {
        let us = position.side;
        let ours = position.of_side(us) & !position.of_roles(&[Role::King]);
        let before_river = position.of_roles(&[Role::Soldier]) & !State::<V>::region(V::RULES.janggi.across_river, us);

        let mut pinned = position.shields(us) & ours;
        if let Some((king, other_king)) = position.king(us).zip(position.king(!us)) {
            let file = V::Bits::of(V::GEOMETRY.file(V::GEOMETRY.square(king).file));
            pinned |= (ours & file)
                .only_if(V::RULES.checks.flying_general && file.has(other_king) && (ours & file).count() == 1);
        }
        Self { before, mv, position, us, targets: ours & !before_river, pinned }
    }

    /// Our pieces that the move chases.
    fn victims(&self) -> V::Bits {
        self.by_moved_piece() | self.by_uncovered_attacks() | self.by_new_shields()
    }

    fn by_moved_piece(&self) -> V::Bits {
        let (position, from, to) = (self.position, self.mv.from(), self.mv.to());
        if !position.of_side(!self.us).has(to) || matches!(position.role_on(to), Role::King | Role::Soldier) {
            return Bits::NONE;
        }
        let mut attacks = position.confined_attacks(to);
        // Along the line of its move, a rook or a cannon had these attacks before.
        if matches!(position.role_on(to), Role::Rook | Role::Cannon) {
            attacks &= !(V::rook_attacks(from, Bits::NONE) & V::rook_attacks(to, Bits::NONE));
        }
        self.by_attacks(to, attacks)
    }

    /// The chases by attacks that needed the move to leave one square, or to fill the other as a cannon's screen.
    fn by_uncovered_attacks(&self) -> V::Bits {
        let position = self.position;
        let pieces =
            position.of_side(!self.us) & position.of_roles(&[Role::Horse, Role::Elephant, Role::Rook, Role::Cannon]);
        pieces.squares().fold(Bits::NONE, |victims, piece| {
            let old_attacks = position.free_attacks(piece, self.before.occupied());
            victims | self.by_attacks(piece, position.free_attacks(piece, position.occupied()) & !old_attacks)
        })
    }

    /// Those of a piece's new `attacks` that are chases.
    fn by_attacks(&self, attacker: u8, attacks: V::Bits) -> V::Bits {
        let stronger = self.position.of_roles(match self.position.role_on(attacker) {
            Role::Horse | Role::Cannon => &[Role::Rook],
            Role::Elephant | Role::Fers => &[Role::Rook, Role::Cannon, Role::Horse],
            _ => &[],
        });
        let is_chased = |&target: &u8| {
            stronger.has(target) || !self.is_offer_to_trade(attacker, target) && !self.is_protected(attacker, target)
        };
        (attacks & self.targets)
            .squares()
            .filter(is_chased)
            .fold(Bits::NONE, |victims, target| victims | Bits::at(target))
    }

    /// Whether the target is of the attacker's kind, and could capture that first.
    fn is_offer_to_trade(&self, attacker: u8, target: u8) -> bool {
        let position = self.position;
        let neighbours =
            V::Bits::at(attacker).around(V::GEOMETRY) & !V::rook_attacks(attacker, Bits::NONE) ^ Bits::at(attacker);
        let may_be_lame = position.role_on(attacker) == Role::Horse && neighbours.intersects(position.occupied());
        let can_capture = if may_be_lame {
            position.free_attacks(target, position.occupied()).has(attacker)
        } else {
            !self.pinned.has(target)
        };
        position.kind_on(attacker) == position.kind_on(target) && can_capture
    }

    /// Whether we could recapture on the target's square.
    fn is_protected(&self, attacker: u8, target: u8) -> bool {
        let position = self.position;
        let occupied = position.occupied() ^ Bits::at(attacker);
        let mut protectors = position.attackers(self.us, target, occupied) & !self.pinned;
        let faces_their_king = V::rook_attacks(target, occupied).intersects(position.pieces_if(!self.us, V::KING));
        if V::RULES.checks.flying_general && faces_their_king {
            protectors &= !position.pieces_if(self.us, V::KING);
        }
        protectors.any()
    }

    /// The chases by pieces that the move has made shields of our king.
    fn by_new_shields(&self) -> V::Bits {
        let position = self.position;
        let new_shields = position.shields(self.us) & !self.before.shields(self.us);
        let mut victims = V::Bits::NONE;
        for shield in new_shields.squares() {
            let attacks = position.free_attacks(shield, position.occupied()) & position.of_side(self.us);
            let chased = match position.side_on(shield) == self.us {
                true => self.left_unprotected(attacks & self.targets),
                false => {
                    self.captured_with_check(shield, position.confined_attacks(shield) & position.of_side(self.us))
                }
            };
            victims |= chased;
        }
        victims
    }

    /// Those `wards` of a newly pinned piece of ours that are attacked.
    fn left_unprotected(&self, wards: V::Bits) -> V::Bits {
        let (position, them) = (self.position, !self.us);
        let free_to_move = !position.shields(them);
        let is_attacked = |&ward: &u8| position.attackers(them, ward, position.occupied()).intersects(free_to_move);
        wards.squares().filter(is_attacked).fold(Bits::NONE, |victims, ward| victims | Bits::at(ward))
    }

    /// Those `targets` that a piece of theirs could capture with a discovered check, unless our king could then recapture.
    fn captured_with_check(&self, attacker: u8, targets: V::Bits) -> V::Bits {
        let position = self.position;
        let Some(king) = position.king(self.us) else { return targets };
        let occupied = position.occupied() ^ Bits::at(king) ^ Bits::at(attacker);
        let can_recapture = |&target: &u8| {
            let guards = position.attackers(!self.us, target, occupied) & !V::Bits::at(attacker);
            position.confined_attacks(king).has(target) && !guards.any()
        };
        targets
            .squares()
            .filter(|target| !can_recapture(target))
            .fold(Bits::NONE, |victims, target| victims | Bits::at(target))
    }
}
