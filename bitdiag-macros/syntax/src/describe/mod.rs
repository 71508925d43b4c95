//! What a declaration asks of the planners, and what its signature's types mean.

mod bit_list;
mod each;
mod interface;
mod listing;
mod map;
mod rule;

pub use each::Each;
pub use interface::{Interface, Slot, Spelling, Word, width};
pub use listing::ListKernel;

use crate::parse::{KernelRequest, Operation, Signature, Spanned};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Forced, Request, Task};
use bitdiag_core::target::Target;
use proc_macro2::Ident;
use syn::Result;

/// A `#[kernel]` that fits its signature.
pub struct Kernel<'a> {
    pub request: &'a KernelRequest,
    pub signature: &'a Signature,
    pub kind: KernelKind<'a>,
    /// One for each function that the planners are to make.
    pub requests: Vec<Request>,
}

pub enum KernelKind<'a> {
    Map(Interface),
    Rule(Interface),
    List(ListKernel<'a>),
    Each(Each<'a>),
}

impl Kernel<'_> {
    /// `each` has none.
    pub fn interface(&self) -> Option<&Interface> {
        match &self.kind {
            KernelKind::Map(interface) | KernelKind::Rule(interface) => Some(interface),
            KernelKind::List(list) => Some(&list.interface),
            KernelKind::Each(_) => None,
        }
    }
}

pub fn kernel<'a>(request: &'a KernelRequest, signature: &'a Signature) -> Result<Kernel<'a>> {
    if !request.operation.value.is_of_piece() {
        signature.refuse_arrays()?;
    }
    let forced = |method: &Option<Ident>, target: Option<Spanned<Target>>| Forced {
        method: method.as_ref().map(Ident::to_string),
        target: target.map(|target| target.value),
    };
    let asking = |task, interface: &Interface| Request {
        task,
        form: interface.form,
        has_fixed_widths: interface.words().all(|word| word.spelling != Spelling::Cast),
        is_const: signature.constness.is_some(),
        tables: request.tables.map(|tables| tables.value),
        prefer: request.prefer,
        given: forced(&request.method, request.target),
        defaults: forced(&request.default_method, request.default_target),
    };
    let (requests, kind) = match &request.operation.value {
        Operation::Map(operation) => {
            let (description, interface) = map::map(operation, request, signature)?;
            (vec![asking(Task::Map(description), &interface)], KernelKind::Map(interface))
        }
        Operation::Rule(operation) => {
            let (rule, interface) = rule::rule(operation, request, signature)?;
            rule::require_layout(request, &interface)?;
            (vec![asking(Task::Rule(rule), &interface)], KernelKind::Rule(interface))
        }
        Operation::List(arguments) => {
            let (listings, list) = listing::list(arguments, request, signature)?;
            let requests = listings.into_iter().map(|listing| asking(Task::List(listing), &list.interface));
            (requests.list(), KernelKind::List(list))
        }
        Operation::Each(function) => (Vec::new(), KernelKind::Each(each::each(function, signature)?)),
    };
    Ok(Kernel { request, signature, kind, requests })
}
