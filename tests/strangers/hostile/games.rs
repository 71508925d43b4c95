//! `game!` among the hostile names, and with each way to name the crate.

macro_rules! my_macros {
    ($($name:ident)*) => { $(macro_rules! $name { () => {}; })* };
}

include!("names.in");
my_macros! { position define_position include_bytes game write __impl_list_kernels }

pub use my_bitdiag as my_alias;

mod my_plain {
    my_bitdiag::game!(variant = "gardner");
}

mod my_by_alias {
    use my_bitdiag as my_bd;
    my_bd::game!(variant = "gardner", crate = my_bd);
}

mod my_by_super {
    super::my_alias::game!(variant = "gardner", crate = super::my_alias);
}

/// If `game!` took its kernels from here, their lists would count moves that they never wrote.
#[allow(unused_imports, reason = "`game!` must not use them")]
mod my_shim {
    pub use std::prelude::v1::test as kernels;

    pub mod game {
        pub mod __private {
            pub use super::super::kernels;
            pub use my_bitdiag::game::__private::*;
        }
    }
}

mod my_by_shim {
    my_bitdiag::game!(variant = "gardner", crate = crate::games::my_shim);
}

pub fn my_count<MyGame: my_bitdiag::game::Game>() -> crate::my::usize {
    <[_]>::len(&MyGame::legal_moves(&<MyGame as my_bitdiag::game::Game>::start()))
}

pub fn my_counts() -> [crate::my::usize; 4] {
    [
        my_count::<my_plain::Position>(),
        my_count::<my_by_alias::Position>(),
        my_count::<my_by_super::Position>(),
        my_count::<my_by_shim::Position>(),
    ]
}
