//! Seeded random numbers, and random games.

use bitdiag::game::Game;

/// A linear congruential generator, with its state.
pub struct Random(pub u64);

impl Random {
    /// The next 64 bits, of which the high ones are the most random.
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        self.0
    }

    /// A number from 0 to just below `count`. It is 0 if `count` is.
    pub fn below(&mut self, count: usize) -> usize {
        (((self.bits() >> 32) * count as u64) >> 32) as usize
    }

    /// One of the `items`, of which there must be some.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// The positions of a random game.
    pub fn playout<G: Game>(&mut self, start: G) -> impl Iterator<Item = G> {
        std::iter::successors(Some(start), |position| {
            let moves = position.legal_moves();
            moves.get(self.below(moves.len())).map(|&mv| position.after(mv))
        })
    }
}
