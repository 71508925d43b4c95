use bitdiag::kernel;

struct Bitboard(u64);
struct Narrow(u32);
struct Pair(u64, ());
struct Signed(i64);
#[repr(align(16))]
struct Padded(u64);
#[repr(C, packed)]
struct Packed(u64);
union Either {
    bits: u64,
    byte: u8,
}
struct Defaulted<T = std::num::NonZeroU64>(T);
type Short = u32;

#[kernel(attacks("N"))]
fn forgotten(square: u8) -> Bitboard;

#[kernel(attacks("N"))]
fn wrong_alias(square: u8) -> Short;

#[kernel(attacks("N"), newtype = Bitboard)]
fn unused(square: u8) -> u64;

#[kernel(attacks("N"), newtype = Bitboard)]
fn no_cast(square: Narrow) -> Bitboard;

#[kernel(symmetry(flip_ranks), newtype = Bitboard { bits })]
fn wrong_field(boards: &mut [Bitboard]);

#[kernel(symmetry(flip_ranks), newtype = Narrow)]
fn narrow(boards: &mut [Narrow]);

#[kernel(symmetry(flip_ranks), newtype = Pair)]
fn two_fields(boards: &mut [Pair]);

#[kernel(symmetry(flip_ranks), newtype = Signed)]
fn signed(boards: &mut [Signed]);

#[kernel(symmetry(flip_ranks), newtype = Padded)]
fn padded(boards: &mut [Padded]);

#[kernel(symmetry(flip_ranks), newtype = Packed)]
fn packed(boards: &mut [Packed]);

#[kernel(symmetry(flip_ranks), newtype = Either { bits })]
fn either(boards: &mut [Either]);

#[kernel(symmetry(flip_ranks), newtype = Defaulted)]
fn defaulted(boards: &mut [Defaulted]);

#[kernel(symmetry(flip_ranks), newtype = Bitboard)]
fn another_type(boards: &mut [Signed]);

fn main() {}
