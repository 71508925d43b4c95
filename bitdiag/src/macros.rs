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
        $crate::__private::game! { $crate; $($options)* }
    };
}

/// Implements `ListKernels` for a game's `Position`.
///
/// A move list trusts these kernels to have written what they count. So their `unsafe impl` stands here, where `$crate`
/// is sure to name the real `kernels`, and not in the output of the procedural macro, which any path can be given to.
#[doc(hidden)]
#[cfg(feature = "game")]
#[macro_export]
macro_rules! __impl_list_kernels {
    ($position:ident, $bits:ident, $files:literal, $ranks:literal $(, tables = $tables:ident)? $(; $walls:ident)?) => {
        const _: () = {
            use $crate::game::__private::{ListKernels, MaybeUninit};

            #[$crate::kernels(layout = grid(files = $files, ranks = $ranks), crate = $crate $(, tables = $tables)?)]
            mod lists {
                use $crate::game::__private::MaybeUninit;

                #[kernel(list)]
                pub fn list(targets: $bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;
                // A move has its origin seven bits above its target, so 129 adds the square to both.
                #[kernel(list(step = 129))]
                pub fn list_shifted(targets: $bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;
                // A move has its wall from bit 23 on.
                $(#[kernel(list(step = 0x80_0000))]
                pub fn $walls(walls: $bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize;)?
            }

            // SAFETY: a `list` kernel writes as many entries as it returns, each its base plus the step for its square.
            unsafe impl ListKernels for $position {
                type Bits = $bits;

                #[inline(always)]
                fn list(targets: $bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize {
                    lists::list(targets, base, out)
                }

                #[inline(always)]
                fn list_shifted(targets: $bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize {
                    lists::list_shifted(targets, base, out)
                }

                $(#[inline(always)]
                fn list_walls(walls: $bits, base: u32, out: &mut [MaybeUninit<u32>]) -> usize {
                    lists::$walls(walls, base, out)
                })?

                #[inline(always)]
                fn nth_square(squares: $bits, n: u32) -> $crate::game::__private::libcore::option::Option<u8> {
                    match $bits::BITS {
                        128 => $crate::bits128::nth_set_bit(squares as u128, n),
                        _ => $crate::bits64::nth_set_bit(squares as u64, n),
                    }
                }
            }
        };
    };
}
