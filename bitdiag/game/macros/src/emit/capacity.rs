//! The capacity of a game's move list: a bound on the moves of any position, however its pieces stand.

use super::as_attacks;
use crate::Game;
use crate::rules::kinds::Kind;
use bitdiag_core::model::Ray;
use bitdiag_rules::{Role, Rules, Walling, contains};

/// The most entries that a `list` kernel may write past its last.
const SLACK: usize = 16;

fn all_rays(kind: &Kind) -> Vec<Ray> {
    let moves = &kind.piece.moves;
    let mut rays = as_attacks(&[&moves.rays[..], &moves.initial_rays, &kind.diagonal_rays].concat());
    // A pawn's double and triple steps are like a short slide.
    for ray in rays.iter_mut().filter(|ray| kind.piece_type.role() == Role::Pawn && ray.leap.0 == 0) {
        ray.range = 3;
    }
    rays.sort();
    rays.dedup();
    rays
}

/// The most pieces of these kinds that can reach one square: one for each leap and gait.
fn max_arrivals<'a>(kinds: impl Iterator<Item = &'a Kind>) -> usize {
    let mut ways: Vec<_> = kinds.flat_map(all_rays).map(|ray| (ray.leap, ray.gait)).collect();
    ways.sort();
    ways.dedup();
    ways.len()
}

/// The most moves that one piece of a kind can have.
fn max_mobility(kind: &Kind, rules: &Rules) -> usize {
    let (rays, geometry) = (all_rays(kind), rules.geometry);
    let mobility_on = |bit: u8| {
        let square = geometry.square(bit);
        let is_on_board = |ray: &Ray, leaps: i32| {
            (0..geometry.files.into()).contains(&(i32::from(square.file) + leaps * ray.leap.0))
                && (0..geometry.ranks.into()).contains(&(i32::from(square.rank) + leaps * ray.leap.1))
        };
        rays.iter().map(|ray| (1..=ray.range as i32).take_while(|&leaps| is_on_board(ray, leaps)).count()).sum()
    };
    (0..geometry.squares()).map(mobility_on).max().unwrap_or(0)
}

fn max_pawn_promotions(kinds: &[Kind], rules: &Rules) -> usize {
    let promotion = &rules.promotion;
    let choices = (promotion.choices[0] | promotion.choices[1]).count_ones() as usize;
    if promotion.is_sittuyin {
        return choices * usize::from(rules.geometry.squares()) * (1 + max_arrivals(kinds.iter()));
    }
    let pawns = (0..kinds.len()).filter(|&kind| contains(promotion.pawns[0] | promotion.pawns[1], kind));
    let zone = promotion.zone[0].count_ones().max(promotion.zone[1].count_ones()) as usize;
    choices * zone * max_arrivals(pawns.map(|kind| &kinds[kind]))
}

pub fn of_move_list(Game { kinds, rules, .. }: &Game) -> usize {
    let (squares, files) = (usize::from(rules.geometry.squares()), usize::from(rules.geometry.files));
    let mobility = kinds.iter().map(|kind| max_mobility(kind, rules)).max().unwrap_or(0);
    let arrivals = max_arrivals(kinds.iter());

    let landing_forms =
        1 + usize::from(rules.promotion.has_piece_promotion) + usize::from(rules.promotion.has_demotion);
    let drop_forms =
        usize::from(rules.drops.are_allowed) * kinds.len() * (1 + usize::from(rules.drops.may_be_promoted));
    let gating_moves = usize::from(rules.gating.is_some()) * (files * mobility + 8) * kinds.len();
    let en_passant_captures = usize::from(rules.has_en_passant()) * arrivals * files;
    let castlings_and_pass = 3;
    let special_moves = max_pawn_promotions(kinds, rules) + gating_moves + en_passant_captures + castlings_and_pass;

    let with_own_pieces = |pieces: usize| {
        let free_squares = squares - pieces;
        let normal_moves = (pieces * mobility).min(free_squares * arrivals);
        let moves = normal_moves * landing_forms + free_squares * drop_forms + special_moves;
        match rules.walls.walling {
            Some(_) if rules.walls.replace_move => moves + free_squares,
            Some(Walling::Arrow) => moves * mobility.min(free_squares + 1),
            Some(Walling::Duck | Walling::Edge | Walling::Static) => moves * (free_squares + 2),
            Some(Walling::Past) | None => moves,
        }
    };
    (0..=squares).map(with_own_pieces).max().unwrap_or(0) + SLACK
}
