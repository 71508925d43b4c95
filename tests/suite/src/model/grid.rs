//! Boards as (file, rank) pairs.

use super::{Set, entries, number, squeeze, value};
use std::marker::PhantomData;

pub type Square = (i32, i32);

/// The directions, clockwise from north.
pub const OFFSETS: [Square; 8] = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];

/// In the order of `Symmetry::ALL`.
pub const SYMMETRIES: [&str; 8] = [
    "identity",
    "flip_ranks",
    "flip_files",
    "rotate_180",
    "flip_diagonal",
    "flip_anti_diagonal",
    "rotate_90",
    "rotate_270",
];

const ALT: &str = "numbering([
    [0o64, 0o04, 0o14, 0o24, 0o26, 0o16, 0o06, 0o66], [0o05, 0o65, 0o34, 0o44, 0o46, 0o36, 0o67, 0o07],
    [0o15, 0o35, 0o74, 0o54, 0o56, 0o76, 0o37, 0o17], [0o25, 0o45, 0o55, 0o75, 0o77, 0o57, 0o47, 0o27],
    [0o21, 0o41, 0o51, 0o71, 0o73, 0o53, 0o43, 0o23], [0o11, 0o31, 0o70, 0o50, 0o52, 0o72, 0o33, 0o13],
    [0o01, 0o61, 0o30, 0o40, 0o42, 0o32, 0o63, 0o03], [0o60, 0o00, 0o10, 0o20, 0o22, 0o12, 0o02, 0o62]])";

/// Its boards are of the type `S`.
#[derive(Clone)]
pub struct GridOf<S> {
    pub files: i32,
    pub ranks: i32,
    /// At `[rank][file]`, with `None` for a hole.
    bits: Vec<Vec<Option<u32>>>,
    set: PhantomData<S>,
}

impl<S: Set> GridOf<S> {
    pub fn parse(text: &str) -> Self {
        let text = squeeze(text);
        let by_formula = |files: i32, ranks: i32, bit: &dyn Fn(i32, i32) -> i32| {
            let bits = (0..ranks).map(|rank| (0..files).map(|file| Some(bit(file, rank) as u32)).collect()).collect();
            Self { files, ranks, bits, set: PhantomData }
        };
        let given = |key| value(&text, key).map(|text| number(text) as i32);
        match text.split('(').next().unwrap() {
            "chess" | "standard" => by_formula(8, 8, &|file, rank| 8 * rank + file),
            "shogi" => by_formula(9, 9, &|file, rank| 9 * file + rank),
            "shogi_split" => by_formula(9, 9, &|file, rank| 9 * file + rank + i32::from(file >= 7)),
            "xiangqi" => by_formula(9, 10, &|file, rank| 9 * rank + file),
            "alt" => Self::parse(ALT),
            "grid" => {
                let files = given("files").unwrap();
                let steps = (given("file_step").unwrap_or(1), given("rank_step").unwrap_or(files));
                by_formula(files, given("ranks").unwrap(), &|file, rank| steps.0 * file + steps.1 * rank)
            }
            _ => {
                let row = |row: &str| entries(row.split(']').next().unwrap());
                let mut bits: Vec<_> = text.split('[').skip(2).map(row).collect();
                bits.reverse();
                Self { files: bits[0].len() as i32, ranks: bits.len() as i32, bits, set: PhantomData }
            }
        }
    }

    pub fn bit(&self, (file, rank): Square) -> Option<u32> {
        let inside = file >= 0 && file < self.files && rank >= 0 && rank < self.ranks;
        if inside { self.bits[rank as usize][file as usize] } else { None }
    }

    /// Zero off the board.
    pub fn mask(&self, square: Square) -> S {
        self.bit(square).map_or(S::EMPTY, S::of)
    }

    pub fn squares(&self) -> impl Iterator<Item = Square> + use<S> {
        let places = (0..self.ranks).flat_map(|rank| (0..self.files).map(move |file| (file, rank)));
        places.filter(|&place| self.bit(place).is_some()).collect::<Vec<_>>().into_iter()
    }

    pub fn select(&self, wanted: impl Fn(Square) -> bool) -> S {
        S::union(self.squares().filter(|&square| wanted(square)).map(|square| self.mask(square)))
    }

    pub fn image(&self, symmetry: &str, (f, r): Square) -> Square {
        let (last_file, last_rank) = (self.files - 1, self.ranks - 1);
        match symmetry {
            "identity" => (f, r),
            "flip_ranks" => (f, last_rank - r),
            "flip_files" => (last_file - f, r),
            "rotate_180" => (last_file - f, last_rank - r),
            "flip_diagonal" => (r, f),
            "flip_anti_diagonal" => (last_rank - r, last_file - f),
            "rotate_90" => (r, last_file - f),
            "rotate_270" => (last_rank - r, f),
            _ => panic!("no symmetry: {symmetry}"),
        }
    }

    /// Walks from a square up to and including the first one that is occupied.
    pub fn ray(&self, (mut file, mut rank): Square, (east, north): Square, occupied: S) -> S {
        let mut seen = S::EMPTY;
        while let Some(bit) = self.bit((file + east, rank + north)) {
            seen = seen | S::of(bit);
            if occupied.meets(S::of(bit)) {
                break;
            }
            file += east;
            rank += north;
        }
        seen
    }

    /// All squares in line with one, along one of the first four directions. It passes over holes.
    pub fn line(&self, (file, rank): Square, axis: usize) -> S {
        let (east, north) = OFFSETS[axis];
        let far = self.files.max(self.ranks);
        S::union((-far..far).map(|steps| self.mask((file + steps * east, rank + steps * north))))
    }

    /// The attacks in one of the first four directions and its opposite.
    pub fn both_ways(&self, square: Square, axis: usize, occupied: S) -> S {
        self.ray(square, OFFSETS[axis], occupied) | self.ray(square, OFFSETS[axis + 4], occupied)
    }
}
