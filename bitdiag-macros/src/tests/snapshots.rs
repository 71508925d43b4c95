//! Expanded code, kept where a person can read it.

use super::{assert_snapshot, tokens, without_serials};
use crate::expand;
use proc_macro2::TokenStream;

fn snapshot(name: &str, request: &str, expand: impl Fn() -> TokenStream) {
    let [code, again] =
        [expand(), expand()].map(|code| without_serials(&prettyplease::unparse(&syn::parse2(code).unwrap())));
    assert_eq!(code, again, "the expansion is not reproducible");
    assert_snapshot(&format!("src/tests/snapshots/{name}.txt"), &format!("// {request}\n\n{code}"));
}

#[test]
fn kernels() {
    let single = "pub fn f(board: u64) -> u64;";
    let batch = "pub fn f(boards: &[u64], lines: &mut [u8]);";
    let cases = [
        ("const_shift", "diag_shift(direction = left, diagonal = main)", "pub const fn f(board: u64) -> u64;"),
        ("tuned_extract", "extract(diagonal = anti)", "pub fn f(board: u64) -> u8;"),
        ("tuned_transpose", "symmetry(flip_diagonal)", single),
        ("batch_extract", "extract(diagonal = anti)", batch),
        ("forced_pdep", "deposit(file = 0), method = pdep", "pub fn f(line: u8) -> u64;"),
        ("forced_multiply", "deposit(file = 0), method = multiply", "pub fn f(line: u8) -> u64;"),
        ("forced_lane_multiply", "diag_shift(direction = right, diagonal = anti), method = lane_multiply", single),
        ("forced_rotate_xor", "rotate_45(diagonal = main), method = rotate_xor", single),
        ("pawn_attacks", "attacks_setwise(\"fF\")", "const fn pawn_attacks(pawns: u64) -> u64;"),
        ("list_by_scans", "list(step = 65)", "const fn f(targets: u64, base: u16, out: &mut [u16]) -> usize;"),
        ("setwise_rook", "attacks_setwise(\"R\"), newtype = Self", "pub fn f(self, occupied: Self) -> Self;"),
        (
            "small_bishop",
            "attacks(\"B\"), layout = grid(files = 3, ranks = 3)",
            "pub fn f(square: Square, occupied: Bits) -> Bits;",
        ),
        (
            "shogi_transpose",
            "symmetry(flip_diagonal), layout = shogi, target = avx512",
            "pub fn f(boards: &mut [u128]);",
        ),
    ];
    for (name, arguments, function) in cases {
        snapshot(name, &format!("#[kernel({arguments})] {function}"), || {
            expand::kernel(tokens(arguments), tokens(function))
        });
    }
}

#[test]
fn index() {
    let arguments = "pieces = 3, scheme = alt";
    snapshot("alt_index", &format!("flip_index!({arguments});"), || {
        expand::flip_index(tokens(&format!("::bitdiag; {arguments}")))
    });
}
