//! Kernel requests, one bit at a time.

use super::grid::Square;
use super::{Grid, Set, entries, number, squeeze, value};

/// Pairs of an input bit and the output bit that it becomes.
pub struct Operation(Vec<(u32, u32)>);

impl Operation {
    pub fn parse(request: &str) -> Self {
        let text = squeeze(request);
        let grid = Grid::parse(value(&text, "layout").unwrap_or("chess"));
        let (name, arguments) = text.split_once('(').unwrap();
        let first = arguments.split(')').next().unwrap();
        let main = value(&text, "diagonal") == Some("main");
        let (last_file, last_rank) = (grid.files - 1, grid.ranks - 1);
        let moved = |onto: &Grid, image: &dyn Fn(Square) -> Square| {
            Self(grid.squares().filter_map(|square| Some((grid.bit(square)?, onto.bit(image(square))?))).collect())
        };
        match name {
            "diag_shift" => moved(&grid, &|(f, r)| match (value(&text, "direction") == Some("left"), main) {
                (true, true) => (f + (last_rank - r), r),
                (true, false) => (f + r, r),
                (false, true) => (f - r, r),
                (false, false) => (f - (last_rank - r), r),
            }),
            "rotate_45" => {
                moved(&grid, &|(f, r)| (f, (r - if main { f } else { last_file - f }).rem_euclid(grid.ranks)))
            }
            "symmetry" => moved(&grid, &|square| grid.image(first, square)),
            "convert" => moved(&Grid::parse(value(&text, "to").unwrap()), &|square| square),
            "permute" | "scatter" => {
                let mut entries = entries(&first[1..first.find(']').unwrap()]);
                let top = value(&text, "msb_first");
                if top.is_some() {
                    entries.reverse();
                }
                let pair = |(entry, place): (Option<u32>, u32)| {
                    let counted = entry? - u32::from(first.contains("one_based"));
                    let bit = top.map_or(counted, |bits| number(bits) as u32 - 1 - counted);
                    Some(if name == "permute" { (bit, place) } else { (place, bit) })
                };
                Self(entries.into_iter().zip(0..).filter_map(pair).collect())
            }
            _ => {
                let given = |key| value(&text, key).map(|text| text.parse::<i32>().unwrap());
                let on_line = |(f, r): Square| match (given("file"), given("rank"), r - given("offset").unwrap_or(0)) {
                    (Some(file), ..) => f == file,
                    (_, Some(rank), _) => r == rank,
                    (.., r) => {
                        if main {
                            f == r
                        } else {
                            f + r == last_file
                        }
                    }
                };
                let (reversed, deposit) = (first.contains("reversed"), name == "deposit");
                if let Some(mask) = value(&text, "mask") {
                    return Self::packing(number(mask), reversed, deposit);
                }
                let line = grid.squares().filter(|&square| on_line(square));
                Self::packing_of(line.filter_map(|square| grid.bit(square)).collect(), reversed, deposit)
            }
        }
    }

    pub fn packing(mask: u128, reversed: bool, deposit: bool) -> Self {
        Self::packing_of((0..128).filter(|bit| mask >> bit & 1 == 1).collect(), reversed, deposit)
    }

    fn packing_of(mut bits: Vec<u32>, reversed: bool, deposit: bool) -> Self {
        bits.sort_unstable();
        if reversed {
            bits.reverse();
        }
        Self(bits.into_iter().zip(0..).map(|(bit, place)| if deposit { (place, bit) } else { (bit, place) }).collect())
    }

    pub fn apply(&self, input: u128) -> u128 {
        self.apply_to(input)
    }

    pub fn apply_to<S: Set>(&self, input: S) -> S {
        S::union(self.0.iter().filter(|&&(from, _)| input.meets(S::of(from))).map(|&(_, to)| S::of(to)))
    }
}
