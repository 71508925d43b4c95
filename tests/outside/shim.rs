//! A crate without `unsafe` whose `crate = ..` leads to a `dispatch` of its own. With the feature `lie`
//! that one needs AVX-512, and must be refused. Without it, this must run on any x86-64.

#![forbid(unsafe_code)]

mod shim {
    pub mod __private {
        pub use bitdiag::__private::*;

        #[cfg_attr(feature = "lie", target_feature(enable = "avx512f"))]
        pub fn dispatch<T: Tuned<I, O>, I, O>(input: I, output: O, portable: fn(I, O)) {
            // All that it can do with the tuned loops is to look at them.
            assert!(T::AVX512.is_some());
            super::CALLS.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
            portable(input, output);
        }
    }

    pub static CALLS: std::sync::atomic::AtomicU32 = std::sync::atomic::AtomicU32::new(0);
}

#[bitdiag::kernel(symmetry(flip_diagonal), crate = shim)]
fn transpose(boards: &mut [u64]);

#[bitdiag::kernel(attacks_setwise("N"), crate = shim)]
fn knights(boards: &mut [u64]);

fn main() {
    let mut boards = [1 << 8; 100];
    transpose(&mut boards);
    knights(&mut boards);
    assert_eq!((boards, shim::CALLS.load(std::sync::atomic::Ordering::Relaxed)), ([0x5_0800; 100], 2));
}
