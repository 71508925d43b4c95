//! The function that `list` completes.
//!
//! Its programs store through the pointer `next`, and may store more than their entries. They run only where the
//! list has room for that, and elsewhere a plain loop does.

use super::body::{Body, Setting};
use super::boundary::{entered_type, field, place};
use super::function::Function;
use super::hygiene::{fenced, primitive};
use super::literal::{decimal, hex, int_type};
use super::site::Expression;
use super::tables::Statics;
use super::type_checks::{CheckedStruct, assert_width};
use super::{docs, gate};
use crate::bits::is_wide;
use crate::describe::{ListKernel, Listing};
use crate::list::IntoList;
use crate::parse::{Passing, Signature};
use crate::plan::listing::{ListPlan, ListPlans, Run};
use crate::target::Machine;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// `plans` has those of each of the kernel's listings.
pub fn kernel(signature: &Signature, list: &ListKernel, plans: &[ListPlans], statics: &mut Statics) -> TokenStream {
    let ListKernel { listings, interface, .. } = list;
    let board = &interface.inputs[0];
    let assertion = assert_width(&interface.output, listings[0].whole_span());
    let parameters = parameters(list, &interface.enter(board), &entered_type(board));
    let words = words(&listings[0], interface.output.bits);
    let mut widths = listings.iter().zip(plans).map(|(listing, plans)| of_width(listing, plans, statics)).list();
    if let [bytes, halves, words] = &widths[..] {
        widths =
            vec![template!(match __core::mem::size_of_val(&base) { 1 => { #bytes } 2 => { #halves } _ => { #words } })];
    }
    let statics = statics.local_items();
    let code = fenced(&quote!(#statics #[cold] const fn is_rare() {} #words #(#widths)*));

    let shown = listings.len() / 2;
    let function = Function {
        signature,
        interface,
        pinned: plans[0].pinned.then(|| plans[0].tuned[0].0),
        docs: docs::listing(&listings[shown], &plans[shown]),
        panics: vec!["If the list is too short for the entries, before anything is written."],
        warnings: &[],
        fills_list: true,
    };
    function.around(&quote!(#assertion #parameters #code))
}

/// Binds `board`, `base` as an integer, and `first` and `room` for a list of such integers.
///
/// A path may mean another type at each use, as one with a default or a `_` for a parameter does. So the proof is one
/// value, `entry`: the slots have its type, and its only field is `base`.
fn parameters(list: &ListKernel, board: &TokenStream, board_type: &TokenStream) -> TokenStream {
    let name = &list.base.name;
    let given = if list.base.passing == Passing::Reference { quote!(*#name) } else { quote!(#name) };
    let integer = if let [only] = &list.listings[..] { Some(primitive(only.entry_bits)) } else { None };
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
        let (first, room) = {
            trait IsU8U16OrU32: __core::marker::Copy {}
            impl IsU8U16OrU32 for __core::primitive::u8 {}
            impl IsU8U16OrU32 for __core::primitive::u16 {}
            impl IsU8U16OrU32 for __core::primitive::u32 {}
            trait NeedsEntryUnlessItHolds<Entry> {}
            impl<Entry> NeedsEntryUnlessItHolds<Entry> for Entry {}
            impl<Entry> NeedsEntryUnlessItHolds<Entry> for __core::mem::MaybeUninit<Entry> {}
            #[inline(always)]
            const fn raw<Slot: NeedsEntryUnlessItHolds<Entry>, Bits: IsU8U16OrU32, Entry>(
                _: &Entry,
                _: Bits,
                out: &mut [Slot],
            ) -> (*mut Bits, __core::primitive::usize) {
                const {
                    if __core::mem::size_of::<Entry>() != __core::mem::size_of::<Bits>() {
                        __core::panic!("the entry must be a struct of one integer, with the size of that")
                    }
                }
                let room = <[_]>::len(out);
                (<[_]>::as_mut_ptr(out).cast(), room)
            }
            #raw
        };
    }
}

/// Binds the `words` of the board, with nothing but squares.
fn words(listing: &Listing, bits: u32) -> TokenStream {
    let word = |(index, &squares): (usize, &u64)| {
        let by = decimal(64 * index as u32);
        let word = match decimal(index as u32) {
            place if is_wide(bits) => quote!(board[#place]),
            _ if index == 0 => quote!(board as u64),
            _ => quote!((board >> #by) as u64),
        };
        let mask = hex(squares.into(), 64);
        if squares == u64::MAX { word } else { quote!((#word) & #mask) }
    };
    let words = listing.words.iter().enumerate().map(word);
    quote!(let words = [#(#words),*];)
}

/// The number of entries. It is written out at each use, since it is slow on some CPUs and must not be hoisted.
fn count(listing: &Listing) -> TokenStream {
    let indices = (0..listing.words.len() as u32).map(decimal);
    quote!((#(words[#indices].count_ones())+*) as usize)
}

/// The code for one width of entry.
fn of_width(listing: &Listing, plans: &ListPlans, statics: &mut Statics) -> TokenStream {
    let tuned = plans.tuned.iter().map(|(machine, plan)| (*machine, plan));
    let mut arms = if plans.pinned { tuned.list() } else { gate::distinct(tuned, &plans.portable) };
    let predicates = gate::exclusive(&arms.iter().map(|(machine, _)| *machine).list());
    if !plans.pinned {
        arms.push((Machine::PORTABLE, &plans.portable));
    }
    let mut blocks = TokenStream::new();
    for ((machine, plan), predicate) in arms.into_iter().zip(predicates) {
        let predicate = if plans.pinned { gate::compiles(machine) } else { predicate };
        let code = with_room(listing, plan, machine, &mut |run| statics.names(&run.program, Some(&predicate)));
        blocks.extend(if plans.pinned { code } else { quote!(#[cfg(#predicate)] { #code }) });
    }
    let ty = int_type(listing.entry_bits);
    let exactly = exactly(listing);
    template! {
        let (base, first) = (base as #ty, first.cast::<#ty>());
        'listed: {
            #blocks
            #exactly
        }
    }
}

/// Leaves the block with the count, unless the list is too short for what the plan may store.
fn with_room(
    listing: &Listing,
    plan: &ListPlan,
    machine: Machine,
    tables: &mut dyn FnMut(&Run) -> Vec<TokenStream>,
) -> TokenStream {
    let mut runs = TokenStream::new();
    for (index, run) in (0..).zip(&plan.runs) {
        let body = Body::in_setting(&run.program, machine, &Setting { tables: tables(run), ..Setting::default() });
        let offset = decimal(listing.entry(0, 64 * index));
        let index = decimal(index);
        let listed = match run.turn.map(decimal) {
            None => body.into_token_stream(),
            Some(turn) => template! {
                let (mut word, mut next) = (word, next);
                loop {
                    word = { #body };
                    if word == 0 { break words[#index].count_ones(); }
                    next = next.add(#turn);
                }
            },
        };
        runs.extend(template! {
            written += {
                let (word, base, next) = (words[#index], base.wrapping_add(#offset), first.add(written));
                #listed
            } as usize;
        });
    }
    let slack = decimal(plan.slack());
    // Where counting is slow, a list with room for every square is not counted for.
    let most = decimal(listing.words.iter().map(|squares| squares.count_ones()).sum::<u32>() + plan.slack());
    let count = count(listing);
    let mut has_room = quote!(room >= #count + #slack);
    if !plan.counts_ones() {
        has_room = quote!(room >= #most || { is_rare(); #has_room });
    }
    template! {
        if #has_room {
            let mut written = 0;
            // Safety: no store ends more than the slack past the last entry, and the function or its `cfg`
            // proves the features.
            unsafe { #runs }
            break 'listed written;
        }
    }
}

/// A step of a program. It stands in the `unsafe` block of [`with_room`].
pub fn store(entries: &Expression, at: &Expression) -> TokenStream {
    let at = at.operand();
    template!(__core::ptr::write_unaligned(next.add(#at as usize).cast(), #entries);)
}

/// Writes the entries and nothing else.
fn exactly(listing: &Listing) -> TokenStream {
    let ty = int_type(listing.entry_bits);
    let step = decimal(listing.entry(0, 1));
    let count = count(listing);
    let length = decimal(listing.words.len() as u32);
    template! {
        is_rare();
        let count = #count;
        if count > room {
            __core::panic!("the list is too short for the board's squares");
        }
        let (mut index, mut written) = (0, 0);
        while index < #length {
            let mut rest: u64 = words[index];
            while rest != 0 {
                let bit = (64 * index as u32 + rest.trailing_zeros()) as #ty;
                // Safety: there is room for an entry for each bit.
                unsafe { first.add(written).write_unaligned(base.wrapping_add(bit.wrapping_mul(#step))) };
                written += 1;
                rest &= rest - 1;
            }
            index += 1;
        }
        count
    }
}
