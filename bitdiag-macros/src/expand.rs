//! Each macro's way through the pipeline. A failure is one error, and a stub that prevents more.

use crate::parse::{self, BoardRequest, KernelRequest, Operation, Signature, limited};
use crate::plan::map::{MapPlans, map_methods};
use crate::plan::rule::{RulePlans, rule_methods};
use crate::plan::{self, Pin};
use crate::target::Target;
use crate::{check, describe, emit};
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;
use syn::parse::Parser;

fn or_stub(expansion: Result<TokenStream>, stub: impl FnOnce() -> TokenStream) -> TokenStream {
    expansion.unwrap_or_else(|error| [error.into_compile_error(), stub()].into_iter().collect())
}

pub fn kernel(arguments: TokenStream, function: TokenStream) -> TokenStream {
    or_stub(try_kernel(arguments, function.clone()), || emit::stub::kernel(function))
}

fn try_kernel(arguments: TokenStream, function: TokenStream) -> Result<TokenStream> {
    let request: KernelRequest = syn::parse2(limited(arguments)?)?;
    let signature: Signature = syn::parse2(limited(function)?)?;
    match &request.operation.value {
        Operation::Map(operation) => {
            let (description, interface) = describe::kernel(operation, &request, &signature)?;
            let pin = Pin::resolve(&request, &signature, map_methods())?;
            let plans = MapPlans::new(&description.map, &interface, request.tables, &pin)?;
            check::kernel(&plans, &description.map)?;
            Ok(emit::kernel::kernel(&signature, &interface, &description, &plans, &request.crate_path))
        }
        Operation::Rule(operation) => {
            let (rule, interface) = describe::rule(operation, &request, &signature)?;
            let pin = Pin::resolve(&request, &signature, rule_methods(rule.kind))?;
            let plans = RulePlans::kernel(&rule, interface.form, request.tables.map(|tables| tables.value), &pin)?;
            check::RuleCheck::default().plans(&rule, &plans)?;
            let warnings = describe::warnings(operation, &request, &interface);
            Ok(emit::rule::kernel(&request, &signature, &interface, &rule, &plans, &warnings))
        }
    }
}

pub fn flip_index(input: TokenStream) -> TokenStream {
    let (crate_path, arguments) = parse::split_crate_path(input);
    let mut pieces = None;
    let parser = |input: syn::parse::ParseStream| parse::index_request(input, &mut pieces);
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
    let plans = plan::BoardPlans::new(&board, lends);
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
