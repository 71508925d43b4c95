use bitdiag::kernel;

#[kernel(scatter([2, 0, 2]))]
fn two_bits_to_one_place(bits: u8) -> u8;

#[kernel(scatter([0..=8]))]
fn longer_than_the_input(bits: u8) -> u16;

#[kernel(permute([32, 1]))]
fn counted_from_one(bits: u32) -> u32;

#[kernel(permute([0, 1], one_based))]
fn counted_from_zero(bits: u32) -> u32;

#[kernel(permute([0], msb_first = 33))]
fn wider_than_the_type(bits: u32) -> u32;

#[kernel(permute([0], msb_first))]
fn no_fixed_top(bits: usize) -> u32;

#[kernel(permute([11..=8]))]
fn falling_range(bits: u32) -> u32;

#[kernel(permute([8..]))]
fn open_range(bits: u32) -> u32;

#[kernel(permute([0], one_based = true))]
fn flag_with_a_value(bits: u32) -> u32;

fn main() {}
