//! Kernels on the real types of published engines, against those engines' own functions.

#![forbid(unsafe_code)]

use bitdiag::kernel;

fn boards() -> impl Iterator<Item = u128> {
    let next = |seed: &u128| Some(seed.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1));
    std::iter::successors(Some(1), next).map(|seed| (seed ^ seed >> 64) & seed.rotate_left(41)).take(50)
}

#[test]
fn cozy_chess() {
    use cozy_chess::{BitBoard, Color, Square};

    #[kernel(attacks("R"), newtype = BitBoard)]
    fn rook(square: Square, occupied: BitBoard) -> BitBoard;
    #[kernel(attacks("N"), newtype = cozy_chess::BitBoard)]
    const fn knight(square: Square) -> BitBoard;
    #[kernel(attacks("fF"), side = any, newtype = BitBoard)]
    fn pawn(color: Color, square: Square) -> BitBoard;
    #[kernel(symmetry(flip_files), newtype = BitBoard)]
    fn mirror_all(boards: &[BitBoard], mirrored: &mut [BitBoard]);

    let boards: Vec<_> = boards().map(|bits| BitBoard(bits as u64)).collect();
    for square in Square::ALL {
        assert_eq!(knight(square), cozy_chess::get_knight_moves(square));
        assert_eq!(
            Color::ALL.map(|color| pawn(color, square)),
            Color::ALL.map(|color| cozy_chess::get_pawn_attacks(square, color))
        );
        assert!(boards.iter().all(|&occupied| rook(square, occupied) == cozy_chess::get_rook_moves(square, occupied)));
    }
    let mut mirrored = boards.clone();
    mirror_all(&boards, &mut mirrored);
    assert!(boards.iter().map(|board| board.flip_files()).eq(mirrored));
}

#[test]
fn haitaka() {
    use haitaka::{BitBoard, Color, Square};

    #[kernel(attacks("WfF"), layout = shogi, side = any, newtype = BitBoard)]
    fn gold(is_white: bool, square: Square) -> BitBoard;
    #[kernel(attacks("fR"), layout = shogi, side = second, newtype = BitBoard)]
    fn white_lance(square: Square, occupied: BitBoard) -> BitBoard;
    #[kernel(attacks_setwise("B"), layout = shogi, newtype = BitBoard)]
    fn all_bishops(bishops: &[BitBoard], occupied: &[BitBoard], attacks: &mut [BitBoard]);

    let boards: Vec<_> = boards().map(|bits| BitBoard(bits) & BitBoard::FULL).collect();
    for square in Square::ALL {
        assert!(
            Color::ALL
                .into_iter()
                .all(|color| gold(color == Color::White, square) == haitaka::gold_attacks(color, square))
        );
        let mut attacks = boards.clone();
        all_bishops(&vec![square.bitboard(); boards.len()], &boards, &mut attacks);
        for (&occupied, attacks) in boards.iter().zip(attacks) {
            assert_eq!(white_lance(square, occupied), haitaka::get_lance_moves(Color::White, square, occupied));
            assert_eq!(attacks, haitaka::get_bishop_moves(Color::Black, square, occupied));
        }
    }
}
