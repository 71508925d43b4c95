//! The rays of a piece, laid onto the board.
//!
//! Every move is one of three sorts: the squares on its way are all empty, exactly one is occupied, or just the last is.
//! Lame leaps, double steps, regions and rivers only change which squares those are, and where the piece may land.

use super::Model;
use crate::material::Piece;
use bitdiag_rules::{Gait, Geometry, KindRay, Origins, Role, Squares};
use bitdiag_tables::Side;

/// A ray's way from one square to the next.
#[derive(Clone, Copy, PartialEq)]
pub struct Step {
    /// What it adds to the number of the square.
    pub by: i8,
    /// The squares from which it can be taken.
    pub from: Squares,
    /// The squares on which the move may end after it.
    pub lands: Squares,
}

#[derive(Clone, PartialEq)]
pub struct Ray {
    pub gait: Gait,
    /// The squares on which the piece has this ray.
    pub origins: Squares,
    pub steps: Vec<Step>,
    /// The ranks by which each leap takes the piece toward the opponent.
    pub forward: i8,
    /// Whether it is a double step or another initial move, which may allow a capture en passant.
    pub is_initial: bool,
}

impl Ray {
    /// The squares that the ray passes from an origin, each with whether the piece may land there.
    pub fn walk(&self, origin: u8) -> impl Iterator<Item = (u8, bool)> {
        let steps = if self.origins >> origin & 1 == 1 { &self.steps[..] } else { &[] };
        steps.iter().scan(origin, |square, step| {
            (step.from >> *square & 1 == 1).then(|| {
                *square = square.wrapping_add_signed(step.by);
                (*square, step.lands >> *square & 1 == 1)
            })
        })
    }

    /// The ray for a piece that may only go from some `origins` to some `targets`.
    pub fn restricted(&self, origins: Squares, targets: Squares) -> Self {
        let steps = self.steps.iter().map(|&step| Step { lands: step.lands & targets, ..step }).collect();
        Self { origins: self.origins & origins, steps, ..*self }
    }
}

/// The steps of a leap that is repeated up to `range` times, as far as the board is long.
fn steps(geometry: Geometry, leap: &[(i8, i8)], range: u8, lands: Squares) -> Vec<Step> {
    let (mut steps, mut east, mut north) = (Vec::new(), 0, 0);
    for (index, &(step_east, step_north)) in (0..range).flat_map(|_| leap.iter().enumerate()) {
        (east, north) = (east + step_east, north + step_north);
        if geometry.origins(east, north) == 0 {
            break;
        }
        let lands = if index + 1 == leap.len() { lands } else { 0 };
        steps.push(Step {
            by: geometry.offset(step_east, step_north),
            from: geometry.origins(step_east, step_north),
            lands,
        });
    }
    steps
}

pub fn of_rook(geometry: Geometry) -> Vec<Ray> {
    let ray = |leap: (i8, i8)| {
        let steps = steps(geometry, &[leap], u8::MAX, geometry.all());
        Ray { gait: Gait::Direct, origins: geometry.all(), steps, forward: leap.1, is_initial: false }
    };
    [(0, 1), (1, 0), (0, -1), (-1, 0)].map(ray).into()
}

/// A piece's rays that capture, or else those that end on an empty square.
pub fn of_piece(model: &Model, piece: Piece, are_captures: bool) -> Vec<Ray> {
    let is_wanted = |ray: &&KindRay| ray.kind == piece.kind() && ray.is_capture == are_captures;
    let mut rays: Vec<_> = model.rays.iter().filter(is_wanted).map(|ray| on_board(model, piece, ray)).collect();
    if piece.is_in(model.pawn) && !are_captures {
        let pawns = &model.rules.pawns;
        rays.push(long_push(model, piece, 2, pawns.double_step[piece.side() as usize]));
        rays.push(long_push(model, piece, 3, pawns.triple_step[piece.side() as usize]));
    }
    rays.retain(|ray| ray.origins != 0 && ray.steps.iter().any(|step| step.lands != 0));
    rays
}

/// Black's rays are White's, rotated by half a turn.
fn facing(side: Side, (east, north): (i8, i8)) -> (i8, i8) {
    if side == Side::First { (east, north) } else { (-east, -north) }
}

fn on_board(model: &Model, piece: Piece, ray: &KindRay) -> Ray {
    let (rules, side, kind) = (model.rules, piece.side() as usize, &model.rules.kinds[piece.kind()]);
    let forward = ray.steps.iter().map(|step| step.1).sum();
    let needs_river = kind.role == Role::Soldier && forward == 0;
    let (origins, lands) = match ray.origins {
        Origins::Anywhere if needs_river => (rules.janggi.across_river[side], Squares::MAX),
        Origins::Anywhere => (Squares::MAX, Squares::MAX),
        Origins::DoubleStepRegion => (rules.pawns.double_step[side], Squares::MAX),
        Origins::DiagonalLines => (rules.janggi.diagonals, rules.janggi.diagonals),
    };
    let leap: Vec<_> =
        ray.steps.iter().filter(|&&step| step != (0, 0)).map(|&step| facing(piece.side(), step)).collect();
    Ray {
        gait: ray.gait,
        origins: origins & model.geometry.all(),
        steps: steps(model.geometry, &leap, ray.range, lands & kind.region[side] & !model.holes),
        forward,
        is_initial: ray.origins == Origins::DoubleStepRegion,
    }
}

/// A pawn's double or triple step. It may not pass a square outside of its region.
fn long_push(model: &Model, pawn: Piece, ranks: usize, origins: Squares) -> Ray {
    let region = model.rules.kinds[pawn.kind()].region[pawn.side() as usize];
    let mut steps = steps(model.geometry, &vec![facing(pawn.side(), (0, 1)); ranks], 1, region & !model.holes);
    steps.iter_mut().skip(1).for_each(|step| step.from &= region);
    Ray { gait: Gait::Direct, origins, steps, forward: ranks as i8, is_initial: true }
}
