//! The macros, with their manuals. The wrappers pass `$crate`, so they survive a renamed dependency.

#[doc = "Writes the body of a function on bitboards.\n"]
#[doc = include_str!("../doc/kernels.md")]
#[doc = include_str!("../doc/rules.md")]
#[doc = include_str!("../doc/wide.md")]
#[doc = include_str!("../doc/lists.md")]
#[doc = include_str!("../doc/each.md")]
pub use bitdiag_macros::kernel;

#[doc = "Gives the kernels of a module or of an `impl` block their options and their tables once.\n"]
#[doc = include_str!("../doc/modules.md")]
pub use bitdiag_macros::kernels;

#[doc = "Emits the packing and the symmetries of an endgame index.\n"]
#[doc = include_str!("../doc/flip_index.md")]
#[macro_export]
macro_rules! flip_index {
    ($($options:tt)*) => {
        $crate::__private::flip_index! { $crate; $($options)* }
    };
}

#[doc = "Emits the squares, masks, symmetries and sliding attacks of a board.\n"]
#[doc = include_str!("../doc/boards.md")]
#[macro_export]
macro_rules! board {
    ($($options:tt)*) => {
        $crate::__private::board! { $crate; $($options)* }
    };
}

#[doc = "Emits `Position`, a whole game from its description. It needs the feature `game`.\n"]
#[doc = include_str!("../doc/games.md")]
#[cfg(feature = "game")]
#[macro_export]
macro_rules! game {
    ($($options:tt)*) => {
        $crate::game::__private::game! { $crate; $($options)* }
    };
}
