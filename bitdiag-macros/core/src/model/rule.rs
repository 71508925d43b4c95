//! A rule: some boards and perhaps a square, combined along lines. The rule of an *army*, which is several
//! kinds of piece, has a board for each kind.

use super::{Reach, Sides, Slider, reach};
use crate::betza::Betza;
use crate::layout::Layout;

#[derive(Clone, PartialEq)]
pub struct Rule {
    pub kind: Kind,
    pub layout: Layout,
    /// The width of its boards.
    pub word: u32,
    pub inputs: Vec<Input>,
    pub reaches: Vec<Reach>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// What a piece on one square reaches.
    Attacks,
    /// The union of that over a set of squares.
    Setwise,
    /// Where a piece on one square can go, among the pieces of both sides.
    Moves,
    MovesSetwise,
    /// Those of some pieces that attack a square.
    Attackers,
    /// The squares on which a piece would leave none of them attacking it.
    Parries,
    /// The occupied squares whose emptying changes those.
    Screens,
    ParriesAndScreens,
    /// Those of some squares that have attackers.
    Attacked,
    /// The attacks of a bishop and of a rook on one square, as two results.
    BishopAndRook,
    /// The empty squares from which a run of the other's discs leads to an own one.
    Mobility,
    /// The discs in all such runs from one square.
    Flips,
    /// Whether there is such a row. A program gives any bits but none for yes.
    HasRow(Row),
    /// The empty squares on which a stone would be part of such a row.
    RowThreats(Row),
    /// The seeds within some squares, and all that they reach there by any number of leaps.
    Flood,
}

/// Stones side by side on a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    pub length: u32,
    /// Whether more are too many.
    pub is_exact: bool,
}

impl Row {
    pub fn is_made_by(self, stones: u32) -> bool {
        stones == self.length || stones > self.length && !self.is_exact
    }
}

impl Kind {
    pub fn is_piece(self) -> bool {
        self.is_attacks() || self.is_moves() || self.is_threat() || matches!(self, Self::Attacked | Self::Flood)
    }

    pub fn is_attacks(self) -> bool {
        matches!(self, Self::Attacks | Self::Setwise)
    }

    pub fn is_moves(self) -> bool {
        matches!(self, Self::Moves | Self::MovesSetwise)
    }

    /// Whether it asks what some pieces do to a square.
    pub fn is_threat(self) -> bool {
        matches!(self, Self::Attackers | Self::Parries | Self::Screens | Self::ParriesAndScreens)
    }

    /// Whether its pieces may be of several kinds.
    pub fn takes_army(self) -> bool {
        self.is_threat() || self == Self::Attacked
    }

    /// What each of its results is.
    pub fn results(self) -> Vec<Self> {
        match self {
            Self::ParriesAndScreens => vec![Self::Parries, Self::Screens],
            Self::BishopAndRook => vec![Self::Attacks; 2],
            _ => vec![self],
        }
    }

    pub fn gives_pair(self) -> bool {
        self.results().len() == 2
    }

    /// The kinds of rule that its parts can be.
    pub fn of_parts(self) -> Vec<Self> {
        match self {
            Self::Moves => vec![Self::Attacks],
            Self::MovesSetwise => vec![Self::Setwise],
            Self::Attackers => vec![Self::Attacks, Self::Attackers],
            Self::BishopAndRook => vec![Self::Attacks, self],
            _ => vec![self],
        }
    }

    pub fn gives_truth(self) -> bool {
        matches!(self, Self::HasRow(_))
    }

    /// Whether no square of its boards is in the result. Its methods leave that to the planner.
    pub fn gives_empty_squares(self) -> bool {
        matches!(self, Self::Mobility | Self::RowThreats(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// 0 or 1.
    Side,
    /// The number of a bit that is a square.
    Square,
    /// An army has this once for each kind.
    Pieces,
    Occupied,
    Own,
    Other,
    Stones,
    Seeds,
    Within,
    Squares,
}

impl Input {
    pub fn name(self) -> &'static str {
        ["side", "square", "pieces", "occupied", "own", "other", "stones", "seeds", "within", "squares"][self as usize]
    }

    pub fn is_board(self) -> bool {
        !matches!(self, Self::Side | Self::Square)
    }
}

impl Rule {
    /// A rule of one piece or of an army's, with `occupied` only if something can block one.
    pub fn piece(kind: Kind, army: &[&Betza], layout: &Layout, faces_south: bool, sides: Sides) -> Self {
        let mut reaches = Vec::new();
        for (board, moves) in (0..).zip(army) {
            let own = reach::reaches(moves, kind.is_moves(), layout, faces_south, sides);
            reaches.extend(own.into_iter().map(|reach| Reach { board, ..reach }));
        }
        // What nothing can block has no screen.
        reaches.retain(|reach| kind != Kind::Screens || reach.is_blockable());
        let is_blockable = reaches.iter().any(Reach::is_blockable);
        Self::of_rays(kind, layout, layout.word(), reaches, [sides == Sides::Any, is_blockable]).with_boards(army.len())
    }

    /// The same with a board of pieces for each of so many kinds.
    pub fn with_boards(mut self, count: usize) -> Self {
        if let Some(at) = self.inputs.iter().position(|&input| input == Input::Pieces) {
            (1..count).for_each(|_| self.inputs.insert(at, Input::Pieces));
        }
        self
    }

    /// The number of its boards of pieces.
    pub fn boards(&self) -> usize {
        self.inputs.iter().filter(|&&input| input == Input::Pieces).count()
    }

    /// Whether it has a square to look up in a table, or may take its squares one by one.
    pub fn may_use_tables(&self) -> bool {
        self.has(Input::Square) || self.kind == Kind::Attacked
    }

    /// The same from its reaches. The flags tell whether it takes a side, and whether it takes `occupied`.
    pub fn of_rays(
        kind: Kind,
        layout: &Layout,
        word: u32,
        reaches: Vec<Reach>,
        [has_side, is_blocked]: [bool; 2],
    ) -> Self {
        let mut inputs = if has_side { vec![Input::Side] } else { Vec::new() };
        inputs.extend_from_slice(match kind {
            Kind::Attacks => &[Input::Square],
            Kind::Setwise => &[Input::Pieces],
            Kind::Moves => &[Input::Square, Input::Own, Input::Other],
            Kind::MovesSetwise => &[Input::Pieces, Input::Own, Input::Other],
            Kind::Flood => &[Input::Seeds, Input::Within],
            Kind::Attacked => &[Input::Squares, Input::Pieces],
            _ => &[Input::Square, Input::Pieces],
        });
        if is_blocked && !kind.is_moves() {
            inputs.push(Input::Occupied);
        }
        Self { kind, layout: layout.clone(), word, inputs, reaches }
    }

    /// The same piece on an empty board, where a hopper attacks nothing.
    pub fn on_empty_board(mut self) -> Self {
        self.reaches.retain(|reach| !reach.ray.gait.hops());
        self.inputs.retain(|&input| input != Input::Occupied);
        self
    }

    /// Whether it is told of the pieces that are in the way.
    pub fn sees_blockers(&self) -> bool {
        self.has(Input::Occupied) || self.kind.is_moves()
    }

    /// A slider's attacks, with `occupied` even on a board that is too small for it to matter.
    pub fn slider(kind: Kind, slider: Slider, layout: &Layout) -> Self {
        let inputs = vec![if kind == Kind::Setwise { Input::Pieces } else { Input::Square }, Input::Occupied];
        Self { kind, word: layout.word(), layout: layout.clone(), inputs, reaches: slider.reaches(layout) }
    }

    /// A rule along the ranks, files and diagonals that are long enough for `length` squares in a row.
    pub fn line_game(kind: Kind, layout: &Layout, inputs: &[Input], length: u32) -> Self {
        let mut reaches = Slider::Queen.reaches(layout);
        reaches.retain(|reach| reach.ray.range + 1 >= length);
        Self { kind, word: layout.word(), layout: layout.clone(), inputs: inputs.to_vec(), reaches }
    }

    pub fn has(&self, input: Input) -> bool {
        self.inputs.contains(&input)
    }

    /// The width of an input. Without a square, all are alike, so that they can share a vector's lanes.
    pub fn width(&self, input: Input) -> u32 {
        if input.is_board() || !self.has(Input::Square) { self.word } else { 32 }
    }
}
