//! What `attackers`, `parries` and `screens` mean: each square is tried, for each ray of each piece.

use super::walk::Case;
use crate::bits::positions;
use crate::describe::{Kind, Reach, Rule, path, ways};
use crate::parse::Gait;

/// One ray of a piece on one square, up to a square that it aims at.
pub struct Aim {
    pub reach: Reach,
    pub piece: u128,
    /// All the squares that it passes, and the one that it lands on last among those.
    pub way: u128,
    last: u128,
}

impl Aim {
    fn attacks(&self, occupied: u128) -> bool {
        let blockers = self.way & occupied;
        match self.reach.ray.gait {
            Gait::Ride | Gait::Lame => blockers == 0,
            Gait::Cannon => blockers.count_ones() == 1,
            Gait::Grasshopper => blockers != 0 && blockers == self.last,
        }
    }

    /// With the bits that are no square.
    fn parries(&self, occupied: u128) -> u128 {
        let mut parries = self.piece | if self.attacks(occupied) { 0 } else { !self.way };
        let mut rest = self.way;
        while rest != 0 {
            let square = rest & rest.wrapping_neg();
            parries |= if self.attacks(occupied | square) { 0 } else { square };
            rest ^= square;
        }
        parries
    }

    fn screens(&self, occupied: u128, squares: u128) -> u128 {
        let blockers = self.way & occupied;
        // Two blockers stop any ray.
        if blockers.count_ones() > 2 {
            return 0;
        }
        let changes =
            |&blocker: &u128| (self.parries(occupied) ^ self.parries(occupied ^ blocker)) & squares & !blocker != 0;
        positions(blockers).map(|bit| 1 << bit).filter(changes).fold(0, |screens, blocker| screens | blocker)
    }
}

/// For each bit, all that aims at it.
pub fn aims(rule: &Rule) -> Vec<Vec<Aim>> {
    let mut aims: Vec<Vec<Aim>> = Vec::new();
    aims.resize_with(128, Vec::new);
    for bit in positions(rule.layout.all()) {
        for &reach in &rule.reaches {
            let mut last = 0;
            for (square, way) in ways(&path(&rule.layout, bit, &reach)) {
                aims[square.ilog2() as usize].push(Aim { reach, piece: 1 << bit, way, last });
                last = square;
            }
        }
    }
    aims
}

/// `aims` are those at the case's square.
pub fn result(rule: &Rule, mut aims: &[Aim], &Case { side, square, boards: [pieces, occupied] }: &Case) -> u128 {
    let squares = rule.layout.all() & !(1 << square);
    let mut result = if rule.kind == Kind::Parries { squares } else { 0 };
    while let [aim, others @ ..] = aims {
        aims = others;
        match rule.kind {
            _ if aim.piece & pieces == 0 || !aim.reach.serves(side) => {}
            Kind::Attackers => result |= if aim.attacks(occupied) { aim.piece } else { 0 },
            Kind::Parries => result &= aim.parries(occupied),
            _ => result |= aim.screens(occupied, squares),
        }
    }
    result
}
