//! The arguments of `list`.

use super::kernel::wrapper;
use super::options::{assigned, options};
use super::{Newtype, Number};
use syn::Result;
use syn::parse::{Parse, ParseStream};

pub struct ListRequest {
    /// Only as many of its low bits count as an entry has.
    pub step: u64,
    /// The user's struct around an entry.
    pub entry: Option<Newtype>,
}

impl Default for ListRequest {
    fn default() -> Self {
        Self { step: 1, entry: None }
    }
}

#[derive(Clone, Copy)]
enum Key {
    Step,
    Entry,
}

impl Parse for ListRequest {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut request = Self::default();
        options(input, &[("step", Key::Step), ("entry", Key::Entry)], |key| {
            match key.value {
                Key::Step => {
                    let steps = i128::from(i64::MIN)..=u64::MAX.into();
                    request.step = assigned(input, Number::parse)?.within(steps, "the step")? as u64;
                }
                Key::Entry => request.entry = Some(assigned(input, |input| wrapper(input, "entry", "Move"))?),
            }
            Ok(())
        })?;
        Ok(request)
    }
}
