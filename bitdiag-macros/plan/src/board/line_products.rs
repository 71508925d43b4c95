//! One formula that packs or unpacks a line of any axis, so that an axis is only a row of constants.

use bitdiag_core::bits::positions;

/// Every value of a line is tried, so it must be short.
const LONGEST: u32 = 12;

/// The union of two products, each of the input's bits under a mask and a multiplier.
#[derive(Clone, Copy)]
pub struct Products(pub [[u64; 2]; 2]);

impl Products {
    fn of(self, input: u64) -> u64 {
        let Self([[mask, by], [rest, rest_by]]) = self;
        (input & mask).wrapping_mul(by) | (input & rest).wrapping_mul(rest_by)
    }

    /// The first split of the `moves`, from and to, for which `is_right` holds. The cheaper ones for a
    /// constant axis come first: no split, the first bit alone, and every other bit.
    fn find(moves: &[[u32; 2]], is_right: &dyn Fn(Self) -> bool) -> Option<Self> {
        for split in [0_u32, 1, 0x5555_5555] {
            let mut terms = [[0; 2]; 2];
            for (at, &[from, to]) in moves.iter().enumerate() {
                let [mask, by] = &mut terms[(split >> at & 1) as usize];
                *mask |= 1 << from;
                *by |= 1 << to.checked_sub(from)?;
            }
            if is_right(Self(terms)) {
                return Some(Self(terms));
            }
        }
        None
    }
}

#[derive(Clone, Copy)]
pub struct LineProducts {
    /// Leaves the line in the top bits of 64, with `below` bits of no meaning under it.
    pub pack: Products,
    pub below: u32,
    /// Leaves bits of no meaning between the squares.
    pub spread: Products,
}

impl LineProducts {
    /// For the squares of a line that starts at bit 0, if no carry spoils any of its values.
    pub fn new(line: u128) -> Option<Self> {
        let length = line.count_ones();
        let squares = u64::try_from(line).ok()?;
        if !(1..=LONGEST).contains(&length) {
            return None;
        }
        let below = 64 - length;
        let mut packs = Vec::new();
        let mut spreads = Vec::new();
        let mut boards = vec![0_u64];
        for (at, square) in (0..).zip(positions(line)) {
            packs.push([square, below + at]);
            spreads.push([at, square]);
            for lower in 0..boards.len() {
                boards.push(boards[lower] | 1 << square);
            }
        }
        let always = |holds: &dyn Fn(u64, u64) -> bool| (0..).zip(&boards).all(|(packed, &board)| holds(packed, board));
        let pack = Products::find(&packs, &|pack| always(&|packed, board| pack.of(board) >> below == packed))?;
        let spread = Products::find(&spreads, &|spread| always(&|packed, board| spread.of(packed) & squares == board))?;
        Some(Self { pack, below, spread })
    }
}
