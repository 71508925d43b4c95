//! The lines through a square: their masks, their rays, and packing and unpacking them.

use super::attacks::UP_TO_THE_BLOCKER;
use super::{Signature, Twins, from_regular, function_name, literal, to_regular};
use crate::describe::{Board, Products, Role, step};
use crate::emit::literal::{decimal, hex, variant};
use crate::layout::Layout;
use crate::target::{Extension, Machine, Target};
use bitdiag_tables::{Axis, Direction};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The machines on which PEXT is known to be fast.
const FAST_PEXT: Machine = Machine::with(Target::Bmi2, Extension::Pext);

/// The body of a function from `axis` and `square` to the line's mask in `layout`. Here and below, a
/// `match` on an argument that is no constant would become a jump.
fn mask_lookup(board: &Board, layout: &Layout) -> TokenStream {
    let masks = Axis::ALL
        .into_iter()
        .flat_map(|axis| (0..layout.lines(axis)).map(move |line| literal(board, layout.mask(axis, line))));
    let (files, ranks) = (u32::from(layout.files()), u32::from(layout.ranks()));
    let first = |ranks_before: u32| decimal(2 * files - 1 + ranks_before);
    let masks = quote!(#(#masks),*);
    let diagonal = first(0);
    let rank = first(ranks);
    let anti = first(2 * ranks);
    template! {
        // Files, diagonals, ranks and anti diagonals, in that order.
        const MASKS: &[Bits] = &[#masks];
        // For each axis, the line through file 0 and rank 0, and masks for whether a file adds to
        // that, a file takes from it, and a rank adds.
        const TERMS: &[[usize; 4]; 4] = &[[0, !0, 0, 0], [#diagonal, 0, !0, !0], [#rank, 0, 0, !0], [#anti, !0, 0, !0]];
        let ([first, adds, takes, by_rank], file) = (TERMS[axis as usize], square.file() as usize);
        let line = first + (square.rank() as usize & by_rank) + (file & adds) - (file & takes);
        // A square is on the board, so its lines are among the masks.
        unsafe { __core::hint::assert_unchecked(line < MASKS.len()) };
        MASKS[line]
    }
}

pub fn lines(board: &Board, twins: &mut Twins) -> TokenStream {
    if !board.is_wide() {
        packing(board, twins);
    }
    ray(board, twins);
    let lookup = mask_lookup(board, &board.layout);
    let masks = Axis::ALL.iter().map(|&axis| {
        let kind = super::snake_case(axis);
        let name = format_ident!("{kind}_mask");
        let doc = format!(" The whole {} through a square.", kind.replace('_', " "));
        let alias = [(Axis::Diagonal, "back_diagonal_mask"), (Axis::AntiDiagonal, "forward_diagonal_mask")]
            .into_iter()
            .filter(|&(aliased, _)| aliased == axis)
            .map(|(_, alias)| alias);
        let axis = variant(axis);
        quote! {
            #[doc = #doc]
            #(#[doc(alias = #alias)])*
            #[inline]
            #[must_use]
            pub const fn #name(square: Square) -> Bits { line_mask(Axis::#axis, square) }
        }
    });
    let masks = quote!(#(#masks)*);
    template! {
        /// The whole line through a square, along an axis.
        #[inline(always)]
        #[must_use]
        pub const fn line_mask(axis: Axis, square: Square) -> Bits { #lookup }

        #masks
    }
}

/// A line does not tell where its holes end a ray, so a table does.
fn ray_between_holes(board: &Board) -> TokenStream {
    let layout = &board.layout;
    let span = decimal(board.layout.span());
    let rays = Direction::ALL.iter().map(|&direction| {
        let masks = (0..layout.span()).map(|bit| decimal(layout.ray(bit, direction).low()));
        quote!([#(#masks),*])
    });
    quote! {
        const RAYS: &[[Bits; #span]; 8] = &[#(#rays),*];
        RAYS[direction as usize][square.bit() as usize] & portable::queen_attacks(square, occupied)
    }
}

/// PEXT or PDEP of `bits` and `mask`. The `cfg` around it proves BMI2.
fn by_bmi2(board: &Board, extracts: bool) -> TokenStream {
    let intrinsic = format_ident!("_{}_u64", if extracts { "pext" } else { "pdep" });
    let half = |bits, mask| template!(unsafe { __core::arch::x86_64::#intrinsic(#bits as u64, #mask as u64) });
    let low = half(quote!(bits), quote!(mask));
    if board.word() <= 64 {
        return low;
    }
    let below = quote!((mask as u64).count_ones());
    let (bits, place) =
        if extracts { (quote!((bits >> 64)), below) } else { (quote!((bits as u128 >> #below)), quote!(64)) };
    let high = half(bits, quote!((mask >> 64)));
    template!({ let (low, high) = (#low, #high); low as u128 | (high as u128) << #place })
}

fn ray(board: &Board, twins: &mut Twins) {
    let word = format_ident!("word{}", board.word().max(64));
    let rises = |direction: &Direction| step(board.ordered(), *direction).first().is_none_or(|m| m.distance() > 0);
    let rising = Direction::ALL.iter().map(|&direction| -i8::from(rises(&direction)));
    let attacks = quote!({
        const RISES: &[i8; 8] = &[#(#rising),*];
        support::#word::ray(line as _, bit, occupied as _, RISES[direction as usize] as _) as Bits
    });
    let body = if board.is_wide() {
        super::wide::ray()
    } else if board.layout.has_holes() {
        ray_between_holes(board)
    } else if board.keeps_order {
        template!(let (line, bit) = (line_mask(direction.axis(), square), square.bit()); #attacks)
    } else {
        let lookup = mask_lookup(board, &board.regular);
        template! {
            let (axis, bit, occupied) = (direction.axis(), square.rank() * FILES + square.file(), to_regular(occupied));
            let line = { #lookup };
            from_regular(#attacks)
        }
    };
    let parameters = vec![("direction", quote!(Direction)), ("square", quote!(Square)), ("occupied", quote!(Bits))];
    let doc = format!("The squares attacked in one direction.\n\n{UP_TO_THE_BLOCKER}");
    twins.add(&doc, "ray_attacks", &Signature { parameters, output: quote!(Bits) }, &body, &[]);
}

/// Packs and spreads `line` for every axis, and takes the answer for `axis`.
fn by_kernels() -> (TokenStream, TokenStream) {
    let chosen = |role: fn(Axis) -> Role| {
        let kernels = Axis::ALL.iter().map(|&axis| function_name(&role(axis)));
        quote!([#(#kernels(line)),*][axis as usize])
    };
    (chosen(Role::PackLine), chosen(Role::SpreadLine))
}

/// Packs and spreads `line` with the constants of `axis`.
fn by_products(board: &Board) -> (TokenStream, TokenStream) {
    let row = |Products(terms), below: u32| {
        let terms = terms.as_flattened().iter().map(|&term| hex(term.into(), 64));
        let below = decimal(below);
        quote!([#(#terms,)* #below],)
    };
    let (mut packs, mut spreads) = (TokenStream::new(), TokenStream::new());
    for axis in &board.line_products {
        packs.extend(row(axis.pack, axis.below));
        spreads.extend(row(axis.spread, 0));
    }
    let products = template!(((line as u64 & mask).wrapping_mul(by) | (line as u64 & rest).wrapping_mul(rest_by)));
    let packed = template! {
        const PACKS: &[[u64; 5]; 4] = &[#packs];
        let [mask, by, rest, rest_by, below] = PACKS[axis as usize];
        (#products >> below) as LineBits
    };
    let spread = template! {
        const SPREADS: &[[u64; 5]; 4] = &[#spreads];
        let [mask, by, rest, rest_by, _] = SPREADS[axis as usize];
        #products as Bits
    };
    (packed, spread)
}

fn packing(board: &Board, twins: &mut Twins) {
    let word = format_ident!("word{}", board.word().max(64));
    let (extract, deposit) = if board.has_like_lines() {
        let (packed, spread) = if board.line_products.is_empty() { by_kernels() } else { by_products(board) };
        let (mask, line) = (to_regular(board, quote!(mask)), to_regular(board, quote!(board & mask)));
        let placed = from_regular(board, quote!(spread << #mask.trailing_zeros()));
        let extract = quote! {
            let mask = line_mask(axis, square);
            let line = (#line) >> #mask.trailing_zeros();
            #packed
        };
        let deposit = quote! {
            let mask = line_mask(axis, square);
            let spread = { #spread };
            (#placed) & mask
        };
        (extract, deposit)
    } else {
        (
            template!(support::#word::extract(board as _, line_mask(axis, square) as _) as LineBits),
            template!(support::#word::deposit(line as _, line_mask(axis, square) as _) as Bits),
        )
    };
    let signature = |name, ty, output| Signature {
        parameters: vec![("axis", quote!(Axis)), ("square", quote!(Square)), (name, ty)],
        output,
    };
    let (pext, pdep) = (by_bmi2(board, true), by_bmi2(board, false));
    twins.add(
        "The line through a square, packed from bit 0 up with its lowest bit first.",
        "extract_line",
        &signature("board", quote!(Bits), quote!(LineBits)),
        &extract,
        &[(
            FAST_PEXT,
            template!(let (bits, mask) = (board, line_mask(axis, square)); let packed = #pext; packed as LineBits),
        )],
    );
    twins.add(
        "The inverse of [`extract_line`]. Bits beyond the line's length are ignored.",
        "deposit_line",
        &signature("line", quote!(LineBits), quote!(Bits)),
        &deposit,
        &[(
            FAST_PEXT,
            template!(let (bits, mask) = (line, line_mask(axis, square)); let spread = #pdep; spread as Bits),
        )],
    );
}
