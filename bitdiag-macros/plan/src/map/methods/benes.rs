//! Benes networks: any permutation of 2^n bits in at most 2n - 1 delta swaps.
//!
//! Each level takes one binary digit of the position. A swap at the front and one at the back
//! settle that digit and leave two independent halves. Bits that the map does not use are free to
//! land anywhere, which together with the order of the digits often empties a swap.

use super::{Builder, MapMethod, Routing, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Move, sources};
use bitdiag_core::square_set::SquareSet;

pub static BENES: MapMethod = MapMethod::of_any_width("benes", build);

#[derive(Clone, Copy)]
struct Level {
    distance: u32,
    front: SquareSet,
    back: SquareSet,
}

impl Level {
    fn swaps(&self) -> usize {
        usize::from(!self.front.is_empty()) + usize::from(!self.back.is_empty())
    }
}

fn build(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    // Networks of one or two swaps are what the other methods find anyway.
    if sources(&routing.moves).count() as usize != routing.moves.len() || !b.affords(x, 18) {
        return None;
    }
    let mut distances: Vec<u32> = (0..b.bits(x).ilog2()).map(|digit| 1 << digit).list();
    let mut networks = vec![network(routing, &distances, routing.thorough)];
    if routing.thorough {
        for _ in 0..2 {
            for _ in 0..distances.len() {
                networks.push(network(routing, &distances, false));
                distances.rotate_left(1);
            }
            distances.reverse();
        }
    }
    let swaps = networks.into_iter().min_by_key(Vec::len)?;
    b.affords(x, 6 * swaps.len())
        .then(|| swaps.into_iter().fold(x, |x, (mask, distance)| b.swap_squares(x, mask, distance)))
}

/// The masks and distances of the swaps. Levels go in the order given or, if `greedy`, each is the
/// remaining one that needs the fewest swaps.
fn network(routing: &Routing, distances: &[u32], greedy: bool) -> Vec<(SquareSet, u32)> {
    let mut moves = routing.moves.clone();
    let mut distances = distances.to_vec();
    let mut levels = Vec::new();
    while !distances.is_empty() {
        let choices = if greedy { &distances[..] } else { &distances[..1] };
        let routed = choices.iter().map(|&distance| level(&moves, distance));
        let Some((level, rest)) = routed.min_by_key(|(level, _)| level.swaps()) else { break };
        distances.retain(|&distance| distance != level.distance);
        levels.extend((level.swaps() > 0).then_some(level));
        moves = rest;
    }
    // The innermost two swaps are next to each other, and make one.
    if let Some(middle) = levels.last_mut() {
        (middle.front, middle.back) = (middle.front ^ middle.back, SquareSet::EMPTY);
    }
    let fronts = levels.iter().map(|level| (level.front, level.distance));
    let backs = levels.iter().rev().map(|level| (level.back, level.distance));
    fronts.chain(backs).filter(|(mask, _)| !mask.is_empty()).list()
}

/// Sends each move through one of the two halves, and returns what is left to do inside them.
fn level(moves: &[Move], distance: u32) -> (Level, Vec<Move>) {
    let chains = chains(moves, distance);
    // A chain can be mirrored as a whole. Use that to empty the front swap or else the back one.
    let by_front = settle(moves, &chains, distance, |m| m.from);
    if by_front.0.swaps() < 2 {
        return by_front;
    }
    let by_back = settle(moves, &chains, distance, |m| m.to);
    if by_back.0.swaps() < 2 { by_back } else { by_front }
}

/// For each move, the first move of its chain and whether it must take the other half than that.
/// Two moves are linked, and must part, if their sources or their destinations form a pair.
fn chains(moves: &[Move], distance: u32) -> Vec<(usize, bool)> {
    const NONE: usize = usize::MAX;
    let mut by_source = [NONE; SquareSet::BITS as usize];
    let mut by_destination = by_source;
    for (index, m) in moves.iter().enumerate() {
        (by_source[m.from as usize], by_destination[m.to as usize]) = (index, index);
    }
    let mut chains = vec![(NONE, false); moves.len()];
    for first in 0..moves.len() {
        if chains[first].0 != NONE {
            continue;
        }
        chains[first].0 = first;
        for mut along_source in [true, false] {
            let mut at = first;
            loop {
                let Move { from, to } = moves[at];
                let next = if along_source {
                    by_source[(from ^ distance) as usize]
                } else {
                    by_destination[(to ^ distance) as usize]
                };
                if next == NONE || chains[next].0 != NONE {
                    break;
                }
                chains[next] = (first, !chains[at].1);
                at = next;
                along_source = !along_source;
            }
        }
    }
    chains
}

/// Puts the first move of each chain in the half where its `end` already is.
fn settle(moves: &[Move], chains: &[(usize, bool)], distance: u32, end: fn(&Move) -> u32) -> (Level, Vec<Move>) {
    let mut level = Level { distance, front: SquareSet::EMPTY, back: SquareSet::EMPTY };
    let mut rest = moves.to_vec();
    for (m, &(first, opposite)) in rest.iter_mut().zip(chains) {
        let half = end(&moves[first]) & distance ^ if opposite { distance } else { 0 };
        if m.from & distance != half {
            level.front.insert(m.from & !distance);
            m.from ^= distance;
        }
        if m.to & distance != half {
            level.back.insert(m.to & !distance);
            m.to ^= distance;
        }
    }
    (level, rest)
}
