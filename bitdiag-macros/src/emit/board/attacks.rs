//! Sliding attacks: the choice of method for a layout and a build. The methods are in `bitdiag`.
//!
//! In every `unsafe` block emitted here, the `cfg` around it proves the CPU features, and the
//! tables are the ones that this macro made.

use super::lines::{FAST_PEXT, mask_lookup};
use super::{Signature, Twins, fill, from_regular, to_regular, variant};
use crate::describe::{Board, sources, step, stride};
use crate::emit::gate;
use crate::emit::literal::{decimal, hex};
use crate::plan::BoardPlans;
use crate::target::{Extension, Machine, Target};
use bitdiag_tables::Direction;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

const UP_TO_THE_BLOCKER: &str = "Each ray includes its first blocker. The square's own bit in `occupied` is ignored.";

/// The builds in which boards of up to 8x8 have packed tables instead of fill tables. No build has
/// both, so that the tables never exceed 16 KiB.
const PACKING: Machine = Machine::with(Target::Avx512, Extension::Pext);

pub fn attacks(board: &Board, plans: &BoardPlans, twins: &mut Twins) -> TokenStream {
    let (fill, span) = (board.fill.as_ref().zip(plans.gathers.as_ref()), board.ordered().span());
    let tables = fill.map(|(own, gathers)| {
        if board.word() > 64 {
            return fill::tables(own, gathers, span, &quote!());
        }
        let packing = gate::built_for(PACKING);
        let (fill, packed) = (
            fill::tables(own, gathers, span, &quote!(#[cfg(not(#packing))])),
            fill::packed_tables(own, span, &quote!(#[cfg(#packing)])),
        );
        quote!(#fill #packed)
    });
    pieces(board, tables.is_some(), twins);
    ray(board, twins);
    let (ordered, setwise) = (ordered(board), setwise(board, twins));
    quote!(#tables #ordered #setwise)
}

/// The module of `bitdiag` for this board's arithmetic.
fn word(board: &Board) -> Ident {
    format_ident!("word{}", board.word().max(64))
}

/// Private functions that lead into and out of the layout that sliders work in.
fn ordered(board: &Board) -> TokenStream {
    let wide = crate::emit::literal::int_type(board.word().max(64));
    let (bit, line, enter, leave) = if board.keeps_order {
        (quote!(square.bit()), quote!(line_mask(axis, square)), quote!(bits), quote!(bits as Bits))
    } else {
        let lookup = mask_lookup(&board.regular, board.word());
        (
            quote!(square.rank() * FILES + square.file()),
            quote!({ #lookup }),
            quote!(to_regular(bits)),
            quote!(from_regular(bits as Bits)),
        )
    };
    quote! {
        type Ordered = #wide;
        #[inline(always)]
        const fn ordered_bit(square: Square) -> u8 { #bit }
        #[inline(always)]
        const fn ordered_line(axis: Axis, square: Square) -> Ordered { (#line) as Ordered }
        #[inline(always)]
        const fn to_ordered(bits: Bits) -> Ordered { #enter as Ordered }
        #[inline(always)]
        const fn from_ordered(bits: Ordered) -> Bits { #leave }
    }
}

fn slider_signature(output: TokenStream) -> Signature {
    Signature { parameters: vec![("square", quote!(Square)), ("occupied", quote!(Bits))], output }
}

fn pieces(board: &Board, has_tables: bool, twins: &mut Twins) {
    let word = word(board);
    let entry = quote!(ENTRIES[ordered_bit(square) as usize]);
    for (piece, axes) in [("bishop", [quote!(Diagonal), quote!(AntiDiagonal)]), ("rook", [quote!(File), quote!(Rank)])]
    {
        let (method, with_pext) = (format_ident!("{piece}"), format_ident!("{piece}_pext"));
        let computed = quote! {
            let (bit, occupied) = (ordered_bit(square), to_ordered(occupied));
            from_ordered(#(support::#word::both_ways(ordered_line(Axis::#axes, square), bit, occupied))|*)
        };
        let looked_up = quote!(from_ordered(#entry.#method(to_ordered(occupied))));
        let fast = (FAST_PEXT, quote!(from_ordered(unsafe { #entry.#with_pext(to_ordered(occupied)) })));
        let packed = (
            PACKING,
            quote!(from_ordered(unsafe { PACKED[ordered_bit(square) as usize].#method(to_ordered(occupied)) })),
        );
        let (portable, arms) = match has_tables {
            true if board.word() <= 64 => (gate::first_built(&[(PACKING, computed)], &looked_up), vec![packed, fast]),
            true => (looked_up, vec![fast]),
            false => (computed, Vec::new()),
        };
        let doc = format!("The squares that a {piece} attacks.\n\n{UP_TO_THE_BLOCKER}");
        twins.add(&doc, &format!("{piece}_attacks"), &slider_signature(quote!(Bits)), &portable, &arms);
    }

    let (bishop, rook) = (quote!(bishop_attacks(square, occupied)), quote!(rook_attacks(square, occupied)));
    let both = quote!((#bishop, #rook));
    let doc = format!("The attacks of a bishop and of a rook, in that order.\n\n{UP_TO_THE_BLOCKER}");
    twins.add(
        &doc,
        "bishop_and_rook_attacks",
        &slider_signature(quote!((Bits, Bits))),
        &both,
        &[(FAST_PEXT, both.clone())],
    );

    let union = quote!(#bishop | #rook);
    let mut arms = vec![(FAST_PEXT, union.clone())];
    if let Some(strides) = lane_strides(board).filter(|_| has_tables) {
        let call = quote!(unsafe { #entry.queen_avx2([#(#strides),*], to_ordered(occupied)) });
        arms.push((Machine::new(Target::Avx2), quote!(from_ordered(#call))));
    }
    let doc = format!("The squares that a queen attacks.\n\n{UP_TO_THE_BLOCKER}");
    twins.add(&doc, "queen_attacks", &slider_signature(quote!(Bits)), &union, &arms);
}

/// The distance between neighbours on each of an entry's four lines, if it is constant.
fn lane_strides(board: &Board) -> Option<[proc_macro2::Literal; 4]> {
    let along = |direction| {
        stride(board.ordered(), direction).map(i32::unsigned_abs).filter(|&by| by != 0 && board.word() <= 64)
    };
    let (north, east) = (along(Direction::North)?, along(Direction::East)?);
    let (band, column) = (north.max(east), north.min(east));
    Some([band + column, band - column, band, column].map(decimal))
}

fn ray(board: &Board, twins: &mut Twins) {
    let word = word(board);
    let rises = |direction: &Direction| step(board.ordered(), *direction).first().is_none_or(|m| m.distance() > 0);
    let rising = Direction::ALL.into_iter().filter(rises).map(variant);
    let portable = quote! {
        let (line, bit, occupied) = (ordered_line(direction.axis(), square), ordered_bit(square), to_ordered(occupied));
        from_ordered(if ::core::matches!(direction, #(Direction::#rising)|*) {
            support::#word::upward(line, bit, occupied)
        } else {
            support::#word::downward(line, bit, occupied)
        })
    };
    let mut signature = slider_signature(quote!(Bits));
    signature.parameters.insert(0, ("direction", quote!(Direction)));
    let doc = format!("The squares attacked in one direction, as by a shogi lance.\n\n{UP_TO_THE_BLOCKER}");
    twins.add(&doc, "ray_attacks", &signature, &portable, &[]);
}

fn setwise(board: &Board, twins: &mut Twins) -> TokenStream {
    let word = word(board);
    // For each axis, the direction in which the bits rise.
    let steps = Direction::ALL[..4].iter().map(|&direction| {
        let rising = if stride(&board.regular, direction) < Some(0) { direction.opposite() } else { direction };
        step(&board.regular, rising)
    });
    let (strides, sources): (Vec<_>, Vec<_>) = steps
        .map(|steps| (decimal(steps.first().map_or(0, |m| m.to - m.from)), hex(sources(&steps), board.word())))
        .unzip();
    let longest = u32::from(board.layout.files().max(board.layout.ranks()));
    let rounds = decimal((longest - 1).next_power_of_two().ilog2());
    for (piece, [straight, diagonal]) in [("bishop", [false, true]), ("rook", [true, false]), ("queen", [true, true])] {
        let [straight, diagonal] = [straight, diagonal].map(|moves| if moves { quote!(sliders) } else { quote!(0) });
        let (sliders, occupied) = (to_regular(board, quote!(sliders & ALL)), to_regular(board, quote!(occupied)));
        let body = |attacks: TokenStream| {
            let attacks = from_regular(board, quote!(#attacks as Bits));
            quote! {
                let (sliders, occupied) = ((#sliders) as Ordered, #occupied as Ordered);
                #attacks
            }
        };
        let arguments = quote!([#straight, #diagonal, #straight, #diagonal], occupied);
        // With half of the axes idle, NEON takes more instructions than integer code does.
        let targets = [Target::Avx2, Target::Neon]
            .into_iter()
            .filter(|&target| board.word() <= 64 && (target == Target::Avx2 || piece == "queen"));
        let in_lanes = |target: Target| {
            let method = format_ident!("attacks_{}", target.name());
            (Machine::new(target), body(quote!((unsafe { FLOOD.#method(#arguments) }))))
        };
        let lanes: Vec<_> = targets.map(in_lanes).collect();
        let signature =
            Signature { parameters: vec![("sliders", quote!(Bits)), ("occupied", quote!(Bits))], output: quote!(Bits) };
        let doc = format!("The union of [`{piece}_attacks`] over all the squares of `sliders`.");
        twins.add(
            &doc,
            &format!("{piece}_attacks_setwise"),
            &signature,
            &body(quote!(FLOOD.attacks(#arguments))),
            &lanes,
        );
    }
    quote! {
        const FLOOD: support::#word::Flood = support::#word::Flood { strides: [#(#strides),*], sources: [#(#sources),*], rounds: #rounds };
    }
}
