//! The arguments of `flip_index!`.

use super::Number;
use super::layout::Picture;
use super::options::{assigned, choice, options};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Index, Packing};
use bitdiag_tables::{Layout, numbering};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result};

#[derive(Clone, Copy)]
enum Key {
    Pieces,
    Scheme,
    Packing,
}

/// Leaves the number of pieces in `asked` even if it fails, for the stub to use.
pub fn index(input: ParseStream, asked: &mut Option<u32>) -> Result<Index> {
    let mut pieces = None;
    let mut layout = None;
    let mut packing = Packing::Split;
    options(input, &[("pieces", Key::Pieces), ("scheme", Key::Scheme), ("packing", Key::Packing)], |key| {
        match key.value {
            Key::Pieces => {
                let number = assigned(input, Number::parse)?;
                *asked = number.get();
                pieces = Some(number.within(1..=21, "the number of pieces")?);
            }
            Key::Scheme => layout = Some(assigned(input, scheme)?),
            Key::Packing => {
                let packings = [("split", Packing::Split), ("interleaved", Packing::Interleaved)];
                packing = assigned(input, |input| choice(input, "packing", &packings))?.value;
            }
        }
        Ok(())
    })?;
    let missing = |message| Error::new(Span::call_site(), message);
    let pieces = pieces.ok_or_else(|| missing("`pieces` is missing; add `pieces = N` with N from 1 to 21"))?;
    let scheme =
        layout.ok_or_else(|| missing("`scheme` is missing; add `scheme = standard`, `alt` or `numbering([..])`"))?;
    Ok(Index::new(pieces, scheme, packing))
}

fn scheme(input: ParseStream) -> Result<Layout> {
    let schemes = [("standard", Some(&Layout::CHESS)), ("alt", Some(&numbering::ALT)), ("numbering", None)];
    let scheme = choice(input, "scheme", &schemes)?;
    scheme.value.cloned().map_or_else(|| own_numbering(&Picture::parse(input, scheme.span)?), Ok)
}

fn own_numbering(picture: &Picture) -> Result<Layout> {
    if picture.rows.len() != 8 {
        return Err(Error::new(
            picture.span,
            format!("a scheme needs 8 rows of 8 numbers, but the number of rows is {}", picture.rows.len()),
        ));
    }
    if let Some((index, row)) = picture.rows.iter().enumerate().find(|(_, row)| row.value.len() != 8) {
        return Err(row.error(format!(
            "row {} from the top has length {}, but a scheme needs 8",
            index + 1,
            row.value.len()
        )));
    }
    let entries = || picture.rows.iter().flat_map(|row| &row.value);
    if let Some(hole) = entries().find(|entry| entry.value.is_none()) {
        return Err(hole.error("a scheme has no holes; give this square a number from 0 to 63"));
    }
    let numbers = || entries().filter_map(|entry| entry.value.as_ref());
    let mut seen = [false; 64];
    for number in numbers() {
        let fault = match number.get::<usize>().filter(|&value| value < 64) {
            Some(value) if !std::mem::replace(&mut seen[value], true) => continue,
            Some(value) => format!("{value} (0o{value:02o}) is used twice"),
            None => format!("{number} is out of range"),
        };
        let missing = (0..64).find(|&value| numbers().all(|number| number.get() != Some(value))).unwrap_or(0);
        let message =
            format!("{fault}, and {missing} (0o{missing:02o}) is missing; a scheme uses each of 0 to 63 once");
        return Err(Error::new(number.span, message));
    }
    let rows = numbers().filter_map(Number::get).list();
    Layout::numbering(&rows.chunks(8).list()).map_err(|error| Error::new(picture.span, error))
}
