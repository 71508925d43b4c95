//! Every row of `attacks.tsv` and `moves.tsv`, against the kernels and against the model.

use crate::harness::Cases;
use crate::model::{Grid, Known, Piece, Setting, known};
use bitdiag::kernel;

/// A string, the files of a board, and the kernel for them. That takes the side, the square and the boards.
type Kernel = (&'static str, i32, fn(bool, u8, &[u128]) -> u128);

macro_rules! kernels {
    ($operation:ident $boards:tt: $($moves:literal)*) => {[$(
        kernels!(@ $operation $boards $moves, 8, u64, chess),
        kernels!(@ $operation $boards $moves, 9, u128, xiangqi),
    )*]};
    (@ $operation:ident ($($board:ident $at:literal),*) $moves:literal, $files:literal, $bits:ident, $layout:ident) => {{
        #[kernel($operation($moves), side = any, layout = $layout)]
        fn answer(side: bool, square: u8, $($board: $bits),*) -> $bits;
        let kernel: Kernel = ($moves, $files, |side, square, boards| answer(side, square, $(boards[$at] as _),*) as _);
        kernel
    }};
}

/// Returns the number of rows.
fn compare(table: &'static str, kernels: &[Kernel], model: fn(&Piece, Setting, (i32, i32), &[u128]) -> u128) -> usize {
    let check = |row: &Known| {
        let (_, _, kernel) = kernels.iter().find(|own| (own.0, own.1) == (row.moves, row.files)).unwrap();
        let grid = Grid::parse(&format!("grid(files = {}, ranks = {})", row.files, row.ranks));
        let square = (row.square % row.files, row.square / row.files);
        let setting = Setting { grid: &grid, facing: if row.is_second { -1 } else { 1 } };
        let (&answer, boards) = row.boards.split_last().unwrap();
        let by_model = model(&Piece::parse(row.moves), setting, square, boards);
        let by_kernel = kernel(row.is_second, row.square as u8, boards);
        assert_eq!([by_kernel, by_model], [answer; 2], "{} from {} among {boards:#x?}", row.moves, row.square);
    };
    known(table).inspect(check).count()
}

pub fn cases(cases: &mut Cases) {
    let attacks = kernels!(attacks(occupied 0):
        "B" "BW" "C" "D" "FfW" "G" "H" "K" "N" "NN" "Q" "R" "R2" "RF" "RN" "WfF" "WfrFblF" "Z" "fF" "fN" "fR" "fW"
        "fhN" "flF" "fsN" "fsW" "gQ" "nA" "nN" "pR" "vRsW"
    );
    cases.add("rule: the attacks that Fairy-Stockfish gives", move || {
        let model =
            |piece: &Piece, setting: Setting, square, boards: &[u128]| piece.attacks(setting, square, boards[0]);
        assert_eq!(compare(include_str!("../attacks.tsv"), &attacks, model), 372);
    });

    let moves = kernels!(moves(own 0, other 1):
        "FAsmW" "J" "KmRcB" "L" "N0" "R2mD" "RcpRnN" "WcF" "cB" "fmRfcpR" "hlN" "mBcR" "mKmNmAmD" "mNcK" "mQ2cQ2" "mQcN"
        "mQmgQ" "mRcD" "mRcpR" "mRpRmFpB2" "mfWcfF" "mfhNcfW" "mflFcflW" "mvR" "nZ"
    );
    cases.add("rule: the moves that Fairy-Stockfish gives", move || {
        let model = |piece: &Piece, setting: Setting, square, boards: &[u128]| {
            piece.moves(setting, square, boards[0], boards[1])
        };
        assert_eq!(compare(include_str!("../moves.tsv"), &moves, model), 300);
    });
}
