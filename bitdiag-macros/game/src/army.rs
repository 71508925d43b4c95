//! The boards and the Betza strings of the kernels that find checks and pins.

use crate::Game;
use crate::betza::{in_both_modes, spelled};
use bitdiag_core::model::{Mode, Ray};
use bitdiag_rules::{Role, Squares, Threat};

/// The janggi cannon is not among them, since it matters what it hops. The gaze of a flying general comes last.
pub fn threats(Game { kinds, rules, .. }: &Game) -> Vec<(Threat, String)> {
    let everywhere = [rules.geometry.all(); 2];
    let mut threats = Vec::new();
    for (at, (kind, own)) in
        kinds.iter().zip(&rules.kinds).enumerate().filter(|(_, (_, own))| own.role != Role::JanggiCannon)
    {
        let mut add = |rays: &[Ray], from: [Squares; 2], to: [Squares; 2]| {
            let threat = Threat { kind: at, from, to };
            threats.extend(spelled(&in_both_modes(rays)).into_iter().map(|text| (threat, text)));
        };
        let needs_river = |ray: &Ray| own.role == Role::Soldier && ray.leap.1 == 0 && rules.janggi.river != everywhere;
        let (sideways, others): (Vec<_>, Vec<_>) =
            kind.piece.moves.with_mode(Mode::Capture).into_iter().partition(needs_river);
        add(&others, everywhere, own.region);
        add(&sideways, rules.janggi.river, own.region);
        add(&kind.diagonal, [rules.janggi.diagonals; 2], own.region.map(|region| region & rules.janggi.diagonals));
    }
    if let Some(king) = rules.with_role(Role::King).filter(|_| rules.checks.flying_general) {
        threats.push((Threat { kind: king, from: everywhere, to: everywhere }, "R".into()));
    }
    threats
}
