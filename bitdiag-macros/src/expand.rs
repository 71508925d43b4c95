//! Each macro's way through the pipeline. A failure is one error, and a stub that prevents more.

use bitdiag_core::list::IntoList;
use bitdiag_core::module::Module;
use bitdiag_core::target::Target;
use bitdiag_plan as plan;
use bitdiag_rust::{self as rust, SharedTables, Statics, gate, scope, stub};
use bitdiag_syntax::describe::{self, Kernel};
use bitdiag_syntax::parse::{self, BoardRequest, Declared, Inherited, Rewriter, Scope, Unset, limited, located};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::Result;
use syn::parse::{ParseStream, Parser};

fn or_stub(expansion: Result<TokenStream>, stub: impl FnOnce() -> TokenStream) -> TokenStream {
    expansion.unwrap_or_else(|error| [error.into_compile_error(), stub()].into_iter().collect())
}

pub fn kernel(arguments: TokenStream, function: TokenStream) -> TokenStream {
    let expansion = parse::declaration(arguments, function.clone(), None).and_then(|(request, signature)| {
        let kernel = describe::kernel(&request, &signature)?;
        printed(&kernel, plan::kernel(&kernel.requests), &mut Statics::default())
    });
    or_stub(expansion, || stub::kernel(function))
}

fn printed(kernel: &Kernel, module: bitdiag_core::Result<Module>, statics: &mut Statics) -> Result<TokenStream> {
    let module = module.map_err(|error| kernel.request.located(error))?;
    Ok(rust::kernel(kernel, &module, statics))
}

pub fn kernels(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let scope = match Scope::parse(item.clone()) {
        Ok(scope) => scope,
        Err(error) => return or_stub(Err(error), || item),
    };
    let span = arguments.clone().into_iter().last().map_or(Span::call_site(), |last| last.span());
    let expansion = Inherited::default().around_and_inside(arguments).and_then(|[around, inside]| {
        if let Some(method) = &inside.options.method {
            plan::known_method(&method.to_string()).map_err(|error| located(error, method.span()))?;
        }
        let unset = Unset { options: inside.options.silent_ones(false), known_scope: around.number, span };
        Ok(share_tables(&scope, &inside, &unset))
    });
    let mut stub = |kernel: Declared| stub::kernel(kernel.function);
    or_stub(expansion, || scope.rewritten(&Inherited::default(), &mut stub, &quote!()))
}

/// Puts the expansions of a scope's kernels in their places, in order.
struct Expansions(std::vec::IntoIter<TokenStream>);

impl Rewriter for Expansions {
    fn kernel(&mut self, _: Declared) -> TokenStream {
        self.0.next().unwrap_or_default()
    }

    fn preface(&mut self, scope: &Inherited, macro_use: Option<&Ident>) -> TokenStream {
        let answer = scope::answer(scope);
        answer.map(|answer| macro_use.map_or(answer, scope::refuse_macro_use)).unwrap_or_default()
    }

    fn imports(&mut self) -> TokenStream {
        scope::attribute_imports()
    }
}

fn share_tables(scope: &Scope, inherited: &Inherited, unset: &Unset) -> TokenStream {
    let (mut declarations, mut places) = (Vec::new(), Vec::new());
    let mut note = |Declared { arguments, function, inherited, modules }| {
        declarations.push(
            inherited.and_then(|scope| parse::declaration(arguments, TokenStream::clone(&function), Some(&scope))),
        );
        places.push((function, modules));
        TokenStream::new()
    };
    scope.rewritten(inherited, &mut note, &quote!());

    let mut kernels = Vec::new();
    for declaration in &declarations {
        let declaration = declaration.as_ref().map_err(Clone::clone);
        kernels.push(declaration.and_then(|(request, signature)| describe::kernel(request, signature)));
    }
    let requests = kernels.iter().map(|kernel| kernel.as_ref().map_or(&[][..], |kernel| &kernel.requests));
    let modules = plan::kernels(&requests.list());

    let mut shared = SharedTables::default();
    let mut expansions = Vec::new();
    for ((kernel, module), (function, depth)) in kernels.into_iter().zip(modules).zip(places) {
        let expansion = kernel.and_then(|kernel| printed(&kernel, module, shared.seen_from(depth)));
        expansions.push(or_stub(expansion, || stub::kernel(function)));
    }
    let (tables, question) = (shared.module(), scope::question(unset));
    scope.rewritten(inherited, &mut Expansions(expansions.into_iter()), &quote!(#question #tables))
}

pub fn flip_index(input: TokenStream) -> TokenStream {
    let (crate_path, arguments) = parse::split_crate_path(input);
    let mut pieces = None;
    let parser = |input: ParseStream| parse::index(input, &mut pieces);
    let expansion = limited(arguments).and_then(|arguments| parser.parse2(arguments)).and_then(|index| {
        let module = plan::index(&index).map_err(|error| located(error, Span::call_site()))?;
        Ok(rust::index(&index, &module, &crate_path))
    });
    or_stub(expansion, || stub::index(pieces, &crate_path))
}

pub fn board(input: TokenStream) -> TokenStream {
    let (crate_path, arguments) = parse::split_crate_path(input);
    let expansion = |arguments| try_board(BoardRequest::of_user, limited(arguments)?, &crate_path);
    or_stub(expansion(arguments), || expansion(TokenStream::new()).unwrap_or_default())
}

pub fn ready_made_board(input: TokenStream) -> TokenStream {
    or_stub(try_board(BoardRequest::ready_made, input, &quote!(crate)), TokenStream::new)
}

fn try_board(
    parser: fn(ParseStream) -> Result<BoardRequest>,
    arguments: TokenStream,
    crate_path: &TokenStream,
) -> Result<TokenStream> {
    let BoardRequest { board, span } = parser.parse2(arguments)?;
    let module = plan::board(&board).map_err(|error| located(error, span))?;
    Ok(rust::board(&board, &module, crate_path))
}

pub fn on_target(target: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = parse::target.parse2(target).map(|target| gate::on_target(target.value, item));
    or_stub(expansion, TokenStream::new)
}

pub fn tier_test(target: TokenStream, test: fn(Target) -> TokenStream) -> TokenStream {
    or_stub(parse::target.parse2(target).map(|target| test(target.value)), TokenStream::new)
}
