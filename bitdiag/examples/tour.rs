//! Draws what kernels make of a chess position, and times some batches.
//!
//! `cargo run --release --example tour -- [FEN]`

mod fen;

use bitdiag::chess::{self, Square};
use bitdiag::{cpu, kernel};
use fen::Fen;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

/// Morphy against the Duke of Brunswick and Count Isouard, Paris 1858, before 10. Nxb5.
const OPERA_GAME: &str = "rn2kb1r/p3qppp/2p2n2/1p2p1B1/2B1P3/1QN5/PPP2PPP/R3K2R w KQkq - 0 10";

#[kernel(attacks("RN"))]
fn chancellor(square: Square, occupied: u64) -> u64;
#[kernel(attacks("pR"))]
fn cannon(square: Square, occupied: u64) -> u64;
#[kernel(attacks_setwise("fF"), side = any)]
fn pawns(is_black: bool, pawns: u64) -> u64;
#[kernel(attacks_setwise("B"))]
fn bishops(bishops: u64, occupied: u64) -> u64;
#[kernel(mobility)]
fn mobility(own: u64, other: u64) -> u64;
#[kernel(flips)]
fn flips(square: Square, own: u64, other: u64) -> u64;
#[kernel(row_threats(4))]
fn threats(stones: u64) -> u64;
#[kernel(has_row(3))]
fn has_three(stones: u64) -> bool;

#[kernel(diag_shift(direction = left, diagonal = main))]
const fn shift(board: u64) -> u64;
#[kernel(extract(diagonal = anti))]
const fn extract(board: u64) -> u8;
#[kernel(deposit(file = 0))]
const fn deposit(line: u8) -> u64;
#[kernel(symmetry(flip_diagonal))]
const fn transpose(board: u64) -> u64;

#[kernel(diag_shift(direction = left, diagonal = main))]
fn shift_all(boards: &[u64], shifted: &mut [u64]);
#[kernel(extract(diagonal = anti))]
fn extract_all(boards: &[u64], lines: &mut [u8]);
#[kernel(deposit(file = 0))]
fn deposit_all(lines: &[u8], boards: &mut [u64]);
#[kernel(symmetry(flip_diagonal))]
fn transpose_all(boards: &[u64], transposed: &mut [u64]);

mod go {
    bitdiag::board!(layout = grid(files = 13, ranks = 13, rank_step = 14), notation = go);

    #[bitdiag::kernel(flood("W"), layout = grid(files = 13, ranks = 13, rank_step = 14))]
    pub fn group(seeds: Bits, within: Bits) -> Bits;
    #[bitdiag::kernel(attacks_setwise("W"), layout = grid(files = 13, ranks = 13, rank_step = 14))]
    pub fn neighbors(stones: Bits) -> Bits;
}

mod three {
    bitdiag::flip_index!(pieces = 3, scheme = alt);
}

fn main() -> ExitCode {
    let text = fen::from_arguments().unwrap_or_else(|| OPERA_GAME.into());
    let fen = match Fen::parse(&text) {
        Ok(fen) => fen,
        Err(cause) => {
            eprintln!("error: {cause}");
            return ExitCode::FAILURE;
        }
    };
    let occupied = fen.pieces.iter().fold(0, |occupied, (square, _)| occupied | square.mask());
    println!("{}\n", fen::CHESS.read(&text).map_or(text, |record| record.fields.join(" ")));
    show_kernels(&fen, occupied);
    show_rules(&fen, occupied);
    show_wide(occupied);
    show_index(&fen);
    time_batches(occupied);
    ExitCode::SUCCESS
}

/// Prints square pictures next to each other, each under a title of two lines.
fn side_by_side(pictures: &[(String, String)]) {
    let ranks = pictures[0].1.lines().count();
    let width = 2 * ranks + 4;
    for row in 0..2 + ranks {
        let line = |(title, picture): &(String, String)| {
            format!("{:width$}", title.lines().chain(picture.lines()).nth(row).unwrap_or(""))
        };
        println!("{}", pictures.iter().map(line).collect::<String>().trim_end());
    }
    println!();
}

fn board(title: &str, bits: u64) -> (String, String) {
    (title.to_owned(), chess::picture(bits).to_string())
}

/// Pieces from their Betza strings, and then the mover's pieces as the discs and stones of other games.
fn show_rules(fen: &Fen, occupied: u64) {
    let own = |kinds: &str| {
        let is_own =
            |letter: char| letter.is_uppercase() == fen.white_to_move && kinds.contains(letter.to_ascii_uppercase());
        fen.pieces.iter().filter(|piece| is_own(piece.1)).fold(0, |own, (square, _)| own | square.mask())
    };
    let d4 = Square::at(3, 3).expect("d4 is a square");
    side_by_side(&[
        board("attacks \"RN\"\nfrom d4", chancellor(d4, occupied)),
        board("attacks \"pR\"\nfrom d4", cannon(d4, occupied)),
        board("set-wise \"fF\"\nown pawns", pawns(!fen.white_to_move, own("P"))),
        board("set-wise \"B\"\nown bishops", bishops(own("B"), occupied)),
    ]);
    let (own, other) = (own("KQRBNP"), occupied ^ own("KQRBNP"));
    let first = chess::squares(mobility(own, other)).next();
    side_by_side(&[
        board(&format!("own pieces\nhas_row(3): {}", has_three(own)), own),
        board("row_threats(4)\nof those", threats(own)),
        board("mobility\nas in Othello", mobility(own, other)),
        board(
            &format!("flips\n{}", first.map_or("no move".into(), |square| format!("by {square}"))),
            first.map_or(0, |square| flips(square, own, other)),
        ),
    ]);
}

/// The occupied squares as stones in the middle of a Go board of three words, and the largest group of those.
fn show_wide(occupied: u64) {
    let points = chess::squares(occupied).filter_map(|square| go::Square::at(square.file() + 2, square.rank() + 2));
    let stones = points.fold(go::Bits::ZERO, |stones, point| stones | point.mask());
    let groups = go::squares(stones).map(|point| go::group(point.mask(), stones));
    let largest = groups.max_by_key(|group| group.count_ones()).unwrap_or_default();
    let liberties = go::neighbors(largest) & !stones;
    let board = |title: &str, bits| (title.to_owned(), go::picture(bits).to_string());
    side_by_side(&[
        board("the pieces as stones\non 13x13", stones),
        board("flood \"W\"\nthe largest group", largest),
        board(&format!("set-wise \"W\"\nits {} liberties", liberties.count_ones()), liberties),
    ]);
}

fn show_kernels(fen: &Fen, occupied: u64) {
    let mover = if fen.white_to_move { "White" } else { "Black" };
    side_by_side(&[
        (format!("position\n{mover} to move"), fen.picture()),
        board("occupied\nsquares", occupied),
        board("diag_shift\nleft, main", shift(occupied)),
        board("symmetry\nflip_diagonal", transpose(occupied)),
    ]);
    let main = chess::extract_main(occupied);
    let anti = extract(occupied);
    side_by_side(&[
        board(&format!("extract main\n{main:#010b}"), chess::deposit_main(main)),
        board("deposit that\non file a", deposit(main)),
        board(&format!("extract anti\n{anti:#010b}"), chess::deposit_anti(anti)),
        board("deposit that\non file a", deposit(anti)),
    ]);
}

/// Packs the three most valuable pieces into one endgame index, and flips that.
fn show_index(fen: &Fen) {
    let mut pieces = fen.pieces.clone();
    pieces.sort_by_key(|&(_, letter)| "KkQqRrBbNnPp".find(letter));
    let Some(&chosen) = pieces.first_chunk::<3>() else {
        return println!("An index of three pieces needs three pieces.\n");
    };
    let index = three::from_standard(three::pack(chosen.map(|(square, _)| square.bit())));
    let board = |title: &str, index| {
        let squares = three::unpack(three::to_standard(index)).into_iter().filter_map(Square::new);
        let pieces = squares.zip(chosen.map(|(_, letter)| letter)).collect();
        (format!("{title}\n{index:#08o}"), Fen { pieces, castling: String::new(), ..*fen }.picture())
    };
    side_by_side(&[
        board("index, alt scheme", index),
        board("flip_files", three::flip_files(index)),
        board("flip_diagonal", three::flip_diagonal(index)),
        board("canonical", three::canonical(index).0),
    ]);
}

fn time_batches(occupied: u64) {
    let boards: Vec<u64> = (0..1024).map(|n| occupied.rotate_left(n) ^ u64::from(n)).collect();
    let lines: Vec<u8> = boards.iter().map(|&board| board as u8).collect();
    println!("Batches of {} boards on tier {}, in million boards per second:", boards.len(), cpu::tier());
    println!("{:16}{:>10}{:>12}", "", "batch", "plain loop");
    compare("diag_shift", &boards, shift_all, shift);
    compare("extract", &boards, extract_all, extract);
    compare("deposit", &lines, deposit_all, deposit);
    compare("flip_diagonal", &boards, transpose_all, transpose);
}

fn compare<I: Copy, O: Copy + Default + PartialEq>(
    name: &str,
    input: &[I],
    batch: impl Fn(&[I], &mut [O]),
    one: impl Fn(I) -> O,
) {
    let plain =
        |input: &[I], output: &mut [O]| input.iter().zip(output).for_each(|(&input, output)| *output = one(input));
    let ((fast, results), (slow, expected)) = (speed(input, batch), speed(input, plain));
    assert!(results == expected, "the batch and the loop disagree");
    println!("{name:16}{fast:10.0}{slow:12.0}{:8.1}x", fast / slow);
}

/// The best speed of many short runs, and their results.
fn speed<I, O: Copy + Default>(input: &[I], run: impl Fn(&[I], &mut [O])) -> (f64, Vec<O>) {
    const CALLS: usize = 100;
    let mut output = vec![O::default(); input.len()];
    let mut best = Duration::MAX;
    let start = Instant::now();
    while best == Duration::MAX || start.elapsed() < Duration::from_millis(50) {
        let round = Instant::now();
        (0..CALLS).for_each(|_| run(black_box(input), black_box(&mut output)));
        best = best.min(round.elapsed());
    }
    ((CALLS * input.len()) as f64 / best.as_secs_f64() / 1e6, output)
}
