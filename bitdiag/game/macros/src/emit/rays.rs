//! The rays of all kinds as plain data, for the tablebases.

use crate::Game;
use bitdiag_core::model::{self, Mode, Ray, Reach};
use bitdiag_rules::{Gait, KindRay, Origins};

pub fn of_game(Game { kinds, rules, .. }: &Game) -> Vec<KindRay> {
    let mut all = Vec::new();
    for (index, (kind, own)) in kinds.iter().zip(&rules.kinds).enumerate() {
        let mut add = |rays: &[Ray], is_capture, origins| {
            all.extend(rays.iter().map(|ray| plain(index, ray, is_capture, origins)))
        };
        for (mode, is_capture) in [(Mode::Move, false), (Mode::Capture, true)] {
            add(&kind.rays(mode), is_capture, Origins::Anywhere);
            add(&kind.diagonal_rays, is_capture, Origins::DiagonalLines);
        }
        if own.has_initial_moves {
            add(&kind.piece.moves.initial_rays, false, Origins::DoubleStepRegion);
        }
    }
    let mut distinct = Vec::new();
    for ray in all {
        if !distinct.contains(&ray) {
            distinct.push(ray);
        }
    }
    distinct
}

fn plain(kind: usize, ray: &Ray, is_capture: bool, origins: Origins) -> KindRay {
    let steps = Reach::new(*ray, None).steps();
    let step = |index: usize| steps.get(index).map_or((0, 0), |&(east, north)| (east as i8, north as i8));
    let gait = match ray.gait {
        model::Gait::Ride | model::Gait::Lame => Gait::Direct,
        model::Gait::Cannon => Gait::Cannon,
        model::Gait::Grasshopper => Gait::Grasshopper,
    };
    KindRay {
        kind,
        steps: std::array::from_fn(step),
        gait,
        range: ray.range.min(u8::MAX.into()) as u8,
        is_capture,
        origins,
    }
}
