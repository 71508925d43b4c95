//! The move generator of the `perft` example against cozy-chess, over random games.

use bitdiag_kit::examples::perft::setup;
use bitdiag_kit::examples::{fen, tree};
use cozy_chess::Board;
use setup::Chess;
use tree::Game;

/// Castling on both wings, promotions, and en passant captures that uncover a check.
const OPENINGS: [&str; 5] = [
    fen::START,
    "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1",
    "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1",
    "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1",
    "b3k3/1pppppp1/8/r1P1P1K1/1q1p1p2/8/2P1P1P1/6B1 b - - 0 1",
];

fn read(fen: &str) -> Result<Chess, String> {
    Chess::read(fen).map(|(game, _)| game)
}

/// Compares the listed moves and their count in a batch, all through one random game. Returns its length.
///
/// Both name castling by the rook's square, since the game is read from Shredder-FEN.
fn compare_game(mut peer: Board, seed: &mut u64) -> usize {
    let mut game = read(&format!("{peer:#}")).unwrap();
    for ply in 0..80 {
        let mut own = game.successors();
        let mut theirs = Vec::new();
        peer.generate_moves(|moves| {
            theirs.extend(moves.into_iter().map(|played| (played.to_string(), played)));
            false
        });
        own.sort_by(|a, b| a.0.cmp(&b.0));
        theirs.sort_by(|a, b| a.0.cmp(&b.0));
        assert!(own.iter().map(|own| &own.0).eq(theirs.iter().map(|theirs| &theirs.0)), "{peer:#}");
        assert_eq!(read(&format!("{peer:#}")).unwrap().perft(1), theirs.len() as u64, "{peer:#}");
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let Some(pick) = ((*seed >> 33) as usize).checked_rem(own.len()) else { return ply };
        game = own[pick].1;
        peer.play(theirs[pick].1);
    }
    80
}

#[test]
fn every_position_of_random_games_has_the_same_moves() {
    let mut seed = 1;
    let games = OPENINGS.into_iter().cycle().take(500);
    assert!(games.map(|opening| compare_game(opening.parse().unwrap(), &mut seed)).sum::<usize>() > 30_000);
}

#[test]
#[ignore = "slow"]
fn slow_a_game_from_each_start_of_chess960_has_the_same_moves() {
    let mut seed = 2;
    assert!((0..960).map(|start| compare_game(Board::chess960_startpos(start), &mut seed)).sum::<usize>() > 60_000);
}

fn peers_perft(board: &Board, depth: u32) -> u64 {
    let mut nodes = u64::from(depth == 0);
    board.generate_moves(|moves| {
        for played in moves.into_iter().filter(|_| depth > 0) {
            let mut next = board.clone();
            next.play_unchecked(played);
            nodes += if depth == 1 { 1 } else { peers_perft(&next, depth - 1) };
        }
        false
    });
    nodes
}

/// Every king with every rook, and on every square of the two nearest ranks an enemy rook or a knight of ours.
#[test]
fn castling_is_legal_in_the_same_positions() {
    let mut compared = 0;
    for (king, rook) in (0..64).map(|pair| (pair / 8, pair % 8)).filter(|(king, rook)| king != rook) {
        for (other, letter) in (0..16).flat_map(|other| [(other, b'r'), (other, b'N')]) {
            let mut squares = [b'1'; 16];
            squares[other] = letter;
            squares[king] = b'K';
            squares[rook] = b'R';
            let [first, second] = [&squares[..8], &squares[8..]].map(|rank| str::from_utf8(rank).unwrap());
            let fen = format!("4k3/pppppppp/8/8/8/8/{second}/{first} w {} - 0 1", char::from(b'A' + rook as u8));
            let (game, peer) = (read(&fen).unwrap(), Board::from_fen(&fen, true).unwrap());
            assert_eq!([1, 2].map(|depth| game.perft(depth)), [1, 2].map(|depth| peers_perft(&peer, depth)), "{fen}");
            compared += 1;
        }
    }
    assert_eq!(compared, 56 * 32);
}

#[test]
fn x_fen_names_the_outermost_rooks() {
    let rooks = |rights| read(&format!("rr2k1rr/8/8/8/8/8/8/R1RK1R1R w {rights}")).unwrap().position.castling.0;
    assert_eq!([rooks("KQkq"), rooks("KCgq")], [rooks("HAha"), 0x84 | 0x41 << 56]);
    assert!(read("4k3/8/8/8/8/8/8/4K1RR w KG").is_err_and(|cause| cause.contains("second on one wing")));
}
