//! Step 5: the legal moves, in sets.

use super::board::{Bitboard, Color, Square};
use super::castling;
use super::last_ply::LastPly;
use super::position::{Kind, Move, Position};
use super::threats::Threats;

/// Moves of one kind, from one square or from as many as there are targets.
pub struct Moves {
    pub kind: Kind,
    pub origin: Origin,
    pub targets: Bitboard,
}

pub enum Origin {
    Square(Square),
    /// Each pawn stands this many bits below its target.
    Behind(i32),
}

impl Moves {
    #[inline(always)]
    pub fn each(self) -> impl Iterator<Item = Move> {
        self.targets.squares().map(move |to| match self.origin {
            Origin::Square(from) => Move { kind: self.kind, from, to },
            Origin::Behind(bits) => Move { kind: self.kind, from: to.plus(-bits), to },
        })
    }
}

impl Position {
    /// Calls `visit` with sets that hold every legal move once.
    #[inline(always)]
    pub fn legal_moves(&self, us: Color, mut visit: impl FnMut(Moves)) {
        let (ours, occupied) = (self.of(us), self.occupied());
        let king = (ours & self.kings).first();
        let threats = self.threats(us, king);
        self.king_moves(us, king, &threats, &mut visit);
        self.pawn_moves(us, &threats, &mut visit);

        let Threats { evasions, diagonal_pins, straight_pins } = threats;
        let open = evasions & !ours;
        let free = ours & !(diagonal_pins | straight_pins);
        let from =
            |square, targets| Moves { kind: Kind::Plain, origin: Origin::Square(square), targets: targets & open };
        for square in (free & self.knights).squares() {
            visit(from(square, square.knight_attacks()));
        }
        // A queen is in both sets of sliders.
        for square in (free & self.diagonal).squares() {
            visit(from(square, square.bishop_attacks(occupied)));
        }
        for square in (free & self.straight).squares() {
            visit(from(square, square.rook_attacks(occupied)));
        }
        for square in (ours & diagonal_pins & self.diagonal).squares() {
            visit(from(square, square.bishop_attacks(occupied) & diagonal_pins));
        }
        for square in (ours & straight_pins & self.straight).squares() {
            visit(from(square, square.rook_attacks(occupied) & straight_pins));
        }
    }

    #[inline(always)]
    fn king_moves(&self, us: Color, king: Square, threats: &Threats, visit: &mut impl FnMut(Moves)) {
        let steps = king.king_attacks() & !self.of(us);
        let rooks = self.castling & us.rank(1) & !threats.straight_pins;
        if !(steps | rooks).any() {
            return;
        }
        // The king must not hide from a slider behind itself.
        let occupied = self.occupied();
        let attacked = self.attacked_by(!us, occupied ^ king.bitboard());
        visit(Moves { kind: Kind::Plain, origin: Origin::Square(king), targets: steps & !attacked });

        let targets = castling::legal_rooks(us, king.bitboard(), rooks, occupied, attacked);
        visit(Moves { kind: Kind::Castling, origin: Origin::Square(king), targets });
    }

    /// All pawns move at once, pinned ones too.
    #[inline(always)]
    fn pawn_moves(&self, us: Color, threats: &Threats, visit: &mut impl FnMut(Moves)) {
        let &Threats { evasions, diagonal_pins, straight_pins } = threats;
        let pawns = self.of(us) & self.pawns;
        let occupied = self.occupied();
        let forward = us.forward();
        let free = pawns & !(diagonal_pins | straight_pins);
        let prey = self.of(!us) & evasions;
        let pushes = (us.pawn_pushes(free) | us.pawn_pushes(pawns & straight_pins) & straight_pins) & !occupied;
        let left = us.pawn_attacks_left(free) | us.pawn_attacks_left(pawns & diagonal_pins) & diagonal_pins;
        let right = us.pawn_attacks_right(free) | us.pawn_attacks_right(pawns & diagonal_pins) & diagonal_pins;
        let doubles = us.pawn_pushes(pushes & us.rank(3)) & !occupied & evasions;
        visit(Moves { kind: Kind::DoublePush, origin: Origin::Behind(2 * forward), targets: doubles });

        let steps = [(forward, pushes & evasions), (forward / 8 * 7, left & prey), (forward / 8 * 9, right & prey)];
        for (bits, targets) in steps {
            visit(Moves { kind: Kind::Plain, origin: Origin::Behind(bits), targets: targets & !us.rank(8) });
        }
        if (pawns & us.rank(7)).any() {
            for (bits, targets) in steps {
                for letter in *b"qrbn" {
                    visit(Moves {
                        kind: Kind::Promotion(letter),
                        origin: Origin::Behind(bits),
                        targets: targets & us.rank(8),
                    });
                }
            }
        }

        let Some(passed) = self.en_passant else { return };
        for square in self.en_passant_captures(us, passed).squares() {
            visit(Moves { kind: Kind::EnPassant, origin: Origin::Square(square), targets: passed.bitboard() });
        }
    }

    /// The pawns that may take en passant. Two pawns leave their squares at once, which no mask foresees.
    /// It is rare, so just look.
    #[inline(always)]
    pub fn en_passant_captures(&self, us: Color, passed: Square) -> Bitboard {
        let mut captures = (!us).pawn_attacks(passed.bitboard()) & self.of(us) & self.pawns;
        for square in captures.squares() {
            let afterward =
                self.occupied() ^ square.bitboard() ^ passed.plus(-us.forward()).bitboard() ^ passed.bitboard();
            if self.attackers(us, (self.of(us) & self.kings).first(), afterward).any() {
                captures ^= square.bitboard();
            }
        }
        captures
    }
}

/// The number of ways to play `depth` plies.
pub fn perft(position: &Position, us: Color, depth: u32) -> u64 {
    if depth <= 1 {
        let mut count = 0;
        position.legal_moves(us, |moves| count += u64::from(moves.targets.count()));
        return if depth == 0 { 1 } else { count };
    }
    let mut last_ply = LastPly::new(if depth % 2 == 1 { us } else { !us });
    let descend = if us == Color::White { descend::<true> } else { descend::<false> };
    descend(position, depth, &mut last_ply);
    last_ply.total()
}

/// There is a copy for each side, in which every pawn shift is a constant.
fn descend<const WHITE: bool>(position: &Position, depth: u32, last_ply: &mut LastPly) {
    let us = if WHITE { Color::White } else { Color::Black };
    if depth == 2 {
        return last_ply.add_successors::<WHITE>(position);
    }
    let descend = if WHITE { descend::<false> } else { descend::<true> };
    position.legal_moves(us, |moves| {
        moves.each().for_each(|played| descend(&position.after(us, played), depth - 1, last_ply));
    });
}
