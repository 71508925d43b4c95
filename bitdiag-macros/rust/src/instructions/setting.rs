//! What a body needs to know of the code around it.

use super::memory::Lender;
use proc_macro2::TokenStream;

#[derive(Default)]
pub struct Setting<'a> {
    /// The path of `bitdiag`, if the body is in a loop over a slice.
    pub in_loop: Option<&'a TokenStream>,
    /// The statics of the program's tables.
    pub tables: Vec<TokenStream>,
    pub lender: Option<Lender>,
    /// A pointer to the first entry of the list, if the program stores to one.
    pub list: Option<TokenStream>,
}
