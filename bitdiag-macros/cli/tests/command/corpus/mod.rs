//! The suite's kernels, each as text for the command and with calls that the macros have answered.

#[macro_use]
mod declare;
mod calls;
pub mod drivers;

use bitdiag::Wide;
pub use calls::Call;
use calls::Recorder;

#[derive(Clone)]
pub struct Kernel {
    /// Its path in the file.
    pub module: String,
    pub name: &'static str,
    /// What the file has in that module.
    pub declaration: String,
    /// The names and the types. A list has neither its slice nor its result here.
    pub parameters: Vec<(&'static str, &'static str)>,
    pub result: Option<&'static str>,
    /// What it is forced to.
    pub target: Option<&'static str>,
    pub calls: Vec<Call>,
}

impl Kernel {
    /// The machine that a forced kernel needs. That is more than its target if its method needs GFNI.
    pub fn machine(&self) -> Option<&'static str> {
        let needs_gfni = self.target == Some("avx2") && self.declaration.contains("method = gfni");
        if needs_gfni { Some("avx2_gfni") } else { self.target }
    }

    /// Whether its signature has a type that 32-bit C lacks or has narrower.
    pub fn needs_64_bits(&self) -> bool {
        let mut types = self.parameters.iter().map(|(_, ty)| *ty).chain(self.result);
        types.any(|ty| ty.contains("128") || ty.contains("usize"))
    }
}

#[derive(Default)]
pub struct Corpus(pub Vec<Kernel>);

impl Corpus {
    pub fn new() -> Self {
        let mut corpus = Self::default();
        for add in [maps, rules, armies, lists, wide_boards, indices] {
            add(&mut corpus);
        }
        corpus
    }

    fn add(&mut self, kernel: Kernel) {
        self.0.push(Kernel { module: format!("k{}", self.0.len()), ..kernel });
    }

    /// Adds a kernel as it is when forced. An empty `method` leaves that open.
    fn force(&mut self, unforced: &Kernel, target: &'static str, method: &str) {
        let method = if method.is_empty() { String::new() } else { format!(", method = {method}") };
        let declaration = unforced.declaration.replacen(")] ", &format!(", target = {target}{method})] "), 1);
        // Neither C nor any target of these tests has WebAssembly's vectors.
        if target != "simd128" {
            self.add(Kernel { declaration, target: Some(target), ..unforced.clone() });
        }
    }

    /// The file of those that are forced, or of the others.
    pub fn file(&self, are_forced: bool) -> String {
        let mut kernels: Vec<_> = self.0.iter().filter(|kernel| kernel.target.is_some() == are_forced).collect();
        kernels.dedup_by_key(|kernel| &kernel.module);
        kernels.iter().map(|kernel| format!("pub mod {} {{\n    {}\n}}\n", kernel.module, kernel.declaration)).collect()
    }
}

fn maps(cases: &mut Corpus) {
    use map_forced as forced;
    include!("../../../../../tests/suite/src/kernels/random.in");
    include!("../../../../../tests/suite/src/kernels/forced.in");
    single!(cases, (board: i64) -> i64, diag_shift(direction = right, diagonal = anti));
    single!(cases, (board: u64) -> u64, rotate_45(diagonal = main));
    single!(cases, (board: u64) -> usize, extract(diagonal = anti));
    single!(cases, (line: usize) -> u128, deposit(file = 3, reversed));
    single!(cases, (board: u128) -> u64, symmetry(flip_files));
    single!(cases, (board: u128) -> i128, symmetry(rotate_180), layout = shogi);
    single!(cases, (board: u128) -> u128, convert(to = shogi_split), layout = shogi);
    single!(cases, (word: u32) -> i16, permute([20..=31, 31, 31, 31, 31]));
    single!(cases, (byte: i8) -> u16, scatter([7, 6, 5, 4, 3, 2, 1, 0]));
    single!(cases, (word: u16) -> u32, permute([_, _]));
}

fn rules(cases: &mut Corpus) {
    use rule_forced as forced;
    include!("../../../../../tests/suite/src/rules/random.in");
    include!("../../../../../tests/suite/src/rules/forced.in");
    // These borrow from the ready-made boards.
    single!(cases, (square: u8, occupied: u64) -> u64, attacks("RN"));
    single!(cases, (square: i32, occupied: i64) -> u128, attacks("Q"), tables = small, layout = chess);
    single!(cases, (square: usize, occupied: u64) -> (u64, u64), bishop_and_rook_attacks);
    single!(cases, (square: u8, own: u128, other: u128) -> u128, moves("BW"), layout = shogi);
    single!(cases, (side: bool, square: i128, occupied: u128) -> u128, attacks("RfN"), layout = shogi_split, side = any, tables = small);
    single!(cases, (square: u8, occupied: u64) -> u64, attacks("N"));
    single!(cases, (own: u64, other: u64) -> u64, mobility);
    single!(cases, (stones: u64) -> bool, has_row(4), layout = grid(files = 7, ranks = 6, file_step = 7, rank_step = 1));
    single!(cases, (stones: u128) -> u128, row_threats(5, exact), layout = grid(files = 11, ranks = 11));
    single!(cases, (seeds: u64, within: u64) -> u64, flood("K"));
}

fn armies(cases: &mut Corpus) {
    include!("../../../../../tests/suite/src/armies/random.in");
    army!(cases, u64, ["mfWcfF", "N", "B", "R", "Q", "K", "mW"], [], layout = chess);
    army!(cases, u128, ["fsW", "nN", "R", "mRcpR"], [], layout = xiangqi, tables = small);
    army!(cases, Wide<3>, ["fW", "R", "N"], [], layout = grid(files = 12, ranks = 12), tables = small);
}

fn lists(cases: &mut Corpus) {
    list!(cases, u64 => u16, list);
    list!(cases, u64 => u8, list(step = -3));
    list!(cases, u16 => u64, list(step = 0x1_0000_0001));
    list!(cases, u128 => u32, list(step = 129), layout = shogi_split);
    list!(cases, u32 => u16, list(step = 65535), tables = none);
    list!(cases, Wide<6> => u16, list, layout = grid(files = 19, ranks = 19));
}

fn wide_boards(cases: &mut Corpus) {
    include!("../../../../../tests/suite/src/wide/random.in");
    single!(cases, (board: [u64; 4]) -> [u64; 4], symmetry(flip_diagonal), layout = grid(files = 16, ranks = 16));
    single!(cases, (board: Wide<8>) -> Wide<8>, symmetry(flip_ranks), layout = grid(files = 22, ranks = 22));
    single!(cases, (board: Wide<4>) -> u16, extract(diagonal = main), layout = grid(files = 15, ranks = 15));
    single!(cases, (line: u16) -> Wide<4>, deposit(file = 7), layout = grid(files = 15, ranks = 15));
    single!(cases, (seeds: Wide<6>, within: Wide<6>) -> Wide<6>, flood("W"), layout = grid(files = 19, ranks = 19));
    single!(cases, (seeds: Wide<8>, within: Wide<8>) -> Wide<8>, flood("K"), layout = grid(files = 22, ranks = 22));
    single!(cases, (stones: Wide<4>) -> bool, has_row(5), layout = grid(files = 15, ranks = 15));
    single!(cases, (own: Wide<3>, other: Wide<3>) -> Wide<3>, mobility, layout = grid(files = 12, ranks = 12));
    single!(cases, (square: u16, own: Wide<3>, other: Wide<3>) -> Wide<3>, flips, layout = grid(files = 12, ranks = 12));
    single!(cases, (square: u8, occupied: Wide<4>) -> Wide<4>, attacks("Q"), layout = grid(files = 16, ranks = 16));
    single!(cases, (square: u16, occupied: [u64; 3]) -> [u64; 3], attacks("RN"), layout = grid(files = 12, ranks = 12, rank_step = 14));
    single!(cases, (side: u8, pieces: Wide<3>) -> Wide<3>, attacks_setwise("fF"), layout = grid(files = 12, ranks = 12), side = any);
}

fn indices(cases: &mut Corpus) {
    include!("../../../../../tests/suite/src/indices/random.in");
    index!(cases, 6, split, alt);
    index!(cases, 10, interleaved, standard);
    index!(cases, 21, split, standard);
}
