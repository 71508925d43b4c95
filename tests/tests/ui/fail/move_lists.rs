use bitdiag::kernel;

struct Move(u16);
struct Scored(u16, i16);
struct Long(u64);

#[kernel(list)]
fn no_count(targets: u64, base: u16, out: &mut [u16]);

#[kernel(list)]
fn wide_entries(targets: u64, base: u64, out: &mut [u64]) -> usize;

#[kernel(list)]
fn two_widths(targets: u64, base: u16, out: &mut [u32]) -> usize;

#[kernel(list)]
fn read_only(targets: u64, base: u16, out: &[u16]) -> usize;

#[kernel(list)]
fn no_entry(targets: u64, base: u16, out: &mut [Move]) -> usize;

#[kernel(list(entry = Scored))]
fn two_fields(targets: u64, base: Scored, out: &mut [Scored]) -> usize;

#[kernel(list(entry = Long))]
fn wide_field(targets: u64, base: Long, out: &mut [Long]) -> usize;

#[kernel(list, layout = shogi)]
fn narrow_board(targets: u64, base: u16, out: &mut [u16]) -> usize;

#[kernel(list, method = byte_table, tables = none)]
fn no_room(targets: u64, base: u16, out: &mut [u16]) -> usize;

#[kernel(bishop_and_rook_attacks)]
fn one_result(square: u8, occupied: u64) -> u64;

fn main() {}
