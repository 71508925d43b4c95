//! The third kind of description: an entry for each square of a board, written to a list.

use super::interface::{Expected, Interface, Shape, bits_of, width};
use super::{Spelling, Word};
use crate::bits::{ones, span};
use crate::layout::Layout;
use crate::list::IntoList;
use crate::parse::{KernelRequest, ListRequest, Newtype, Parameter, Passing, Signature};
use crate::square_set::SquareSet;
use syn::{Error, Result};

const USAGE: &str = "this kernel is `fn(targets: u64, base: u16, out: &mut [u16]) -> usize`, with entries of \
                     `u8`, `u16` or `u32`";

const ENTRY_BITS: [u32; 3] = [8, 16, 32];

/// The entry of a bit is `base + step * bit`, wrapping.
#[derive(Clone)]
pub struct Listing {
    /// The bits that are squares, in each 64 of the board up to the highest.
    pub words: Vec<u64>,
    pub step: u32,
    pub entry_bits: u32,
}

/// A `list` kernel.
pub struct ListKernel<'a> {
    /// One for each width that its entries may have. Unless `base` is spelled as an integer, only rustc can tell.
    pub listings: Vec<Listing>,
    /// That of its board alone.
    pub interface: Interface,
    pub base: &'a Parameter,
    pub out: &'a Parameter,
    pub entry: Option<&'a Newtype>,
}

impl Listing {
    /// The bits of a word up to its highest square.
    pub fn span(&self, word: usize) -> u32 {
        span(self.words[word].into())
    }

    pub fn whole_span(&self) -> u32 {
        let last = self.words.len() - 1;
        64 * last as u32 + self.span(last)
    }

    pub fn entry(&self, base: u128, bit: u32) -> u128 {
        (base + u128::from(self.step) * u128::from(bit)) & ones(self.entry_bits)
    }
}

pub fn list<'a>(list: &'a ListRequest, request: &KernelRequest, signature: &'a Signature) -> Result<ListKernel<'a>> {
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
    let board = Expected::Board(layout.map_or(64 * spelled_words.unwrap_or(1), bits_of));
    let shape = Shape::single(std::slice::from_ref(targets), &targets.ty);
    let interface = shape.interface(&[Some(board)], board, request)?;
    let squares = squares(layout, &interface.output)?;
    let words = (0..squares.span().div_ceil(64)).map(|word| squares.word(word)).list();
    let listing = |entry_bits| Listing { words: words.clone(), step: list.step, entry_bits };
    let listings = entry_bits(list, base, out)?.into_iter().map(listing).list();
    Ok(ListKernel { listings, interface, base, out, entry: list.entry.as_ref() })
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
        return Err(Error::new_spanned(&base.ty, "an entry is `u8`, `u16` or `u32`, or the `entry` around one"));
    };
    if list.entry.is_none() && width(&out.ty.last).is_some() && out.ty.last != *name {
        return Err(Error::new_spanned(&out.ty, format!("the entries have the type of the base; use `{name}`")));
    }
    Ok(vec![bits])
}
