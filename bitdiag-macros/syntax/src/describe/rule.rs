//! A `#[kernel]` request as a rule.

use super::Spelling;
use super::interface::{Expected, Interface, Shape};
use crate::parse::{
    KernelRequest, LayoutRequest, Moves, Parameter, Passing, Question, RowRequest, RuleOperation, Signature, TypeName,
};
use bitdiag_core::bits::{is_wide, type_for};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Form, Gait, Input, Kind, Mode, Ray, Row, Rule, Sides, Slider};
use syn::{Error, Result};

/// The signatures that would do.
fn usage(rule: &Rule, is_army: bool) -> String {
    let board = type_for(rule.word);
    let ty = |input: &Input| match input {
        Input::Square if is_wide(rule.word) => "u16".into(),
        Input::Square | Input::Side => "u8".into(),
        Input::Pieces if is_army => format!("&[{board}; {}]", rule.boards()),
        _ => board.clone(),
    };
    let mut inputs = rule.inputs.clone();
    inputs.dedup();
    let list = |wrap: fn(String) -> String| {
        inputs.iter().map(|input| format!("{}: {}", input.name(), wrap(ty(input)))).list().join(", ")
    };
    let result = match rule.kind {
        Kind::HasRow(_) => "bool".into(),
        kind if kind.gives_pair() => format!("({board}, {board})"),
        _ => board.clone(),
    };
    let single = format!("this kernel is `fn({}) -> {result}`", list(|ty| ty));
    if rule.may_use_tables() {
        return single;
    }
    format!("{single}, or as a batch `fn({}, results: &mut [{result}])`", list(|ty| format!("&[{ty}]")))
}

/// The signature's parameters, with one for each board of an army.
fn parameters(rule: &Rule, is_army: bool, signature: &Signature, usage: &str) -> Result<Vec<Parameter>> {
    let first = rule.inputs.iter().position(|&input| input == Input::Pieces);
    let mut parameters = Vec::new();
    for (at, parameter) in signature.parameters.iter().enumerate() {
        let wrong = |advice: &str| Error::new_spanned(&parameter.ty, format!("{usage}{advice}"));
        match (parameter.array(), is_army && Some(at) == first) {
            (None, false) => parameters.push(parameter.clone()),
            (Some(_), false) if rule.kind.takes_army() && !is_army => {
                return Err(wrong("; for a board of each kind, list their strings in brackets"));
            }
            (Some(_), false) if !is_army => signature.refuse_arrays()?,
            (Some(array), true) if array.words().is_none_or(|length| length as usize == rule.boards()) => {
                let ty = array.array_element().ok_or_else(|| wrong(""))?;
                let element =
                    |kind| Parameter { name: parameter.name.clone(), passing: Passing::Element(kind), ty: ty.clone() };
                parameters.extend((0..rule.boards() as u32).map(element));
            }
            _ => return Err(wrong("")),
        }
    }
    Ok(parameters)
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

fn kind_for(question: Question) -> Kind {
    match question {
        Question::Attacks => Kind::Attacks,
        Question::AttacksSetwise => Kind::Setwise,
        Question::Moves => Kind::Moves,
        Question::MovesSetwise => Kind::MovesSetwise,
        Question::Attackers => Kind::Attackers,
        Question::Parries => Kind::Parries,
        Question::Screens => Kind::Screens,
        Question::ParriesAndScreens => Kind::ParriesAndScreens,
        Question::Attacked => Kind::Attacked,
        Question::Flood => Kind::Flood,
    }
}

/// Refuses a lone piece that has no move for a rule of this kind.
fn must_have_moves(kind: Kind, moves: &Moves, on_empty_board: bool) -> Result<()> {
    let captures = moves.betza.rays.iter().filter(|ray| ray.mode != Mode::Move).list();
    let is_plain = |ray: &Ray| ray.range == 1 && ray.gait == Gait::Ride && ray.mode == Mode::Both;
    let fault = if kind == Kind::Flood && !moves.betza.rays.iter().all(is_plain) {
        "a flood repeats plain leaps, such as `W`, `K` or `N`; remove riders, ranges, and the prefixes `m`, `c`, `n`, `p` and `g`"
    } else if captures.is_empty() && !kind.is_moves() {
        "no term of this piece can capture, so it attacks nothing; use `moves` or `moves_setwise`, or remove the `m`"
    } else if on_empty_board && captures.iter().all(|ray| ray.gait.hops()) {
        "this piece attacks only by hopping, so on an empty board it attacks nothing; remove `empty_board`"
    } else {
        return Ok(());
    };
    Err(Error::new(moves.span, fault))
}

pub fn rule(operation: &RuleOperation, request: &KernelRequest, signature: &Signature) -> Result<(Rule, Interface)> {
    let chess = LayoutRequest::chess();
    let board = request.layout.as_ref().unwrap_or(&chess);
    let sides = request.side.map_or(Sides::First, |side| side.value);
    let mut rule = match operation {
        RuleOperation::Piece { question, moves, is_army, on_empty_board } => {
            let kind = kind_for(*question);
            if !is_army {
                must_have_moves(kind, &moves[0], *on_empty_board)?;
            }
            let army = moves.iter().map(|moves| &moves.betza).list();
            let rule = Rule::piece(kind, &army, &board.layout, board.faces_south, sides);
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
    let is_army = matches!(operation, RuleOperation::Piece { is_army: true, .. });
    let mut usage = usage(&rule, is_army);
    if rule.kind.is_attacks() && rule.has(Input::Occupied) && signature.parameters.len() + 1 == rule.inputs.len() {
        usage += "; to leave `occupied` out, add `empty_board` after the string";
    }
    let parameters = parameters(&rule, is_army, signature, &usage)?;
    let mut shape = Shape::with_parameters(signature, &parameters, &usage)?;
    let of_pair = signature.returned.as_ref().and_then(TypeName::of_pair);
    if let Some(returned) = signature.returned.as_ref().filter(|_| rule.kind.gives_pair()) {
        shape = Shape::single(&parameters, of_pair.as_ref().ok_or(Error::new_spanned(returned, &usage))?);
    }
    let may_ignore_blockers = rule.kind.is_piece() && rule.kind != Kind::Flood && !is_on_empty_board;
    if shape.inputs() == rule.inputs.len() + 1 && may_ignore_blockers && !rule.sees_blockers() {
        rule.inputs.push(Input::Occupied);
    }
    if shape.inputs() != rule.inputs.len() || (shape.form != Form::Single && rule.may_use_tables()) {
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

/// Refuses boards of 128 bits without a `layout`. The rule would be for 8x8, which such a board hardly ever is.
pub fn require_layout(request: &KernelRequest, interface: &Interface) -> Result<()> {
    let Some(wide) = interface.words().find(|word| word.bits > 64 && request.layout.is_none()) else { return Ok(()) };
    let message = "this board has 128 bits, but without a `layout` the rule is for 8x8; name the board, as in \
                   `layout = shogi` or `layout = grid(files = 9, ranks = 10)`, or add `layout = chess`";
    Err(Error::new(wide.ty.last_span(), message))
}
