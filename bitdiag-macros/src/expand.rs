//! Each macro's way through the pipeline. A failure is one error, and a stub that prevents more.

use crate::parse::{self, KernelRequest, Signature};
use crate::plan::{self, Plans};
use crate::target::Target;
use crate::{check, describe, emit};
use proc_macro2::TokenStream;
use syn::Result;
use syn::parse::Parser;

fn or_stub(expansion: Result<TokenStream>, stub: impl FnOnce() -> TokenStream) -> TokenStream {
    expansion.unwrap_or_else(|error| [error.into_compile_error(), stub()].into_iter().collect())
}

pub fn kernel(arguments: TokenStream, function: TokenStream) -> TokenStream {
    or_stub(try_kernel(arguments, function.clone()), || emit::stub::kernel(function))
}

fn try_kernel(arguments: TokenStream, function: TokenStream) -> Result<TokenStream> {
    let request: KernelRequest = syn::parse2(arguments)?;
    let signature: Signature = syn::parse2(function)?;
    let description = describe::kernel(&request, &signature)?;
    let pin = plan::Pin::resolve(&request, &signature)?;
    let plans = Plans::new(&description.map, &signature, &pin)?;
    check::kernel(&plans, &description.map)?;
    Ok(emit::kernel::kernel(&signature, &description, &plans, &request.crate_path))
}

pub fn flip_index(input: TokenStream) -> TokenStream {
    let (crate_path, arguments) = parse::split_crate_path(input);
    let mut pieces = None;
    let request = (|input: syn::parse::ParseStream| parse::index_request(input, &mut pieces)).parse2(arguments);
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
    let expand = |request: &parse::LayoutRequest| {
        let board = describe::Board::new(request);
        let plans = plan::BoardPlans::new(&board);
        check::board(&plans, &board)?;
        Ok(emit::board::board(&board, &plans, &crate_path))
    };
    let expansion = parse::board_request.parse2(arguments).and_then(|request| expand(&request));
    or_stub(expansion, || expand(&parse::LayoutRequest::chess()).unwrap_or_default())
}

pub fn on_target(target: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = parse::target.parse2(target).map(|target| emit::gate::on_target(target.value, item));
    or_stub(expansion, TokenStream::new)
}

pub fn tier_test(target: TokenStream, test: fn(Target) -> TokenStream) -> TokenStream {
    or_stub(parse::target.parse2(target).map(|target| test(target.value)), TokenStream::new)
}
