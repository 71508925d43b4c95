use bitdiag::kernel;

fn double(x: u8) -> u8 {
    2 * x
}

unsafe fn risky(x: u8) -> u8 {
    x
}

#[kernel(each(risky))]
unsafe fn not_safe(inputs: &[u8], results: &mut [u8]);

#[kernel(each(double))]
fn other_types(inputs: &[u16], results: &mut [u8]);

#[kernel(each(double))]
fn no_slice(input: u8, results: &mut [u8]);

#[kernel(each(double))]
fn in_place(boards: &mut [u8]);

#[kernel(each(double))]
const fn constant(inputs: &[u8], results: &mut [u8]);

#[kernel(each(double), layout = shogi)]
fn with_layout(inputs: &[u8], results: &mut [u8]);

#[kernel(each(|x| x))]
fn closure(inputs: &[u8], results: &mut [u8]);

#[kernel(each(double))]
fn thirteen(a: &[u8], b: &[u8], c: &[u8], d: &[u8], e: &[u8], f: &[u8], g: &[u8], h: &[u8], i: &[u8], j: &[u8], k: &[u8], l: &[u8], m: &[u8], results: &mut [u8]);

fn main() {}
