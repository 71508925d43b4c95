//! Where our code meets the user's: their function, their types and their names.

pub mod agreement;
pub mod conversions;
pub mod declaration;
pub mod hygiene;
pub mod scope;
pub mod stub;
pub mod type_checks;

use bitdiag_syntax::describe::Interface;
use std::ops::Deref;

/// The code between an interface's types and plain integers.
#[derive(Clone, Copy)]
pub struct Boundary<'a>(pub &'a Interface);

impl Deref for Boundary<'_> {
    type Target = Interface;

    fn deref(&self) -> &Interface {
        self.0
    }
}
