//! Sliding attacks on the positions of games, beside cozy-chess and haitaka.

mod forced;
#[cfg(target_feature = "avx2")]
mod together;

use bitdiag::{chess, shogi};
use bitdiag_benches::{AGAINST_FORCED, Contender, Random, Word, race, ratio, table};
use haitaka::Color::Black;
use std::cell::RefCell;
use std::hint::black_box;

const QUERIES: usize = 1 << 14;

/// A square in bitdiag's type and in the peer's, and the occupancy.
type Query<A, B, T> = (A, B, T);

fn throughput<Q: Copy, T: Word>(queries: &[Q], attacks: impl Fn(Q, T) -> T) -> T {
    queries.iter().fold(T::default(), |sum, &query| sum ^ attacks(query, T::default()).hidden())
}

/// Each occupancy waits for the last result, but is not changed by it.
fn latency<Q: Copy, T: Word>(queries: &[Q], attacks: impl Fn(Q, T) -> T) -> T {
    let nothing = black_box(0);
    queries.iter().fold(T::default(), |last, &query| attacks(query, T::cut(last.wide() & nothing)))
}

/// With a probe of a 16 MiB table between calls, which keeps pushing other tables out of the caches.
fn probing<Q: Copy, T: Word>(queries: &[Q], hash: &[u64; 1 << 21], mut key: u64, attacks: impl Fn(Q, T) -> T) -> T {
    queries.iter().fold(T::default(), |sum, &query| {
        key = key.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        sum ^ T::cut(hash[(key >> 43) as usize].into()) ^ attacks(query, T::default()).hidden()
    })
}

fn contenders<'a, Q: Copy, T: Word>(
    queries: &'a [Q],
    (hash, keys): (&'a [u64; 1 << 21], &'a RefCell<Random>),
    attacks: impl Fn(Q, T) -> T + Copy + 'a,
) -> [Contender<'a>; 3] {
    [
        Box::new(move || _ = black_box(throughput(black_box(queries), attacks))),
        Box::new(move || _ = black_box(latency(black_box(queries), attacks))),
        Box::new(move || _ = black_box(probing(black_box(queries), hash, keys.borrow_mut().word(), attacks))),
    ]
}

/// Prints a row for large tables and one for small.
fn compare<A: Copy, B: Copy, T: Word>(
    piece: &str,
    queries: &[Query<A, B, T>],
    (large, small): (impl Fn(A, T) -> T + Copy, impl Fn(A, T) -> T + Copy),
    peer: impl Fn(B, T) -> T + Copy,
) {
    let hash: Box<[u64; 1 << 21]> = Random::default().words(1 << 21).try_into().unwrap();
    // With like keys, the first contender would bring the entries into the cache for the others.
    let keys = RefCell::new(Random::default());
    let agree = |&(a, b, occupied): &Query<A, B, T>| [large(a, occupied), small(a, occupied)] == [peer(b, occupied); 2];
    assert!(queries.iter().all(agree), "the answers differ");
    let large = contenders(queries, (&hash, &keys), move |(square, _, occupied), wait| large(square, occupied ^ wait));
    let small = contenders(queries, (&hash, &keys), move |(square, _, occupied), wait| small(square, occupied ^ wait));
    let peer = contenders(queries, (&hash, &keys), move |(_, square, occupied), wait| peer(square, occupied ^ wait));
    let modes = large.into_iter().zip(small).zip(peer);
    let times: Vec<_> = modes.map(|((large, small), peer)| race(queries.len(), &mut [large, small, peer])).collect();
    for (own, tables) in ["large", "small"].into_iter().enumerate() {
        let cell = |times: &Vec<f64>| format!("{:.2} / {:.2} = {}", times[2], times[own], ratio(times[2], times[own]));
        println!("| {piece}, {tables} tables | {} |", times.iter().map(cell).collect::<Vec<_>>().join(" | "));
    }
}

/// The sliders of one kind in the positions of seeded random games, in the order of play.
macro_rules! from_games {
    ($peer:ident, $own:ident, $start:expr, $($piece:ident)*) => {{
        let (mut random, mut queries) = (Random::default(), Vec::new());
        while queries.len() < QUERIES {
            let mut board: $peer::Board = $start;
            for _ in 0..80 {
                let sliders = $peer::BitBoard::EMPTY $(| board.pieces($peer::Piece::$piece))*;
                queries.extend(sliders.into_iter().map(|square| ($own::Square::new(square as u8).unwrap(), square, board.occupied().0)));
                let mut moves = Vec::new();
                board.generate_moves(|some| {
                    moves.extend(some);
                    false
                });
                let Some(pick) = (random.word::<u32>() as usize).checked_rem(moves.len()) else { break };
                board.play(moves[pick]);
            }
        }
        queries.truncate(QUERIES);
        queries
    }};
}

/// The boards with small tables.
mod small {
    use super::{chess, shogi};

    macro_rules! sliders {
        ($($name:ident $moves:literal $board:ident;)*) => {$(
            #[bitdiag::kernel(attacks($moves), layout = $board, tables = small)]
            pub fn $name(square: $board::Square, occupied: $board::Bits) -> $board::Bits;
        )*};
    }

    sliders!(bishop "B" chess; rook "R" chess; queen "Q" chess; shogi_bishop "B" shogi; shogi_rook "R" shogi;);
}

fn chess() {
    let bishop = |square, occupied| cozy_chess::get_bishop_moves(square, cozy_chess::BitBoard(occupied)).0;
    let rook = |square, occupied| cozy_chess::get_rook_moves(square, cozy_chess::BitBoard(occupied)).0;
    let queen = |square, occupied| bishop(square, occupied) | rook(square, occupied);
    let games = from_games!(cozy_chess, chess, Default::default(), Bishop);
    compare("Chess bishop", &games, (chess::bishop_attacks, small::bishop), bishop);
    let games = from_games!(cozy_chess, chess, Default::default(), Rook);
    compare("Chess rook", &games, (chess::rook_attacks, small::rook), rook);
    let games = from_games!(cozy_chess, chess, Default::default(), Queen);
    compare("Chess queen", &games, (chess::queen_attacks, small::queen), queen);
}

fn shogi() {
    let bishop = |square, occupied| haitaka::get_bishop_moves(Black, square, haitaka::BitBoard(occupied)).0;
    let rook = |square, occupied| haitaka::get_rook_moves(Black, square, haitaka::BitBoard(occupied)).0;
    let games = from_games!(haitaka, shogi, haitaka::Board::startpos(), Bishop PBishop);
    compare("Shogi bishop", &games, (shogi::bishop_attacks, small::shogi_bishop), bishop);
    let games = from_games!(haitaka, shogi, haitaka::Board::startpos(), Rook PRook);
    compare("Shogi rook", &games, (shogi::rook_attacks, small::shogi_rook), rook);
}

fn main() {
    table(&["Peer / bitdiag = speed-up", "Throughput", "Latency", "With hash probes"]);
    chess();
    shogi();
    #[cfg(target_feature = "avx2")]
    together::race_on(&from_games!(cozy_chess, chess, Default::default(), Bishop Rook Queen King));
    table(&AGAINST_FORCED);
    forced::chess_bishop(&from_games!(cozy_chess, chess, Default::default(), Bishop));
    forced::chess_rook(&from_games!(cozy_chess, chess, Default::default(), Rook));
    forced::chess_queen(&from_games!(cozy_chess, chess, Default::default(), Queen));
    forced::shogi_bishop(&from_games!(haitaka, shogi, haitaka::Board::startpos(), Bishop PBishop));
    forced::shogi_rook(&from_games!(haitaka, shogi, haitaka::Board::startpos(), Rook PRook));
}
