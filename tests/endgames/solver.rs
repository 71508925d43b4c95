//! The solver of the `endgame` example against a plain one, and against the moves of cozy-chess.

#![allow(dead_code, reason = "the example's `main` uses the rest")]

mod plain;

/// The example without its `main`. The inline module is the folder of that name.
#[path = "../../bitdiag/examples"]
mod examples {
    pub mod fen;

    pub mod endgame {
        pub mod exits;
        pub mod memory;
        pub mod moves;
        pub mod pieces;
        pub mod position;
        pub mod quiet;
        pub mod retro;
        pub mod rows;
        pub mod schedule;
        pub mod scores;
        pub mod stats;
        pub mod table;
    }
}

// The example names its modules from the root of the crate.
use examples::{endgame::*, fen};

use cozy_chess::Board;
use exits::Solved;
use pieces::{BLACK, Kind, Piece, WHITE, square};
use position::Position;
use scores::Score;

/// It keeps every table.
#[derive(Default)]
struct Fast(Solved);

impl Fast {
    fn score(&mut self, position: &Position) -> Score {
        let mut materials = moves::en_passant(&position.pieces, position.side, position.skipped)
            .map(|capture| capture.next.material())
            .chain([position.pieces.material()]);
        while let Some(missing) = materials.find(|material| !self.0.contains_key(material)) {
            schedule::solve(&[missing].into(), &mut self.0, |_| true).unwrap();
        }
        position.score(&mut self.0).unwrap()
    }

    fn plies(&mut self, plain: &plain::Position) -> plain::Plies {
        let piece = |&(letter, bit): &(u8, u8)| {
            Piece::new(
                Kind::named(letter.into()).unwrap(),
                if letter.is_ascii_uppercase() { WHITE } else { BLACK },
                square(bit),
            )
        };
        let score = self.score(&Position {
            pieces: plain.pieces().iter().filter(|piece| piece.0 != b'k').map(piece).collect(),
            black_king: square(plain.pieces()[1].1),
            clock: 0,
            side: if plain.white_to_move { WHITE } else { BLACK },
            skipped: plain.skipped.map(square),
        });
        (score != Score::DRAW).then(|| 2 * score.moves() - u8::from(score > Score::DRAW))
    }

    fn of_board(&mut self, board: &Board) -> Score {
        self.score(&Position::new(&fen::Fen::parse(&board.to_string()).unwrap()).unwrap())
    }
}

/// Compares every position, and returns the longest mate in plies. Promotions among four pieces
/// lead to 24 more tables, for which the plain solver takes the fast one's word.
fn compare(letters: &str) -> u8 {
    let (mut fast, mut plain) = (Fast::default(), plain::Solver::default());
    let table = plain.solve(letters.as_bytes(), &mut |next| (next.pieces().len() == 4).then(|| fast.plies(next)));
    let (mut longest, mut turn) = (0, 0);
    for (position, plies) in table {
        // Each in another of its mirror images, so that all ways into the fast tables are taken.
        turn = (turn + 1) % if letters.contains(['P', 'p']) { 2 } else { 8 };
        assert_eq!(fast.plies(&position.turned(turn)), plies, "{position:?}");
        longest = longest.max(plies.unwrap_or(0));
    }
    longest
}

#[test]
fn all_tables_of_three_pieces_agree() {
    for (letter, longest) in [('Q', 20), ('R', 32), ('B', 0), ('N', 0), ('P', 56)] {
        assert_eq!([letter, letter.to_ascii_lowercase()].map(|letter| compare(&format!("Kk{letter}"))), [longest; 2]);
    }
}

#[test]
fn tables_of_four_pieces_agree() {
    assert_eq!(["KkRn", "Kkbb"].map(compare), [80, 38]);
}

#[test]
fn pawn_against_pawn_agrees_with_en_passant() {
    assert_eq!(compare("KkPp"), 66);
}

#[test]
#[ignore = "slow"]
fn slow_more_tables_of_four_pieces_agree() {
    assert_eq!(["KkQr", "KkBN", "KkRp", "KkPP", "KkBp"].map(compare), [70, 66, 85, 64, 57]);
}

/// Each position's score must be the best of its moves'. Returns how often only an under-promotion,
/// and only a capture en passant, had that score.
fn follow_random_games(fast: &mut Fast, start: &str, games: usize, plies: usize) -> [usize; 2] {
    let mut state = 1_u64;
    let mut rarities = [0; 2];
    for _ in 0..games {
        let mut board: Board = format!("{start} - - 0 1").parse().unwrap();
        for _ in 0..plies {
            let mut moves = Vec::new();
            board.generate_moves(|some| {
                moves.extend(some);
                false
            });
            let mut after = |&played| {
                let mut next = board.clone();
                next.play(played);
                match fast.of_board(&next) {
                    Score::DRAW => Score::DRAW,
                    lost if lost < Score::DRAW => Score::win(lost.moves() + 1),
                    won => Score::loss(won.moves()),
                }
            };
            let scores: Vec<_> = moves.iter().map(&mut after).collect();
            let stuck = if board.checkers().is_empty() { Score::DRAW } else { Score::MATED };
            let best = scores.iter().copied().max().unwrap_or(stuck);
            assert_eq!(fast.of_board(&board), best, "{board}");
            if moves.is_empty() {
                break;
            }
            let best = || moves.iter().zip(&scores).filter(|(_, score)| **score == best).map(|(played, _)| played);
            let is_pawn = |square| board.piece_on(square) == Some(cozy_chess::Piece::Pawn);
            rarities[0] +=
                usize::from(best().all(|own| own.promotion.is_some_and(|to| to != cozy_chess::Piece::Queen)));
            rarities[1] +=
                usize::from(best().all(|own| {
                    is_pawn(own.from) && own.from.file() != own.to.file() && board.piece_on(own.to).is_none()
                }));
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            board.play(moves[(state >> 33) as usize % moves.len()]);
        }
    }
    rarities
}

#[test]
fn scores_follow_from_the_moves_of_cozy_chess() {
    let fast = &mut Fast::default();
    let [promotions, _] = follow_random_games(fast, "8/5P1k/8/6K1/8/8/2p5/8 w", 1500, 6);
    let [_, captures] = follow_random_games(fast, "7k/8/8/8/1p6/8/P7/6K1 w", 300, 30);
    assert!(promotions > 0 && captures > 0, "{promotions} {captures}");
    follow_random_games(fast, "8/2k3p1/8/8/8/8/1Q6/4K3 b", 60, 60);
    follow_random_games(fast, "8/2k5/5n2/8/8/8/1QQ5/4K3 b", 30, 60);
}

#[test]
#[ignore = "slow"]
fn slow_five_pieces_with_pawns_follow_from_the_moves_of_cozy_chess() {
    follow_random_games(&mut Fast::default(), "8/2k3p1/8/8/8/8/2N3N1/4K3 w", 2000, 60);
}

/// Black's only move takes en passant and loses, so the table's stalemate must not count.
#[test]
fn a_forced_capture_en_passant_is_no_stalemate() {
    let position =
        |skipped| Position::new(&fen::Fen::parse(&format!("7K/8/8/8/Pp6/1Q6/8/k7 b - {skipped}")).unwrap()).unwrap();
    // A stalemate needs none of the many tables that the exits lead to.
    let fast = &mut Fast::default();
    let mut table = table::Table::unsolved(position("-").pieces.material());
    retro::solve(&mut table, |_, _| {});
    fast.0.insert(table.material, table);
    let after = fast.of_board(&"7K/8/8/8/8/pQ6/8/k7 w - - 0 1".parse().unwrap());
    assert!(after > Score::DRAW);
    assert_eq!(["-", "a3"].map(|skipped| fast.score(&position(skipped))), [Score::DRAW, Score::loss(after.moves())]);
}

#[test]
fn threads_change_no_count() {
    let count = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| stats::count("KRvKP").unwrap())
    };
    assert_eq!(count(1), count(5));
}
