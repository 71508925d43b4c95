//! Races SAN against shakmaty's, and `Record` against bare positions.

use super::{chess, compare, crazyhouse, shogi, xiangqi};
use bitdiag::game::{Game, Notation, Record};
use bitdiag_kit::Random;
use shakmaty::san::{San, SanPlus};
use std::fmt::Write;
use std::hint::black_box;

/// So many games keep the branch predictor from learning them.
const GAMES: usize = 400;
const PLIES: usize = 100;

/// The SAN of random games.
fn random_games<G: Game>() -> Vec<Vec<String>> {
    let mut random = Random(1);
    let mut game = |mut position: G| {
        let mut next_move = || {
            let moves = position.legal_moves();
            let mv = *moves.get(random.below(moves.len()))?;
            let text = position.move_text_in(Notation::San, mv).to_string();
            position.play(mv);
            Some(text)
        };
        (0..PLIES).map_while(|_| next_move()).collect()
    };
    (0..GAMES).map(|_| game(G::start())).collect()
}

fn read_own<G: Game>(mut position: G, game: &[String], mut visit: impl FnMut(G::Move)) {
    for text in game {
        let mv = position.parse_move_in(Notation::San, text).unwrap();
        position.play_unchecked(mv);
        visit(mv);
    }
}

fn read_theirs(mut position: impl shakmaty::Position, game: &[String], mut visit: impl FnMut(shakmaty::Move)) {
    for text in game {
        let mv = SanPlus::from_ascii(text.as_bytes()).unwrap().san.to_move(&position).unwrap();
        position.play_unchecked(mv);
        visit(mv);
    }
}

fn san<G: Game, P: shakmaty::Position + Clone + Default>() {
    let (games, start, their_start) = (random_games::<G>(), G::start(), P::default());
    let plies = [games.iter().map(|game| game.len() as u64).sum(); 2];
    let own = || games.iter().map(|game| read_own(start, game, |mv| _ = black_box(mv))).count() as u64;
    let theirs =
        || games.iter().map(|game| read_theirs(their_start.clone(), game, |mv| _ = black_box(mv))).count() as u64;
    compare(&format!("reading SAN of {}\tshakmaty\trandom games", G::NAME), plies, &own, &theirs);

    let (mut own_games, mut their_games) = (vec![Vec::new(); GAMES], vec![Vec::new(); GAMES]);
    for (index, game) in games.iter().enumerate() {
        read_own(start, game, |mv| own_games[index].push(mv));
        read_theirs(their_start.clone(), game, |mv| their_games[index].push(mv));
    }
    let own = || {
        let mut text = String::with_capacity(8 * GAMES * PLIES);
        for game in &own_games {
            let mut position = start;
            for &mv in game {
                write!(text, "{}", position.move_text_in(Notation::San, mv)).unwrap();
                position.play_unchecked(mv);
            }
        }
        text
    };
    let theirs = || {
        let mut text = String::with_capacity(8 * GAMES * PLIES);
        for game in &their_games {
            let mut position = their_start.clone();
            for &mv in game {
                // This is faster than `SanPlus`, which asks for the outcome after every move.
                San::from_move(&position, mv).append_to_string(&mut text);
                position.play_unchecked(mv);
                if position.is_check() {
                    text.push(if position.is_checkmate() { '#' } else { '+' });
                }
            }
        }
        text
    };
    // shakmaty leaves the letter out of a pawn's drop.
    assert!(own().replace("P@", "@") == theirs(), "the SAN of {} differs", G::NAME);
    compare(&format!("writing SAN of {}\tshakmaty\trandom games", G::NAME), plies, &|| own().len() as u64, &|| {
        theirs().len() as u64
    });
}

/// Random games through `Record` to their ends, against the same moves on bare positions.
fn playouts<G: Game>() {
    let start = G::start();
    let refereed = |seed: usize| {
        let (mut record, mut random) = (Record::new(start), Random(seed as u64));
        while record.end().is_none() && record.moves().len() < 1000 {
            record.play(*random.pick(&record.position().legal_moves())).unwrap();
        }
        record.moves().len() as u64
    };
    let lengths: Vec<_> = (0..GAMES / 4).map(refereed).collect();
    let bare = |(seed, &length): (usize, &u64)| {
        let (mut position, mut random) = (start, Random(seed as u64));
        (0..length).for_each(|_| position.play(*random.pick(&position.legal_moves())));
        position.key() & 1
    };
    let (own, theirs) = (|| (0..lengths.len()).map(refereed).sum(), || lengths.iter().enumerate().map(bare).sum());
    compare(
        &format!("`Record` playouts of {}\tbare positions\tthe start", G::NAME),
        [lengths.iter().sum(); 2],
        &own,
        &theirs,
    );
}

/// One game of 5,000 plies, against the same moves as ten games of 500.
fn long_shogi_game() {
    let (mut game, mut random) = (Record::<shogi::Position>::default(), Random(1));
    while game.moves().len() < 5000 {
        game.play(*random.pick(&game.position().legal_moves())).unwrap();
        if game.end().is_some() {
            (0..4).for_each(|_| _ = game.undo());
        }
    }
    let replay = |plies: usize| {
        let parts = game.positions().step_by(plies).zip(game.moves().chunks(plies));
        let ends_in_part = |(&first, moves): (&shogi::Position, &[_])| {
            let mut record = Record::new(first);
            moves.iter().filter(|&&mv| record.play(mv).is_err() || record.end().is_some()).count() as u64
        };
        parts.map(ends_in_part).sum()
    };
    compare("`Record` of 5,000 plies of shogi\t500 plies\tthe start", [5000; 2], &|| replay(5000), &|| replay(500));
}

pub fn race() {
    san::<chess::Position, shakmaty::Chess>();
    san::<crazyhouse::Position, shakmaty::variant::Crazyhouse>();
    playouts::<chess::Position>();
    playouts::<shogi::Position>();
    playouts::<xiangqi::Position>();
    long_shogi_game();
}
