//! Positions in which two rules meet. The values are pyffish's, unless a test says that it breaks the game's rules.

use crate::properties::no_royal_can_be_captured;
use crate::{berolina, spartan};
use bitdiag::Side;
use bitdiag::game::{Game, Outcome};

/// Defines `mine::Position` by the header and the lines of a section, and names it `Mine`.
macro_rules! mine {
    ($ini:literal) => {
        mod mine {
            bitdiag::game!(variant = "mine", ini = $ini);
        }
        type Mine = mine::Position;
    };
}

fn after<G: Game>(fen: &str, moves: &str) -> G {
    let play =
        |position: G, text| position.after(position.parse_move(text).unwrap_or_else(|cause| panic!("{text}: {cause}")));
    moves.split_whitespace().fold(fen.parse().unwrap(), play)
}

/// The texts of the legal moves, in order.
fn moves<G: Game>(position: G) -> String {
    let mut texts: Vec<_> = position.legal_moves().iter().map(|&mv| position.move_text(mv).to_string()).collect();
    texts.sort();
    texts.join(" ")
}

fn count<G: Game>(fen: &str) -> usize {
    after::<G>(fen, "").count_moves()
}

#[test]
fn a_king_replaces_the_janggi_cannon_that_he_captures() {
    mine!("[mine:chess]\njanggiCannon = c");
    assert!(!moves(after::<Mine>("4k3/8/8/8/8/8/1c1P2c1/7K w", "")).contains("h1g2"));
    assert!(moves(after::<Mine>("4k3/8/8/8/8/8/1c4c1/7K w", "")).contains("h1g2"));
    no_royal_can_be_captured::<Mine>("k");
}

#[test]
fn a_promotion_to_a_second_king_answers_a_check() {
    assert_eq!(moves(after::<spartan::Position>("R6k/R7/8/8/8/8/1h6/4K3 b", "")), "b2c1k");
}

#[test]
fn a_royal_piece_is_not_dropped_into_check() {
    mine!("[mine:coregal]\npieceDrops = true");
    assert_eq!(count::<Mine>("4k3/p7/8/8/8/8/8/4K3[Q] w"), 60);
    no_royal_can_be_captured::<Mine>("kQ");
}

#[test]
fn a_second_king_from_the_hand_answers_no_check() {
    mine!("[mine:atomic]\npieceDrops = true\nblastImmuneTypes = n\npromotedPieceType = n:k");
    assert_eq!(moves(after::<Mine>("4k3/4r3/8/8/8/8/8/4K3[K] w", "")), "e1d1 e1d2 e1f1 e1f2");
    assert_eq!(count::<Mine>("4k3/4r3/8/8/8/8/8/8[K] w"), 51);
    no_royal_can_be_captured::<Mine>("k");
}

#[test]
fn a_new_wall_shields_a_pseudo_royal_piece_but_no_king() {
    mine!("[mine:coregal]\nwallingRule = past");
    assert!(moves(after::<Mine>("4k3/8/8/8/b7/8/2P5/3QK3 w", "")).contains("c2c3,c3c2"));
    assert!(!moves(after::<Mine>("7k/8/8/8/b7/8/2P5/3KQ3 w", "")).contains("c2c3,c3c2"));
}

#[test]
fn a_dropped_pawn_may_give_the_last_check_even_if_that_is_mate() {
    mine!("[mine:checkshogi]");
    let may_drop =
        |checks| moves(after::<Mine>(&format!("4k1K2/9/3+R5/9/9/9/9/9/9[P] w - - {checks}"), "")).contains("P@e8");
    assert_eq!(["1+1", "2+2"].map(may_drop), [true, false]);
}

#[test]
fn a_winning_blast_answers_no_duple_check() {
    mine!("[mine:atomic]\ndupleCheck = true");
    assert!(!moves(after::<Mine>("2bq2n1/8/6kb/5r1Q/8/8/P1P2P2/4K3 b", "")).contains("f5f2"));
}

#[test]
fn a_third_king_from_the_hand_answers_no_duple_check() {
    mine!("[mine:spartan]\npieceDrops = true");
    assert!(!moves(after::<Mine>("k6k/8/8/8/8/8/8/R3K2R[k] b", "")).contains("K@d5"));
}

#[test]
fn a_king_that_would_turn_to_stone_still_mates() {
    mine!("[mine:petrified]");
    let position = after::<Mine>("8/6B1/8/8/8/3N2Q1/Q7/4Kk2 b", "");
    assert_eq!(position.outcome(), Some(Outcome::Win(Side::First)));
}

/// pyffish allows both moves, and then lets the last king be captured.
#[test]
fn a_king_that_becomes_the_last_must_be_safe() {
    assert!(!moves(after::<crate::atomic::Position>("8/7p/2K4k/2bP4/8/3K2q1/8/8 w", "")).contains("c6c5"));
    mine!("[mine:atomic]\nblastImmuneTypes = k");
    assert!(!moves(after::<Mine>("8/8/4k3/8/4K3/8/8/8 w", "")).contains("e4e5"));
    no_royal_can_be_captured::<Mine>("k");
}

#[test]
fn the_last_piece_of_all_is_royal() {
    mine!(
        "[mine]\nqueen = q\nknight = n\nextinctionValue = loss\nextinctionPieceTypes = *\nextinctionPseudoRoyal = true
        startFen = 4n3/8/8/8/8/8/8/3Q4 w - - 0 1"
    );
    assert_eq!((Mine::start().count_moves(), count::<Mine>("4n3/8/8/8/8/8/8/N2Q4 w")), (20, 22));
    no_royal_can_be_captured::<Mine>("*");
}

#[test]
fn betzas_e_gives_a_piece_en_passant() {
    mine!("[mine:chess]\ncustomPiece1 = w:fmWfceFifmnD");
    let position: Mine = after("4k3/8/8/8/1w6/8/P7/4K3 w", "a2a4 b4a3");
    assert_eq!(position.to_string(), "4k3/8/8/8/8/w7/8/4K3 w - - 0 2");
}

#[test]
fn a_promotion_always_resets_the_clock() {
    mine!("[mine:pawnback]");
    assert_eq!(after::<Mine>("4k3/P7/8/8/8/8/8/4K3 w - - 7 9", "a7a8q").reversible_plies(), 0);
}

#[test]
fn of_two_flag_pieces_that_are_no_kings_the_first_to_arrive_wins() {
    mine!("[mine:nocastle]\nflagPiece = r\nflagRegionWhite = *8\nflagRegionBlack = *1\nflagMove = true");
    assert_eq!(after::<Mine>("8/R7/4k3/8/8/7r/4K3/8 w", "a7a8 h3h1").outcome(), Some(Outcome::Win(Side::First)));
}

#[test]
fn a_rook_that_ends_both_winning_rights_loses() {
    let position: crate::long_steps::Position = after("4k2r/8/8/8/8/8/8/4K2R w Kk", "h1h8");
    assert_eq!(position.outcome(), Some(Outcome::Win(Side::Second)));
}

#[test]
fn material_does_not_settle_a_drawn_extinction() {
    mine!("[mine:gardner]\nextinctionValue = draw\nextinctionPieceTypes = q\nmaterialCounting = unweighted");
    assert_eq!(after::<Mine>("4k/5/5/5/KQ3 w", "").outcome(), Some(Outcome::Draw));
}

#[test]
fn a_piece_does_not_land_where_a_hole_leaves_it_no_move() {
    mine!("[mine:gardner]\nimmobilityIllegal = true\nshogiPawn = s\nstartFen = *3k/5/S4/5/4K w - - 0 1");
    assert_eq!(moves(Mine::start()), "e1d1 e1d2 e1e2");
    assert!(moves(after::<Mine>("r3k/5/S4/5/4K w - -", "")).contains("a3a4"));
}

/// pyffish removes the pawn and leaves no stone.
#[test]
fn a_petrifying_pawn_that_promotes_turns_to_stone() {
    mine!("[mine:kinglet]\npetrifyOnCaptureTypes = p");
    assert_eq!(after::<Mine>("1r5k/P6p/8/8/8/8/7P/7K w", "a7b8k").to_string(), "1*5k/7p/8/8/8/8/7P/7K b - - 0 1");
}

#[test]
fn the_duck_leaves_the_stones_where_they_are() {
    mine!("[mine:duck]\npetrifyOnCaptureTypes = r");
    let position: Mine = after("r6k/8/8/3*4/8/8/8/R6K w", "a1a8,a8c3 h8h7,h7h3");
    assert_eq!(position.to_string(), "*7/7k/8/8/8/7*/8/7K w - - 1 2");
    assert!(position.to_string().parse::<Mine>().unwrap_err().to_string().contains("the duck from the stones"));
}

#[test]
fn a_xiangqi_king_takes_the_diagonal_lines() {
    mine!("[mine:minixiangqi]\ndiagonalLines = c1 e1 d2 c3 e3");
    assert_eq!(moves(after::<Mine>("4k2/7/7/7/7/7/2K4 w", "")), "c1c2 c1d1 c1d2");
}

#[test]
fn a_custom_pawn_outside_the_region_of_en_passant_is_not_written() {
    mine!("[mine:chess]\ncustomPiece1 = p:fmWfceFifmnD\npawnTypes = p\nenPassantRegion = *3 *6");
    let position: Mine = after("4k3/8/8/8/1p6/8/P7/4K3 w", "a2a4");
    assert_eq!(position.to_string(), "4k3/8/8/8/Pp6/8/8/4K3 b - a3 0 1");
    assert_eq!(position.to_string().parse(), Ok(position));
    assert_eq!(
        after::<berolina::Position>("4k3/8/8/8/1p6/8/P7/4K3 w", "a2c4").to_string(),
        "4k3/8/8/8/1pP5/8/8/4K3 b - b3c4 0 1"
    );
}

#[test]
fn a_captured_promoted_pawn_becomes_the_last_pawn_type() {
    mine!("[mine:crazyhouse]\ncustomPiece1 = s:fK\npawnTypes = ps");
    assert_eq!(after::<Mine>("rQ~5k/8/8/8/8/8/8/7K b", "a8b8").to_string(), "1r5k/8/8/8/8/8/8/7K[s] w - - 0 2");
}

#[test]
fn each_side_may_castle_with_its_own_pieces() {
    mine!(
        "[mine:chess]\ncastlingRookPiecesWhite = n\ncastlingKingPieceBlack = q\nstartFen = r3q2r/3k4/8/8/8/8/8/N3K2N w KQkq - 0 1"
    );
    let position: Mine = after("r3q2r/3kp3/8/8/8/8/8/N3K2N w KQkq", "e1g1 e8a8");
    assert_eq!(position.to_string(), "2qr3r/3kp3/8/8/8/8/8/N4NK1 w - - 2 2");
}

#[test]
fn seirawan_chess_may_be_chess960() {
    mine!("[mine:seirawan]\nchess960 = true");
    assert!(Mine::start().to_string().ends_with(" w HABCDEFGhabcdefg - 0 1"));
    let with_rights = |rights| after::<Mine>(&format!("r3k2r/8/8/8/8/8/8/RR2K1NR[Hh] w {rights}"), "");
    assert_eq!(["HAha", "HAEha", "BEha"].map(|rights| with_rights(rights).count_moves()), [45, 50, 48]);
    assert!(moves(with_rights("BE")).contains("b1e1h") && with_rights("BE").to_string().contains(" BE "));
    crate::properties::hold::<Mine>();
}

/// pyffish misses the chain that turns back.
#[test]
fn a_chain_of_any_shape_connects_two_regions() {
    mine!(
        "[mine]\nmaxFile = 5\nmaxRank = 5\nimmobile = p\npieceDrops = true\nconnectDiagonal = false
        connectRegion1White = a*\nconnectRegion2White = e*\nstartFen = 5/5/5/5/5[PPpp] w - - 0 1"
    );
    let outcome = |board: &str| after::<Mine>(&format!("{board}[Pp] b"), "").outcome();
    assert_eq!(["5/5/PPPPP/5/5", "PPP2/2P2/1PP2/1P3/1PPPP"].map(outcome), [Some(Outcome::Win(Side::First)); 2]);
    assert_eq!(["5/5/PP1PP/5/5", "P4/1P3/2P2/3P1/4P"].map(outcome), [None; 2]);
}
