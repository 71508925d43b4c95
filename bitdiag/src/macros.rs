//! The macros, with their manuals. The wrappers pass `$crate`, so they survive a renamed dependency.

#[doc = include_str!("../doc/kernel.md")]
pub use bitdiag_macros::kernel;

#[doc = include_str!("../doc/flip_index.md")]
#[macro_export]
macro_rules! flip_index {
    ($($options:tt)*) => {
        $crate::__private::flip_index! { $crate; $($options)* }
    };
}

#[doc = include_str!("../doc/board.md")]
#[macro_export]
macro_rules! board {
    ($($options:tt)*) => {
        $crate::__private::board! { $crate; $($options)* }
    };
}
