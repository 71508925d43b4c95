//! Insufficient material, against a search of all that can follow on small boards.

use crate::{antichess, atomic, chess, crazyhouse, horde, shako, three_check, xiangqi};
use bitdiag::Side;
use bitdiag::game::{Game, Outcome, Piece};
use bitdiag_kit::Random;
use std::collections::HashSet;

const SIDES: [Side; 2] = [Side::First, Side::Second];

/// So many placements of each material are asked. The search from one of them covers most of the others.
const PLACEMENTS: usize = 6;

/// The sides whose material is insufficient.
fn helpless<G: Game>(fen: &str) -> &'static str {
    let position: G = fen.parse().unwrap();
    match SIDES.map(|side| position.has_insufficient_material(side)) {
        [false, false] => "",
        [true, false] => "w",
        [false, true] => "b",
        [true, true] => "wb",
    }
}

#[test]
fn the_known_endings_are_found() {
    for (fen, wanted) in [
        ("4k3/8/8/8/8/8/8/4K3 w", "wb"),
        ("4k3/8/8/8/8/8/8/1N2K3 w", "wb"),
        ("4k3/8/8/8/8/8/8/NN2K3 w", "b"),
        ("3qk3/8/8/8/8/8/8/1N2K3 w", "w"),
        ("3rk3/8/8/8/8/8/8/1N2K3 w", ""),
        ("3rk3/8/8/8/8/8/8/B1B1K3 w", "w"),
        ("3bk3/8/8/8/8/8/8/2B1K3 w", "wb"),
        ("2b1k3/8/8/8/8/8/8/2B1K3 w", ""),
    ] {
        assert_eq!(helpless::<chess::Position>(fen), wanted, "{fen}");
    }
    assert_eq!(helpless::<three_check::Position>("4k3/8/8/8/8/8/8/1N2K3 w"), "b");
    assert_eq!(helpless::<crazyhouse::Position>("4k3/8/8/8/8/8/8/4K3[n] w"), "wb");
    assert_eq!(helpless::<crazyhouse::Position>("4k3/8/8/8/8/8/8/1N~2K3[] w"), "");
    assert_eq!(helpless::<atomic::Position>("4k3/8/8/8/8/8/8/R3K3 w"), "wb");
    assert_eq!(helpless::<atomic::Position>("4k3/8/8/8/8/8/8/NN2K3 w"), "wb");
    assert_eq!(helpless::<atomic::Position>("4k3/8/8/8/8/8/8/Q3K3 w"), "b");
    assert_eq!(helpless::<antichess::Position>("2b5/8/8/8/8/8/8/2B5 w"), "wb");
    assert_eq!(helpless::<antichess::Position>("1n6/8/8/8/8/8/8/1N6 w"), "w");
    assert_eq!(helpless::<horde::Position>("4k3/8/8/8/8/8/8/Q7 w"), "w");
    assert_eq!(helpless::<horde::Position>("r3k3/8/8/8/8/8/8/1Q6 w"), "");
    assert_eq!(helpless::<horde::Position>("1q6/6p1/4k3/7n/4B3/8/8/8 w"), "w");
    // The bishops mate on f8 and g7, with the knight on f6.
    assert_eq!(helpless::<horde::Position>("2N1k3/8/8/8/5B1B/8/8/8 b"), "");
    assert_eq!(
        "5B1k/6B1/5N2/8/8/8/8/8 b".parse::<horde::Position>().unwrap().outcome(),
        Some(Outcome::Win(Side::First))
    );
    assert_eq!(helpless::<shako::Position>("10/4k5/10/10/10/10/4C5/10/5K4/10 b"), "wb");
    assert_eq!(helpless::<xiangqi::Position>("2bakab2/9/9/9/9/9/9/9/4A4/2BAK1B2 w"), "wb");
    // Black could lose by perpetual check.
    assert_eq!(helpless::<xiangqi::Position>("r3k4/9/9/9/9/9/9/9/9/3K5 w"), "");
}

/// Some positions with the pieces of a text such as `KNk`.
fn placements<G: Game>(material: &str, random: &mut Random) -> Vec<G> {
    let squares: Vec<_> = G::squares(u128::MAX).collect();
    let mut draft = || {
        let side = *random.pick(&SIDES);
        let piece = |letter: char| Piece::new(SIDES[usize::from(letter.is_lowercase())], G::kind(letter).unwrap());
        G::from_pieces(material.chars().map(|letter| (*random.pick(&squares), piece(letter))), [], side).ok()
    };
    (0..100 * PLACEMENTS).filter_map(|_| draft()).take(PLACEMENTS).collect()
}

/// Follows every line of play from a position, and fails if the side wins in one. It has not won from those already `seen`.
fn assert_no_win<G: Game>(first: G, side: Side, seen: &mut HashSet<u64>) {
    let mut unexplored = vec![first];
    while let Some(position) = unexplored.pop() {
        let moves = position.legal_moves();
        if moves.is_empty() {
            assert_ne!(position.outcome(), Some(Outcome::Win(side)), "{}: from {first} to {position}", G::NAME);
        }
        unexplored.extend(moves.iter().map(|&mv| position.after(mv)).filter(|next| seen.insert(next.key())));
    }
}

/// Asks about the `kings` with up to two of the other pieces, and gives the number of the claims.
fn check_claims<G: Game>(kings: &str, others: &str) -> usize {
    let (random, mut seen, mut claims) = (&mut Random(1), [HashSet::new(), HashSet::new()], 0);
    let letters: Vec<String> = others.chars().map(String::from).chain([String::new()]).collect();
    for (index, one) in letters.iter().enumerate() {
        for other in &letters[index..] {
            for position in placements::<G>(&format!("{kings}{one}{other}"), random) {
                for side in SIDES.into_iter().filter(|&side| position.has_insufficient_material(side)) {
                    assert_no_win(position, side, &mut seen[side as usize]);
                    claims += 1;
                }
            }
        }
    }
    claims
}

/// The palaces of xiangqi are a small board already.
#[test]
fn guards_and_elephants_cannot_stalemate_their_king() {
    let position: xiangqi::Position = "2bakab2/9/9/9/9/9/9/9/4A4/4K4 w".parse().unwrap();
    assert!(position.has_insufficient_material(Side::First));
    assert_no_win(position, Side::First, &mut HashSet::new());
}

/// A row has a game on 4x4, the pieces that are always there, and the others.
macro_rules! small_games {
    ($($(#[$attribute:meta])* $test:ident = $ini:literal, $kings:literal, $others:literal;)*) => {$(
        #[test]
        $(#[$attribute])*
        fn $test() {
            mod small {
                bitdiag::game!(variant = "small", ini = $ini);
            }
            let claims = check_claims::<small::Position>($kings, $others);
            assert!(claims >= PLACEMENTS, "only {claims} positions are claimed");
        }
    )*};
}

small_games! {
    chess_on_4x4 = "[small:gardner]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "Kk", "NBnbrq";
    #[ignore = "slow"]
    slow_fairy_pieces = "[small:gardner]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K\nfers = f\nwazir = w\ncannon = c\nkniroo = i", "Kk", "FWCIfc";
    pawns_that_become_ferses = "[small:makruk]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K\npromotionRegionWhite = *4\npromotionRegionBlack = *1", "Kk", "PMmp";
    a_king_that_leaps = "[small:knightmate]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "Kk", "Bb";
    a_hole = "[small:gardner]\nmaxFile = 4\nmaxRank = 4\nstartFen = k*2/4/4/3K", "Kk", "NBb";
    #[ignore = "slow"]
    slow_atomic_on_4x4 = "[small:atomic]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "Kk", "NBRQb";
    antichess_on_4x4 = "[small:antichess]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "", "NBRnb";
    horde_on_4x4 = "[small:horde]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3N\ndoubleStep = false", "kR", "NBnbq";
    #[ignore = "slow"]
    slow_a_horde_of_minor_pieces = "[small:horde]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3N\ndoubleStep = false", "kN", "NBnrq";
    crazyhouse_on_4x4 = "[small:crazyhouse]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "Kk", "NBr";
    misere_on_4x4 = "[small:misere]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "Kk", "NRb";
    two_royal_pieces = "[small:coregal]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K", "Kk", "Nq";
    stalemate_wins = "[small:gardner]\nmaxFile = 4\nmaxRank = 4\nstartFen = k3/4/4/3K\nstalemateValue = loss", "Kk", "nb";
}
