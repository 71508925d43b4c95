//! From the requests of `#[kernel]`s to checked modules. A kernel has a request for each function of its module.

use crate::rule::Planners;
use crate::{check, listing, map, rule};
use bitdiag_core::Result;
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Reach, Request, Rule, Task};
use bitdiag_core::module::{Function, Module};
use std::cmp::Reverse;

/// A kernel that has its tables to itself.
pub fn kernel(requests: &[Request]) -> Result<Module> {
    let mut functions = Vec::new();
    for request in requests {
        functions.push(function(request, None)?);
    }
    check::checked(Module { functions })
}

/// Kernels that share their tables. What each gets does not depend on their order.
pub fn kernels(kernels: &[&[Request]]) -> Vec<Result<Module>> {
    let mut queue = Vec::new();
    for (kernel, requests) in kernels.iter().enumerate() {
        queue.extend(requests.iter().map(|request| (precedence(request), kernel, request)));
    }
    let mut order = (0..queue.len()).list();
    sort_by_key(&mut order, |&at| &queue[at].0);

    let mut planners = Planners::default();
    let mut modules: Vec<Result<Module>> = kernels.iter().map(|_| Ok(Module { functions: Vec::new() })).list();
    let mut last: Option<(&Precedence, Result<Function>)> = None;
    for (precedence, kernel, request) in order.into_iter().map(|at| &queue[at]) {
        let planned = match last {
            Some((earlier, planned)) if earlier.is_some() && earlier == precedence => planned,
            _ => function(request, Some(&mut planners)),
        };
        match (&mut modules[*kernel], planned.clone()) {
            (Ok(module), Ok(function)) => module.functions.push(function),
            (module @ Ok(_), Err(error)) => *module = Err(error),
            (Err(_), _) => {}
        }
        last = Some((precedence, planned));
    }
    check::all_checked(modules)
}

fn function(request: &Request, shared: Option<&mut Planners>) -> Result<Function> {
    match &request.task {
        Task::Map(description) => map::function(&description.map, request),
        Task::Rule(rule) => rule::function(rule, request, shared),
        Task::List(listing) => listing::function(listing, request),
        Task::Line(..) | Task::Index(..) => unreachable!("no kernel asks for what only a board or an index has"),
    }
}

/// The least is planned first. Only rules have one, and equal ones are the same request.
type Precedence = Option<(Reverse<usize>, String)>;

/// The piece with the most riders has the fewest bytes for each table, so it chooses them for the others.
fn precedence(request: &Request) -> Precedence {
    let Request { task: Task::Rule(rule), form, is_const, tables, prefer, given, defaults, .. } = request else {
        return None;
    };
    let Rule { kind, layout, word, inputs, reaches } = rule;
    let mut riders = Vec::new();
    for family in reaches.iter().filter(|reach| kind.is_piece() && reach.is_blockable()).map(Reach::family) {
        if !riders.contains(&family) {
            riders.push(family);
        }
    }
    let (files, places) = (layout.files(), layout.places());
    let options = format!("{form:?} {is_const} {tables:?} {prefer:?} {given:?} {defaults:?}");
    Some((Reverse(riders.len()), format!("{kind:?} {reaches:?} {inputs:?} {word} {options} {files} {places:?}")))
}
