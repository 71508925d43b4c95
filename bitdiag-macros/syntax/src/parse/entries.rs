//! Lists of bit numbers, and how `permute` and `scatter` count theirs.

use super::options::{TOO_LONG, assigned, list, options, separator};
use super::{Number, Spanned};
use bitdiag_core::list::IntoList;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token};

/// A number, or `None` for `_`.
pub type Entry = Spanned<Option<Number>>;

/// `[3, _, 8..=11]`, with its ranges written out.
pub fn entries(input: ParseStream) -> Result<Spanned<Vec<Entry>>> {
    let Spanned { value: items, span } = list(input, item)?;
    let entries = items.concat();
    match entries.get(128) {
        Some(extra) => Err(extra.error(TOO_LONG)),
        None => Ok(Spanned { value: entries, span }),
    }
}

fn item(input: ParseStream) -> Result<Vec<Entry>> {
    let span = input.span();
    if input.parse::<Option<Token![_]>>()?.is_some() {
        return Ok(vec![Spanned { value: None, span }]);
    }
    let open = || Error::new(span, "a range needs both its ends, as in `8..=11` or `8..12`");
    if input.peek(Token![..]) {
        return Err(open());
    }
    let first = Number::literal(input)?;
    let is_inclusive = input.parse::<Option<Token![..=]>>()?.is_some();
    if !is_inclusive && input.parse::<Option<Token![..]>>()?.is_none() {
        return Ok(vec![Spanned { value: Some(first.alone(input)?), span }]);
    }
    if input.is_empty() || input.peek(Token![,]) {
        return Err(open());
    }
    let start: u32 = first.within(0..=512, "the start")?;
    let end = Number::parse(input)?.within(0..=513, "the end")? + u32::from(is_inclusive);
    if start >= end {
        return Err(Error::new(
            span,
            "this range is empty, since a range counts upward; list falling entries one by one",
        ));
    }
    Ok((start..end).map(|value| Spanned { value: Some(Number::new(value, span)), span }).list())
}

/// The arguments of `permute` or `scatter`.
pub struct BitList {
    pub entries: Vec<Entry>,
    /// Whether an entry says where a bit goes to, and not where it comes from.
    pub scatters: bool,
    pub one_based: bool,
    /// With the number of bits, if that is not the type's.
    pub msb_first: Option<Spanned<Option<Number>>>,
}

impl BitList {
    pub fn parse(input: ParseStream, scatters: bool) -> Result<Self> {
        let entries = entries(input)?;
        if entries.value.is_empty() {
            return Err(entries.error(if scatters {
                "the list is empty; give the output bit for each input bit, or `_` to drop it"
            } else {
                "the list is empty; give the input bit for each output bit, or `_` for zero"
            }));
        }
        separator(input)?;
        let mut list = Self { entries: entries.value, scatters, one_based: false, msb_first: None };
        options(input, &[("one_based", true), ("msb_first", false)], |key| {
            let has_value = input.peek(Token![=]);
            if !key.value {
                let bits = has_value.then(|| assigned(input, Number::parse)).transpose()?;
                list.msb_first = Some(Spanned { value: bits, span: key.span });
            } else if has_value {
                return Err(key.error("`one_based` takes no value; write it alone or leave it out"));
            }
            list.one_based |= key.value;
            Ok(())
        })?;
        Ok(list)
    }
}
