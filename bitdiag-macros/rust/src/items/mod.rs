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

use crate::boundary::Boundary;
use bitdiag_core::model::Task;
use bitdiag_core::module::Module;
use bitdiag_syntax::describe::{Kernel, KernelKind};
use calls::Calls;
use proc_macro2::TokenStream;

/// The user's function with its body. `module` is what the planners made of the kernel's requests.
pub fn kernel(kernel: &Kernel, module: &Module, statics: &mut Statics) -> TokenStream {
    let Kernel { request, signature, .. } = kernel;
    let calls = Calls::new(&request.crate_path, statics);
    let functions = &module.functions[..];
    match (&kernel.kind, functions.first().map(|function| &function.task)) {
        (KernelKind::Map(interface), Some(Task::Map(description))) => {
            map::kernel(signature, Boundary(interface), description, &functions[0], calls)
        }
        (KernelKind::Rule(interface, warnings), Some(Task::Rule(rule))) => {
            rule::kernel(kernel, Boundary(interface), warnings, rule, &functions[0], calls)
        }
        (KernelKind::List(list), _) => listing::kernel(signature, list, functions, calls),
        (KernelKind::Each(each), _) => each::kernel(signature, each, &request.crate_path),
        _ => unreachable!("a function has the task that was asked for"),
    }
}
