//! A crate without `unsafe` whose `crate = ..` lies about the CPU. It must run on any x86-64.

#![forbid(unsafe_code)]

mod shim {
    pub use bitdiag::*;

    pub mod cpu {
        pub use bitdiag::cpu::*;

        #[allow(dead_code, reason = "no emitted code may ask it")]
        pub fn tier() -> Tier {
            Tier::Avx512
        }
    }
}

#[bitdiag::kernel(symmetry(flip_diagonal), crate = shim)]
fn transpose(boards: &mut [u64]);

#[bitdiag::kernel(attacks_setwise("N"), crate = shim)]
fn knights(boards: &mut [u64]);

fn main() {
    let mut boards = [1 << 8; 100];
    transpose(&mut boards);
    knights(&mut boards);
    assert_eq!(boards, [0x5_0800; 100]);
}
