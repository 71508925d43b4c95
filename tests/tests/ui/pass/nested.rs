//! Each macro beside a glob import of its like, and in a function beside its like.

#![deny(warnings)]

mod indices {
    bitdiag::flip_index!(pieces = 1, scheme = standard);

    pub mod inner {
        #[allow(unused_imports)]
        use super::*;
        bitdiag::flip_index!(pieces = 2, scheme = standard);
    }

    pub fn in_a_function() -> Index {
        bitdiag::flip_index!(pieces = 3, scheme = standard);
        flip_files(0)
    }
}

mod boards {
    bitdiag::board!();

    pub mod inner {
        #[allow(unused_imports)]
        use super::*;
        bitdiag::board!();
    }
}

use indices::inner::flip_files;

fn main() {
    assert_eq!([indices::flip_files(0), flip_files(0), indices::in_a_function()], [0o7, 0o77, 0o777]);
}
