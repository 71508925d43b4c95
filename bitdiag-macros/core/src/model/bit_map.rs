//! A bit map: for each bit of the result, the bit of the input that it comes from.

use crate::bits::is_wide;
use crate::layout::Layout;
use crate::list::IntoList;
use crate::square_set::SquareSet;

/// Output bit `to` is input bit `from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub from: u32,
    pub to: u32,
}

impl Move {
    /// Positive toward the high bits.
    pub fn distance(&self) -> i32 {
        self.to as i32 - self.from as i32
    }

    /// The distance that is left once the bit is in the right byte.
    pub fn shift_in_byte(&self) -> i32 {
        (self.to % 8) as i32 - (self.from % 8) as i32
    }
}

/// For each output bit, one input bit or zero.
#[derive(Clone, Debug)]
pub struct BitMap {
    /// The width of the input type.
    pub input: u32,
    /// The width of the output type.
    pub output: u32,
    /// Sorted by output bit. An output bit that has none is zero.
    pub moves: Vec<Move>,
}

impl BitMap {
    pub fn new(input: u32, output: u32, moves: Vec<Move>) -> Self {
        let mut by_destination = vec![None; output as usize];
        for m in moves {
            by_destination[m.to as usize] = Some(m);
        }
        Self { input, output, moves: by_destination.into_iter().flatten().list() }
    }

    pub fn is_wide(&self) -> bool {
        is_wide(self.input.max(self.output))
    }

    /// The input bit of each output bit.
    pub fn sources(&self) -> Vec<Option<u32>> {
        let mut sources = vec![None; self.output as usize];
        for m in &self.moves {
            sources[m.to as usize] = Some(m.from);
        }
        sources
    }
}

/// The input bits that the moves read.
pub fn sources(moves: &[Move]) -> SquareSet {
    SquareSet::of_bits(&mut moves.iter().map(|m| m.from))
}

/// The output bits that the moves fill.
pub fn destinations(moves: &[Move]) -> SquareSet {
    SquareSet::of_bits(&mut moves.iter().map(|m| m.to))
}

/// A bit map, and what its two sides hold.
#[derive(Clone)]
pub struct Description {
    pub map: BitMap,
    pub input: Content,
    pub output: Content,
}

/// What an integer holds.
#[derive(Clone)]
pub enum Content {
    Board(Layout),
    /// This many bits, from bit 0 up.
    Bits(u32),
}

impl Content {
    pub fn board(layout: &Layout) -> Self {
        Self::Board(layout.clone())
    }

    pub fn span(&self) -> u32 {
        match self {
            Self::Board(layout) => layout.span(),
            Self::Bits(count) => *count,
        }
    }

    pub fn layout(&self) -> Option<&Layout> {
        if let Self::Board(layout) = self { Some(layout) } else { None }
    }
}
