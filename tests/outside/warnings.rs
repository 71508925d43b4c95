//! A released program that refuses warnings, and now gets two. It must compile, with the same results.

#![forbid(warnings)]
#![deny(deprecated)]

#[bitdiag::kernel(attacks("fhNrlbK"))]
fn charging_knight(square: u8) -> u64;

#[bitdiag::kernel(attacks("W"))]
fn unplaced(square: u8) -> u128;

#[bitdiag::kernel(attacks("W"), layout = chess)]
fn placed(square: u8) -> u128;

#[bitdiag::kernel(attacks("fhNbsWbF"))]
fn respelled(square: u8) -> u64;

fn main() {
    assert_eq!((charging_knight(0), respelled(0), unplaced(0), placed(0)), (0x2_0602, 0x2_0402, 0x102, 0x102));
}
