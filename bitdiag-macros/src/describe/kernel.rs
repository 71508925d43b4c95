//! A `#[kernel]` request as a bit map, once it is known to fit its layout and its types.

use super::{BitMap, Move, geometry};
use crate::bits::{span, word_for};
use crate::parse::{KernelRequest, Line, Number, Operation, Signature, Spanned, Word};
use bitdiag_tables::{Axis, Layout};
use proc_macro2::Span;
use syn::{Error, Result};

pub struct Description {
    pub map: BitMap,
    pub input: Content,
    pub output: Content,
}

/// What an integer holds.
#[derive(Clone)]
pub enum Content {
    Board(Box<Layout>),
    /// This many bits, from bit 0 up.
    Bits(u32),
}

impl Content {
    pub fn board(layout: &Layout) -> Self {
        Self::Board(Box::new(layout.clone()))
    }

    pub fn span(&self) -> u32 {
        match self {
            Self::Board(layout) => layout.span(),
            Self::Bits(count) => *count,
        }
    }

    pub fn layout(&self) -> Option<&Layout> {
        if let Self::Board(layout) = self { Some(layout) } else { None }
    }

    fn must_fit(&self, word: Word, role: &str) -> Result<()> {
        let (needed, bits) = (self.span(), word.bits);
        if needed <= bits {
            return Ok(());
        }
        let message =
            format!("the {role} needs {needed} bits, but this type has {bits}; use `u{}` or wider", word_for(needed));
        Err(Error::new(word.span, message.replace("`u128` or wider", "`u128`")))
    }
}

pub fn kernel(request: &KernelRequest, signature: &Signature) -> Result<Description> {
    let given = request.layout.as_ref().map(|request| &request.layout);
    let layout = given.unwrap_or(&Layout::CHESS);
    let board = || Content::board(layout);
    let (moves, input, output) = match &request.operation.value {
        Operation::DiagShift { side, diagonal } => (geometry::diag_shift(layout, *side, *diagonal), board(), board()),
        Operation::Rotate45(diagonal) => {
            must_be_square(layout, request.operation.span, "`rotate_45`", "use `diag_shift`")?;
            (geometry::rotate_45(layout, *diagonal), board(), board())
        }
        Operation::Symmetry(Spanned { value, span }) => {
            if value.transposes() {
                must_be_square(layout, *span, "this symmetry", "use `flip_ranks`, `flip_files` or `rotate_180`")?;
            }
            (geometry::symmetry(layout, *value), board(), board())
        }
        Operation::Extract { line, reversed } => {
            let (mask, whole) = line_mask(line, given)?;
            (geometry::extract(mask, *reversed), whole, Content::Bits(mask.count_ones()))
        }
        Operation::Deposit { line, reversed } => {
            let (mask, whole) = line_mask(line, given)?;
            (geometry::deposit(mask, *reversed), Content::Bits(mask.count_ones()), whole)
        }
        Operation::Permute(entries) => {
            let moves = permute(entries, given, signature)?;
            let used = moves.iter().map(|m| m.from + 1).max().unwrap_or(0);
            let content = |bits| given.map_or(Content::Bits(bits), Content::board);
            (moves, content(used), Content::Bits(entries.len() as u32))
        }
        Operation::Convert(to) => {
            let size = |layout: &Layout| format!("{}x{}", layout.files(), layout.ranks());
            let (from_size, to_size) = (size(layout), size(&to.layout));
            if from_size != to_size {
                let message = format!(
                    "this layout is {to_size}, but the input's is {from_size}; set `layout = ..` to one of the same size"
                );
                return Err(Error::new(to.span, message));
            }
            (geometry::convert(layout, &to.layout), board(), Content::board(&to.layout))
        }
    };
    input.must_fit(signature.input, "input")?;
    output.must_fit(signature.output, "result")?;
    Ok(Description { map: BitMap::new(signature.input.bits, signature.output.bits, moves), input, output })
}

fn must_be_square(layout: &Layout, span: Span, what: &str, fix: &str) -> Result<()> {
    let (files, ranks) = (layout.files(), layout.ranks());
    if files == ranks {
        return Ok(());
    }
    Err(Error::new(span, format!("{what} needs a square board, but the layout is {files}x{ranks}; {fix}")))
}

/// The line's bits, and what they are part of. A mask without a layout is bound only by the type.
fn line_mask(line: &Line, given: Option<&Layout>) -> Result<(u128, Content)> {
    let layout = given.unwrap_or(&Layout::CHESS);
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
            let mask = number.get::<u128>().filter(|&mask| mask != 0);
            let mask =
                mask.ok_or_else(|| Error::new(number.span, "a mask needs from 1 to 128 bits, with at least one set"))?;
            if given.is_none() {
                return Ok((mask, Content::Bits(span(mask))));
            }
            if mask & !layout.all() != 0 {
                let bit = (mask & !layout.all()).trailing_zeros();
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

fn permute(entries: &[Spanned<Option<Number>>], layout: Option<&Layout>, signature: &Signature) -> Result<Vec<Move>> {
    let (count, room) = (entries.len() as u32, signature.output.bits);
    if let Some(extra) = entries.get(room as usize) {
        let message = format!(
            "the list has {count} entries, but the result has {room} bits; shorten it or return `u{}`",
            word_for(count)
        );
        return Err(extra.error(message));
    }
    let mut moves = Vec::new();
    for (entry, to) in entries.iter().zip(0..) {
        let Some(number) = &entry.value else { continue };
        let from = number.within(0..=signature.input.bits - 1, "input bit")?;
        for (role, bit) in [("input", from), ("output", to)] {
            if layout.is_some_and(|layout| layout.all() >> bit & 1 == 0) {
                return Err(entry.error(format!(
                    "{role} bit {bit} is no square of the layout; write `_` here, or leave `layout` out"
                )));
            }
        }
        moves.push(Move { from, to });
    }
    Ok(moves)
}
