//! A `#[kernel]` request as a listing.

use super::interface::{Expected, Interface, Shape, width};
use super::{Spelling, Word};
use crate::parse::{KernelRequest, ListRequest, Newtype, Parameter, Passing, Signature};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Listing;
use bitdiag_core::square_set::SquareSet;
use syn::{Error, Result};

const USAGE: &str = "this kernel is `fn(targets: u64, base: u16, out: &mut [u16]) -> usize`, with entries of \
                     `u8` to `u64`";

const ENTRY_BITS: [u32; 4] = [8, 16, 32, 64];

/// A `list` kernel.
pub struct ListKernel<'a> {
    /// That of its board alone.
    pub interface: Interface,
    pub base: &'a Parameter,
    pub out: &'a Parameter,
    pub entry: Option<&'a Newtype>,
}

/// There is a listing for each width that the entries may have. Unless `base` is spelled as an integer, only rustc can
/// tell which they have.
pub fn list<'a>(
    list: &'a ListRequest,
    request: &KernelRequest,
    signature: &'a Signature,
) -> Result<(Vec<Listing>, ListKernel<'a>)> {
    request.refuse_side()?;
    let ([targets, base, out], Some(returned)) = (&signature.parameters[..], &signature.returned) else {
        return Err(Error::new(signature.parentheses, USAGE));
    };
    let wrong_value = [targets, base].into_iter().find(|parameter| !parameter.is_value());
    if let Some(wrong) = wrong_value.or(Some(out).filter(|out| out.passing != Passing::MutableSlice)) {
        return Err(Error::new(wrong.name.span(), USAGE));
    }
    if returned.last != "usize" {
        return Err(Error::new_spanned(returned, "the result is the number of entries; use `usize`"));
    }
    let layout = request.layout.as_ref().map(|request| &request.layout);
    let spelled_words = targets.ty.words().filter(|words| (3..=8).contains(words));
    let board = Expected::Board(layout.map_or(64 * spelled_words.unwrap_or(1), Layout::word));
    let shape = Shape::single(std::slice::from_ref(targets), &targets.ty);
    let interface = shape.interface(&[Some(board)], board, request)?;
    let squares = squares(layout, &interface.output)?;
    let listing = |entry_bits| Listing { word: interface.output.bits, squares, step: list.step, entry_bits };
    let listings = entry_bits(list, base, out)?.into_iter().map(listing).list();
    Ok((listings, ListKernel { interface, base, out, entry: list.entry.as_ref() }))
}

/// Without a layout, every bit of the type is a square.
fn squares(layout: Option<&Layout>, board: &Word) -> Result<SquareSet> {
    match layout {
        Some(layout) => board.must_hold(layout.span(), "board").map(|()| layout.all()),
        None if board.spelling == Spelling::Cast => {
            Err(board.error("the width of `usize` depends on the target; use `u64`, or add a `layout`".into()))
        }
        None => Ok(SquareSet::below(board.bits)),
    }
}

/// The widths that an entry may have.
fn entry_bits(list: &ListRequest, base: &Parameter, out: &Parameter) -> Result<Vec<u32>> {
    let name = &base.ty.last;
    if width(name).is_none() && !name.is_empty() {
        return Ok(ENTRY_BITS.to_vec());
    }
    let Some(bits) = ENTRY_BITS.into_iter().find(|bits| *name == format!("u{bits}")) else {
        return Err(Error::new_spanned(&base.ty, "an entry is `u8` to `u64`, or the `entry` around one"));
    };
    if list.entry.is_none() && width(&out.ty.last).is_some() && out.ty.last != *name {
        return Err(Error::new_spanned(&out.ty, format!("the entries have the type of the base; use `{name}`")));
    }
    Ok(vec![bits])
}
