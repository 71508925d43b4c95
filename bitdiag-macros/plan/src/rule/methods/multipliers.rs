//! Finds multipliers that give every subset of a mask its own number at the top of the word.

use bitdiag_core::bits::positions;
use bitdiag_core::list::IntoList;

/// Those that take too long to find while a user waits, as (mask, index bits, factor).
static STORED: &[(u64, u32, u64)] = &include!("multipliers.in");

/// A factor, and the highest index that it gives.
#[derive(Clone, Copy)]
pub struct Multiplier {
    pub factor: u64,
    pub highest: usize,
}

pub struct Search {
    /// The width of an index.
    bits: u32,
    /// How many more subsets it may try.
    effort: u64,
    /// For each index, the last trial that used it.
    taken: Vec<u32>,
    trial: u32,
    seed: u64,
}

impl Search {
    pub fn new(bits: u32, effort: u64) -> Self {
        Self { bits, effort, taken: vec![0; 1 << bits], trial: 0, seed: 0x9e37_79b9_7f4a_7c15 }
    }

    /// A stored multiplier, one that moves each bit to a place of its own, or a random one.
    pub fn find(&mut self, mask: u64) -> Option<Multiplier> {
        let bits = self.bits;
        let count = mask.count_ones();
        let stored = STORED.iter().filter(|entry| (entry.0, entry.1) == (mask, bits)).map(|entry| entry.2);
        let moving = |place: &dyn Fn(u32, u32) -> u32| {
            let shifts = positions(mask.into()).zip(0..).map(|(from, index)| place(from, index).checked_sub(from));
            shifts.flatten().fold(0, |factor, by| factor | 1_u64.unbounded_shl(by))
        };
        let gathering = [
            moving(&|_, index| 64 - bits + index),
            moving(&|_, index| 64 - count + index),
            moving(&|_, index| 63 - index),
        ];
        if let Some(found) = stored.chain(gathering).find_map(|factor| self.judge(mask, factor, usize::MAX)) {
            return Some(found);
        }
        self.at_random(mask, usize::MAX)
    }

    /// One whose indices stay under `limit`, if the effort left is enough.
    ///
    /// Each trial sends bits of the mask to random places until all have one. Such factors have few
    /// bits, so boards that are alike mostly get indices in the same cache line.
    pub fn at_random(&mut self, mask: u64, limit: usize) -> Option<Multiplier> {
        let lowest = 64 - self.bits;
        let places = limit.saturating_sub(1).checked_ilog2().map_or(1, |top| top + 1).min(self.bits);
        let sources: Vec<u32> = positions(mask.into()).list();
        while self.effort > 0 {
            let mut factor = 0_u64;
            let mut at = self.random() as usize % sources.len().max(1);
            for _ in 0..sources.len() {
                let from = sources[at];
                let random = self.random() >> 32;
                if factor << from >> lowest == 0 || random.is_multiple_of(8) {
                    factor |= 1 << (lowest + (random / 8) as u32 % places).saturating_sub(from);
                }
                at = at.checked_sub(1).unwrap_or(sources.len() - 1);
            }
            self.effort = self.effort.saturating_sub(2 * sources.len() as u64);
            if let Some(found) = self.judge(mask, factor, limit) {
                return Some(found);
            }
        }
        None
    }

    fn random(&mut self) -> u64 {
        self.seed ^= self.seed >> 12;
        self.seed ^= self.seed << 25;
        self.seed ^= self.seed >> 27;
        self.seed.wrapping_mul(0x2545_f491_4f6c_dd1d)
    }

    fn judge(&mut self, mask: u64, factor: u64, limit: usize) -> Option<Multiplier> {
        self.trial += 1;
        let taken = &mut self.taken[..];
        let mut subset = mask;
        let mut highest = 0;
        let mut tried = 1;
        loop {
            let index = (subset.wrapping_mul(factor) >> (64 - self.bits)) as usize;
            if index >= limit || taken[index] == self.trial {
                self.effort = self.effort.saturating_sub(tried);
                return None;
            }
            taken[index] = self.trial;
            highest = if index > highest { index } else { highest };
            if subset == 0 {
                return Some(Multiplier { factor, highest });
            }
            subset = (subset - 1) & mask;
            tried += 1;
        }
    }
}
