//! Valid input with tokens dropped, doubled, swapped or replaced gives code or one error.

use super::{count_errors, seeded, tokens};
use crate::expand;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use proptest::prelude::*;
use proptest::sample::{Index, select};

const KERNELS: &[(&str, &str)] = &[
    ("diag_shift(direction = left, diagonal = main), layout = shogi", "pub const fn f(board: u128) -> u128;"),
    (
        "extract(diagonal = anti, offset = -3, reversed), target = sse2, method = sad",
        "#[inline] fn f(board: u64) -> usize;",
    ),
    ("deposit(mask = 0xf0f0), crate = ::bits", "pub(crate) fn f(lines: &[u8], boards: &mut [u16]);"),
    ("extract(file = 3), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1)", "fn f(board: u64) -> u8;"),
    ("permute([3, 0, _, 3]), method = binary", "fn f(boards: &mut [u8]);"),
    ("scatter([4..=6, _, 1..3], one_based, msb_first = 7)", "fn f(bits: &[i8], results: &mut [i16]);"),
    ("attacks_setwise(\"nNB\"), layout = numbering([[_, 4, 5], [2..4, _], [0, _, 1]])", "fn f(a: u8, b: u8) -> u8;"),
    ("symmetry(rotate_90), layout = numbering([[0, 5], [2, 1]])", "fn f(board: u8) -> u8;"),
    ("convert(to = grid(files = 2, ranks = 2)), layout = numbering([[0, 5], [2, 1]])", "fn f(board: u8) -> u32;"),
    (
        "rotate_45(diagonal = anti), layout = grid(files = 3, ranks = 3), target = avx2",
        "fn f(a: &[u16], b: &mut [u128]);",
    ),
    (
        "attacks(\"WfF\"), layout = grid(files = 3, ranks = 3), side = any, tables = small",
        "fn f(side: Color, square: u8) -> Bits;",
    ),
    ("attacks_setwise(\"fR\"), newtype = a::Board { bits }", "pub(super) fn f(a: &[Self], b: &[u64], c: &mut [Self]);"),
    ("has_row(3), layout = grid(files = 4, ranks = 3)", "fn f(stones: &[u32], wins: &mut [bool]);"),
    ("flips, layout = grid(files = 4, ranks = 3)", "fn f(square: u8, own: u16, other: u16) -> u16;"),
    ("moves(\"mRcpR\"), layout = grid(files = 4, ranks = 3)", "fn f(square: u8, own: u16, other: u16) -> u16;"),
    ("parries(\"nNfR\"), layout = grid(files = 4, ranks = 3)", "fn f(square: u8, pieces: u16, occupied: u16) -> u16;"),
    ("attacks(\"B\", empty_board), layout = grid(files = 4, ranks = 3)", "fn f(square: u8) -> u16;"),
    ("each(a::f), crate = bits", "pub fn f(a: &[u64], b: &[(u8, B)], c: &mut [u32]);"),
    (
        "list(step = 65, entry = Move { bits }), tables = none",
        "fn f(targets: u8, base: u16, out: &mut [Move]) -> usize;",
    ),
    ("bishop_and_rook_attacks, layout = grid(files = 3, ranks = 3)", "fn f(square: u8, occupied: u16) -> (u16, u16);"),
    ("flood(\"WF\"), layout = grid(files = 4, ranks = 3)", "fn f(seeds: u16, within: u16) -> u16;"),
    ("has_row(3, exact), layout = grid(files = 3, ranks = 3, rank_step = 64)", "fn f(stones: Wide<3>) -> bool;"),
    ("attacks(\"R\"), layout = numbering([[0, 200], [1, 2]])", "fn f(square: u16, occupied: [u64; 4]) -> [u64; 4];"),
    ("symmetry(flip_files), layout = numbering([[0, 130], [1, 2]])", "fn f(boards: &mut [bitdiag::Wide<3>]);"),
    ("symmetry(flip_ranks), newtype = Self", "const fn f(&self) -> Self;"),
];

const REPLACEMENTS: &str = r#"0 1 2 7 8 21 22 64 127 128 256 4294967296 340282366920938463463374607431768211456 1.5 1f32
    0b1 1u8 "text" 'c' - , = ; : & < > # ! _ () [] {} [[]] (_) r#fn self crate mut const async unsafe fn where u8 u16 u128 i64 usize
    layout target method scheme packing reversed offset mask rank files grid numbering shogi_split alt interleaved avx512 neon
    simd128 bmi2 portable pext clmul bit_slice masked_move benes extract permute flip_diagonal Self side any newtype tables none
    large attacks "nN" fill by_square .. ..= scatter one_based msb_first notation moves screens attackers empty_board sight lined_up
    list step entry scans compress hyperbola flood exact spread Wide 511 512 [u64;3]"#;

#[derive(Clone, Debug)]
enum Edit {
    Drop,
    Double,
    Swap,
    Hide,
    Replace(String),
}

fn count(stream: TokenStream) -> usize {
    stream
        .into_iter()
        .map(|token| if let TokenTree::Group(group) = token { 1 + count(group.stream()) } else { 1 })
        .sum()
}

/// Edits the token that `skip` counts down to, depth first.
fn edited(stream: TokenStream, skip: &mut isize, edit: &Edit) -> TokenStream {
    let mut result: Vec<TokenTree> = Vec::new();
    for token in stream {
        *skip -= 1;
        match (*skip == -1, edit, token) {
            (true, Edit::Drop, _) => {}
            (true, Edit::Double, token) => result.extend([token.clone(), token]),
            (true, Edit::Swap, token) => result.insert(result.len().saturating_sub(1), token),
            (true, Edit::Hide, token) => result.push(Group::new(Delimiter::None, token.into()).into()),
            (true, Edit::Replace(text), _) => result.extend(tokens(text)),
            (false, _, TokenTree::Group(group)) => {
                result.push(Group::new(group.delimiter(), edited(group.stream(), skip, edit)).into())
            }
            (false, _, token) => result.push(token),
        }
    }
    result.into_iter().collect()
}

fn edits() -> impl Strategy<Value = Vec<(Index, Edit)>> {
    let replacement =
        select(REPLACEMENTS.split_whitespace().collect::<Vec<_>>()).prop_map(|text| Edit::Replace(text.into()));
    let edit = prop_oneof![1 => select(vec![Edit::Drop, Edit::Double, Edit::Swap, Edit::Hide]), 3 => replacement];
    prop::collection::vec((any::<Index>(), edit), 1..3)
}

fn mutated(text: &str, edits: &[(Index, Edit)]) -> TokenStream {
    edits.iter().fold(tokens(text), |stream, (at, edit)| {
        let mut skip = at.index(count(stream.clone()).max(1)) as isize;
        edited(stream, &mut skip, edit)
    })
}

pub fn judge(expansion: &TokenStream) -> Result<(), TestCaseError> {
    let text = expansion.to_string();
    prop_assert!(!text.contains("please report"), "{text}");
    match count_errors(&text) {
        0 => prop_assert!(syn::parse2::<syn::File>(expansion.clone()).is_ok(), "{text}"),
        errors => prop_assert_eq!(errors, 1),
    }
    Ok(())
}

#[test]
fn kernel_never_panics() {
    let result = seeded(10_000).run(&(select(KERNELS), edits(), 0..3), |((arguments, function), edits, part)| {
        if part == 0 {
            // The compiler hands a macro only items that it could parse.
            let function = mutated(function, &edits);
            let expansion = expand::kernel(tokens(arguments), function.clone());
            return if syn::parse2::<syn::ForeignItem>(function).is_ok() { judge(&expansion) } else { Ok(()) };
        }
        judge(&expand::kernel(mutated(arguments, &edits), tokens(function)))
    });
    result.unwrap();
}

#[test]
fn a_mistake_in_a_module_is_one_error() {
    const OPTIONS: &str = "layout = grid(files = 4, ranks = 3), side = second, newtype = Board, tables = small";
    const KERNEL: &str = "screens(\"fR\"), side = first";
    let module = |kernel: TokenStream| {
        quote::quote!(
            pub mod pieces {
                #![allow(unused)]
                const N: [u8; 2] = [0; { 1 + 1 }];
                #[kernel(#kernel)]
                fn f(square: u8, pieces: Board, occupied: Board) -> Board;
                fn plain<const N: usize>() -> Of<{ N }> {}
            }
        )
    };
    let result = seeded(3000).run(&(edits(), any::<bool>()), |(edits, is_inside)| {
        let [options, kernel] = if is_inside { [&[], &edits[..]] } else { [&edits[..], &[]] };
        judge(&expand::kernels(mutated(OPTIONS, options), module(mutated(KERNEL, kernel))))
    });
    result.unwrap();

    // The compiler hands a macro only items that it could parse, but no tokens make this one panic.
    let text = module(tokens(KERNEL)).to_string();
    let result = seeded(1000).run(&edits(), |edits| {
        let expansion = expand::kernels(tokens(OPTIONS), mutated(&text, &edits)).to_string();
        prop_assert!(count_errors(&expansion) <= 1 && !expansion.contains("please report"));
        Ok(())
    });
    result.unwrap();
}

#[test]
fn flip_index_and_board_never_panic() {
    let rows: Vec<Vec<u8>> = (0..8).map(|rank| (8 * rank..8 * rank + 8).collect()).collect();
    let numbered = format!("pieces = 1, scheme = numbering({rows:?})");
    type Macro = fn(TokenStream) -> TokenStream;
    let inputs: Vec<(Macro, &str)> = vec![
        (expand::flip_index, "pieces = 3, scheme = alt, packing = split"),
        (expand::flip_index, &numbered),
        (expand::board, "layout = grid(files = 3, ranks = 2, file_step = 3, rank_step = 1)"),
        (expand::board, "layout = numbering([[0, 5], [2, _]]), notation = go"),
    ];
    let result = seeded(750).run(&(0..inputs.len(), edits()), |(which, edits)| {
        let (expand, arguments) = inputs[which];
        judge(&expand([tokens("::bitdiag;"), mutated(arguments, &edits)].into_iter().collect()))
    });
    result.unwrap();
}

#[test]
fn each_limit_holds_from_just_past_it() {
    let nested = |depth: usize, inner: &str| format!("{}{inner}{}", "(".repeat(depth), ")".repeat(depth));
    let list = |count| format!("permute([{}])", "0, ".repeat(count));
    let function = "fn f(x: u8) -> u128;".to_owned();
    let typed = |depth| format!("fn f(x: u8) -> {};", nested(depth, "u8"));
    let cases = [
        (list(128), function.clone(), None),
        (list(129), function.clone(), Some("more than 128 entries")),
        ("permute([0..=127, 0])".into(), function.clone(), Some("more than 128 entries")),
        (list(100_000), function.clone(), Some("passes 50000 tokens")),
        (list(1), typed(128), None),
        (list(1), typed(129), Some("more than 128 deep")),
        (nested(500, "x"), function.clone(), Some("more than 128 deep")),
        (format!("permute([{}1])", "0".repeat(999)), function.clone(), None),
        (format!("permute([{}])", "9".repeat(1001)), function, Some("over 1000 digits")),
    ];
    for (arguments, function, error) in cases {
        let text = expand::kernel(tokens(&arguments), tokens(&function)).to_string();
        assert!(error.map_or(count_errors(&text) == 0, |error| text.contains(error)), "{error:?}");
    }
    for expand in [expand::board, expand::flip_index] {
        assert!(expand(tokens(&format!("::bitdiag; {}", nested(500, "x")))).to_string().contains("more than 128 deep"));
    }
}
