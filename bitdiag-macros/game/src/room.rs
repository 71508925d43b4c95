//! A bound on the moves of any position, however its pieces stand.

use crate::Game;
use crate::kinds::Kind;
use bitdiag_core::model::{Mode, Ray};
use bitdiag_rules::{Role, Rules, Walling};

/// What a `list` kernel may write past its last entry.
const SLACK: usize = 16;

fn rays(kind: &Kind) -> Vec<Ray> {
    let moves = &kind.piece.moves;
    let mut rays: Vec<_> = [&moves.rays, &moves.first, &kind.diagonal].into_iter().flatten().copied().collect();
    for ray in &mut rays {
        ray.mode = Mode::Both;
        // A pawn's longer steps are a short ride.
        ray.range = if kind.slot.role() == Role::Pawn && ray.leap.0 == 0 { 3 } else { ray.range };
    }
    rays.sort();
    rays.dedup();
    rays
}

/// How many pieces of these kinds can land on one square: one by each leap and gait.
fn arrivals<'a>(kinds: impl Iterator<Item = &'a Kind>) -> usize {
    let mut ways: Vec<_> = kinds.flat_map(rays).map(|ray| (ray.leap, ray.gait)).collect();
    ways.sort();
    ways.dedup();
    ways.len()
}

/// The most moves of one piece.
fn mobility(kind: &Kind, rules: &Rules) -> usize {
    let (rays, geometry) = (rays(kind), rules.geometry);
    let from = |bit: u8| {
        let square = geometry.square(bit);
        let is_on_board = |ray: &Ray, leaps: i32| {
            (0..geometry.files.into()).contains(&(i32::from(square.file) + leaps * ray.leap.0))
                && (0..geometry.ranks.into()).contains(&(i32::from(square.rank) + leaps * ray.leap.1))
        };
        rays.iter().map(|ray| (1..=ray.range as i32).take_while(|&leaps| is_on_board(ray, leaps)).count()).sum()
    };
    (0..geometry.squares()).map(from).max().unwrap_or(0)
}

pub fn for_moves(Game { kinds, rules, .. }: &Game) -> usize {
    let squares = usize::from(rules.geometry.squares());
    let mobility = kinds.iter().map(|kind| mobility(kind, rules)).max().unwrap_or(0);
    let ways = arrivals(kinds.iter());

    let promotion = &rules.promotion;
    let is_pawn = |&(at, _): &(usize, &Kind)| (promotion.pawns[0] | promotion.pawns[1]) >> at & 1 == 1;
    let pawn_ways = arrivals(kinds.iter().enumerate().filter(is_pawn).map(|(_, kind)| kind));
    let zone = promotion.zone[0].count_ones().max(promotion.zone[1].count_ones()) as usize;
    let choices = (promotion.choices[0] | promotion.choices[1]).count_ones() as usize;
    let promotions = choices * if promotion.is_sittuyin { squares * (1 + ways) } else { zone * pawn_ways };

    let forms = usize::from(rules.drops.are_allowed) * kinds.len() * (1 + usize::from(rules.drops.may_be_turned));
    let gates = usize::from(rules.gating.is_some()) * (usize::from(rules.geometry.files) * mobility + 8) * kinds.len();
    // Two castlings, a pass, and captures en passant on a rank's worth of squares.
    let special = 3 + if rules.has_en_passant() { ways * usize::from(rules.geometry.files) } else { 0 };

    let with_own_pieces = |pieces: usize| {
        let others = squares - pieces;
        let steps = (pieces * mobility).min(others * ways)
            * (1 + usize::from(promotion.has_turning) + usize::from(promotion.demotes));
        let moves = steps + promotions + others * forms + gates + special;
        match rules.walls.walling {
            Some(_) if rules.walls.replace_move => moves + others,
            Some(Walling::Arrow) => moves * mobility.min(others + 1),
            Some(Walling::Duck | Walling::Edge | Walling::Static) => moves * (others + 2),
            Some(Walling::Past) | None => moves,
        }
    };
    (0..=squares).map(with_own_pieces).max().unwrap_or(0) + SLACK
}
