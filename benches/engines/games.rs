//! Races `game!` against the libraries written for one game. The report builds it apart, since shakmaty is under the GPL.
//!
//! Each line has a game, its peer, a position, and the nanoseconds for one node of ours and of the peer's. The argument is
//! Fairy-Stockfish, if there is one.

mod records;

use bitdiag::game::Game;
use bitdiag_benches::race;
use bitdiag_kit::examples::{othello, tree, xiangqi::position};
use bitdiag_kit::{Random, peer_perft, perft};
use shakmaty::variant;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

macro_rules! games {
    ($($module:ident = $name:literal),*) => {
        $(mod $module {
            bitdiag::game!(variant = $name);
        })*

        fn against_fairy_stockfish(program: &str) {
            $(against_program::<$module::Position>($name, program);)*
        }
    };
}

games!(
    chess = "chess",
    crazyhouse = "crazyhouse",
    three_check = "3check",
    antichess = "antichess",
    horde = "horde",
    atomic = "atomic",
    capablanca = "capablanca",
    makruk = "makruk",
    shogi = "shogi",
    xiangqi = "xiangqi",
    racing_kings = "racingkings",
    janggi = "janggi",
    seirawan = "seirawan",
    ataxx = "ataxx"
);

mod flipello {
    bitdiag::game!(variant = "flipello");
}

/// After so many random plies, which do not depend on the order of the list.
fn middle_game<G: Game>(plies: u64) -> G {
    let attempt = |seed: u64| {
        let mut random = Random(seed);
        (0..plies).try_fold(G::start(), |position, _| {
            let mut moves = position.legal_moves();
            moves.sort_by_cached_key(|&mv| position.move_text(mv).to_string());
            Some(position.after(*moves.get(random.below(moves.len()))?))
        })
    };
    (plies..).filter_map(attempt).find(|position| position.count_moves() > 5).unwrap()
}

/// Each with the least depth at which its tree has so many leaves.
fn positions<G: Game>(leaves: u64) -> impl Iterator<Item = (&'static str, G, u32)> {
    [("the start", 0), ("ply 20", 20), ("ply 36", 36)].into_iter().map(move |(name, plies)| {
        let position = middle_game::<G>(plies);
        (name, position, (2..9).find(|&depth| perft(&position, depth) > leaves).unwrap_or(9))
    })
}

fn compare(case: &str, items: [u64; 2], own: &dyn Fn() -> u64, theirs: &dyn Fn() -> u64) {
    let times = race(1, &mut [Box::new(|| _ = black_box(own())), Box::new(|| _ = black_box(theirs()))]);
    println!("{case}\t{}\t{}", times[0] / items[0] as f64, times[1] / items[1] as f64);
}

fn against<G: Game, P>(names: &str, read: impl Fn(&str) -> P, count: impl Fn(&P, u32) -> u64) {
    for (name, position, depth) in positions::<G>(300_000) {
        let peer = read(&position.to_string());
        let nodes = perft(&position, depth);
        assert_eq!(nodes, count(&peer, depth), "the counts of {names} differ in {position}");
        let (own, theirs) = (|| perft(black_box(&position), depth), || count(black_box(&peer), depth));
        compare(&format!("{names}\t{name}"), [nodes; 2], &own, &theirs);
    }
}

macro_rules! against_shakmaty {
    ($module:ident, $name:literal, $peer:ident) => {
        let read = |fen: &str| -> variant::$peer {
            let fen: shakmaty::fen::Fen = fen.parse().unwrap();
            fen.into_position(shakmaty::CastlingMode::Standard).unwrap()
        };
        against::<$module::Position, _>(concat!($name, "\tshakmaty"), read, shakmaty::perft);
    };
}

peer_perft!(cozy_perft, cozy_chess::Board);
peer_perft!(haitaka_perft, haitaka::Board);

fn sfen(fen: &str) -> String {
    let (board, rest) = fen.split_once('[').unwrap();
    let (held, rest) = rest.split_once("] ").unwrap();
    let entry =
        |letter| Some(held.matches(letter).count()).filter(|&count| count > 0).map(|count| format!("{count}{letter}"));
    let hands: String = "RBGSNLPrbgsnlp".chars().filter_map(entry).collect();
    format!(
        "{board} {} {} 1",
        if rest.starts_with('w') { 'b' } else { 'w' },
        if hands.is_empty() { "-" } else { &hands }
    )
}

/// A position is left out if the program counts another number, as an old one does in some games.
fn against_program<G: Game>(game: &str, program: &str) {
    let mut child = Command::new(program).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let mut ask = |question: String, answer: &str| {
        writeln!(input, "{question}").unwrap();
        output.find_map(|line| Some(line.unwrap().strip_prefix(answer)?.to_owned())).unwrap()
    };
    ask(format!("setoption name UCI_Variant value {game}\nisready"), "readyok");
    for (name, position, depth) in positions::<G>(300_000) {
        ask(format!("position fen {position}\nisready"), "readyok");
        let mut best = [f64::MAX; 2];
        let agrees = (0..3).all(|_| {
            let start = Instant::now();
            let nodes = perft(black_box(&position), depth);
            let middle = Instant::now();
            let theirs = ask(format!("go perft {depth}"), "Nodes searched: ");
            for (best, time) in best.iter_mut().zip([middle - start, middle.elapsed()]) {
                *best = best.min(time.as_secs_f64() * 1e9 / nodes as f64);
            }
            theirs == nodes.to_string()
        });
        if agrees {
            println!("{game}\tFairy-Stockfish\t{name}\t{}\t{}", best[0], best[1]);
        }
    }
    drop(input);
    child.wait().unwrap();
}

fn main() {
    against::<chess::Position, _>("chess\tcozy-chess", |fen| fen.parse().unwrap(), cozy_perft);
    against::<shogi::Position, _>(
        "shogi\thaitaka",
        |fen| haitaka::Board::from_sfen(&sfen(fen)).unwrap(),
        haitaka_perft,
    );
    against_shakmaty!(crazyhouse, "crazyhouse", Crazyhouse);
    against_shakmaty!(antichess, "antichess", Antichess);
    against_shakmaty!(horde, "horde", Horde);
    against_shakmaty!(three_check, "3check", ThreeCheck);
    against_shakmaty!(atomic, "atomic", Atomic);
    against_shakmaty!(racing_kings, "racingkings", RacingKings);
    let read = |fen: &str| <position::Position as tree::Game>::read(fen).unwrap().0;
    against::<xiangqi::Position, _>("xiangqi\tour example", read, tree::Game::perft);
    let discs = flipello::Position::start();
    let [own, other] = [bitdiag::Side::First, bitdiag::Side::Second].map(|side| discs.side_board(side) as u64);
    let by_example = || othello::leaves(black_box(own), other, 8);
    assert_eq!(perft(&discs, 8), by_example());
    compare("flipello\tour example\tthe start", [by_example(); 2], &|| perft(black_box(&discs), 8), &by_example);
    records::race();
    if let Some(program) = std::env::args().nth(1) {
        against_fairy_stockfish(&program);
    }
}
