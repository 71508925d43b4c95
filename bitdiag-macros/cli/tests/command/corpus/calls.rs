//! Seeded calls, as the bytes of their arguments and of their results.

use crate::model::{GridOf, Large, Random, squeeze, value};
use bitdiag::Wide;

const CALLS: usize = 120;

#[derive(Clone, Default)]
pub struct Call {
    pub arguments: Vec<u8>,
    pub result: Vec<u8>,
    /// Such a call may give any result, but must be safe.
    pub is_unspecified: bool,
}

/// A value that is its little-endian bytes.
pub trait Plain: Sized {
    const SIZE: usize;
    fn from_bytes(bytes: &[u8]) -> Self;
    fn bytes(&self) -> Vec<u8>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Plain for $integer {
            const SIZE: usize = size_of::<Self>();
            fn from_bytes(bytes: &[u8]) -> Self {
                Self::from_le_bytes(bytes.try_into().unwrap())
            }
            fn bytes(&self) -> Vec<u8> {
                self.to_le_bytes().into()
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128);

impl Plain for bool {
    const SIZE: usize = 1;
    fn from_bytes(bytes: &[u8]) -> Self {
        bytes[0] == 1
    }
    fn bytes(&self) -> Vec<u8> {
        vec![u8::from(*self)]
    }
}

impl<T: Plain, const N: usize> Plain for [T; N] {
    const SIZE: usize = N * T::SIZE;
    fn from_bytes(bytes: &[u8]) -> Self {
        std::array::from_fn(|at| T::from_bytes(&bytes[at * T::SIZE..][..T::SIZE]))
    }
    fn bytes(&self) -> Vec<u8> {
        self.iter().flat_map(T::bytes).collect()
    }
}

impl<const N: usize> Plain for Wide<N> {
    const SIZE: usize = 8 * N;
    fn from_bytes(bytes: &[u8]) -> Self {
        Self(Plain::from_bytes(bytes))
    }
    fn bytes(&self) -> Vec<u8> {
        self.0.bytes()
    }
}

impl<T: Plain> Plain for (T, T) {
    const SIZE: usize = 2 * T::SIZE;
    fn from_bytes(bytes: &[u8]) -> Self {
        <[T; 2]>::from_bytes(bytes).into()
    }
    fn bytes(&self) -> Vec<u8> {
        [self.0.bytes(), self.1.bytes()].concat()
    }
}

/// An army's boards. They live as long as the test.
impl<T: Plain> Plain for &'static T {
    const SIZE: usize = T::SIZE;
    fn from_bytes(bytes: &[u8]) -> Self {
        Box::leak(Box::new(T::from_bytes(bytes)))
    }
    fn bytes(&self) -> Vec<u8> {
        T::bytes(self)
    }
}

pub struct Recorder {
    random: Random,
    /// The bits of the layout's squares.
    squares: Vec<u32>,
    call: Call,
    /// The name and the bytes of the last argument.
    last: (&'static str, Vec<u8>),
}

impl Recorder {
    /// `run` takes the arguments of one call, and gives its result.
    pub fn record(request: &str, run: fn(&mut Self)) -> Vec<Call> {
        let grid = GridOf::<Large>::parse(value(&squeeze(request), "layout").unwrap_or("chess"));
        let squares = grid.squares().filter_map(|square| grid.bit(square)).collect();
        let mut recorder = Self { random: Random(29), squares, call: Call::default(), last: Default::default() };
        let mut call = |_| {
            run(&mut recorder);
            std::mem::take(&mut recorder.call)
        };
        (0..CALLS).map(&mut call).collect()
    }

    fn under(&mut self, count: usize) -> usize {
        self.random.bits() as usize % count
    }

    /// From empty to full.
    fn board(&mut self, size: usize) -> Vec<u8> {
        let density = self.under(12);
        let mut byte = || {
            let [a, b, c, d, ..] = self.random.bits().to_le_bytes();
            [0, 0xff, a | b, a & b & c & d, a & b & c, a & b & c, a & b, a & b].get(density).copied().unwrap_or(a)
        };
        (0..size).map(|_| byte()).collect()
    }

    /// A board that `fits` each of those in the last argument, but for a few calls.
    fn fitting(&mut self, size: usize, fits: fn(u8, u8) -> u8) -> Vec<u8> {
        self.call.is_unspecified = self.under(8) == 0;
        let mut board = self.board(size);
        for (at, &earlier) in self.last.1.iter().enumerate().filter(|_| !self.call.is_unspecified) {
            board[at % size] = fits(board[at % size], earlier);
        }
        board
    }

    /// The parameter's name tells what it is.
    pub fn argument<T: Plain>(&mut self, name: &'static str) -> T {
        let number = |number: u32| u128::from(number).to_le_bytes()[..T::SIZE].to_vec();
        let bytes = match name {
            "side" => number(self.under(2) as u32),
            "square" => {
                let at = self.under(self.squares.len());
                number(self.squares[at])
            }
            "numbers" => (0..T::SIZE).map(|_| self.under(64) as u8).collect(),
            "other" => self.fitting(T::SIZE, |other, own| other & !own),
            "occupied" if self.last.0 == "pieces" => self.fitting(T::SIZE, |occupied, pieces| occupied | pieces),
            _ => self.board(T::SIZE),
        };
        self.call.arguments.extend(&bytes);
        self.last = (name, bytes);
        T::from_bytes(&self.last.1)
    }

    pub fn result(&mut self, result: &impl Plain) {
        self.call.result = result.bytes();
    }

    /// The last argument is then the length of the list, which has no room to spare, a little, or plenty.
    pub fn list<T: Plain>(&mut self, entries: &[T]) {
        let spare = [0, self.under(10), self.under(70), 500][self.under(4)];
        self.call.arguments.extend((entries.len() + spare).bytes());
        self.call.result = entries.len().bytes().into_iter().chain(entries.iter().flat_map(T::bytes)).collect();
    }
}
