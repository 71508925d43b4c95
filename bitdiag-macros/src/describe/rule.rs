//! The second kind of description: up to two boards and perhaps a square, combined along lines.

use super::interface::{Expected, Interface, Shape, bits_of};
use super::{Form, Reach, Slider, Spelling, piece};
use crate::list::IntoList;
use crate::parse::{Betza, KernelRequest, LayoutRequest, RuleOperation, Sides, Signature};
use bitdiag_tables::Layout;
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    /// 0 or 1.
    Side,
    /// The number of a bit that is a square.
    Square,
    Pieces,
    Occupied,
}

impl Input {
    pub fn name(self) -> &'static str {
        ["side", "square", "pieces", "occupied"][self as usize]
    }

    pub fn is_board(self) -> bool {
        !matches!(self, Self::Side | Self::Square)
    }
}

impl Rule {
    /// A piece's attacks, with `occupied` only if something can block it.
    pub fn piece(kind: Kind, moves: &Betza, board: &LayoutRequest, sides: Sides) -> Self {
        let reaches = piece::reaches(moves, &board.layout, board.faces_south, sides);
        let inputs = [
            (sides == Sides::Any).then_some(Input::Side),
            Some(if kind == Kind::Attacks { Input::Square } else { Input::Pieces }),
            reaches.iter().any(Reach::is_blockable).then_some(Input::Occupied),
        ];
        let (layout, inputs) = (board.layout.clone(), inputs.into_iter().flatten().list());
        Self { kind, word: bits_of(&layout), layout, inputs, reaches }
    }

    /// A slider's attacks, with `occupied` even on a board that is too small for it to matter.
    pub fn slider(kind: Kind, slider: Slider, layout: &Layout) -> Self {
        let inputs = vec![if kind == Kind::Attacks { Input::Square } else { Input::Pieces }, Input::Occupied];
        Self { kind, word: bits_of(layout), layout: layout.clone(), inputs, reaches: slider.reaches(layout) }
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
        let ty = |input: &Input| if input.is_board() { format!("u{}", self.word) } else { "u8".into() };
        let list = |wrap: fn(String) -> String| {
            self.inputs.iter().map(|input| format!("{}: {}", input.name(), wrap(ty(input)))).list().join(", ")
        };
        let single = format!("this kernel is `fn({}) -> u{}`", list(|ty| ty), self.word);
        if self.has(Input::Square) {
            return single;
        }
        format!("{single}, or as a batch `fn({}, results: &mut [u{}])`", list(|ty| format!("&[{ty}]")), self.word)
    }
}

/// A `#[kernel]` request as a rule, once it is known to fit its types.
pub fn rule(operation: &RuleOperation, request: &KernelRequest, signature: &Signature) -> Result<(Rule, Interface)> {
    let chess = LayoutRequest::chess();
    let (board, sides) =
        (request.layout.as_ref().unwrap_or(&chess), request.side.map_or(Sides::First, |side| side.value));
    let mut rule = match operation {
        RuleOperation::Attacks(moves) => Rule::piece(Kind::Attacks, moves, board, sides),
        RuleOperation::AttacksSetwise(moves) => Rule::piece(Kind::Setwise, moves, board, sides),
    };
    let usage = rule.usage();
    let shape = Shape::of(signature, &usage)?;
    if shape.inputs() == rule.inputs.len() + 1 && !rule.has(Input::Occupied) {
        rule.inputs.push(Input::Occupied);
    }
    if shape.inputs() != rule.inputs.len() || (shape.form != Form::Single && rule.has(Input::Square)) {
        return Err(Error::new(signature.parentheses, usage));
    }
    let board = Expected::Board(rule.word);
    let inputs = rule.inputs.iter().map(|input| input.is_board().then_some(board)).list();
    let interface = shape.interface(&inputs, board, request.newtype.as_ref())?;
    for (slot, input) in interface.inputs.iter().zip(&rule.inputs) {
        slot.word
            .iter()
            .try_for_each(|word| word.must_hold(rule.layout.span(), &format!("board `{}`", input.name())))?;
    }
    interface.output.must_hold(rule.layout.span(), "result")?;
    if interface.form != Form::Single {
        rule.word = interface.output.bits;
        if let Some(odd) = interface.words().find(|word| word.bits != rule.word || word.spelling == Spelling::Cast) {
            return Err(
                odd.error(format!("the boards of this batch must all have one fixed width; use `u{}`", rule.word))
            );
        }
    }
    Ok((rule, interface))
}
