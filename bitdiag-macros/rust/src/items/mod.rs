//! The functions, statics and modules that a macro gives.

mod batch;
mod board;
mod calls;
mod each;
pub mod index;
mod listing;
mod map;
mod rule;
mod shared;
mod statics;

pub use board::board;
pub use index::index;
pub use shared::SharedTables;
pub use statics::Statics;

use crate::boundary::declaration::Declaration;
use bitdiag_core::model::Task;
use bitdiag_core::module::Module;
use bitdiag_syntax::describe::{Kernel, KernelKind};
use calls::Calls;
use proc_macro2::TokenStream;
use quote::quote;

/// What a kernel adds to the user's declaration.
pub struct Completion {
    /// The docs and the attributes that follow the user's.
    pub attributes: TokenStream,
    pub body: TokenStream,
}

/// The user's function with its body. `module` is what the planners made of the kernel's requests.
pub fn kernel(kernel: &Kernel, module: &Module, statics: &mut Statics) -> TokenStream {
    if let KernelKind::Each(each) = &kernel.kind {
        return each::kernel(kernel.signature, each, &kernel.request.crate_path);
    }
    let (users_attributes, head) = (&kernel.signature.attributes, &kernel.signature.head);
    let Completion { attributes, body } = completion(kernel, module, statics);
    quote!(#users_attributes #attributes #head { #body })
}

/// The completion of any kernel but `each`.
pub fn completion(kernel: &Kernel, module: &Module, statics: &mut Statics) -> Completion {
    let calls = Calls::new(&kernel.request.crate_path, statics);
    let functions = &module.functions[..];
    // A list has a function for each width that its entries may have.
    let declaration = |interface| Declaration::new(kernel, interface, &functions[(functions.len() - 1) / 2]);
    match (&kernel.kind, &functions[0].task) {
        (KernelKind::Map(interface), _) => map::kernel(&declaration(interface), &functions[0], calls),
        (KernelKind::Rule(interface), Task::Rule(rule)) => {
            rule::kernel(&declaration(interface), rule, &functions[0], calls)
        }
        (KernelKind::List(list), _) => listing::kernel(&declaration(&list.interface), list, functions, calls),
        _ => unreachable!("a function has the task that was asked for"),
    }
}

/// The module with the sliders that a ready-made board lends.
#[cfg(feature = "source")]
pub fn lent_sliders(module: &Module, statics: &mut Statics) -> TokenStream {
    board::attacks::lent(module, &mut Calls::new(&TokenStream::new(), statics))
}
