//! The second kind of description: up to three boards and perhaps a square, combined along lines.

use super::interface::{Expected, Interface, Shape, bits_of};
use super::{Form, Reach, Slider, Spelling, piece};
use crate::bits::{is_wide, type_for};
use crate::layout::Layout;
use crate::list::IntoList;
use crate::parse::{
    Betza, Gait, KernelRequest, LayoutRequest, Mode, Question, Ray, RowRequest, RuleOperation, Sides, Signature,
    TypeName, Warning,
};
use syn::{Error, Result};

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
        self.is_attacks() || self.is_moves() || self.is_threat() || self == Self::Flood
    }

    pub fn is_attacks(self) -> bool {
        matches!(self, Self::Attacks | Self::Setwise)
    }

    pub fn is_moves(self) -> bool {
        matches!(self, Self::Moves | Self::MovesSetwise)
    }

    /// Whether it asks what some pieces do to a square.
    pub fn is_threat(self) -> bool {
        matches!(self, Self::Attackers | Self::Parries | Self::Screens)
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
    Pieces,
    Occupied,
    Own,
    Other,
    Stones,
    Seeds,
    Within,
}

impl Input {
    pub fn name(self) -> &'static str {
        ["side", "square", "pieces", "occupied", "own", "other", "stones", "seeds", "within"][self as usize]
    }

    pub fn is_board(self) -> bool {
        !matches!(self, Self::Side | Self::Square)
    }
}

impl Rule {
    /// A rule of a piece, with `occupied` only if something can block it.
    pub fn piece(kind: Kind, moves: &Betza, board: &LayoutRequest, sides: Sides) -> Self {
        let mut reaches = piece::reaches(moves, kind.is_moves(), &board.layout, board.faces_south, sides);
        // What nothing can block has no screen.
        reaches.retain(|reach| kind != Kind::Screens || reach.is_blockable());
        let is_blockable = reaches.iter().any(Reach::is_blockable);
        Self::of_rays(kind, &board.layout, bits_of(&board.layout), reaches, [sides == Sides::Any, is_blockable])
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
            _ => &[Input::Square, Input::Pieces],
        });
        if is_blocked && !kind.is_moves() {
            inputs.push(Input::Occupied);
        }
        Self { kind, layout: layout.clone(), word, inputs, reaches }
    }

    /// The same piece on an empty board, where a hopper attacks nothing.
    fn on_empty_board(mut self) -> Self {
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
        Self { kind, word: bits_of(layout), layout: layout.clone(), inputs, reaches: slider.reaches(layout) }
    }

    /// A rule along the ranks, files and diagonals that have room for `length` squares in a row.
    fn line_game(kind: Kind, layout: &Layout, inputs: &[Input], length: u32) -> Self {
        let mut reaches = Slider::Queen.reaches(layout);
        reaches.retain(|reach| reach.ray.range + 1 >= length);
        Self { kind, word: bits_of(layout), layout: layout.clone(), inputs: inputs.to_vec(), reaches }
    }

    pub fn has(&self, input: Input) -> bool {
        self.inputs.contains(&input)
    }

    /// The width of an input. Without a square, all are alike, so that they can share a vector's lanes.
    pub fn width(&self, input: Input) -> u32 {
        if input.is_board() || !self.has(Input::Square) { self.word } else { 32 }
    }

    /// The signatures that would do.
    fn usage(&self) -> String {
        let board = type_for(self.word);
        let ty = |input: &Input| match input {
            Input::Square if is_wide(self.word) => "u16".into(),
            Input::Square | Input::Side => "u8".into(),
            _ => board.clone(),
        };
        let list = |wrap: fn(String) -> String| {
            self.inputs.iter().map(|input| format!("{}: {}", input.name(), wrap(ty(input)))).list().join(", ")
        };
        let result = match self.kind {
            Kind::HasRow(_) => "bool".into(),
            Kind::BishopAndRook => format!("({board}, {board})"),
            _ => board.clone(),
        };
        let single = format!("this kernel is `fn({}) -> {result}`", list(|ty| ty));
        if self.has(Input::Square) {
            return single;
        }
        format!("{single}, or as a batch `fn({}, results: &mut [{result}])`", list(|ty| format!("&[{ty}]")))
    }
}

fn rows(kind: fn(Row) -> Kind, request: &RowRequest, layout: &Layout) -> Result<Rule> {
    let length = &request.length;
    let longest = 1 + Slider::Queen.reaches(layout).iter().map(|reach| reach.ray.range).max().unwrap_or(0);
    if longest < 2 {
        return Err(Error::new(length.span, "no two squares of this board are in a row; use a larger `layout`"));
    }
    let length = length.within(2..=longest, "on this board, a row of")?;
    Ok(Rule::line_game(kind(Row { length, is_exact: request.is_exact }), layout, &[Input::Stones], length))
}

/// The kind of rule that answers a question, unless the piece has no move for it.
fn kind_for(question: Question, moves: &Betza, on_empty_board: bool) -> Result<Kind> {
    let kind = match question {
        Question::Attacks => Kind::Attacks,
        Question::AttacksSetwise => Kind::Setwise,
        Question::Moves => Kind::Moves,
        Question::MovesSetwise => Kind::MovesSetwise,
        Question::Attackers => Kind::Attackers,
        Question::Parries => Kind::Parries,
        Question::Screens => Kind::Screens,
        Question::Flood => Kind::Flood,
    };
    let captures = moves.rays.iter().filter(|ray| ray.mode != Mode::Move).list();
    let is_plain = |ray: &Ray| ray.range == 1 && ray.gait == Gait::Ride && ray.mode == Mode::Both;
    let fault = if kind == Kind::Flood && !moves.rays.iter().all(is_plain) {
        "a flood repeats plain leaps, such as `W`, `K` or `N`; remove riders, ranges, and the prefixes `m`, `c`, `n`, `p` and `g`"
    } else if captures.is_empty() && !kind.is_moves() {
        "no term of this piece can capture, so it attacks nothing; use `moves` or `moves_setwise`, or remove the `m`"
    } else if on_empty_board && captures.iter().all(|ray| ray.gait.hops()) {
        "this piece attacks only by hopping, so on an empty board it attacks nothing; remove `empty_board`"
    } else {
        return Ok(kind);
    };
    Err(Error::new(moves.span, fault))
}

/// A `#[kernel]` request as a rule, once it is known to fit its types.
pub fn rule(operation: &RuleOperation, request: &KernelRequest, signature: &Signature) -> Result<(Rule, Interface)> {
    let chess = LayoutRequest::chess();
    let board = request.layout.as_ref().unwrap_or(&chess);
    let sides = request.side.map_or(Sides::First, |side| side.value);
    let mut rule = match operation {
        RuleOperation::Piece { question, moves, on_empty_board } => {
            let rule = Rule::piece(kind_for(*question, moves, *on_empty_board)?, moves, board, sides);
            if *on_empty_board { rule.on_empty_board() } else { rule }
        }
        RuleOperation::BishopAndRook => Rule::slider(Kind::BishopAndRook, Slider::Queen, &board.layout),
        RuleOperation::Mobility => Rule::line_game(Kind::Mobility, &board.layout, &[Input::Own, Input::Other], 3),
        RuleOperation::Flips => {
            Rule::line_game(Kind::Flips, &board.layout, &[Input::Square, Input::Own, Input::Other], 3)
        }
        RuleOperation::HasRow(length) => rows(Kind::HasRow, length, &board.layout)?,
        RuleOperation::RowThreats(length) => rows(Kind::RowThreats, length, &board.layout)?,
    };
    if !rule.kind.is_piece() {
        request.refuse_side()?;
    }
    let is_on_empty_board = matches!(operation, RuleOperation::Piece { on_empty_board: true, .. });
    let mut usage = rule.usage();
    if rule.kind.is_attacks() && rule.has(Input::Occupied) && signature.parameters.len() + 1 == rule.inputs.len() {
        usage += "; to leave `occupied` out, add `empty_board` after the string";
    }
    let mut shape = Shape::of(signature, &usage)?;
    let of_pair = signature.returned.as_ref().and_then(TypeName::of_pair);
    if let (Kind::BishopAndRook, Some(returned)) = (rule.kind, &signature.returned) {
        shape = Shape::single(&signature.parameters, of_pair.as_ref().ok_or(Error::new_spanned(returned, &usage))?);
    }
    let may_ignore_blockers = rule.kind.is_piece() && rule.kind != Kind::Flood && !is_on_empty_board;
    if shape.inputs() == rule.inputs.len() + 1 && may_ignore_blockers && !rule.sees_blockers() {
        rule.inputs.push(Input::Occupied);
    }
    if shape.inputs() != rule.inputs.len() || (shape.form != Form::Single && rule.has(Input::Square)) {
        return Err(Error::new(signature.parentheses, usage));
    }
    let board = Expected::Board(rule.word);
    let inputs = rule.inputs.iter().map(|input| input.is_board().then_some(board)).list();
    let output = if rule.kind.gives_truth() { Expected::Truth } else { board };
    let interface = shape.interface(&inputs, output, request)?;
    for (slot, input) in interface.inputs.iter().zip(&rule.inputs) {
        if *input == Input::Square {
            slot.must_number(rule.layout.span())?;
        }
        slot.word
            .iter()
            .try_for_each(|word| word.must_hold(rule.layout.span(), &format!("board `{}`", input.name())))?;
    }
    if !rule.kind.gives_truth() {
        interface.output.must_hold(rule.layout.span(), "result")?;
    }
    if interface.form != Form::Single {
        rule.word = interface.words().last().map_or(rule.word, |word| word.bits);
        if let Some(odd) = interface.words().find(|word| word.bits != rule.word || word.spelling == Spelling::Cast) {
            return Err(
                odd.error(format!("the boards of this batch must all have one fixed width; use `u{}`", rule.word))
            );
        }
    }
    Ok((rule, interface))
}

/// What the author of a rule may have meant otherwise.
pub fn warnings(operation: &RuleOperation, request: &KernelRequest, interface: &Interface) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if let RuleOperation::Piece { moves, .. } = operation {
        warnings.extend(moves.warning.clone());
    }
    if let Some(wide) = interface.words().find(|word| word.bits > 64 && request.layout.is_none()) {
        warnings.push(Warning {
            name: "DefaultLayout",
            message: "this board has 128 bits, but without a `layout` the rule is for 8x8; name the board, as in \
                      `layout = shogi` or `layout = grid(files = 9, ranks = 10)`, or add `layout = chess`"
                .into(),
            span: wide.ty.last_span(),
        });
    }
    warnings
}
