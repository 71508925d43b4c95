//! The legal moves, in sets. A set can be counted without being taken apart.

use super::pieces::{self, far_ranks};
use super::position::{Kind, Move, Position};
use bitdiag::Side;
use bitdiag::shogi::{self, ALL, Bits, Square, squares};

/// Moves from one origin. A square may be in both sets.
pub struct Moves {
    origin: Origin,
    plain: Bits,
    promoting: Bits,
}

#[derive(Clone, Copy)]
enum Origin {
    Square(Square),
    /// Each pawn stands this many bits below its target.
    Behind(i8),
    Hand(Kind),
}

impl Moves {
    #[inline(always)]
    pub fn for_each(&self, mut visit: impl FnMut(Move)) {
        for (targets, promotes) in [(self.plain, false), (self.promoting, true)] {
            let step = |from, to| Move::Step { from, to, promotes };
            let played = |to: Square| match self.origin {
                Origin::Square(from) => Some(step(from, to)),
                Origin::Behind(bits) => Some(step(Square::new(to.bit().wrapping_add_signed(-bits))?, to)),
                Origin::Hand(kind) => Some(Move::Drop { kind, to }),
            };
            for played in squares(targets).filter_map(played) {
                visit(played);
            }
        }
    }
}

/// Where an unpromoted piece could still move on.
#[inline(always)]
pub const fn can_move_from(side: Side, kind: Kind) -> Bits {
    match kind {
        Kind::Pawn | Kind::Lance => !far_ranks(side, 1),
        Kind::Knight => !far_ranks(side, 2),
        _ => ALL,
    }
}

impl Position {
    /// Calls `visit` with sets that hold every legal move once. `us` is the side to move.
    #[inline(always)]
    pub fn legal_moves(&self, us: Side, mut visit: impl FnMut(Moves)) {
        let (ours, occupied) = (self.sides[us as usize], self.occupied());
        let enemies = &self.armies[!us as usize];

        // A side without a king has nothing to parry.
        let (mut parries, mut free) = (ALL, ours);
        if let Some(king) = self.kings[us as usize] {
            // The king must not hide behind himself.
            let steps = shogi::king_attacks(king) & !ours & !self.kings[!us as usize].map_or(0, shogi::king_attacks);
            let plain = steps ^ pieces::attacked(!us, steps, enemies, occupied ^ king.mask());
            visit(Moves { origin: Origin::Square(king), plain, promoting: 0 });

            let screens;
            (parries, screens) = pieces::parries_and_screens(!us, king, enemies, occupied);
            for screen in squares(ours & screens) {
                let (parries, _) = pieces::parries_and_screens(!us, king, enemies, occupied ^ screen.mask());
                self.moves_of(us, screen.mask(), parries, &mut visit);
            }
            free &= !screens;
        }
        self.moves_of(us, free, parries, &mut visit);
        if self.hands[us as usize] != [0; 7] {
            self.drops(us, parries & !occupied, &mut visit);
        }
    }

    /// The moves of the `movers` that land on `parries`.
    #[inline(always)]
    fn moves_of(&self, us: Side, movers: Bits, parries: Bits, visit: &mut impl FnMut(Moves)) {
        let [pawns, lances, knights, silvers, golds, bishops, rooks, horses, dragons] = &self.armies[us as usize];
        let occupied = self.occupied();
        let open = parries & !self.sides[us as usize];
        let zone = far_ranks(us, 3);

        let pushes = shogi::pawn_attacks_setwise(us, pawns & movers) & open;
        let origin = Origin::Behind(if us == Side::First { -1 } else { 1 });
        visit(Moves { origin, plain: pushes & can_move_from(us, Kind::Pawn), promoting: pushes & zone });

        // A move may promote if it ends in the zone, or starts there.
        macro_rules! each {
            ($pieces:expr, |$from:ident| $targets:expr, plain = $plain:expr, promoting = $promoting:expr) => {
                squares($pieces & movers).for_each(|$from| {
                    let targets = $targets & open;
                    visit(Moves {
                        origin: Origin::Square($from),
                        plain: targets & $plain,
                        promoting: targets & $promoting,
                    });
                });
            };
        }
        let promoting = |from: Square| if from.mask() & zone != 0 { ALL } else { zone };
        each!(
            lances,
            |from| shogi::lance_attacks(us, from, occupied),
            plain = can_move_from(us, Kind::Lance),
            promoting = zone
        );
        each!(
            knights,
            |from| shogi::knight_attacks(us, from),
            plain = can_move_from(us, Kind::Knight),
            promoting = zone
        );
        each!(silvers, |from| shogi::silver_attacks(us, from), plain = ALL, promoting = promoting(from));
        each!(golds, |from| shogi::gold_attacks(us, from), plain = ALL, promoting = 0);
        each!(bishops, |from| shogi::bishop_attacks(from, occupied), plain = ALL, promoting = promoting(from));
        each!(rooks, |from| shogi::rook_attacks(from, occupied), plain = ALL, promoting = promoting(from));
        each!(horses, |from| shogi::horse_attacks(from, occupied), plain = ALL, promoting = 0);
        each!(dragons, |from| shogi::dragon_attacks(from, occupied), plain = ALL, promoting = 0);
    }

    #[inline(always)]
    fn drops(&self, us: Side, open: Bits, visit: &mut impl FnMut(Moves)) {
        let holds = |kind: Kind| self.hands[us as usize][kind as usize] > 0;
        let mut drop = |kind, targets: Bits| {
            visit(Moves { origin: Origin::Hand(kind), plain: targets & can_move_from(us, kind), promoting: 0 })
        };
        for kind in [Kind::Lance, Kind::Knight, Kind::Silver, Kind::Gold, Kind::Bishop, Kind::Rook] {
            if holds(kind) {
                drop(kind, open);
            }
        }
        if holds(Kind::Pawn) {
            // A file may have only one of a side's pawns (nifu), and a dropped pawn may not mate.
            let targets = open & !pieces::along_files(self.armies[us as usize][Kind::Pawn as usize]);
            let check = self.kings[!us as usize].map_or(0, |king| shogi::pawn_attacks(!us, king)) & targets;
            let mates = squares(check).any(|to| self.pawn_drop_mates(to));
            drop(Kind::Pawn, if mates { targets ^ check } else { targets });
        }
    }

    #[inline(never)]
    fn pawn_drop_mates(&self, to: Square) -> bool {
        let mut next = *self;
        next.play(self.to_move, Move::Drop { kind: Kind::Pawn, to });
        perft(&next, 1) == 0
    }
}

/// The number of ways to play `depth` plies.
#[inline(always)]
pub fn perft(position: &Position, depth: u32) -> u64 {
    match (depth, position.to_move) {
        (0, _) => 1,
        (1, Side::First) => count_moves::<true>(position),
        (1, Side::Second) => count_moves::<false>(position),
        (_, Side::First) => count_deeper::<true>(position, depth),
        (_, Side::Second) => count_deeper::<false>(position, depth),
    }
}

/// There is a copy for each side, in which its masks and shifts are constants.
#[inline(never)]
fn count_deeper<const BLACK: bool>(position: &Position, depth: u32) -> u64 {
    let us = if BLACK { Side::First } else { Side::Second };
    let mut nodes = 0;
    position.legal_moves(us, |moves| {
        moves.for_each(|played| {
            let mut next = *position;
            next.play(us, played);
            nodes += perft(&next, depth - 1);
        });
    });
    nodes
}

/// The last ply is counted in bulk: popcounts for each set, and no move is played.
#[inline(never)]
fn count_moves<const BLACK: bool>(position: &Position) -> u64 {
    let us = if BLACK { Side::First } else { Side::Second };
    let mut count = 0;
    position.legal_moves(us, |moves| count += moves.plain.count_ones() + moves.promoting.count_ones());
    count.into()
}
