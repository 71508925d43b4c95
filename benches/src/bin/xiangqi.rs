//! The move generator of the `xiangqi` example, beside any program that `XIANGQI_PEER` names. A build without
//! AVX-512 prefers `XIANGQI_PEER_AVX2`.
//!
//! That takes the arguments `DEPTH "BOARD SIDE"` and prints the count, and so does this one. Each runs as a
//! process, so that both meet the same disturbances, and its time to start is taken off.

use bitdiag_benches::{BUILD, Contender, Floor, race, ratio, row, table};
use bitdiag_kit::examples::xiangqi::position;
use bitdiag_kit::examples::{fen, tree};
use std::ffi::OsStr;
use std::process::Command;
use tree::Game;

const DEPTH: u32 = 4;

const POSITIONS: [(&str, &str); 4] = [
    ("The start", "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w"),
    ("Central cannon against screen horses", "r1bakabr1/9/1cn3nc1/p1p1p2Rp/6p2/2P6/P3P1P1P/1C2C1N2/9/RNBAKAB2 b"),
    ("A middle game", "r1ba1a3/4kn3/2n1b4/pNp1p1p1p/4c4/6P2/P1P2R2P/1CcC5/9/2BAKAB2 w"),
    ("An ending with checks", "1cbak4/9/n2a5/2p1p3p/5cp2/2n2N3/6PCP/3AB4/2C6/3A1K1N1 w"),
];

fn count_by(program: &OsStr, depth: u32, fen: &str) -> u64 {
    let output = Command::new(program).args([&depth.to_string(), fen]).output().expect("the program does not run");
    String::from_utf8_lossy(&output.stdout).trim().parse().expect("the program prints no count")
}

/// Each program's nanoseconds for one node.
fn times(programs: &[&OsStr], fen: &str) -> Vec<f64> {
    let nodes = count_by(programs[0], DEPTH, fen);
    let mut contenders: Vec<Contender> = Vec::new();
    for &program in programs {
        contenders.push(Box::new(move || assert_eq!(count_by(program, DEPTH, fen), nodes, "the counts differ")));
        contenders.push(Box::new(move || _ = count_by(program, 1, fen)));
    }
    let without_start = |times: Vec<f64>| times.chunks(2).map(|pair| pair[0] - pair[1]).collect::<Vec<_>>();
    // One race has too few rounds of runs so long. That with the median ratio stands for all.
    let mut races: Vec<_> = (0..11).map(|_| without_start(race(nodes as usize, &mut contenders))).collect();
    let ratio = |times: &[f64]| times[times.len() - 1] / times[0];
    races.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    races.swap_remove(races.len() / 2)
}

fn main() {
    if let [depth, fen] = &fen::arguments()[..] {
        return println!("{}", position::Position::read(fen).unwrap().0.perft(depth.parse().unwrap()));
    }
    let own = std::env::current_exe().unwrap();
    let for_avx2 = std::env::var_os("XIANGQI_PEER_AVX2").filter(|_| !cfg!(target_feature = "avx512f"));
    let peer = for_avx2.or_else(|| std::env::var_os("XIANGQI_PEER"));
    let programs: Vec<_> = [own.as_os_str()].into_iter().chain(peer.as_deref()).collect();
    table(&["One node, at depth 4", "bitdiag", "The peer", "Speed-up"]);
    for (name, fen) in POSITIONS {
        match times(&programs, fen)[..] {
            [own, theirs] => {
                row(name, &[own, theirs], &[ratio(theirs, own)]);
                Floor::SpeedUp(1.05).record(
                    &format!("The `xiangqi` example against pins by hand{BUILD}"),
                    name,
                    own,
                    theirs,
                );
            }
            ref own => row(name, &[own[0], f64::NAN], &[String::new()]),
        }
    }
}
