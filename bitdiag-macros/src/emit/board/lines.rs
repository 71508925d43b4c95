//! The lines through a square: their masks, their rays, and packing and unpacking them.

use super::attacks::UP_TO_THE_BLOCKER;
use super::{Signature, Twins, from_regular, function_name, to_regular};
use crate::describe::{Board, Role, step};
use crate::emit::literal::{hex, variant};
use crate::target::{Extension, Machine, Target};
use bitdiag_tables::{Axis, Direction, Layout};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The machines on which PEXT is known to be fast.
const FAST_PEXT: Machine = Machine::with(Target::Bmi2, Extension::Pext);

/// The body of a function from `axis` and `square` to the line's mask in `layout`. Here and below, a
/// `match` on an argument that is no constant would become a jump.
fn mask_lookup(layout: &Layout, word: u32) -> TokenStream {
    let masks = Axis::ALL
        .into_iter()
        .flat_map(|axis| (0..layout.lines(axis)).map(move |line| hex(layout.mask(axis, line), word)));
    quote! {
        // Files, diagonals, ranks and anti diagonals, in that order.
        const MASKS: &[Bits] = &[#(#masks),*];
        const F: i16 = FILES as i16;
        const R: i16 = RANKS as i16;
        // For each axis, the line through file 0 and rank 0, and what a file and a rank add to that.
        const TERMS: &[[i16; 3]; 4] = &[[0, 1, 0], [2 * F - 1, -1, 1], [2 * F + R - 1, 0, 1], [2 * F + 2 * R - 1, 1, 1]];
        let [first, by_file, by_rank] = TERMS[axis as usize];
        let line = (first as isize + by_file as isize * square.file() as isize + by_rank as isize * square.rank() as isize) as usize;
        // A square is on the board, so its lines are among the masks.
        unsafe { ::core::hint::assert_unchecked(line < MASKS.len()) };
        MASKS[line]
    }
}

pub fn lines(board: &Board, twins: &mut Twins) -> TokenStream {
    packing(board, twins);
    ray(board, twins);
    let lookup = mask_lookup(&board.layout, board.word());
    let masks = Axis::ALL.map(|axis| {
        let kind = super::snake_case(axis);
        let (name, doc) =
            (format_ident!("{kind}_mask"), format!(" The whole {} through a square.", kind.replace('_', " ")));
        let alias = [(Axis::Diagonal, "back_diagonal_mask"), (Axis::AntiDiagonal, "forward_diagonal_mask")]
            .into_iter()
            .filter(|&(own, _)| own == axis)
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
    let between = if board.keeps_order {
        quote! {
            let from_lower_up_to_higher = (a.mask() - 1) ^ (b.mask() - 1);
            line(a, b) & from_lower_up_to_higher & !(a.mask() | b.mask())
        }
    } else {
        quote!(line(a, b) & portable::queen_attacks(a, b.mask()) & portable::queen_attacks(b, a.mask()))
    };
    quote! {
        /// The whole line through a square, along an axis.
        #[inline(always)]
        #[must_use]
        pub const fn line_mask(axis: Axis, square: Square) -> Bits { #lookup }

        #(#masks)*

        /// The whole rank, file or diagonal through two different squares; otherwise empty.
        #[inline]
        #[must_use]
        pub const fn line(a: Square, b: Square) -> Bits {
            const fn shared(axis: Axis, a: Square, b: Square) -> Bits {
                let mask = line_mask(axis, a);
                if mask & b.mask() & !a.mask() == 0 { 0 } else { mask }
            }
            shared(Axis::File, a, b) | shared(Axis::Diagonal, a, b) | shared(Axis::Rank, a, b) | shared(Axis::AntiDiagonal, a, b)
        }

        /// The squares strictly between two on one rank, file or diagonal; otherwise empty.
        #[inline]
        #[must_use]
        pub const fn between(a: Square, b: Square) -> Bits { #between }
    }
}

fn ray(board: &Board, twins: &mut Twins) {
    let word = format_ident!("word{}", board.word().max(64));
    let rises = |direction: &Direction| step(board.ordered(), *direction).first().is_none_or(|m| m.distance() > 0);
    let rising = Direction::ALL.map(|direction| if rises(&direction) { quote!(-1) } else { quote!(0) });
    let attacks = quote!({
        const RISES: &[i8; 8] = &[#(#rising),*];
        support::#word::ray(line as _, bit, occupied as _, RISES[direction as usize] as _) as Bits
    });
    let body = if board.keeps_order {
        quote!(let (line, bit) = (line_mask(direction.axis(), square), square.bit()); #attacks)
    } else {
        let lookup = mask_lookup(&board.regular, board.word());
        quote! {
            let (axis, bit, occupied) = (direction.axis(), square.rank() * FILES + square.file(), to_regular(occupied));
            let line = { #lookup };
            from_regular(#attacks)
        }
    };
    let parameters = vec![("direction", quote!(Direction)), ("square", quote!(Square)), ("occupied", quote!(Bits))];
    let doc = format!("The squares attacked in one direction.\n\n{UP_TO_THE_BLOCKER}");
    twins.add(&doc, "ray_attacks", &Signature { parameters, output: quote!(Bits) }, &body, &[]);
}

fn packing(board: &Board, twins: &mut Twins) {
    let word = format_ident!("word{}", board.word().max(64));
    let (extract, deposit) = if board.keeps_order {
        // All lines of an axis are the same line, shifted and cut short.
        let (packs, spreads) = (
            Axis::ALL.map(|axis| function_name(&Role::PackLine(axis))),
            Axis::ALL.map(|axis| function_name(&Role::SpreadLine(axis))),
        );
        let (mask, line) = (to_regular(board, quote!(mask)), to_regular(board, quote!(board & mask)));
        let placed = from_regular(board, quote!(spread << #mask.trailing_zeros()));
        let extract = quote! {
            let mask = line_mask(axis, square);
            let line = (#line) >> #mask.trailing_zeros();
            [#(#packs(line)),*][axis as usize]
        };
        let deposit = quote! {
            let mask = line_mask(axis, square);
            let spread = [#(#spreads(line)),*][axis as usize];
            (#placed) & mask
        };
        (extract, deposit)
    } else {
        (
            quote!(support::#word::extract(board as _, line_mask(axis, square) as _) as LineBits),
            quote!(support::#word::deposit(line as _, line_mask(axis, square) as _) as Bits),
        )
    };
    let signature = |name, ty, output| Signature {
        parameters: vec![("axis", quote!(Axis)), ("square", quote!(Square)), (name, ty)],
        output,
    };
    // The `cfg` around each of these arms proves BMI2.
    twins.add(
        "The line through a square, packed from bit 0 up with its lowest bit first.",
        "extract_line",
        &signature("board", quote!(Bits), quote!(LineBits)),
        &extract,
        &[(FAST_PEXT, quote!(unsafe { support::#word::pext(board as _, line_mask(axis, square) as _) as LineBits }))],
    );
    twins.add(
        "The inverse of [`extract_line`]. Bits beyond the line's length are ignored.",
        "deposit_line",
        &signature("line", quote!(LineBits), quote!(Bits)),
        &deposit,
        &[(FAST_PEXT, quote!(unsafe { support::#word::pdep(line as _, line_mask(axis, square) as _) as Bits }))],
    );
}
