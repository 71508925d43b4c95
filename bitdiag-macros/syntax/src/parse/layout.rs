//! `layout = ..`.

use super::entries::{Entry, entries};
use super::options::{arguments, assigned, choice, list, options, separator};
use super::{Number, Spanned};
use bitdiag_core::layout::Layout;
use bitdiag_tables::__private::Notation;
use bitdiag_tables::LayoutError;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result};

pub fn notation(input: ParseStream) -> Result<Notation> {
    use Notation::{Algebraic, Go, Iccs, Othello, Usi};
    let names = [("algebraic", Algebraic), ("usi", Usi), ("iccs", Iccs), ("go", Go), ("othello", Othello)];
    Ok(choice(input, "notation", &names)?.value)
}

#[derive(Clone)]
pub struct LayoutRequest {
    pub layout: Layout,
    pub notation: Notation,
    /// Whether the first side moves toward rank 0, as in shogi.
    pub faces_south: bool,
    pub span: Span,
}

impl LayoutRequest {
    pub fn chess() -> Self {
        Self { layout: Layout::chess(), notation: Notation::Algebraic, faces_south: false, span: Span::call_site() }
    }
}

impl Parse for LayoutRequest {
    fn parse(input: ParseStream) -> Result<Self> {
        type Form = fn(ParseStream, Span) -> Result<Layout>;
        let forms: [(&str, (Form, Notation)); 6] = [
            ("chess", (|_, _| Ok(Layout::chess()), Notation::Algebraic)),
            ("shogi", (|_, _| Ok(Layout::of(&bitdiag_tables::Layout::SHOGI)), Notation::Usi)),
            ("shogi_split", (|_, _| Ok(Layout::of(&bitdiag_tables::Layout::SHOGI_SPLIT)), Notation::Usi)),
            ("xiangqi", (xiangqi, Notation::Iccs)),
            ("grid", (grid, Notation::Algebraic)),
            ("numbering", (numbering, Notation::Algebraic)),
        ];
        let Spanned { value: (form, notation), span } = choice(input, "layout", &forms)?;
        Ok(Self { layout: form(input, span)?, notation, faces_south: notation == Notation::Usi, span })
    }
}

fn xiangqi(_: ParseStream, span: Span) -> Result<Layout> {
    Layout::grid(9, 10).map_err(|error| Error::new(span, error))
}

fn grid(input: ParseStream, span: Span) -> Result<Layout> {
    let content = arguments(input, span, "grid(files = 7, ranks = 6)")?;
    let keys = [("files", 0), ("ranks", 1), ("file_step", 2), ("rank_step", 3)];
    let mut values: [Option<Spanned<u32>>; 4] = [None; 4];
    options(&content, &keys, |key| {
        let number = assigned(&content, Number::parse)?;
        // What fits `u32` gets the layout's own error, which names the squares.
        let value = number.get().map_or_else(|| number.within(1..=128, keys[key.value].0), Ok)?;
        values[key.value] = Some(Spanned { value, span: number.span });
        Ok(())
    })?;
    let [Some(files), Some(ranks), file_step, rank_step] = values else {
        return Err(Error::new(span, "a grid needs both `files = N` and `ranks = N`"));
    };
    let step = |step: Option<Spanned<u32>>, default| step.map_or(default, |step| step.value);
    Layout::grid_with_steps(files.value, ranks.value, step(file_step, 1), step(rank_step, files.value)).map_err(
        |error| {
            let zero = [files, ranks].into_iter().find(|count| count.value == 0);
            Error::new(zero.map_or(span, |count| count.span), error)
        },
    )
}

/// The picture in `numbering([[..], ..])`.
pub struct Picture {
    pub rows: Vec<Spanned<Vec<Entry>>>,
    pub span: Span,
}

impl Picture {
    pub fn parse(input: ParseStream, span: Span) -> Result<Self> {
        let content = arguments(input, span, "numbering([[2, 3], [0, 1]])")?;
        let rows = list(&content, entries)?;
        separator(&content)?;
        Ok(Self { rows: rows.value, span })
    }

    pub fn layout(&self) -> Result<Layout> {
        let value = |number: &Number| number.get().map_or_else(|| number.within(0..=511, "bit"), Ok);
        let mut rows = Vec::new();
        for row in &self.rows {
            let mut bits = Vec::new();
            for entry in &row.value {
                bits.push(entry.value.as_ref().map(value).transpose()?);
            }
            rows.push(bits);
        }
        Layout::numbering(&rows).map_err(|error| {
            let span = match error.error {
                LayoutError::RaggedRow { row, .. } => self.rows[row].span,
                LayoutError::BitTooHigh { square: (file, rank), .. }
                | LayoutError::SharedBit { squares: [_, (file, rank)], .. } => {
                    self.rows[rows.len() - 1 - usize::from(rank)].value[usize::from(file)].span
                }
                _ => self.span,
            };
            Error::new(span, error)
        })
    }
}

fn numbering(input: ParseStream, span: Span) -> Result<Layout> {
    Picture::parse(input, span)?.layout()
}
