//! The pieces of the ready-made boards, and the sliders of boards under each budget.

use super::judge;
use crate::harness::Cases;
use bitdiag::{Side, chess, shogi, shogi_split};

const SIDES: [Side; 2] = [Side::First, Side::Second];

/// The parentheses name what a piece's functions take besides the square or the set.
macro_rules! pieces {
    ($cases:ident, $board:ident, $layout:literal, $($moves:literal $one:ident $set:ident ($($side:ident)?; $($occupied:ident)?))*) => {$(
        $cases.add(concat!("rule ", stringify!($board::$one)), || {
            let options = concat!($(stringify!($side = any), ",",)? "layout = ", $layout);
            let square = |bit: u128| $board::Square::new(bit as u8).unwrap();
            pieces!(@ options, square, $moves, $board::$one, $board::$set, $($side)?; $($occupied)?);
            pieces!(@ options, square, $moves, $board::portable::$one, $board::portable::$set, $($side)?; $($occupied)?);
        });
    )*};
    (@ $options:ident, $square:ident, $moves:literal, $one:path, $set:path, $($side:ident)?; $($occupied:ident)?) => {
        judge::each::<u128>(&format!("attacks({:?}), {}", $moves, $options), |call| {
            $one($(SIDES[call.$side as usize],)? $square(call.square), $(call.$occupied as _)?) as _
        });
        judge::each::<u128>(&format!("attacks_setwise({:?}), {}", $moves, $options), |call| {
            $set($(SIDES[call.$side as usize],)? call.pieces as _, $(call.$occupied as _)?) as _
        });
    };
}

pub fn cases(cases: &mut Cases) {
    pieces!(cases, chess, "chess",
        "fF" pawn_attacks pawn_attacks_setwise (side;)
        "N" knight_attacks knight_attacks_setwise (;)
        "K" king_attacks king_attacks_setwise (;)
    );
    macro_rules! shogi {
        ($board:ident, $layout:literal) => {
            pieces!(cases, $board, $layout,
                "fW" pawn_attacks pawn_attacks_setwise (side;)
                "fR" lance_attacks lance_attacks_setwise (side; occupied)
                "fN" knight_attacks knight_attacks_setwise (side;)
                "FfW" silver_attacks silver_attacks_setwise (side;)
                "WfF" gold_attacks gold_attacks_setwise (side;)
                "K" king_attacks king_attacks_setwise (;)
                "BW" horse_attacks horse_attacks_setwise (; occupied)
                "RF" dragon_attacks dragon_attacks_setwise (; occupied)
            );
        };
    }
    shogi!(shogi, "shogi");
    shogi!(shogi_split, "shogi_split");

    macro_rules! budgets {
        ($($tables:ident $layout:literal $($tokens:ident)? $(: $form:ident $arguments:tt)?;)*) => {$({
            mod board {
                bitdiag::board!(layout = $($tokens)? $($form $arguments)?, tables = $tables);
            }
            pieces!(cases, board, $layout,
                "B" bishop_attacks bishop_attacks_setwise (; occupied)
                "R" rook_attacks rook_attacks_setwise (; occupied)
                "Q" queen_attacks queen_attacks_setwise (; occupied)
            );
        })*};
    }
    budgets! {
        none "chess" chess;
        small "chess" chess;
        large "chess" chess;
        none "shogi_split" shogi_split;
        small "shogi_split" shogi_split;
        small "shogi" shogi;
        large "grid(files = 10, ranks = 8)": grid(files = 10, ranks = 8);
        large "grid(files = 5, ranks = 5)": grid(files = 5, ranks = 5);
    }
}
