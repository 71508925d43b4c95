//! Each macro's way through the pipeline. A failure is one error, and a stub that prevents more.

use crate::check::RuleCheck;
use crate::emit::{SharedTables, Statics};
use crate::list::sort_by_key;
use crate::parse::{
    self, Betza, BoardRequest, Declared, Inherited, KernelRequest, Operation, Rewriter, Scope, Signature, Unset,
    limited,
};
use crate::plan::listing::{ListPlans, list_methods};
use crate::plan::map::{MapPlans, map_methods};
use crate::plan::rule::{Planners, RulePlans, rule_methods};
use crate::plan::{self, Pin};
use crate::target::Target;
use crate::{check, describe, emit};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use std::cmp::Reverse;
use syn::Result;
use syn::parse::{ParseStream, Parser};

fn or_stub(expansion: Result<TokenStream>, stub: impl FnOnce() -> TokenStream) -> TokenStream {
    expansion.unwrap_or_else(|error| [error.into_compile_error(), stub()].into_iter().collect())
}

pub fn kernel(arguments: TokenStream, function: TokenStream) -> TokenStream {
    let request = limited(arguments).and_then(syn::parse2);
    expanded(
        request,
        function,
        Tables { planners: None, check: &mut RuleCheck::default(), statics: &mut Statics::default() },
    )
}

/// Where a rule's tables are planned, checked and emitted. Only the kernels under a `#[kernels]` share those.
struct Tables<'a> {
    planners: Option<&'a mut Planners>,
    check: &'a mut RuleCheck,
    statics: &'a mut Statics,
}

fn expanded(request: Result<KernelRequest>, function: TokenStream, tables: Tables) -> TokenStream {
    or_stub(request.and_then(|request| try_kernel(&request, function.clone(), tables)), || emit::stub::kernel(function))
}

fn try_kernel(request: &KernelRequest, function: TokenStream, tables: Tables) -> Result<TokenStream> {
    let signature: Signature = syn::parse2(limited(function)?)?;
    match &request.operation.value {
        Operation::Map(operation) => {
            let (description, interface) = describe::kernel(operation, request, &signature)?;
            let pin = Pin::resolve(request, &signature, map_methods())?;
            let plans = MapPlans::new(&description.map, &interface, request.tables, &pin)?;
            check::kernel(&plans, &description.map)?;
            Ok(emit::kernel::kernel(&signature, &interface, &description, &plans, &request.crate_path))
        }
        Operation::List(list) => {
            let list = describe::list(list, request, &signature)?;
            let pin = Pin::resolve(request, &signature, list_methods())?;
            let mut all_plans = Vec::new();
            for listing in &list.listings {
                let plans = ListPlans::new(listing, request.tables.map(|tables| tables.value), &pin)?;
                check::listing(&plans, listing)?;
                all_plans.push(plans);
            }
            Ok(emit::listing::kernel(&signature, &list, &all_plans, tables.statics))
        }
        Operation::Each(function) => {
            Ok(emit::each::kernel(&signature, &describe::each(&signature)?, function, &request.crate_path))
        }
        Operation::Rule(operation) => {
            let (rule, interface) = describe::rule(operation, request, &signature)?;
            let pin = Pin::resolve(request, &signature, rule_methods(rule.kind))?;
            let budget = request.tables.map(|tables| tables.value);
            let plans =
                RulePlans::kernel(&rule, request.operation.span, interface.form, budget, &pin, tables.planners)?;
            tables.check.plans(&rule, &plans)?;
            let warnings = describe::warnings(operation, request, &interface);
            Ok(emit::rule::kernel(request, &signature, &interface, &rule, &plans, &warnings, tables.statics))
        }
    }
}

pub fn kernels(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let scope = match Scope::parse(item.clone()) {
        Ok(scope) => scope,
        Err(error) => return or_stub(Err(error), || item),
    };
    let span = arguments.clone().into_iter().last().map_or(Span::call_site(), |last| last.span());
    let expansion = Inherited::default().around_and_inside(arguments).and_then(|[around, inside]| {
        inside.options.method.as_ref().map_or(Ok(()), plan::known_method)?;
        let unset = Unset { options: inside.options.silent_ones(false), known_scope: around.number, span };
        Ok(share_tables(&scope, &inside, &unset))
    });
    let mut stub = |kernel: Declared| emit::stub::kernel(kernel.function);
    or_stub(expansion, || scope.rewritten(&Inherited::default(), &mut stub, &quote!()))
}

/// Puts the expansions of a scope's kernels in their places, in order.
struct Expansions(std::vec::IntoIter<TokenStream>);

impl Rewriter for Expansions {
    fn kernel(&mut self, _: Declared) -> TokenStream {
        self.0.next().unwrap_or_default()
    }

    fn preface(&mut self, scope: &Inherited, macro_use: Option<&Ident>) -> TokenStream {
        let answer = emit::scope::answer(scope);
        answer.map(|answer| macro_use.map_or(answer, emit::scope::cannot_answer)).unwrap_or_default()
    }

    fn imports(&mut self) -> TokenStream {
        emit::scope::attribute_imports()
    }
}

fn share_tables(scope: &Scope, inherited: &Inherited, unset: &Unset) -> TokenStream {
    let mut kernels = Vec::new();
    let mut note = |Declared { arguments, function, inherited, modules }| {
        let parse =
            |scope| (|input: ParseStream| KernelRequest::within(input, Some(&scope))).parse2(limited(arguments)?);
        kernels.push((kernels.len(), inherited.and_then(parse), function, modules));
        TokenStream::new()
    };
    scope.rewritten(inherited, &mut note, &quote!());

    // The piece with the most riders has the least room for each table, so it chooses them for the others.
    let riders = |request: &KernelRequest| request.operation.value.piece().map_or(0, Betza::riding_families);
    sort_by_key(&mut kernels, |(_, request, ..)| Reverse(request.as_ref().map_or(0, riders)));
    let mut expansions = vec![TokenStream::new(); kernels.len()];
    let mut planners = Planners::default();
    let mut check = RuleCheck::default();
    let mut shared = SharedTables::new();
    for (place, request, function, modules) in kernels {
        let tables = Tables { planners: Some(&mut planners), check: &mut check, statics: shared.seen_from(modules) };
        expansions[place] = expanded(request, function, tables);
    }
    let (tables, question) = (shared.module(), emit::scope::question(unset));
    scope.rewritten(inherited, &mut Expansions(expansions.into_iter()), &quote!(#question #tables))
}

pub fn flip_index(input: TokenStream) -> TokenStream {
    let (crate_path, arguments) = parse::split_crate_path(input);
    let mut pieces = None;
    let parser = |input: ParseStream| parse::index_request(input, &mut pieces);
    let request = limited(arguments).and_then(|arguments| parser.parse2(arguments));
    let expansion = request.and_then(|request| {
        let index = describe::Index::new(&request);
        let plans = plan::IndexPlans::new(&index);
        check::index(&plans, &index)?;
        Ok(emit::index::index(&index, &plans, &crate_path))
    });
    or_stub(expansion, || emit::stub::index(pieces, &crate_path))
}

pub fn board(input: TokenStream) -> TokenStream {
    let (crate_path, arguments) = parse::split_crate_path(input);
    let request = limited(arguments).and_then(|arguments| BoardRequest::of_user.parse2(arguments));
    let expansion = request.and_then(|request| try_board(&request, false, &crate_path));
    or_stub(expansion, || try_board(&BoardRequest::default(), false, &crate_path).unwrap_or_default())
}

pub fn ready_made_board(input: TokenStream) -> TokenStream {
    let request = BoardRequest::ready_made.parse2(input);
    or_stub(request.and_then(|request| try_board(&request, true, &quote!(crate))), TokenStream::new)
}

/// Only a ready-made board `lends` its sliders.
fn try_board(request: &BoardRequest, lends: bool, crate_path: &TokenStream) -> Result<TokenStream> {
    let board = describe::Board::new(request);
    let plans = plan::BoardPlans::new(&board, request.layout.span, lends)?;
    check::board(&plans, &board)?;
    Ok(emit::board::board(&board, &plans, crate_path))
}

pub fn on_target(target: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = parse::target.parse2(target).map(|target| emit::gate::on_target(target.value, item));
    or_stub(expansion, TokenStream::new)
}

pub fn tier_test(target: TokenStream, test: fn(Target) -> TokenStream) -> TokenStream {
    or_stub(parse::target.parse2(target).map(|target| test(target.value)), TokenStream::new)
}
