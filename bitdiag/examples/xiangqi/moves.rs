//! The legal moves, in sets. A set can be counted without being taken apart.

use super::pieces::board::{Bits, FILES, Square, squares};
use super::pieces::{self, HALVES, PALACES};
use super::position::{Kind, Position};
use bitdiag::Side;

/// Moves of one kind of piece, from one square or from as many as there are targets.
pub struct Moves {
    pub kind: Kind,
    origin: Origin,
    targets: Bits,
}

enum Origin {
    Square(Square),
    /// Each soldier stands this many bits below its target.
    Behind(i8),
}

impl Moves {
    /// The two squares of each.
    #[inline(always)]
    pub fn each(&self) -> impl Iterator<Item = (Square, Square)> {
        squares(self.targets).filter_map(|to| match self.origin {
            Origin::Square(from) => Some((from, to)),
            Origin::Behind(bits) => Some((Square::new(to.bit().wrapping_add_signed(-bits))?, to)),
        })
    }
}

impl Position {
    /// Calls `visit` with sets that hold every legal move once. `us` is the side to move.
    #[inline(always)]
    pub fn legal_moves(&self, us: Side, mut visit: impl FnMut(Moves)) {
        let (ours, occupied) = (self.sides[us as usize], self.occupied());
        let general = self.generals[us as usize];
        let enemies = self.army(!us);
        let (parries, screens) = pieces::parries_and_screens(!us, general, enemies, occupied);

        // The general must not hide behind himself.
        let steps = pieces::general(general) & PALACES[us as usize] & !ours;
        let targets = steps ^ pieces::attacked(!us, steps, enemies, occupied ^ general.mask());
        visit(Moves { kind: Kind::General, origin: Origin::Square(general), targets });

        let others = ours ^ general.mask();
        self.moves_of(us, others & !screens, parries, &mut visit);
        for screen in squares(others & screens) {
            let (parries, _) = pieces::parries_and_screens(!us, general, enemies, occupied ^ screen.mask());
            self.moves_of(us, screen.mask(), parries, &mut visit);
        }
    }

    /// The moves of the `movers` that land on `parries`.
    #[inline(always)]
    fn moves_of(&self, us: Side, movers: Bits, parries: Bits, visit: &mut impl FnMut(Moves)) {
        let (ours, theirs) = (self.sides[us as usize], self.sides[!us as usize]);
        let occupied = self.occupied();
        let open = parries & !ours;

        let soldiers = movers & self.pieces[us as usize][Kind::Soldier as usize];
        let mut step = |bits, targets| visit(Moves { kind: Kind::Soldier, origin: Origin::Behind(bits), targets });
        let forward = if us == Side::First { FILES as i8 } else { -(FILES as i8) };
        step(forward, pieces::soldiers_forward(us, soldiers) & open);
        let across_the_river = soldiers & HALVES[!us as usize];
        if across_the_river != 0 {
            step(-1, pieces::soldiers_west(across_the_river) & open);
            step(1, pieces::soldiers_east(across_the_river) & open);
        }

        macro_rules! each {
            ($kind:expr, |$from:ident| $targets:expr) => {
                squares(movers & self.pieces[us as usize][$kind as usize]).for_each(
                    #[inline(always)]
                    |$from| visit(Moves { kind: $kind, origin: Origin::Square($from), targets: $targets & open }),
                );
            };
        }
        each!(Kind::Advisor, |from| pieces::advisor(from) & PALACES[us as usize]);
        each!(Kind::Elephant, |from| pieces::elephant(from, occupied) & HALVES[us as usize]);
        each!(Kind::Horse, |from| pieces::horse(from, occupied));
        each!(Kind::Chariot, |from| pieces::chariot(from, occupied));
        each!(Kind::Cannon, |from| pieces::cannon(from, ours, theirs));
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
fn count_deeper<const RED: bool>(position: &Position, depth: u32) -> u64 {
    let us = if RED { Side::First } else { Side::Second };
    let mut nodes = 0;
    position.legal_moves(
        us,
        #[inline(always)]
        |moves| {
            for (from, to) in moves.each() {
                let mut next = *position;
                next.play(us, moves.kind, from, to);
                nodes += perft(&next, depth - 1);
            }
        },
    );
    nodes
}

/// The last ply is counted in bulk: a popcount for each set, and no move is played.
#[inline(never)]
fn count_moves<const RED: bool>(position: &Position) -> u64 {
    let mut count = 0;
    position.legal_moves(if RED { Side::First } else { Side::Second }, |moves| count += moves.targets.count_ones());
    count.into()
}
