//! A `#[kernel]` request as a bit map, once it is known to fit its layout and its types.

use super::bit_list;
use super::interface::{Expected, Interface, Shape};
use crate::parse::{KernelRequest, Line, MapOperation, Signature, Spanned};
use bitdiag_core::bits::word_for;
use bitdiag_core::layout::Layout;
use bitdiag_core::list::{IntoList, mapped};
use bitdiag_core::model::{BitMap, Content, Description, Move, SYMMETRIES, destinations, geometry, sources};
use bitdiag_core::one_of;
use bitdiag_core::square_set::SquareSet;
use bitdiag_tables::Axis;
use proc_macro2::Span;
use syn::{Error, Result};

const FORMS: &str = "a kernel is `fn(board: u64) -> u64`, `fn(input: &[u64], output: &mut [u64])` or \
                     `fn(boards: &mut [u64])`, with any integer types";

pub fn map(
    operation: &MapOperation,
    request: &KernelRequest,
    signature: &Signature,
) -> Result<(Description, Interface)> {
    request.refuse_side()?;
    let shape = Shape::of(signature, FORMS)?;
    if shape.inputs() != 1 {
        return Err(Error::new(signature.parentheses, FORMS));
    }
    let given = request.layout.as_ref().map(|request| &request.layout);
    let layout = &given.cloned().unwrap_or_else(Layout::chess);
    let [read, written] = expected(operation, given)?;
    if let MapOperation::Extract { line, .. } | MapOperation::Deposit { line, .. } = operation
        && line_mask(line, given)?.0.is_empty()
    {
        return Err(request.operation.error("the layout has only holes on this line; choose another line or `offset`"));
    }
    let interface = shape.interface(&[Some(read)], written, request)?;
    let from = interface.words().next().unwrap_or(&interface.output);
    let to = &interface.output;
    let board = || Content::board(layout);
    let (moves, input, output) = match operation {
        MapOperation::DiagShift { side, diagonal } => {
            (geometry::diag_shift(layout, *side, *diagonal), board(), board())
        }
        MapOperation::Rotate45(diagonal) => {
            must_be_square(layout, request.operation.span, "`rotate_45`", "use `diag_shift`")?;
            (whole(layout, geometry::rotate_45(layout, *diagonal), request.operation.span)?, board(), board())
        }
        MapOperation::Symmetry(Spanned { value, span }) => {
            if value.transposes() {
                must_be_square(layout, *span, "this symmetry", "use `flip_ranks`, `flip_files` or `rotate_180`")?;
            }
            (whole(layout, geometry::symmetry(layout, *value), *span)?, board(), board())
        }
        MapOperation::Extract { line, reversed } => {
            let (mask, whole) = line_mask(line, given)?;
            (geometry::extract(mask, *reversed), whole, Content::Bits(mask.count()))
        }
        MapOperation::Deposit { line, reversed } => {
            let (mask, whole) = line_mask(line, given)?;
            (geometry::deposit(mask, *reversed), Content::Bits(mask.count()), whole)
        }
        MapOperation::Listed(list) => {
            let moves = bit_list::moves(list, given, from, to)?;
            let count = list.entries.len() as u32;
            let (read, written) =
                if list.scatters { (count, destinations(&moves).span()) } else { (sources(&moves).span(), count) };
            (moves, given.map_or(Content::Bits(read), Content::board), Content::Bits(written))
        }
        MapOperation::Convert(to) => {
            let size = |layout: &Layout| format!("{}x{}", layout.files(), layout.ranks());
            let (from_size, to_size) = (size(layout), size(&to.layout));
            if from_size != to_size {
                let message = format!(
                    "this layout is {to_size}, but the input's is {from_size}; set `layout = ..` to one of the same size"
                );
                return Err(Error::new(to.span, message));
            }
            let moves = geometry::convert(layout, &to.layout);
            if moves.is_empty() {
                return Err(Error::new(
                    to.span,
                    "this layout has a hole for every square of the input's; move its holes",
                ));
            }
            (moves, board(), Content::board(&to.layout))
        }
    };
    from.must_hold(input.span(), "input")?;
    to.must_hold(output.span(), "result")?;
    Ok((Description { map: BitMap::new(from.bits, to.bits, moves), input, output }, interface))
}

/// What the input's and the result's types must hold, if they are not spelled as integers.
fn expected(operation: &MapOperation, given: Option<&Layout>) -> Result<[Expected; 2]> {
    let layout = &given.cloned().unwrap_or_else(Layout::chess);
    let whole_and_packed = |line| {
        let mask = line_mask(line, given)?.0;
        let board = layout.word().max(word_for(mask.span()));
        let least = word_for(mask.count());
        Ok([Expected::Board(board), Expected::Line { board, longest: layout.line_word(), least }])
    };
    match operation {
        MapOperation::Extract { line, .. } => whole_and_packed(line),
        MapOperation::Deposit { line, .. } => whole_and_packed(line).map(|[whole, packed]| [packed, whole]),
        MapOperation::Convert(to) => Ok(mapped([layout, &to.layout], |layout| Expected::Board(layout.word()))),
        _ => Ok([Expected::Board(layout.word()); 2]),
    }
}

fn must_be_square(layout: &Layout, span: Span, what: &str, fix: &str) -> Result<()> {
    let (files, ranks) = (layout.files(), layout.ranks());
    if files == ranks {
        return Ok(());
    }
    Err(Error::new(span, format!("{what} needs a square board, but the layout is {files}x{ranks}; {fix}")))
}

/// The moves, unless they take a square to a hole.
fn whole(layout: &Layout, moves: Vec<Move>, span: Span) -> Result<Vec<Move>> {
    if geometry::is_whole(layout, &moves) {
        return Ok(moves);
    }
    let kept =
        SYMMETRIES.into_iter().filter(|&(_, symmetry)| layout.has_symmetry(symmetry)).map(|(name, _)| name).list();
    let fix = if kept.is_empty() { "`permute`".into() } else { format!("the symmetry {}", one_of(&kept)) };
    Err(Error::new(span, format!("this takes some squares of the layout to holes; use {fix}")))
}

/// The line's bits, and what they are part of. A mask without a layout is bound only by the type.
fn line_mask(line: &Line, given: Option<&Layout>) -> Result<(SquareSet, Content)> {
    let layout = &given.cloned().unwrap_or_else(Layout::chess);
    let (last_file, last_rank) = (layout.files() - 1, layout.ranks() - 1);
    let mask = match line {
        Line::File(file) => layout.mask(Axis::File, file.within(0..=last_file, "file")?),
        Line::Rank(rank) => layout.mask(Axis::Rank, rank.within(0..=last_rank, "rank")?),
        Line::Diagonal { diagonal, offset } => {
            let offset =
                offset.as_ref().map(|offset| offset.within(-i32::from(last_file)..=last_rank.into(), "offset"));
            geometry::diagonal_mask(layout, *diagonal, offset.transpose()?.unwrap_or(0))
        }
        Line::Mask(number) => {
            let mask = number.get::<u128>().filter(|&mask| mask != 0).map(SquareSet::from);
            let mask =
                mask.ok_or_else(|| Error::new(number.span, "a mask needs from 1 to 128 bits, with at least one set"))?;
            if given.is_none() {
                return Ok((mask, Content::Bits(mask.span())));
            }
            if let Some(bit) = (mask & !layout.all()).bits().next() {
                return Err(Error::new(
                    number.span,
                    format!("bit {bit} of the mask is no square of the layout; clear it"),
                ));
            }
            mask
        }
    };
    Ok((mask, Content::board(layout)))
}
