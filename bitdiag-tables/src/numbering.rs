//! Numberings of the 64 squares for endgame indices.
//!
//! The *standard* number of a square is its bit in [`Layout::CHESS`]: in octal, the rank and then
//! the file.

use crate::Layout;
use crate::layout::known;

/// The `alt` numbering. Every symmetry keeps a square's high octal digit.
pub const ALT: Layout = known(Layout::numbering(&[
    &[0o64, 0o04, 0o14, 0o24, 0o26, 0o16, 0o06, 0o66],
    &[0o05, 0o65, 0o34, 0o44, 0o46, 0o36, 0o67, 0o07],
    &[0o15, 0o35, 0o74, 0o54, 0o56, 0o76, 0o37, 0o17],
    &[0o25, 0o45, 0o55, 0o75, 0o77, 0o57, 0o47, 0o27],
    &[0o21, 0o41, 0o51, 0o71, 0o73, 0o53, 0o43, 0o23],
    &[0o11, 0o31, 0o70, 0o50, 0o52, 0o72, 0o33, 0o13],
    &[0o01, 0o61, 0o30, 0o40, 0o42, 0o32, 0o63, 0o03],
    &[0o60, 0o00, 0o10, 0o20, 0o22, 0o12, 0o02, 0o62],
]));

/// The `alt` number of each standard number.
pub static STANDARD_TO_ALT: [u8; 64] = renumber(&Layout::CHESS, &ALT);

/// The standard number of each `alt` number.
pub static ALT_TO_STANDARD: [u8; 64] = renumber(&ALT, &Layout::CHESS);

/// For each number of `from`, the number that `to` gives the same square.
///
/// # Panics
/// Unless both are 8x8 and number their squares 0 to 63.
#[must_use]
pub const fn renumber(from: &Layout, to: &Layout) -> [u8; 64] {
    assert!(is_scheme(from) && is_scheme(to), "both layouts must number 8x8 squares from 0 to 63");
    let mut table = [0; 64];
    let mut square = 0;
    while square < 64 {
        let (file, rank) = (square % 8, square / 8);
        table[from.bit(file, rank).unwrap() as usize] = to.bit(file, rank).unwrap();
        square += 1;
    }
    table
}

const fn is_scheme(layout: &Layout) -> bool {
    layout.files() == 8 && layout.ranks() == 8 && layout.all() == u64::MAX as u128
}
