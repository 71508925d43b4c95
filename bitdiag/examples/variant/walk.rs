//! Two ways through a game's tree: along all its branches, and along a random one.

use bitdiag::game::Game;

/// The number of ways to play `depth` plies, of which there is at least one.
pub fn perft<G: Game>(position: &G, depth: u32) -> u64 {
    if depth == 1 {
        return position.count_moves() as u64;
    }
    position.legal_moves().iter().map(|&mv| perft(&position.after(mv), depth - 1)).sum()
}

/// A number under `count`, by a linear congruential generator.
pub fn pick(seed: &mut u64, count: usize) -> usize {
    *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
    (((*seed >> 32) * count as u64) >> 32) as usize
}
