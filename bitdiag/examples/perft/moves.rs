//! Step 5: the legal moves, in sets. A set can be counted without being taken apart.

use super::board::{Bitboard, Color, Square};
use super::position::{Kind, Move, Position};
use super::threats::Threats;

/// Moves of one kind, from one square or from as many as there are targets.
pub struct Moves {
    kind: Kind,
    origin: Origin,
    targets: Bitboard,
}

enum Origin {
    Square(Square),
    /// Each pawn stands this many bits below its target.
    Behind(i32),
}

impl Moves {
    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.targets.count()
    }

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
        self.king_moves(us, king, &mut visit);
        self.pawn_moves(us, king, &threats, &mut visit);

        let Threats { evasions, diagonal_pins, straight_pins } = threats;
        let open = evasions & !ours;
        let free = ours & !(diagonal_pins | straight_pins);
        let from = |kind, square, targets| Moves { kind, origin: Origin::Square(square), targets: targets & open };
        for square in (free & self.knights).squares() {
            visit(from(Kind::Knight, square, square.knight_attacks()));
        }
        // A queen is in both sets of sliders.
        for square in (free & self.diagonal).squares() {
            visit(from(Kind::Slider, square, square.bishop_attacks(occupied)));
        }
        for square in (free & self.straight).squares() {
            visit(from(Kind::Slider, square, square.rook_attacks(occupied)));
        }
        for square in (ours & diagonal_pins & self.diagonal).squares() {
            visit(from(Kind::Slider, square, square.bishop_attacks(occupied) & diagonal_pins));
        }
        for square in (ours & straight_pins & self.straight).squares() {
            visit(from(Kind::Slider, square, square.rook_attacks(occupied) & straight_pins));
        }
    }

    #[inline(always)]
    fn king_moves(&self, us: Color, king: Square, visit: &mut impl FnMut(Moves)) {
        let steps = king.king_attacks() & !self.of(us);
        // A king that cannot step cannot castle either.
        if !steps.any() {
            return;
        }
        // The king must not hide from a slider behind itself.
        let occupied = self.occupied();
        let attacked = self.attacked_by(!us, occupied ^ king.bitboard());
        visit(Moves { kind: Kind::King, origin: Origin::Square(king), targets: steps & !attacked });

        // On either back rank: the rook, the squares that must be empty, those that must be safe, the target.
        let on_rank = |files: u64| Bitboard(files * 0x0101_0101_0101_0101) & us.rank(1);
        let mut targets = Bitboard::EMPTY;
        for [rook, empty, safe, target] in
            [[0x80, 0x60, 0x70, 0x40].map(on_rank), [0x01, 0x0e, 0x1c, 0x04].map(on_rank)]
        {
            let obstacles = rook & !self.castling | empty & occupied | safe & attacked;
            targets ^= if obstacles.any() { Bitboard::EMPTY } else { target };
        }
        visit(Moves { kind: Kind::Castling, origin: Origin::Square(king), targets });
    }

    /// All pawns move at once, pinned ones too.
    #[inline(always)]
    fn pawn_moves(&self, us: Color, king: Square, threats: &Threats, visit: &mut impl FnMut(Moves)) {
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
            visit(Moves { kind: Kind::Pawn, origin: Origin::Behind(bits), targets: targets & !us.rank(8) });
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

        // Two pawns leave their squares at once, which no mask foresees. It is rare, so just look.
        let Some(passed) = self.en_passant else { return };
        let targets = passed.bitboard();
        for square in ((!us).pawn_attacks(targets) & pawns).squares() {
            let afterward = occupied ^ square.bitboard() ^ passed.plus(-forward).bitboard() ^ targets;
            if !self.attackers(us, king, afterward).any() {
                visit(Moves { kind: Kind::EnPassant, origin: Origin::Square(square), targets });
            }
        }
    }
}

/// The number of ways to play `depth` plies.
pub fn perft(position: &Position, us: Color, depth: u32) -> u64 {
    match (depth, us) {
        (0, _) => 1,
        (_, Color::White) => count::<true>(position, depth),
        (_, Color::Black) => count::<false>(position, depth),
    }
}

/// There is a copy for each side, in which every pawn shift is a constant.
fn count<const WHITE: bool>(position: &Position, depth: u32) -> u64 {
    let us = if WHITE { Color::White } else { Color::Black };
    let mut nodes = 0;
    if depth == 1 {
        return count_moves::<WHITE>(position);
    }
    position.legal_moves(
        us,
        #[inline(always)]
        |moves| {
            for played in moves.each() {
                let next = &position.after(us, played);
                nodes += match (depth, WHITE) {
                    (2, true) => count_moves::<false>(next),
                    (2, false) => count_moves::<true>(next),
                    (_, true) => count::<false>(next, depth - 1),
                    (_, false) => count::<true>(next, depth - 1),
                };
            }
        },
    );
    nodes
}

/// The last ply is counted in bulk: a popcount for each set, and no move is played.
#[inline(never)]
fn count_moves<const WHITE: bool>(position: &Position) -> u64 {
    let mut count = 0;
    position.legal_moves(if WHITE { Color::White } else { Color::Black }, |moves| count += moves.count());
    count.into()
}
