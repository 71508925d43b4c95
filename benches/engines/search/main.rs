//! Races what a search calls against the libraries written for one game. The report builds this apart, since shakmaty is
//! under the GPL.
//!
//! Each line has some work, its peer, and the nanoseconds for one item of ours and of the peer's.

mod alpha_beta;
mod own;
mod peers;
mod single_moves;

use alpha_beta::{Node, Search};
use bitdiag::game::Game;
use bitdiag_benches::race;
use bitdiag_kit::Random;
use own::Own;
use peers::{Cozy, Shakmaty};
use shakmaty::variant::{Atomic, Crazyhouse};
use std::hint::black_box;

mod chess {
    bitdiag::game!(variant = "chess");
}

mod crazyhouse {
    bitdiag::game!(variant = "crazyhouse");
}

mod atomic {
    bitdiag::game!(variant = "atomic");
}

/// Times two functions, each of which gives the number of items that it has done.
fn compare(work: &str, peer: &str, own: &dyn Fn() -> u64, theirs: &dyn Fn() -> u64) {
    let times = race(1, &mut [Box::new(|| _ = black_box(own())), Box::new(|| _ = black_box(theirs()))]);
    println!("{work}\t{peer}\t{}\t{}", times[0] / own() as f64, times[1] / theirs() as f64);
}

/// Positions from games in which each side plays a random move and then two of a shallow search, over and over.
fn roots<G: Game>() -> Vec<G> {
    let mut random = Random(1);
    let mut roots = Vec::new();
    for _ in 0..6 {
        let mut position = G::start();
        for ply in 0..40 {
            let mut moves = position.legal_moves();
            moves.sort_by_cached_key(|&mv| position.move_text(mv).to_string());
            if moves.len() < 2 {
                break;
            }
            if ply % 10 == 9 {
                roots.push(position);
            }
            let score_of_reply = |&mv: &G::Move| Search::new(true).score(&Own(position.after(mv)), 1);
            let first = random.below(moves.len());
            moves.rotate_left(first);
            let best = moves.iter().copied().min_by_key(score_of_reply).unwrap();
            position.play(if ply % 6 < 2 && ply < 12 { moves[0] } else { best });
        }
    }
    roots
}

fn searches<G: Game, P: Node>(work: &str, peer: &str, weighs_exchanges: bool, read: fn(&str) -> P) {
    fn nodes<N: Node>(roots: &[N], weighs_exchanges: bool) -> u64 {
        let mut search = Search::new(weighs_exchanges);
        roots.iter().for_each(|root| _ = black_box(search.score(root, 4)));
        search.nodes
    }
    let own: Vec<_> = roots::<G>().into_iter().map(Own).collect();
    let theirs: Vec<_> = own.iter().map(|root| read(&root.0.to_string())).collect();
    let (own, theirs) = (|| nodes(&own, weighs_exchanges), || nodes(&theirs, weighs_exchanges));
    assert_eq!(own(), theirs(), "the trees of {work} differ");
    compare(work, peer, &own, &theirs);
}

fn main() {
    searches::<chess::Position, _>("Chess search", "cozy-chess", false, Cozy::read);
    searches::<chess::Position, _>("Chess search with exchanges", "cozy-chess", true, Cozy::read);
    searches::<crazyhouse::Position, _>("Crazyhouse search", "shakmaty", false, Shakmaty::<Crazyhouse>::read);
    searches::<atomic::Position, _>("Atomic search", "shakmaty", false, Shakmaty::<Atomic>::read);
    single_moves::playouts();
    single_moves::legality();
    single_moves::checked_perft::<chess::Position>();
    single_moves::checked_perft::<crazyhouse::Position>();
    single_moves::checked_perft::<atomic::Position>();
}
