//! Castling as Chess960 has it, which includes that of ordinary chess. A move is named by its rook.

use super::board::{Bitboard, Color};

/// Where the king and the rook end, toward the h-file or toward the a-file.
#[inline(always)]
pub fn ends(us: Color, is_short: bool) -> (Bitboard, Bitboard) {
    let on_file = |file: u32| Bitboard(0x0101_0101_0101_0101 << file) & us.rank(1);
    if is_short { (on_file(6), on_file(5)) } else { (on_file(2), on_file(3)) }
}

/// Two squares of a rank, and those between them.
#[inline(always)]
fn span(a: Bitboard, b: Bitboard) -> Bitboard {
    a.below() ^ b.below() | a | b
}

/// Those of the `rooks` that may castle now. Leave out one that is pinned, whose leaving would open the rank.
#[inline(always)]
pub fn legal_rooks(us: Color, king: Bitboard, rooks: Bitboard, occupied: Bitboard, attacked: Bitboard) -> Bitboard {
    let rooks = rooks & us.rank(1);
    let mut legal = Bitboard::EMPTY;
    for (is_short, rook) in [(true, rooks & !king.below()), (false, rooks & king.below())] {
        let (kings_end, rooks_end) = ends(us, is_short);
        let kings_way = span(king, kings_end);
        let blockers = (kings_way | span(rook, rooks_end)) & (occupied ^ king ^ rook);
        legal = legal | rook.unless_any(blockers | kings_way & attacked);
    }
    legal
}
