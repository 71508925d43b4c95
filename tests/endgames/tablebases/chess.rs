//! Chess against a plain solver, and against the moves of cozy-chess.

use crate::families::pawns;
use crate::plain;
use bitdiag::Side;
use bitdiag::endgame::{Tablebase, Value};
use bitdiag::game::{Game, Piece, Square};
use cozy_chess::Board;

mod rules {
    bitdiag::game!(variant = "chess");
}

pub type Chess = rules::Position;

/// Solves what a position needs, and probes it.
fn value(tables: &mut Tablebase<Chess>, position: &Chess) -> Value {
    tables.probe(position).unwrap_or_else(|_| {
        tables.solve(&tables.material_of(position).unwrap()).unwrap();
        tables.probe(position).unwrap()
    })
}

fn position_of(plain: &plain::Position) -> Chess {
    let square = |bit: u8| Square { file: bit % 8, rank: bit / 8 };
    let side = |is_white| if is_white { Side::First } else { Side::Second };
    let placed = |&(letter, bit): &(u8, u8)| {
        (square(bit), Piece::new(side(letter.is_ascii_uppercase()), Chess::kind(letter.into()).unwrap()))
    };
    let position = Chess::from_pieces(plain.pieces().iter().map(placed), [], side(plain.white_to_move)).unwrap();
    match plain.skipped {
        Some(bit) => position.to_string().replace(" - - ", &format!(" - {} ", square(bit))).parse().unwrap(),
        None => position,
    }
}

fn plies(tables: &mut Tablebase<Chess>, plain: &plain::Position) -> plain::Plies {
    match value(tables, &position_of(plain)) {
        Value::Win(plies) if plies % 2 == 1 => Some(plies as u8),
        Value::Loss(plies) if plies % 2 == 0 => Some(plies as u8),
        Value::Draw => None,
        value => panic!("no game of chess is a {value:?}"),
    }
}

/// Compares every position, and returns the longest mate in plies. Promotions among four pieces lead to 24 more tables,
/// for which the plain solver takes the tablebase's word.
fn compare(letters: &str) -> u8 {
    let (mut tables, mut plain) = (Tablebase::new(), plain::Solver::default());
    let table =
        plain.solve(letters.as_bytes(), &mut |next| (next.pieces().len() == 4).then(|| plies(&mut tables, next)));
    let (mut longest, mut turn) = (0, 0);
    for (position, wanted) in table {
        // Each position is probed in another of its mirror images, so that all ways into a table are taken.
        turn = (turn + 1) % if letters.contains(['P', 'p']) { 2 } else { 8 };
        assert_eq!(plies(&mut tables, &position.turned(turn)), wanted, "{position:?}");
        longest = longest.max(wanted.unwrap_or(0));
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
#[ignore = "slow"]
fn slow_pawn_against_pawn_agrees_with_en_passant() {
    assert_eq!(compare("KkPp"), 66);
}

#[test]
#[ignore = "slow"]
fn slow_tables_of_four_pieces_agree() {
    assert_eq!(["KkRn", "Kkbb", "KkQr", "KkBN", "KkRp", "KkPP", "KkBp"].map(compare), [80, 38, 70, 66, 85, 64, 57]);
}

/// Each position's value must be the best of its moves'. The result is how often only an under-promotion had that value,
/// and how often only a capture en passant.
fn follow_random_games(tables: &mut Tablebase<Chess>, start: &str, games: usize, plies: usize) -> [usize; 2] {
    let mut of_board = |board: &Board| value(tables, &board.to_string().parse().unwrap());
    let (mut random, mut rarities) = (1_u64, [0; 2]);
    for _ in 0..games {
        let mut board: Board = format!("{start} - - 0 1").parse().unwrap();
        for _ in 0..plies {
            let mut moves = Vec::new();
            board.generate_moves(|some| {
                moves.extend(some);
                false
            });
            let after = |&mv| {
                let mut next = board.clone();
                next.play(mv);
                of_board(&next).backed_up()
            };
            let values: Vec<_> = moves.iter().map(after).collect();
            let stuck = if board.checkers().is_empty() { Value::Draw } else { Value::Loss(0) };
            let best = values.iter().copied().max().unwrap_or(stuck);
            assert_eq!(of_board(&board), best, "{board}");
            if moves.is_empty() {
                break;
            }
            let best_moves = || moves.iter().zip(&values).filter(|(_, value)| **value == best).map(|(mv, _)| mv);
            let is_under_promotion =
                |mv: &cozy_chess::Move| mv.promotion.is_some_and(|to| to != cozy_chess::Piece::Queen);
            let is_en_passant = |mv: &cozy_chess::Move| {
                let is_pawn = board.piece_on(mv.from) == Some(cozy_chess::Piece::Pawn);
                is_pawn && mv.from.file() != mv.to.file() && board.piece_on(mv.to).is_none()
            };
            rarities[0] += usize::from(best_moves().all(is_under_promotion));
            rarities[1] += usize::from(best_moves().all(is_en_passant));
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            board.play(moves[(random >> 33) as usize % moves.len()]);
        }
    }
    rarities
}

#[test]
fn values_follow_from_the_moves_of_cozy_chess() {
    let tables = &mut Tablebase::new();
    let [promotions, _] = follow_random_games(tables, "8/5P1k/8/6K1/8/8/2p5/8 w", 1500, 6);
    let [_, captures] = follow_random_games(tables, "7k/8/8/8/1p6/8/P7/6K1 w", 300, 30);
    assert!(promotions > 0 && captures > 0, "{promotions} {captures}");
    follow_random_games(tables, "8/2k3p1/8/8/8/8/1Q6/4K3 b", 60, 60);
    follow_random_games(tables, "8/2k5/5n2/8/8/8/1QQ5/4K3 b", 30, 60);
}

#[test]
#[ignore = "slow"]
fn slow_five_pieces_with_pawns_follow_from_the_moves_of_cozy_chess() {
    follow_random_games(&mut Tablebase::new(), "8/2k3p1/8/8/8/8/2N3N1/4K3 w", 2000, 60);
}

/// Black's only move takes en passant and loses, so the table's stalemate must not count.
#[test]
fn a_forced_capture_en_passant_is_no_stalemate() {
    let mut tables = Tablebase::<pawns::Position>::new();
    tables.solve("KQPvKP").unwrap();
    let probe = |fen: &str| tables.probe(&fen.parse().unwrap()).unwrap();
    let after = probe("2K/3/3/3/pQ1/3/k2 w");
    assert!(after > Value::Draw);
    assert_eq!(
        ["-", "a3"].map(|square| probe(&format!("2K/3/3/Pp1/1Q1/3/k2 b - {square}"))),
        [Value::Draw, after.backed_up()]
    );
}
