//! The slow and obvious meaning of everything, written without any of bitdiag.
//!
//! Layouts and operations are read from the same text that the macros get.

mod grid;
mod leaps;
mod operation;
mod piece;
mod rule;
mod set;

pub use grid::{GridOf, OFFSETS, SYMMETRIES};
pub use operation::Operation;
pub use piece::{Piece, Setting};
pub use rule::{Call, RuleOf};
pub use set::{Large, Set};

pub type Grid = GridOf<u128>;
pub type Rule = RuleOf<u128>;

/// The lines of `vectors.tsv`, which were computed apart from this model: request, input, output.
pub fn vectors() -> impl Iterator<Item = (String, u128, u128)> {
    include_str!("../vectors.tsv").lines().skip(1).map(|line| {
        let fields: Vec<_> = line.split('\t').collect();
        (squeeze(fields[0]), number(fields[1]), number(fields[2]))
    })
}

/// A row of `attacks.tsv` or `moves.tsv`, whose headers say where they come from.
pub struct Known {
    pub moves: &'static str,
    pub files: i32,
    pub ranks: i32,
    pub is_second: bool,
    pub square: i32,
    /// The boards that are given, and then the answer.
    pub boards: Vec<u128>,
}

pub fn known(table: &'static str) -> impl Iterator<Item = Known> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let fields: Vec<_> = line.split('\t').collect();
        let [files, ranks, square] = [1, 2, 4].map(|at| number(fields[at]) as i32);
        let boards = fields[5..].iter().map(|field| number(field)).collect();
        Known { moves: fields[0], files, ranks, is_second: fields[3] == "second", square, boards }
    })
}

/// The text without white space.
pub fn squeeze(text: &str) -> String {
    text.split_whitespace().collect()
}

fn number(text: &str) -> u128 {
    let text = text.replace('_', "");
    let radix = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find(|(prefix, _)| text.starts_with(prefix));
    let digits = text[if radix.is_some() { 2 } else { 0 }..].split('u').next().unwrap();
    u128::from_str_radix(digits, radix.map_or(10, |(_, radix)| radix)).unwrap()
}

/// The inside of a squeezed list, with its ranges written out and `None` for `_`.
fn entries(list: &str) -> Vec<Option<u32>> {
    let entry = |entry: &str| match entry.split_once("..") {
        _ if entry == "_" => vec![None],
        None => vec![Some(number(entry) as u32)],
        Some((start, end)) => {
            let end = end.strip_prefix('=').map_or_else(|| number(end), |last| number(last) + 1);
            (number(start)..end).map(|bit| Some(bit as u32)).collect()
        }
    };
    list.split_terminator(',').flat_map(entry).collect()
}

/// What follows `key=` in squeezed text, up to the next comma or bracket that is not inside it.
pub fn value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let starts_word = |&(at, _): &(usize, &str)| !text[..at].ends_with(|c: char| c.is_alphanumeric() || c == '_');
    let (at, found) = text.match_indices(&format!("{key}=")).find(starts_word)?;
    let rest = &text[at + found.len()..];
    let mut depth = 0;
    let end = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || (depth == 0 && c == ',')
    });
    Some(&rest[..end.unwrap_or(rest.len())])
}

/// SplitMix64, so that every run sees the same boards.
pub struct Random(pub u64);

impl Random {
    fn word(&mut self) -> u128 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed ^ mixed >> 31).into()
    }

    pub fn bits(&mut self) -> u128 {
        self.word() << 64 | self.word()
    }

    /// Sparse, half full or dense.
    pub fn board(&mut self) -> u128 {
        self.set()
    }

    /// Likewise, of any size.
    pub fn set<S: Set>(&mut self) -> S {
        match self.word() % 4 {
            0 => S::random(self) & S::random(self) & S::random(self),
            1 => S::random(self) | S::random(self),
            _ => S::random(self),
        }
    }
}

/// Every value of 8 bits; for more, the extremes, every single bit and random boards.
pub fn samples(bits: u32) -> Vec<u128> {
    if bits == 8 {
        return (0..256).collect();
    }
    let mut random = Random(bits.into());
    let boards =
        [0, u128::MAX].into_iter().chain((0..bits).map(|bit| 1 << bit)).chain((0..130).map(|_| random.board()));
    boards.map(|board| board & u128::MAX >> (128 - bits)).collect()
}

/// An integer type, whose bits go to and from `u128`.
pub trait Word: Copy + Default + PartialEq + std::fmt::Debug + 'static {
    const BITS: u32;
    fn cut(bits: u128) -> Self;
    fn wide(self) -> u128;
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;
            fn cut(bits: u128) -> Self {
                bits as Self
            }
            fn wide(self) -> u128 {
                self as u128 & u128::MAX >> (128 - Self::BITS)
            }
        }
    )*};
}

words!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128);
