//! A kernel inside a `#[kernels]` gets its options, however the module's text writes it.

#![deny(warnings)]

macro_rules! repeats_the_options {
    () => {
        #[bitdiag::kernel(attacks("fR"), layout = grid(files = 6, ranks = 6), side = second)]
        pub fn repeated(square: u8, occupied: u64) -> u64;
    };
}

#[bitdiag::kernels(layout = grid(files = 6, ranks = 6), side = second)]
mod pieces {
    //! Its inner attributes stay first.
    #![allow(clippy::all)]

    macro_rules! piece {
        ($name:ident, $moves:literal $($more:tt)*) => {
            #[kernel(attacks($moves) $($more)*)]
            pub fn $name(square: u8, occupied: u64) -> u64;
        };
    }
    piece!(by_macro, "fR");
    piece!(overridden, "fR", side = first);

    macro_rules! module {
        (#[kernel($moves:literal)] $name:ident) => {
            #[bitdiag::kernels(tables = none)]
            pub mod $name {
                #[kernel(attacks($moves))]
                pub fn lance(square: u8, occupied: u64) -> u64;
            }
        };
    }
    module!(#[kernel("fR")] generated);

    #[cfg_attr(all(), kernel(attacks("fR")))]
    pub fn conditional(square: u8, occupied: u64) -> u64;

    #[cfg_attr(any(), kernel(attacks("no piece")))]
    #[cfg_attr(all(), inline, cfg_attr(all(), bitdiag::kernel(attacks("fR"))))]
    pub fn nested(square: u8, occupied: u64) -> u64;

    #[cfg_attr(all(), kernels(side = first))]
    pub mod turned {
        #[kernel(attacks("fR"))]
        pub fn lance(square: u8, occupied: u64) -> u64;
    }

    pub fn in_parentheses(square: u8, occupied: u64) -> u64 {
        std::convert::identity({
            #[kernel(attacks("fR"))]
            fn lance(square: u8, occupied: u64) -> u64;
            lance(square, occupied)
        })
    }

    repeats_the_options!();
}

#[bitdiag::kernels(layout = grid(files = 6, ranks = 6), side = second)]
mod imported {
    use bitdiag::kernel;

    #[cfg_attr(all(), kernel(attacks("fR")))]
    pub fn lance(square: u8, occupied: u64) -> u64;
}

struct Rules;

#[bitdiag::kernels(layout = grid(files = 6, ranks = 6), side = second)]
impl Rules {
    #[cfg_attr(all(), bitdiag::kernel(attacks("fR")))]
    fn conditional(square: u8, occupied: u64) -> u64;

    fn in_a_module(square: u8, occupied: u64) -> u64 {
        mod inner {
            #[bitdiag::kernel(attacks("fR"))]
            pub fn lance(square: u8, occupied: u64) -> u64;
        }
        inner::lance(square, occupied)
    }
}

#[bitdiag::kernel(attacks("fR"))]
fn outside(square: u8, occupied: u64) -> u64;

fn main() {
    let southward = [
        pieces::by_macro,
        pieces::generated::lance,
        pieces::conditional,
        pieces::nested,
        pieces::in_parentheses,
        pieces::repeated,
        imported::lance,
        Rules::conditional,
        Rules::in_a_module,
    ];
    assert_eq!(southward.map(|lance| lance(14, 0)), [0x104; 9]);
    assert_eq!([pieces::overridden(14, 0), pieces::turned::lance(14, 0)], [1 << 20 | 1 << 26 | 1 << 32; 2]);
    assert_eq!(outside(54, 0), 1 << 62);
}
