//! A program of the first release, in which the index hides the board's symmetries.

#![deny(warnings)]

bitdiag::board!();
bitdiag::flip_index!(pieces = 2, scheme = standard);

fn main() {
    assert_eq!((flip_ranks(1), FILES), (0xfc1, 8));
}
