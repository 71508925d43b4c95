//! `list` by every method, for every width of entry, and with every length of list between guard pages.

use crate::guard::guarded;
use crate::harness::{Cases, assert_panics};
use crate::model::{Grid, Random, Word, samples, squeeze, value};
use bitdiag::kernel;
use std::mem::MaybeUninit;

const CANARY: u128 = 0xa5a5_a5a5_a5a5_a5a5;

/// What a kernel is to write.
struct Model {
    /// Its squares, lowest first.
    bits: Vec<u32>,
    step: i128,
}

impl Model {
    fn new(request: &str, board_bits: u32) -> Self {
        let request = squeeze(request);
        let of_layout = |grid: Grid| grid.squares().filter_map(|square| grid.bit(square)).collect();
        let mut bits: Vec<u32> =
            value(&request, "layout").map(Grid::parse).map_or((0..board_bits).collect(), of_layout);
        bits.sort_unstable();
        Self { bits, step: value(&request, "step").map_or(1, |step| step.parse().unwrap()) }
    }

    fn entries<E: Word>(&self, board: u128, base: E) -> Vec<E> {
        let set = self.bits.iter().filter(|&&bit| board >> bit & 1 == 1);
        set.map(|&bit| E::cut((base.wide() as i128 + self.step * i128::from(bit)) as u128)).collect()
    }
}

/// The bits that a board may have. Bochs 2.7 compresses a vector to nothing if all its bytes or words are kept, so there
/// each 32 bits lack one.
fn usable_bits() -> u128 {
    #[cfg(target_arch = "x86_64")]
    if crate::harness::supported("avx512") {
        use std::arch::x86_64::{_mm512_maskz_compress_epi8, _mm512_set1_epi8, _mm512_test_epi8_mask};
        // SAFETY: the CPU has these instructions.
        let kept = unsafe {
            let bytes = _mm512_maskz_compress_epi8(std::hint::black_box(u64::MAX), _mm512_set1_epi8(1));
            _mm512_test_epi8_mask(bytes, bytes)
        };
        if kept != u64::MAX {
            return !(u128::MAX / u128::from(u32::MAX));
        }
    }
    u128::MAX
}

/// Each list lies against one guard and then against the other, in every length that has room.
fn judge<B: Word, E: Word>(request: &str, kernel: impl Fn(B, E, &mut [E]) -> usize) {
    let model = Model::new(request, B::BITS);
    let page = guarded::<E>();
    let canaries = vec![E::cut(CANARY); page.len()];
    page.copy_from_slice(&canaries);
    let mut random = Random(13);
    let every_byte = (0..=255).map(|byte| u128::MAX / 255 * byte);
    let usable = usable_bits();
    for (round, board) in samples(B::BITS).into_iter().chain(every_byte).map(|board| board & usable).enumerate() {
        let base = E::cut(random.bits());
        let expected = model.entries(board, base);
        let spares = if round < 2 || round % 50 == 0 { 0..=140 } else { 70..=70 };
        for length in spares.map(|spare| expected.len() + spare) {
            for start in [0, page.len() - length] {
                let count = kernel(B::cut(board), base, &mut page[start..start + length]);
                assert!(page[start..start + count] == expected, "wrong entries for {board:#x} at length {length}");
                page[start..start + length].copy_from_slice(&canaries[..length]);
                assert!(*page == *canaries, "a stray write for {board:#x} at length {length}");
            }
        }
    }
}

/// One request, tuned, as a `const fn`, and on every target.
macro_rules! lists {
    ($cases:ident, $board:ty => $entry:ty, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned(targets: $board, base: $entry, out: &mut [$entry]) -> usize;
        #[kernel($($request)*)]
        const fn portable(targets: $board, base: $entry, out: &mut [$entry]) -> usize;
        let request = concat!(stringify!($($request)*), ", ", stringify!($entry));
        $cases.add(request, move || [tuned, portable].into_iter().for_each(|kernel| judge(request, kernel)));
        lists!(@ $cases, request, $board, $entry, sse2, target_arch = "x86_64", $($request)*);
        lists!(@ $cases, request, $board, $entry, avx2, target_arch = "x86_64", $($request)*);
        lists!(@ $cases, request, $board, $entry, avx512, target_arch = "x86_64", $($request)*);
        lists!(@ $cases, request, $board, $entry, neon, target_arch = "aarch64", $($request)*);
        lists!(@ $cases, request, $board, $entry, simd128, target_feature = "simd128", $($request)*);
    }};
    (@ $cases:ident, $name:ident, $board:ty, $entry:ty, $target:ident, $there:meta, $($request:tt)*) => {{
        #[cfg(not($there))]
        $cases.add_on(stringify!($target), $name, None);
        #[cfg($there)]
        {
            #[kernel($($request)*, target = $target)]
            fn forced(targets: $board, base: $entry, out: &mut [$entry]) -> usize;
            // SAFETY: the case runs only where the CPU has the target.
            #[allow(unused_unsafe)]
            let run = move || judge($name, |targets, base, out| unsafe { forced(targets, base, out) });
            $cases.add_on(stringify!($target), $name, crate::harness::supported(stringify!($target)).then(|| Box::new(run) as _));
        }
    }};
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Move(u16);

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(Rust, packed)]
struct Packed {
    bits: u32,
}

/// A move and its score.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Scored(u64);

struct Bitboard(u64);

type Byte = u8;

#[bitdiag::kernels(newtype = Self)]
impl Bitboard {
    #[kernel(list(entry = Move))]
    fn moves(&self, base: u16, out: &mut [Move]) -> usize;
    #[kernel(list(step = 65, entry = Move))]
    fn pawn_moves(self, base: Move, out: &mut [MaybeUninit<Move>]) -> usize;
}

fn own_types() {
    #[kernel(list(entry = Packed { bits }))]
    fn packed(targets: u64, base: Packed, out: &mut [Packed]) -> usize;
    #[kernel(list(entry = Scored))]
    fn scores(targets: u64, base: Scored, out: &mut [Scored]) -> usize;
    #[kernel(list, tables = none)]
    const fn bytes(targets: u32, base: Byte, out: &mut [Byte]) -> usize;
    const IN_A_CONSTANT: ([u8; 3], usize) = {
        let mut out = [0; 3];
        let count = bytes(0x8000_0005, 250, &mut out);
        (out, count)
    };
    assert_eq!(IN_A_CONSTANT, ([250, 252, 25], 3));

    let mut moves = [Move(0); 80];
    assert_eq!((Bitboard(1 << 63 | 2).moves(64, &mut moves), &moves[..2]), (2, &[Move(65), Move(127)][..]));
    let mut slots = [MaybeUninit::uninit(); 80];
    assert_eq!(Bitboard(0b110).pawn_moves(Move(u16::MAX), &mut slots), 2);
    // SAFETY: the kernel has written two entries.
    assert_eq!(unsafe { [slots[0].assume_init(), slots[1].assume_init()] }, [Move(64), Move(129)]);
    let mut scored = [Scored(0); 80];
    assert_eq!(
        (scores(0b101, Scored(7 << 32), &mut scored), &scored[..2]),
        (2, &[Scored(7 << 32), Scored(7 << 32 | 2)][..])
    );
    let mut wide = [Packed { bits: 0 }; 80];
    assert_eq!((packed(1 << 40, Packed { bits: 1 << 20 }, &mut wide), wide[0]), (1, Packed { bits: (1 << 20) + 40 }));
}

fn too_short() {
    #[kernel(list, layout = shogi)]
    fn list(targets: u128, base: u16, out: &mut [u16]) -> usize;
    for length in 0..81 {
        let mut out = vec![7; length];
        for targets in [u128::MAX, (2 << length) - 1] {
            assert_panics("too short", || _ = list(targets, 0, &mut out));
        }
        assert_eq!(out, vec![7; length]);
    }
}

pub fn cases(cases: &mut Cases) {
    lists!(cases, u64 => u16, list);
    lists!(cases, u64 => u16, list(step = 65));
    lists!(cases, u64 => u8, list(step = -3));
    lists!(cases, i64 => u32, list(step = 1048577));
    lists!(cases, u64 => u32, list(step = -7));
    lists!(cases, u128 => u32, list(step = 129), layout = xiangqi);
    lists!(cases, u64 => u64, list(step = -4294967299));
    lists!(cases, u128 => u64, list(step = 4294967295), layout = xiangqi);
    lists!(cases, u8 => u16, list(step = 0));
    lists!(cases, u128 => u8, list);
    lists!(cases, u128 => u16, list(step = 129), layout = shogi_split);
    lists!(cases, u128 => u32, list, layout = grid(files = 3, ranks = 2, rank_step = 100));
    lists!(cases, u32 => u16, list, layout = numbering([[_, 17], [3, 4]]));
    if usable_bits() != u128::MAX {
        cases.add_on("avx512", "list: boards that fill a vector", None);
    }
    cases.add("list: a user's own types", own_types);
    cases.add_hosted("list: a list that is too short panics before anything is written", too_short);
}
