//! The advice that `fail/advice.rs` gets, followed. And types whose parameters are left to inference.

#![forbid(warnings, deprecated)]

use bitdiag::{Wide, kernel, shogi};

struct Move {
    bits: u16,
}

#[kernel(screens("fhnNN"), layout = grid(files = 19, ranks = 19))]
fn forward(king: u16, pieces: [u64; 6], occupied: [u64; 6]) -> [u64; 6];

#[kernel(list(step = 65, entry = Move { bits }))]
fn push(targets: u64, base: u16, out: &mut [Move]) -> usize;

#[kernel(has_row(5, exact))]
fn has_five(stones: u64) -> bool;

#[kernel(attacks(" R\n"), layout = shogi)]
fn rook(square: shogi::Square, occupied: shogi::Bits) -> shogi::Bits;

struct Entry<Bits = u8>(Bits);
struct Tagged<const TAG: u8 = 0>(u64);
struct Stones<Bits>(Bits);

#[kernel(list(entry = Entry<_>))]
fn inferred(targets: u64, base: u16, out: &mut [Entry<u16>]) -> usize;

#[kernel(symmetry(flip_files), newtype = Tagged)]
fn retagged(board: Tagged<1>) -> Tagged<2>;

#[kernel(attacks_setwise("rW"), newtype = Stones, layout = grid(files = 12, ranks = 12))]
fn east(stones: &mut [Stones<Wide<3>>]);

pub trait Game {
    type Bits;
}

impl Game for () {
    type Bits = u64;
}

struct Rules<G>(G);

impl<G: Game<Bits = u64>> Rules<G> {
    #[kernel(symmetry(flip_files))]
    fn mirrored(board: G::Bits) -> G::Bits;
}

fn main() {
    // A lame rider on a1 aims at b3 over a2.
    assert_eq!(forward(39, Wide::<6>::bit(0).0, Wide::from(1 | 1 << 19).0), Wide::bit(19).0);

    let mut moves = [Move { bits: 0 }];
    assert_eq!((push(0b100, 1, &mut moves), moves[0].bits), (1, 131));
    assert_eq!((has_five(0b11111), has_five(0b111111), rook(shogi::Square::new(0).unwrap(), 0x202)), (true, false, 0x202));

    let (mut entries, mut stones) = ([Entry(0)], [Stones(Wide::bit(63))]);
    east(&mut stones);
    assert_eq!((inferred(1 << 9, 300, &mut entries), entries[0].0, stones[0].0), (1, 309, Wide::bit(64)));
    assert_eq!((retagged(Tagged(1)).0, Rules::<()>::mirrored(1)), (128, 128));
}
