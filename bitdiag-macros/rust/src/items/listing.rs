//! The function that `list` completes.
//!
//! A plan may store more than its entries. It runs only where the list is long enough for that, and elsewhere the guard's
//! exact program does.

use super::Completion;
use super::calls::Calls;
use crate::boundary::conversions::{entered_type, field, place};
use crate::boundary::declaration::Declaration;
use crate::boundary::hygiene::{fenced, primitive};
use crate::boundary::type_checks::{CheckedStruct, assert_width};
use crate::gate;
use crate::instructions::{Body, Setting};
use crate::literal::{decimal, int_type};
use bitdiag_core::ir::Program;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Listing, Task};
use bitdiag_core::module::{Function, Guard, Variant};
use bitdiag_core::target::Machine;
use bitdiag_syntax::describe::ListKernel;
use bitdiag_syntax::parse::Passing;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

fn listing(function: &Function) -> &Listing {
    let Task::List(listing) = &function.task else { unreachable!("a list asks for listings") };
    listing
}

/// There is a function for each width that the entries may have.
pub fn kernel(declaration: &Declaration, list: &ListKernel, functions: &[Function], mut calls: Calls) -> Completion {
    let interface = declaration.interface;
    let board = &interface.inputs[0];
    let first = listing(&functions[0]);
    let assertion = assert_width(&interface.output, first.squares.span());
    let integer = (functions.len() == 1).then(|| primitive(first.entry_bits));
    let parameters = parameters(list, integer, &interface.enter(board), &entered_type(board));
    let mut widths = functions.iter().map(|function| of_width(function, &mut calls)).list();
    if let [one, two, four, eight] = &widths[..] {
        let arms = template!(1 => { #one } 2 => { #two } 4 => { #four } _ => { #eight });
        widths = vec![template!(match __core::mem::size_of_val(&base) { #arms })];
    }
    let items = calls.items();
    let code = fenced(&quote!(#items #[cold] const fn is_rare() {} #(#widths)*));
    declaration.complete(&quote!(#assertion #parameters #code))
}

/// Binds `board`, `base` as an integer, which is the `integer` if that is known, and
/// `first` and `capacity` for a list of such integers.
///
/// A path may mean another type at each use, as one with a default or a `_` for a parameter does. So the proof is one
/// value, `entry`: the slots have its type, and its only field is `base`.
fn parameters(
    list: &ListKernel,
    integer: Option<TokenStream>,
    board: &TokenStream,
    board_type: &TokenStream,
) -> TokenStream {
    let name = &list.base.name;
    let given = if list.base.passing == Passing::Reference { quote!(*#name) } else { quote!(#name) };
    let base_type = integer.clone().unwrap_or_else(|| list.base.ty.to_token_stream());
    let mut entry = template!({ let given: #base_type = #given; given });
    let mut base = quote!(entry);
    let mut definition = None;
    if let Some(newtype) = list.entry {
        let checked = CheckedStruct { newtype, uses: vec![&newtype.path], alias: "__Entry" };
        let (path, field, place) = (checked.path(), field(newtype), place(&newtype.path));
        definition = Some(checked.definition(&TokenStream::new()));
        if integer.is_some() {
            entry = quote_spanned!(place=> #path { #field: #entry });
        }
        entry = quote_spanned!(place=> { let whole: #path = #entry; whole });
        // The pattern admits no other field, and no union.
        base = quote_spanned!(place=> { let #path { #field: bits } = entry; bits });
    }
    let out = &list.out.name;
    let raw = quote_spanned!(place(&list.out.ty)=> raw(&entry, base, out));
    // The traits stand where no token of the user's can see them. Their names are the messages.
    template! {
        #definition
        let (board, entry, out): (#board_type, _, _) = (#board, #entry, #out);
        let base = #base;
        let (first, capacity) = {
            trait IsU8U16U32OrU64: __core::marker::Copy {}
            impl IsU8U16U32OrU64 for __core::primitive::u8 {}
            impl IsU8U16U32OrU64 for __core::primitive::u16 {}
            impl IsU8U16U32OrU64 for __core::primitive::u32 {}
            impl IsU8U16U32OrU64 for __core::primitive::u64 {}
            trait NeedsEntryUnlessItHolds<Entry> {}
            impl<Entry> NeedsEntryUnlessItHolds<Entry> for Entry {}
            impl<Entry> NeedsEntryUnlessItHolds<Entry> for __core::mem::MaybeUninit<Entry> {}
            #[inline(always)]
            const fn raw<Slot: NeedsEntryUnlessItHolds<Entry>, Bits: IsU8U16U32OrU64, Entry>(
                _: &Entry,
                _: Bits,
                out: &mut [Slot],
            ) -> (*mut Bits, __core::primitive::usize) {
                const {
                    if __core::mem::size_of::<Entry>() != __core::mem::size_of::<Bits>() {
                        __core::panic!("the entry must be a struct of one integer, with the size of that")
                    }
                }
                let capacity = <[_]>::len(out);
                (<[_]>::as_mut_ptr(out).cast(), capacity)
            }
            #raw
        };
    }
}

/// The code for one width of entry.
fn of_width(function: &Function, calls: &mut Calls) -> TokenStream {
    let [Guard::Capacity { count, exact }] = &function.guards[..] else { unreachable!("a list guards its capacity") };
    let listing = listing(function);
    // The count is written out at each use, since it is slow on some CPUs and must not be hoisted.
    let count = Body::new(count, Machine::PORTABLE);
    let count = template!(({ #count } as usize));
    let mut stores = |program: &Program, machine, predicate: Option<TokenStream>| {
        let setting = Setting { list: Some(quote!(first)), ..calls.setting(function, program, predicate.as_ref()) };
        let body = Body::in_setting(program, machine, &setting);
        // Safety: the test of `capacity` leaves the slack that the check has held the program to, and the function or its
        // `cfg` proves the features.
        template!((unsafe { #body }) as usize)
    };
    let mut arms = TokenStream::new();
    for Variant { machine, plan, condition } in function.variants(false) {
        let listed = stores(&plan.program, machine, gate::predicate(&condition, None));
        let slack = decimal(plan.slack);
        let mut fits = quote!(capacity >= #count + #slack);
        if let Some(ample_length) = plan.ample_length.map(decimal) {
            fits = quote!(capacity >= #ample_length || { is_rare(); #fits });
        }
        arms.extend(gate::only_if(&condition, template!(if #fits { break 'listed (#listed); })));
    }
    let ty = int_type(listing.entry_bits);
    let exactly = stores(exact, Machine::PORTABLE, None);
    template! {
        let (base, first) = (base as #ty, first.cast::<#ty>());
        'listed: {
            #arms
            is_rare();
            if #count > capacity {
                __core::panic!("the list is too short for the board's squares");
            }
            #exactly
        }
    }
}
