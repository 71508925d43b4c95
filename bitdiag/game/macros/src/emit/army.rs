//! The army that the kernels for checks and pins take: a bitboard and a Betza string for each group of attackers.

use super::as_attacks;
use crate::Game;
use bitdiag_core::betza::spell;
use bitdiag_core::model::{Mode, Ray};
use bitdiag_rules::{AttackGroup, Role, Squares};

/// The janggi cannon is left out, since its attacks depend on what it hops. A flying general comes last.
pub fn attack_groups(Game { kinds, rules, .. }: &Game) -> Vec<(AttackGroup, String)> {
    let (everywhere, janggi) = ([rules.geometry.all(); 2], &rules.janggi);
    let mut groups = Vec::new();
    for (index, (kind, own)) in kinds.iter().zip(&rules.kinds).enumerate() {
        if own.role == Role::JanggiCannon {
            continue;
        }
        let mut add = |rays: &[Ray], from: [Squares; 2], to: [Squares; 2]| {
            let group = AttackGroup { kind: index, from, to };
            groups.extend(spell(&as_attacks(rays)).into_iter().map(|betza| (group, betza)));
        };
        let needs_river = |ray: &Ray| own.role == Role::Soldier && ray.leap.1 == 0 && janggi.across_river != everywhere;
        let (sideways, others): (Vec<_>, Vec<_>) = kind.rays(Mode::Capture).into_iter().partition(needs_river);
        add(&others, everywhere, own.region);
        add(&sideways, janggi.across_river, own.region);
        add(&kind.diagonal_rays, [janggi.diagonals; 2], own.region.map(|region| region & janggi.diagonals));
    }
    if let Some(king) = rules.with_role(Role::King).filter(|_| rules.checks.flying_general) {
        groups.push((AttackGroup { kind: king, from: everywhere, to: everywhere }, "R".into()));
    }
    groups
}
