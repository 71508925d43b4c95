//! Aliases, newtypes, `self` and enums give what plain integers give.

#![forbid(unsafe_code)]

use crate::harness::Cases;
use crate::model::{Call, Operation, Rule, samples};
use bitdiag::{Side, chess, kernel, shogi};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Bitboard(u64);

/// It is not even `Copy`.
#[derive(Debug, Default, PartialEq)]
struct Wide {
    bits: u128,
}

struct Tagged<const TAG: u8>(u64);

#[derive(Clone, Copy)]
enum Corner {
    A1 = 0,
    H8 = 63,
}

type Board = u64;
type Line = u8;

impl Bitboard {
    #[kernel(symmetry(flip_diagonal), newtype = Self)]
    const fn transposed(self) -> Self;
    #[kernel(extract(diagonal = anti), newtype = Bitboard)]
    fn anti(&self) -> u8;
    #[kernel(extract(file = 2), newtype = Self)]
    fn file(self) -> Bitboard;
    #[kernel(deposit(file = 2), newtype = Self)]
    const fn from_file(line: chess::LineBits) -> Self;
    #[kernel(attacks_setwise("Q"), newtype = Self)]
    fn queens(self, occupied: Bitboard) -> chess::Bits;
    #[kernel(mobility, newtype = Self)]
    const fn moves(self, other: Self) -> Self;
    #[kernel(flips, newtype = Self)]
    fn flips(square: Corner, own: Self, other: Self) -> Self;
    #[kernel(has_row(3), newtype = Self)]
    fn all_wins(stones: &[Self], wins: &mut [bool]);
    #[kernel(row_threats(3), newtype = Self)]
    fn all_threats(stones: &mut [Self]);
    #[kernel(symmetry(rotate_90), newtype = Self)]
    fn turn_all(boards: &mut [Self]);
    #[kernel(extract(diagonal = anti), newtype = Self)]
    fn anti_all(boards: &[Self], lines: &mut [chess::LineBits]);
    #[kernel(attacks_setwise("fFfR"), side = any, newtype = Self)]
    fn forward_all(sides: &[Side], pieces: &[Self], occupied: &[u64], attacks: &mut [Self]);
}

impl Wide {
    #[kernel(symmetry(rotate_180), layout = shogi, newtype = Self { bits })]
    const fn turned(&self) -> Self;
    #[kernel(convert(to = shogi_split), layout = shogi, newtype = Wide { bits })]
    fn split_all(boards: &[Self], split: &mut [Self]);
    #[kernel(deposit(rank = 1), layout = shogi, newtype = Wide { bits })]
    fn from_ranks(lines: &[shogi::LineBits], boards: &mut [Self]);
}

impl<const TAG: u8> Tagged<TAG> {
    #[kernel(symmetry(flip_files), newtype = Tagged<TAG>)]
    fn mirror_all(boards: &mut [Self]);
}

impl Corner {
    #[kernel(attacks("R"), newtype = Bitboard)]
    const fn rook(self, occupied: Bitboard) -> Bitboard;
}

#[kernel(diag_shift(direction = left, diagonal = main))]
const fn skew(board: Board) -> chess::Bits;

#[kernel(extract(rank = 1))]
fn second_rank(board: Board) -> Line;

#[kernel(extract(rank = 1))]
fn second_ranks(boards: &[Board], lines: &mut [Line]);

#[kernel(permute([3, 0, _, 63]))]
fn shuffle_all(boards: &[Board], results: &mut [Board]);

#[kernel(attacks("WfF"), layout = shogi, side = any)]
const fn gold(side: Side, square: shogi::Square) -> shogi::Bits;

fn model(request: &str, input: impl Into<u128>) -> u128 {
    Operation::parse(request).apply(input.into())
}

fn single() {
    for board in samples(64).into_iter().map(|bits| bits as u64) {
        let own = Bitboard(board);
        let found =
            [own.transposed().0, own.anti().into(), own.file().0, Bitboard::from_file(board as u8).0, skew(board)];
        let requests = [
            "symmetry(flip_diagonal)",
            "extract(diagonal = anti)",
            "extract(file = 2)",
            "deposit(file = 2)",
            "diag_shift(direction = left, diagonal = main)",
        ];
        assert_eq!(found.map(u128::from), requests.map(|request| model(request, board)));
        let call = Call { side: 0, square: 63, pieces: (board >> 9).into(), occupied: board.into(), ..Call::default() };
        let found = [Bitboard(board >> 9).queens(own), Corner::H8.rook(own).0];
        assert_eq!(
            found.map(u128::from),
            ["attacks_setwise(\"Q\")", "attacks(\"R\")"].map(|rule| Rule::parse(rule).apply(&call))
        );
        let ours = Bitboard(board >> 3 & !board);
        let theirs = own;
        let call = Call { square: 63, own: ours.0.into(), other: board.into(), ..Call::default() };
        let found = [ours.moves(theirs).0, Bitboard::flips(Corner::H8, ours, theirs).0];
        assert_eq!(found.map(u128::from), ["mobility", "flips"].map(|rule| Rule::parse(rule).apply(&call)));
        let bits = u128::from(board) << 17;
        assert_eq!(Wide { bits }.turned().bits, model("symmetry(rotate_180), layout = shogi", bits));
    }
    const CORNER: Bitboard = Corner::A1.rook(Bitboard(0x102));
    const GOLD: u128 = gold(Side::First, shogi::Square::new(1).unwrap());
    assert_eq!((CORNER, GOLD), (Bitboard(0x102), 1 | 1 << 2 | 1 << 9 | 1 << 10));
}

fn batches() {
    let (plain, wide): (Vec<_>, Vec<_>) = samples(128).into_iter().map(|bits| (bits as u64, Wide { bits })).unzip();
    let own: Vec<_> = plain.iter().copied().map(Bitboard).collect();
    let sides: Vec<_> = plain.iter().map(|bits| if bits % 3 == 0 { Side::First } else { Side::Second }).collect();
    let ranks: Vec<_> = plain.iter().map(|&bits| bits as u16).collect();
    let mut turned = own.clone();
    let mut forward = own.clone();
    let mut lines = vec![0; own.len()];
    let mut shuffled = plain.clone();
    let mut tagged: Vec<_> = plain.iter().copied().map(Tagged::<3>).collect();
    let [mut split, mut placed] = [(); 2].map(|()| plain.iter().map(|_| Wide::default()).collect::<Vec<_>>());
    Bitboard::turn_all(&mut turned);
    Bitboard::anti_all(&own, &mut lines);
    Bitboard::forward_all(&sides, &own, &plain, &mut forward);
    Wide::split_all(&wide, &mut split);
    Wide::from_ranks(&ranks, &mut placed);
    Tagged::mirror_all(&mut tagged);
    shuffle_all(&plain, &mut shuffled);
    let mut seconds = lines.clone();
    second_ranks(&plain, &mut seconds);
    let mut wins = vec![false; own.len()];
    let mut threats = own.clone();
    Bitboard::all_wins(&own, &mut wins);
    Bitboard::all_threats(&mut threats);
    let rule = Rule::parse("attacks_setwise(\"fFfR\"), side = any");
    for (at, &board) in plain.iter().enumerate() {
        let requests =
            ["symmetry(rotate_90)", "extract(diagonal = anti)", "symmetry(flip_files)", "permute([3, 0, _, 63])"];
        assert_eq!(
            [turned[at].0, lines[at].into(), tagged[at].0, shuffled[at]].map(u128::from),
            requests.map(|own| model(own, board))
        );
        let call = Call {
            side: sides[at] as u128,
            square: 0,
            pieces: board.into(),
            occupied: board.into(),
            ..Call::default()
        };
        assert_eq!(u128::from(forward[at].0), rule.apply(&call));
        assert_eq!([seconds[at], second_rank(board)].map(u128::from), [model("extract(rank = 1)", board); 2]);
        let call = Call { stones: board.into(), ..Call::default() };
        assert_eq!(
            [u128::from(wins[at]), threats[at].0.into()],
            ["has_row(3)", "row_threats(3)"].map(|rule| Rule::parse(rule).apply(&call))
        );
        assert_eq!(split[at].bits, model("convert(to = shogi_split), layout = shogi", wide[at].bits));
        assert_eq!(placed[at].bits, model("deposit(rank = 1), layout = shogi", ranks[at]));
    }
}

pub fn cases(cases: &mut Cases) {
    cases.add("own types, one at a time", single);
    cases.add_per_tier("own types, in slices", batches);
}
