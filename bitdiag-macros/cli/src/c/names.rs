//! The names that functions and parameters have in C.

use crate::outline::{Place, plain};
use bitdiag_c::{Use, objection};
use proc_macro2::{Ident, Span};
use syn::{Error, Result};

/// The names of the functions so far, each with the line that declares it.
#[derive(Default)]
pub struct Names(Vec<(String, usize)>);

impl Names {
    /// A function's name in C: the names of the modules and types around it, and then its `own`.
    pub fn function(&mut self, place: &Place, own: &str, span: Span) -> Result<String> {
        let name = place.joined(own, "_");
        if let Some(objection) = objection(&name, Use::Function) {
            let fix =
                if place.path.is_empty() { "rename it, or put it into a module" } else { "rename it or its module" };
            return Err(Error::new(span, format!("the name `{name}` {objection}; {fix}")));
        }
        if let Some((_, line)) = self.0.iter().find(|(known, _)| *known == name) {
            return Err(Error::new(
                span,
                format!("in C this is `{name}`, as is a function of line {line}; rename one"),
            ));
        }
        self.0.push((name.clone(), span.start().line));
        Ok(name)
    }
}

pub fn parameter(name: &Ident) -> Result<()> {
    let refusal = |objection| Error::new(name.span(), format!("the name `{}` {objection}; rename it", plain(name)));
    objection(&plain(name), Use::Parameter).map(refusal).map_or(Ok(()), Err)
}
