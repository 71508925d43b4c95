//! Leads the declarations through the compiler, as far as their modules. One that fails is reported and left out.

use crate::diagnostics::Diagnostics;
use crate::outline::{DeclaredIndex, DeclaredKernel, Outline};
use bitdiag_core::model::{Form, Index, Task};
use bitdiag_core::module::{Lender, Module};
use bitdiag_plan as plan;
use bitdiag_rust::source::Support;
use bitdiag_syntax::describe::{self, Kernel, KernelKind};
use bitdiag_syntax::parse::{self, KernelRequest, Signature, TypeName, limited, located};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Rust,
    C,
    /// `explain` is for users of the macros too, so it takes batches and passes over what has no methods.
    Explain,
}

pub struct ParsedKernel<'a> {
    declared: &'a DeclaredKernel,
    request: KernelRequest,
    signature: Signature,
}

pub struct PlannedKernel<'a> {
    pub declared: &'a DeclaredKernel,
    pub kernel: Kernel<'a>,
    pub module: Module,
}

pub struct PlannedIndex<'a> {
    pub declared: &'a DeclaredIndex,
    pub index: Index,
    pub module: Module,
}

pub struct Planned<'a> {
    pub kernels: Vec<PlannedKernel<'a>>,
    pub indices: Vec<PlannedIndex<'a>>,
    /// The sliders that the kernels would borrow from the ready-made boards of `bitdiag`.
    pub lenders: Vec<Lender>,
}

pub fn parse<'a>(outline: &'a Outline, diagnostics: &mut Diagnostics) -> Vec<ParsedKernel<'a>> {
    let support = Support::new(outline.vocabulary.names());
    let mut parsed = Vec::new();
    for declared in &outline.kernels {
        let inherited = declared.scope.as_ref().map(|(_, inherited)| inherited);
        match parse::declaration(declared.arguments.clone(), declared.function.clone(), inherited) {
            Ok((request, signature)) => {
                // The command sees every scope, and its output has a module in place of the crate.
                let request =
                    KernelRequest { crate_path: support.path(declared.place.modules), unset: None, ..request };
                parsed.push(ParsedKernel { declared, request, signature });
            }
            Err(error) => diagnostics.error(&error, Some(declared.attribute)),
        }
    }
    parsed
}

pub fn plan<'a>(
    outline: &'a Outline,
    parsed: &'a [ParsedKernel],
    purpose: Purpose,
    diagnostics: &mut Diagnostics,
) -> Planned<'a> {
    for name in &outline.other_macros {
        match purpose {
            Purpose::Rust | Purpose::C => {
                diagnostics.error_at(name.span(), needs_crate(&format!("`{name}!`"), "declare kernels"))
            }
            Purpose::Explain => diagnostics
                .warning_at(name.span(), format!("`{name}!` needs the crate `bitdiag`, and is not explained")),
        }
    }
    let mut described = Vec::new();
    for parsed in parsed {
        match self::described(parsed, outline, purpose) {
            Ok(kernel) => described.push((parsed.declared, kernel)),
            Err(error) => diagnostics.error(&error, Some(parsed.declared.attribute)),
        }
    }
    let kernels = kernels(described, diagnostics);
    let mut indices = Vec::new();
    for declared in &outline.indices {
        match index(declared) {
            Ok(index) => indices.push(index),
            Err(error) => diagnostics.error(&error, Some(declared.name.span())),
        }
    }
    if kernels.is_empty() && indices.is_empty() && !diagnostics.has_errors() {
        diagnostics.error_in_file("has no `#[kernel]` and no `flip_index!`; the command reads only this one file");
    }
    let borrowers = kernels.iter().flat_map(|kernel| &kernel.module.functions).filter(|_| purpose != Purpose::Explain);
    let lenders = plan::lenders(&borrowers.collect::<Vec<_>>());
    let lenders = lenders.map_err(|error| diagnostics.error_in_file(format!("failed: {}", error.message)));
    Planned { kernels, indices, lenders: lenders.unwrap_or_default() }
}

fn needs_crate(what: &str, fix: &str) -> String {
    format!("{what} needs the crate `bitdiag`, which generated code does without; {fix}, or use the macro")
}

fn described<'a>(parsed: &'a ParsedKernel, outline: &Outline, purpose: Purpose) -> Result<Kernel<'a>> {
    let ParsedKernel { declared, request, signature } = parsed;
    let mut kernel = describe::kernel(request, signature)?;
    let own_loop = "declare a single call and write the loop";
    match kernel.interface().map(|interface| interface.form) {
        _ if purpose == Purpose::Explain => {}
        None => return Err(request.operation.error(needs_crate("`each`", "write the loop"))),
        Some(Form::Single) => {}
        Some(_) => {
            return Err(Error::new(
                signature.parentheses,
                needs_crate("a batch picks its code at run time, and", own_loop),
            ));
        }
    }
    // Rust leaves the width of an entry to rustc. For C, and to explain one plan, we take it from the file.
    if let KernelKind::List(list) = &kernel.kind
        && kernel.requests.len() > 1
        && purpose != Purpose::Rust
    {
        let own_type = declared.place.path.last().filter(|_| list.base.ty.last == "Self");
        let base = own_type.map_or(list.base.ty.clone(), |name| TypeName::new(vec![name.clone().into()]));
        let bits = outline.vocabulary.bits_in(&base);
        let is_it = |task: &Task| matches!(task, Task::List(listing) if Some(listing.entry_bits) == bits);
        if let Some(at) = kernel.requests.iter().position(|request| is_it(&request.task)) {
            kernel.requests = vec![kernel.requests.swap_remove(at)];
        } else if purpose == Purpose::C {
            let message = "this file does not tell how wide this type is; write the base as its integer, such as `u16`";
            return Err(Error::new_spanned(&list.base.ty, message));
        }
    }
    Ok(kernel)
}

/// Plans the kernels. Those under one `#[kernels]` are planned together, as the macro plans them.
fn kernels<'a>(
    described: Vec<(&'a DeclaredKernel, Kernel<'a>)>,
    diagnostics: &mut Diagnostics,
) -> Vec<PlannedKernel<'a>> {
    let scope = |declared: &DeclaredKernel| declared.scope.as_ref().map(|(number, _)| *number);
    let mut modules = Vec::new();
    for group in described.chunk_by(|(a, _), (b, _)| scope(a) == scope(b)) {
        let requests: Vec<_> = group.iter().map(|(_, kernel)| &kernel.requests[..]).collect();
        match scope(group[0].0) {
            Some(_) => modules.extend(plan::kernels(&requests)),
            None => modules.extend(requests.into_iter().map(plan::kernel)),
        }
    }
    let mut planned = Vec::new();
    for ((declared, kernel), module) in described.into_iter().zip(modules) {
        match module {
            Ok(module) => planned.push(PlannedKernel { declared, kernel, module }),
            Err(error) => diagnostics.error(&kernel.request.located(error), Some(declared.attribute)),
        }
    }
    planned
}

fn index(declared: &DeclaredIndex) -> Result<PlannedIndex<'_>> {
    let parser = |input: ParseStream| parse::index(input, &mut None);
    let index = parser.parse2(limited(declared.arguments.clone())?)?;
    let module = plan::index(&index).map_err(|error| located(error, declared.name.span()))?;
    Ok(PlannedIndex { declared, index, module })
}
