//! Every public function of the ready-made boards, as `BOARD.FUNCTION`. `.ci/instructions` compares this
//! list with the rustdoc.

use bitdiag::{Axis, Direction, Picture, Side};

/// Functions of the module in scope, several to a signature.
macro_rules! exports {
    ($prefix:expr, $module:ident: $($($name:ident)+: $parameters:tt -> $output:ty;)*) => {
        $($(exports!(@ $prefix, $module, $name, $parameters, $output);)+)*
    };
    (@ $prefix:expr, $module:ident, $name:ident, ($($argument:ident: $ty:ty),*), $output:ty) => {
        const _: () = {
            #[unsafe(export_name = concat!($prefix, ".", stringify!($name)))]
            fn probe($($argument: $ty),*) -> $output {
                $module::$name($($argument),*)
            }
        };
    };
}

/// The functions that are tuned and have a twin in `portable`, but for the pieces that differ between games.
macro_rules! twins {
    ($prefix:expr, $module:ident: $($pieces:tt)*) => {
        exports! {
            $prefix, $module:
            extract_line: (axis: Axis, square: Square, board: Bits) -> LineBits;
            deposit_line: (axis: Axis, square: Square, line: LineBits) -> Bits;
            ray_attacks: (direction: Direction, square: Square, occupied: Bits) -> Bits;
            bishop_attacks rook_attacks queen_attacks: (square: Square, occupied: Bits) -> Bits;
            bishop_and_rook_attacks: (square: Square, occupied: Bits) -> (Bits, Bits);
            bishop_attacks_setwise rook_attacks_setwise queen_attacks_setwise: (pieces: Bits, occupied: Bits) -> Bits;
            king_attacks: (square: Square) -> Bits;
            king_attacks_setwise: (pieces: Bits) -> Bits;
            $($pieces)*
        }
    };
}

macro_rules! board {
    ($board:ident: $($pieces:tt)*) => {
        const _: () = {
            use bitdiag::$board::{self, Bits, LineBits, Square, Squares, portable};

            twins!(stringify!($board), $board: $($pieces)*);
            twins!(concat!(stringify!($board), ".portable"), portable: $($pieces)*);
            exports! {
                stringify!($board), $board:
                flip_ranks flip_files rotate_180 flip_diagonal flip_anti_diagonal rotate_90 rotate_270
                diag_shift_left_main diag_shift_left_anti diag_shift_right_main diag_shift_right_anti
                rotate_45_main rotate_45_anti: (board: Bits) -> Bits;
                extract_main extract_anti: (board: Bits) -> LineBits;
                deposit_main deposit_anti: (line: LineBits) -> Bits;
                file_mask rank_mask diagonal_mask anti_diagonal_mask: (square: Square) -> Bits;
                line_mask: (axis: Axis, square: Square) -> Bits;
                line between: (a: Square, b: Square) -> Bits;
                step: (board: Bits, direction: Direction) -> Bits;
                squares: (board: Bits) -> Squares;
                picture: (board: Bits) -> Picture;
                from_picture: (text: &str) -> Bits;
            }
            exports! {
                concat!(stringify!($board), ".Square"), Square:
                new: (bit: u8) -> Option<Square>;
                at: (file: u8, rank: u8) -> Option<Square>;
                bit file rank: (square: Square) -> u8;
                mask: (square: Square) -> Bits;
            }
        };
    };
}

board! {
    chess:
    pawn_attacks: (side: Side, square: Square) -> Bits;
    pawn_attacks_setwise: (side: Side, pieces: Bits) -> Bits;
    knight_attacks: (square: Square) -> Bits;
    knight_attacks_setwise: (pieces: Bits) -> Bits;
}

macro_rules! shogi_board {
    ($board:ident) => {
        board! {
            $board:
            pawn_attacks knight_attacks silver_attacks gold_attacks: (side: Side, square: Square) -> Bits;
            pawn_attacks_setwise knight_attacks_setwise silver_attacks_setwise gold_attacks_setwise:
                (side: Side, pieces: Bits) -> Bits;
            lance_attacks: (side: Side, square: Square, occupied: Bits) -> Bits;
            lance_attacks_setwise: (side: Side, pieces: Bits, occupied: Bits) -> Bits;
            horse_attacks dragon_attacks: (square: Square, occupied: Bits) -> Bits;
            horse_attacks_setwise dragon_attacks_setwise: (pieces: Bits, occupied: Bits) -> Bits;
        }
    };
}

shogi_board!(shogi);
shogi_board!(shogi_split);
