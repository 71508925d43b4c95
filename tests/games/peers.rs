//! Game trees, against published counts and against generators that were written for one game.

use crate::{capablanca, chess, fischerandom, shogi, xiangqi};
use bitdiag::game::{Game, Notation};
use bitdiag_kit::{Random, peer_perft, perft};

fn count<G: Game>(fen: &str, depth: u32) -> u64 {
    perft(&fen.parse::<G>().unwrap(), depth)
}

peer_perft!(cozy, cozy_chess::Board);
peer_perft!(haitaka, haitaka::Board);

#[test]
fn published_counts() {
    assert_eq!(perft(&chess::Position::start(), 5), 4_865_609);
    assert_eq!(
        count::<chess::Position>("r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -", 4),
        4_085_603
    );
    assert_eq!(count::<chess::Position>("8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - -", 6), 11_030_083);
    assert_eq!(
        count::<chess::Position>("r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1", 4),
        422_333
    );
    assert_eq!(perft(&capablanca::Position::start(), 4), 805_128);
    assert_eq!(perft(&shogi::Position::start(), 4), 719_731);
    let middle_game = "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1";
    assert_eq!(count::<shogi::Position>(middle_game, 3), 4_809_015);
    assert_eq!(perft(&xiangqi::Position::start(), 4), 3_290_240);
}

#[test]
fn chess960_is_that_of_cozy_chess() {
    let random = &mut Random(2);
    for number in (0..960).step_by(24) {
        let start = format!("{:#}", cozy_chess::Board::chess960_startpos(number));
        // Without the minor pieces, the rights are soon used.
        let (placement, fields) = start.split_once(' ').unwrap();
        let mut placement = placement.replace(['N', 'B', 'n', 'b'], "_");
        for gap in (1..=4).rev() {
            placement = placement.replace(&"_".repeat(gap), &gap.to_string());
        }
        let start: fischerandom::Position = format!("{placement} {fields}").parse().unwrap();
        for position in random.playout(start).take(40).step_by(8) {
            let board = cozy_chess::Board::from_fen(&position.to_string(), true).unwrap();
            assert_eq!(perft(&position, 2), cozy(&board, 2), "{position}");
        }
    }
}

#[test]
fn shogi_is_that_of_haitaka() {
    let random = &mut Random(3);
    for _ in 0..6 {
        let (mut position, mut board) = (shogi::Position::start(), haitaka::Board::startpos());
        for ply in 0..120 {
            let depth = if ply % 20 == 0 { 2 } else { 1 };
            assert_eq!(perft(&position, depth), haitaka(&board, depth), "{position}");
            assert_eq!(
                board.to_string().parse::<shogi::Position>().map(|read| read.key()),
                Ok(position.key()),
                "{board}"
            );
            let mut moves = Vec::new();
            board.generate_moves(|set| {
                moves.extend(set);
                false
            });
            let Some(&played) = moves.get(random.below(moves.len())) else { break };
            board.play(played);
            let mv = position.parse_move_in(Notation::Usi, &played.to_string()).unwrap();
            assert_eq!(position.move_text_in(Notation::Usi, mv).to_string(), played.to_string());
            position.play(mv);
            assert_eq!(position.sfen().unwrap().to_string(), board.to_string());
        }
    }
}
