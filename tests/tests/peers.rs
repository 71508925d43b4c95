//! `chess` against cozy-chess and `shogi` against haitaka, on positions from their own game trees.

use bitdiag::{Direction, Side, chess, shogi, shogi_split};

/// Seeded games: each position, and then a move that `play` picks by number.
fn games<B>(start: fn() -> B, play: impl Fn(&mut B, usize) -> bool, mut visit: impl FnMut(&B)) {
    let (mut seed, mut visited) = (1_u64, 0);
    for _ in 0..12 {
        let mut board = start();
        for _ in 0..120 {
            visit(&board);
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            visited += 1;
            if !play(&mut board, (seed >> 33) as usize) {
                break;
            }
        }
    }
    assert!(visited > 1000);
}

macro_rules! random_move {
    () => {
        |board, pick| {
            let mut moves = Vec::new();
            board.generate_moves(|some| {
                moves.extend(some);
                false
            });
            pick.checked_rem(moves.len()).map(|index| board.play(moves[index])).is_some()
        }
    };
}

#[test]
fn chess_geometry_is_that_of_cozy_chess() {
    let squares = || chess::squares(chess::ALL).zip(cozy_chess::Square::ALL);
    for (a, peer) in squares() {
        assert_eq!((a.to_string(), a.mask()), (peer.to_string(), peer.bitboard().0));
        assert_eq!((chess::file_mask(a), chess::rank_mask(a)), (peer.file().bitboard().0, peer.rank().bitboard().0));
        assert_eq!(chess::diagonal_mask(a) ^ chess::anti_diagonal_mask(a), cozy_chess::get_bishop_rays(peer).0);
        assert_eq!(
            Direction::ALL.map(|direction| chess::step(a.mask(), direction)).iter().sum::<u64>(),
            cozy_chess::get_king_moves(peer).0
        );
        for (b, other) in squares().filter(|&(b, _)| a != b) {
            assert_eq!(
                (chess::between(a, b), chess::line(a, b)),
                (cozy_chess::get_between_rays(peer, other).0, cozy_chess::get_line_rays(peer, other).0)
            );
        }
    }
}

#[test]
fn chess_attacks_are_those_of_cozy_chess() {
    games(cozy_chess::Board::default, random_move!(), |board| {
        let occupied = board.occupied();
        assert_eq!(
            (chess::flip_ranks(occupied.0), chess::flip_files(occupied.0)),
            (occupied.flip_ranks().0, occupied.flip_files().0)
        );
        for (square, peer) in chess::squares(chess::ALL).zip(cozy_chess::Square::ALL) {
            let bishop = cozy_chess::get_bishop_moves(peer, occupied).0;
            let rook = cozy_chess::get_rook_moves(peer, occupied).0;
            assert_eq!(chess::bishop_and_rook_attacks(square, occupied.0), (bishop, rook));
            assert_eq!(chess::queen_attacks(square, occupied.0), bishop | rook);
        }
    });
}

#[test]
fn shogi_geometry_is_that_of_haitaka() {
    let squares = || shogi::squares(shogi::ALL).zip(haitaka::Square::ALL);
    for (a, peer) in squares() {
        assert_eq!((a.to_string(), a.mask()), (peer.to_string(), peer.bitboard().0));
        assert_eq!((shogi::file_mask(a), shogi::rank_mask(a)), (peer.file().bitboard().0, peer.rank().bitboard().0));
        for (b, other) in squares().filter(|&(b, _)| a != b) {
            assert_eq!(shogi::between(a, b), haitaka::get_between_rays(peer, other).0);
        }
    }
}

#[bitdiag::kernel(convert(to = shogi_split), layout = shogi)]
const fn split(board: u128) -> u128;

#[test]
fn shogi_attacks_are_those_of_haitaka() {
    use haitaka::Color::{Black, White};
    games(haitaka::Board::startpos, random_move!(), |board| {
        let occupied = board.occupied();
        assert_eq!(
            (shogi::flip_files(occupied.0), shogi::rotate_180(occupied.0)),
            (occupied.flip_files().0, occupied.rotate().0)
        );
        let squares = shogi::squares(shogi::ALL).zip(shogi_split::squares(shogi_split::ALL));
        for ((square, same), peer) in squares.zip(haitaka::Square::ALL) {
            let bishop = haitaka::get_bishop_moves(Black, peer, occupied).0;
            let rook = haitaka::get_rook_moves(Black, peer, occupied).0;
            assert_eq!(shogi::bishop_and_rook_attacks(square, occupied.0), (bishop, rook));
            assert_eq!(shogi_split::bishop_and_rook_attacks(same, split(occupied.0)), (split(bishop), split(rook)));
            // Black moves toward rank a, which is rank 0.
            for (direction, color) in [(Direction::South, Black), (Direction::North, White)] {
                assert_eq!(
                    shogi::ray_attacks(direction, square, occupied.0),
                    haitaka::get_lance_moves(color, peer, occupied).0
                );
                let side = if color == Black { Side::First } else { Side::Second };
                let own = [shogi::pawn_attacks, shogi::knight_attacks, shogi::silver_attacks, shogi::gold_attacks];
                let theirs =
                    [haitaka::pawn_attacks, haitaka::knight_attacks, haitaka::silver_attacks, haitaka::gold_attacks];
                assert_eq!(own.map(|attacks| attacks(side, square)), theirs.map(|attacks| attacks(color, peer).0));
            }
        }
    });
}
