//! The bodies that differ for a wide board, which has no operators in a `const fn` and no tables of pairs.

use crate::describe::{Board, is_steady};
use proc_macro2::TokenStream;

pub fn line() -> TokenStream {
    template! {
        let (east, north) = (b.file() as i32 - a.file() as i32, b.rank() as i32 - a.rank() as i32);
        let axis = match (east, north) {
            (0, 0) => return Bits::ZERO,
            (0, _) => Axis::File,
            (_, 0) => Axis::Rank,
            _ if east == north => Axis::Diagonal,
            _ if east == -north => Axis::AntiDiagonal,
            _ => return Bits::ZERO,
        };
        line_mask(axis, a)
    }
}

pub fn between(board: &Board) -> TokenStream {
    if is_steady(&board.layout) {
        return template! {
            let (low, high) = if a.bit() < b.bit() { (a.bit(), b.bit()) } else { (b.bit(), a.bit()) };
            line(a, b).and(Bits::MAX.shl(low as u32 + 1)).and(Bits::MAX.shl(high as u32).not())
        };
    }
    template! {
        let mut inside = Bits::ZERO;
        if line(a, b).is_zero() { return inside; }
        let (east, north) = (b.file() as i32 - a.file() as i32, b.rank() as i32 - a.rank() as i32);
        let mut steps = 1;
        while steps < east.abs() || steps < north.abs() {
            let (file, rank) = (a.file() as i32 + steps * east.signum(), a.rank() as i32 + steps * north.signum());
            if let Some(square) = Square::at(file as u8, rank as u8) { inside = inside.or(square.mask()); }
            steps += 1;
        }
        inside
    }
}

pub fn ray() -> TokenStream {
    template! {
        let (east, north) = direction.offset();
        let (mut last, mut attacks) = (square, Bits::ZERO);
        while let Some(next) = Square::at(last.file().wrapping_add_signed(east), last.rank().wrapping_add_signed(north)) {
            attacks.0[next as usize / 64] |= 1 << (next as usize % 64);
            if occupied.has(next.bit()) { break; }
            last = next;
        }
        attacks
    }
}
