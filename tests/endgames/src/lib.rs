//! The program that `.ci/tablebases` builds for each game. It prints `solved`, or the option that refuses the game.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/endgame.md")]
mod manual {}
pub mod verify;

use bitdiag::Side;
use bitdiag::endgame::{Error, Tablebase};
use bitdiag::game::Game;

/// An ending that needs more bytes is passed over.
const MEMORY_LIMIT: u64 = 100_000_000;

/// The game's kings alone, then with each other kind, and then with each kind against the next.
fn materials<G: Game>() -> Vec<String> {
    let start = G::start();
    let letter = |kind: bitdiag::game::Kind| kind.letter().to_ascii_uppercase();
    let king = |side| {
        let mut royals = G::squares(start.royals(side)).filter_map(|square| start.piece_on(square));
        royals.next().map_or(letter(G::kinds().last().unwrap()), |piece| letter(piece.kind))
    };
    let [white, black] = [Side::First, Side::Second].map(king);
    let letters: Vec<_> = G::kinds().map(letter).collect();
    let mut materials = vec![format!("{white}-{black}")];
    for (index, one) in letters.iter().enumerate() {
        let (next, third) = (letters[(index + 1) % letters.len()], letters[(index + 2) % letters.len()]);
        materials.push(if index % 2 == 0 { format!("{white}{one}-{black}") } else { format!("{white}-{black}{one}") });
        materials.push(match index % 3 {
            0 => format!("{white}{one}-{black}{next}"),
            1 => format!("{one}{next}-{third}"),
            _ => format!("{white}{one}{next}-{black}"),
        });
    }
    materials.push(format!("{white}{0}-{black}{0}", letters[0]));
    materials
}

/// Checks the best line from each side's longest win, which passes through smaller tables to an end of the game.
fn follow_longest_wins<G: Game>(tables: &mut Tablebase<G>, material: &str) {
    let summary = tables.solve(material).unwrap();
    for (plies, mut position) in [Side::First, Side::Second].into_iter().filter_map(|side| summary.longest_win(side)) {
        for _ in 0..plies {
            assert!(verify::position(tables, &position).is_some(), "{position}");
            position.play(tables.best_move(&position).unwrap().unwrap());
        }
        assert!(position.outcome().is_some(), "{position}");
    }
}

/// The only argument is the number of positions to sample from each table.
pub fn main<G: Game>() {
    if let Err(Error::UnsupportedRule { option, .. }) = Tablebase::<G>::check_rules() {
        return println!("{option}");
    }
    let samples = std::env::args().nth(1).unwrap().parse().unwrap();
    let mut tables = Tablebase::<G>::new();
    for material in materials::<G>() {
        // A material with two kings of one side is an error.
        if tables.memory_needed(&material).is_ok_and(|bytes| bytes < MEMORY_LIMIT) {
            verify::material(&mut tables, &material, samples);
            follow_longest_wins(&mut tables, &material);
        }
    }
    assert!(tables.materials().count() > 0, "no ending was solved");
    println!("solved");
}
