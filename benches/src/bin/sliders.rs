//! Sliding attacks beside cozy-chess and haitaka.

use bitdiag::{chess, shogi};
use bitdiag_benches::{Contender, Floor, NATIVE, Random, Word, race, ratio, table};
use haitaka::Color::Black;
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
    hash: &'a [u64; 1 << 21],
    attacks: impl Fn(Q, T) -> T + Copy + 'a,
) -> [Contender<'a>; 3] {
    let mut keys = Random::default();
    [
        Box::new(move || _ = black_box(throughput(black_box(queries), attacks))),
        Box::new(move || _ = black_box(latency(black_box(queries), attacks))),
        Box::new(move || _ = black_box(probing(black_box(queries), hash, keys.word(), attacks))),
    ]
}

fn compare<A: Copy, B: Copy, T: Word>(
    (piece, peer_name): (&str, &str),
    floor: Option<f64>,
    sets: [&[Query<A, B, T>]; 2],
    own: impl Fn(A, T) -> T + Copy,
    peer: impl Fn(B, T) -> T + Copy,
) {
    let hash: Box<[u64; 1 << 21]> = Random::default().words(1 << 21).try_into().unwrap();
    for (boards, queries) in ["random boards", "games"].into_iter().zip(sets) {
        assert!(queries.iter().all(|&(a, b, occupied)| own(a, occupied) == peer(b, occupied)), "the answers differ");
        let own = contenders(queries, &hash, move |(square, _, occupied), wait| own(square, occupied ^ wait));
        let peer = contenders(queries, &hash, move |(_, square, occupied), wait| peer(square, occupied ^ wait));
        let mut cells = Vec::new();
        for ((own, peer), mode) in own.into_iter().zip(peer).zip(["throughput", "latency", "probes"]) {
            let times = race(queries.len(), &mut [own, peer]);
            cells.push(format!("{:.2} / {:.2} = {}", times[1], times[0], ratio(times[1], times[0])));
            let build = if NATIVE { "native" } else { "default build" };
            let work = format!("{piece} against {peer_name}, {build}");
            floor.inspect(|&floor| {
                Floor::SpeedUp(floor).record(&work, &format!("{mode} on {boards}"), times[0], times[1])
            });
        }
        println!("| {piece}, {boards} | {} |", cells.join(" | "));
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

/// Any square, on boards that are a quarter full.
macro_rules! at_random {
    ($peer:ident, $own:ident) => {{
        let mut random = Random::default();
        let query = |_| {
            let square = $peer::Square::ALL[random.word::<u32>() as usize % $peer::Square::NUM];
            (
                $own::Square::new(square as u8).unwrap(),
                square,
                random.word::<$own::Bits>() & random.word::<$own::Bits>() & $own::ALL,
            )
        };
        (0..QUERIES).map(query).collect::<Vec<_>>()
    }};
}

/// The floors for a native AVX-512 build and for a default one.
fn floor(native: f64, default: f64) -> Option<f64> {
    if cfg!(target_feature = "avx512vbmi2") { Some(native) } else { (!NATIVE).then_some(default) }
}

fn chess() {
    let bishop = |square, occupied| cozy_chess::get_bishop_moves(square, cozy_chess::BitBoard(occupied)).0;
    let rook = |square, occupied| cozy_chess::get_rook_moves(square, cozy_chess::BitBoard(occupied)).0;
    let random = at_random!(cozy_chess, chess);
    let games = from_games!(cozy_chess, chess, Default::default(), Bishop);
    compare(("Chess bishop", "cozy-chess"), floor(0.8, 0.6), [&random, &games], chess::bishop_attacks, bishop);
    let games = from_games!(cozy_chess, chess, Default::default(), Rook);
    compare(("Chess rook", "cozy-chess"), floor(1.0, 0.6), [&random, &games], chess::rook_attacks, rook);
    let games = from_games!(cozy_chess, chess, Default::default(), Queen);
    let queen = |square, occupied| bishop(square, occupied) | rook(square, occupied);
    compare(("Chess queen", "cozy-chess"), floor(1.25, 0.6), [&random, &games], chess::queen_attacks, queen);
}

fn shogi() {
    let bishop = |square, occupied| haitaka::get_bishop_moves(Black, square, haitaka::BitBoard(occupied)).0;
    let rook = |square, occupied| haitaka::get_rook_moves(Black, square, haitaka::BitBoard(occupied)).0;
    let peer = if cfg!(feature = "qugiy") { "haitaka with `qugiy`" } else { "haitaka" };
    let random = at_random!(haitaka, shogi);
    let games = from_games!(haitaka, shogi, haitaka::Board::startpos(), Bishop PBishop);
    compare(("Shogi bishop", peer), floor(1.0, 1.2), [&random, &games], shogi::bishop_attacks, bishop);
    let games = from_games!(haitaka, shogi, haitaka::Board::startpos(), Rook PRook);
    compare(("Shogi rook", peer), floor(1.3, 1.2), [&random, &games], shogi::rook_attacks, rook);
}

fn main() {
    table(&["Peer / bitdiag = speed-up", "Throughput", "Latency", "With hash probes"]);
    chess();
    if !cfg!(feature = "pext") {
        shogi();
    }
}
