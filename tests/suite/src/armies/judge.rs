//! Compares an army's kernels with the model, on boards from crowded to sparse.

use crate::model::{GridOf, Large, Piece, Random, Set, Setting, squeeze, value};
use bitdiag::Wide;

/// A type of board. It keeps the low bits of the model's.
pub trait Board: Copy {
    fn cut(set: Large) -> Self;
    fn large(self) -> Large;
}

macro_rules! integers {
    ($($bits:ty)*) => {$(
        impl Board for $bits {
            fn cut(set: Large) -> Self {
                set.0[0] as Self
            }

            fn large(self) -> Large {
                Large([self as u128, 0, 0, 0])
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128);

impl<const N: usize> Board for Wide<N> {
    fn cut(set: Large) -> Self {
        Wide(std::array::from_fn(|word| (set.0[word / 2] >> (word % 2 * 64)) as u64))
    }

    fn large(self) -> Large {
        self.into()
    }
}

type Kernel<Asked, B, Found, const KINDS: usize> = fn(u8, Asked, &[B; KINDS], B) -> Found;

pub struct Kernels<B, const KINDS: usize> {
    pub attackers: Kernel<u16, B, B, KINDS>,
    pub parries: Kernel<u16, B, B, KINDS>,
    pub screens: Kernel<u16, B, B, KINDS>,
    pub both: Kernel<u16, B, (B, B), KINDS>,
    pub attacked: Vec<Kernel<B, B, B, KINDS>>,
}

/// One bit in two to the power of `thinning` is set, also where there is no square.
fn sparse(random: &mut Random, thinning: usize) -> Large {
    (0..thinning).fold(!Large::EMPTY, |set, _| set & random.set())
}

pub fn judge<B: Board, const KINDS: usize>(moves: [&str; KINDS], options: &str, kernels: &Kernels<B, KINDS>) {
    let options = squeeze(options);
    let grid = GridOf::<Large>::parse(value(&options, "layout").unwrap());
    let kinds = moves.map(Piece::parse);
    let mut random = Random(29);
    for side in [0, 1] {
        let setting = Setting { grid: &grid, facing: if (side == 1) == options.contains("shogi") { 1 } else { -1 } };
        let threats = kinds.each_ref().map(|kind| kind.threats(setting));
        for (round, place) in grid.squares().enumerate() {
            let (square, mask) = (grid.bit(place).unwrap() as u16, grid.mask(place));
            let occupied = sparse(&mut random, 1 + (round + usize::from(side)) % 4);
            // A piece may be of several kinds.
            let army = [(); KINDS].map(|()| occupied & sparse(&mut random, 1 + round % 3));
            let (boards, blockers) = (army.map(B::cut), B::cut(occupied));
            let each = || threats.iter().zip(army);

            let attackers = Large::union(each().map(|(kind, pieces)| kind.attackers(mask, pieces, occupied)));
            let parries = each().fold(!Large::EMPTY, |all, (kind, pieces)| all & kind.parries(mask, pieces, occupied));
            let screens = Large::union(each().map(|(kind, pieces)| kind.screens(mask, pieces, occupied)));
            let apart = [kernels.attackers, kernels.parries, kernels.screens];
            let found = apart.map(|kernel| kernel(side, square, &boards, blockers).large());
            assert_eq!(found, [attackers, parries, screens], "at {place:?} for side {side}");
            let both = (kernels.both)(side, square, &boards, blockers);
            assert_eq!([both.0.large(), both.1.large()], [parries, screens], "at {place:?} for side {side}");

            let squares = if round % 16 == 0 { sparse(&mut random, 0) } else { mask | sparse(&mut random, 5) };
            let is_attacked =
                |mask| each().any(|(kind, pieces)| kind.attackers(mask, pieces, occupied) != Large::EMPTY);
            let attacked = grid.select(|place| squares.meets(grid.mask(place)) && is_attacked(grid.mask(place)));
            for (method, kernel) in kernels.attacked.iter().enumerate() {
                let found = kernel(side, B::cut(squares), &boards, blockers).large();
                assert_eq!(found, attacked, "method {method} at {place:?} for side {side}");
            }
        }
    }
}
