//! The perft of three published move generators, each as it is and with bitdiag's sliders.
//!
//! The report builds this in a crate of its own, beside patched copies of the peers.

use std::hint::black_box;
use std::time::Instant;

const CHESS: [(u32, &str); 3] = [
    (4, "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"),
    (4, "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1"),
    (4, "r4rk1/1pp1qppp/p1np1n2/2b1p1B1/2B1P1b1/P1NP1N2/1PP1QPPP/R4RK1 w - - 0 10"),
];

const SHOGI: [(u32, &str); 2] = [
    (4, "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1"),
    (3, "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1"),
];

trait Engine: Sized + 'static {
    fn read(text: &str) -> Self;
    fn children(&self) -> Vec<Self>;
    fn perft(&self, depth: u32) -> u64;
}

/// cozy-chess and haitaka hand sets of moves to a listener.
macro_rules! with_listener {
    ($($board:ty = $read:expr;)*) => {$(
        impl Engine for $board {
            fn read(text: &str) -> Self {
                $read(text).unwrap()
            }

            fn children(&self) -> Vec<Self> {
                let mut moves = Vec::new();
                self.generate_moves(|set| {
                    moves.extend(set);
                    false
                });
                let mut children = vec![self.clone(); moves.len()];
                children.iter_mut().zip(moves).for_each(|(child, played)| child.play_unchecked(played));
                children
            }

            fn perft(&self, depth: u32) -> u64 {
                let mut leaves = 0;
                self.generate_moves(|set| {
                    let below = |played| {
                        let mut child = self.clone();
                        child.play_unchecked(played);
                        child.perft(depth - 1)
                    };
                    leaves += if depth > 1 { set.into_iter().map(below).sum() } else { set.into_iter().len() as u64 };
                    false
                });
                leaves
            }
        }
    )*};
}

with_listener! {
    cozy_chess::Board = str::parse;
    patched_cozy_chess::Board = str::parse;
    haitaka::Board = Self::from_sfen;
    patched_haitaka::Board = Self::from_sfen;
}

macro_rules! with_lists {
    ($($peer:ident)*) => {$(
        impl Engine for $peer::Chess {
            fn read(text: &str) -> Self {
                text.parse::<$peer::fen::Fen>().unwrap().into_position($peer::CastlingMode::Standard).unwrap()
            }

            fn children(&self) -> Vec<Self> {
                use $peer::Position;
                self.legal_moves().into_iter().map(|played| self.clone().play(played).unwrap()).collect()
            }

            fn perft(&self, depth: u32) -> u64 {
                $peer::perft(self, depth)
            }
        }
    )*};
}

with_lists!(shakmaty patched_shakmaty);

/// The positions after one move, each of which is about a millisecond of work.
fn subtrees<E: Engine>(roots: &[(u32, &str)]) -> Vec<(E, u32)> {
    roots
        .iter()
        .flat_map(|&(depth, text)| E::read(text).children().into_iter().map(move |child| (child, depth - 1)))
        .collect()
}

#[inline(never)]
fn timed<E: Engine>((position, depth): &(E, u32), seconds: &mut f64) -> u64 {
    let start = Instant::now();
    let leaves = black_box(position).perft(*depth);
    *seconds += start.elapsed().as_secs_f64();
    leaves
}

/// The median over many rounds. The two take turns at every subtree, and at going first.
fn speed_up<Published: Engine, Patched: Engine>(roots: &[(u32, &str)]) -> f64 {
    let (published, patched) = (subtrees::<Published>(roots), subtrees::<Patched>(roots));
    let round = |_| {
        let (mut before, mut after) = (0.0, 0.0);
        for (published, patched) in published.iter().zip(&patched) {
            assert_eq!(timed(published, &mut before), timed(patched, &mut after), "the counts differ");
        }
        for (published, patched) in published.iter().zip(&patched) {
            assert_eq!(timed(patched, &mut after), timed(published, &mut before), "the counts differ");
        }
        before / after
    };
    let mut ratios: Vec<f64> = (0..21).map(round).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}

fn main() {
    println!("{}", speed_up::<cozy_chess::Board, patched_cozy_chess::Board>(&CHESS));
    println!("{}", speed_up::<shakmaty::Chess, patched_shakmaty::Chess>(&CHESS));
    println!("{}", speed_up::<haitaka::Board, patched_haitaka::Board>(&SHOGI));
}
