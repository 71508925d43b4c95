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
pub mod statics;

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

/// The user's function with its body. `module` is what the planners made of the kernel's requests.
pub fn kernel(kernel: &Kernel, module: &Module, statics: &mut Statics) -> TokenStream {
    let calls = Calls::new(&kernel.request.crate_path, statics);
    let functions = &module.functions[..];
    // A list has a function for each width that its entries may have.
    let declaration = |interface| Declaration::new(kernel, interface, &functions[(functions.len() - 1) / 2]);
    match (&kernel.kind, functions.first().map(|function| &function.task)) {
        (KernelKind::Map(interface), _) => map::kernel(&declaration(interface), &functions[0], calls),
        (KernelKind::Rule(interface, _), Some(Task::Rule(rule))) => {
            rule::kernel(&declaration(interface), rule, &functions[0], calls)
        }
        (KernelKind::List(list), _) => listing::kernel(&declaration(&list.interface), list, functions, calls),
        (KernelKind::Each(each), _) => each::kernel(kernel.signature, each, &kernel.request.crate_path),
        _ => unreachable!("a function has the task that was asked for"),
    }
}
