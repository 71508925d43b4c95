//! The longest mates that Václav Kotěšovec has published in the OEIS (A225551, A225552, A225553 and A225556), and one that
//! greenchess.net has.

use bitdiag::Side;
use bitdiag::endgame::Tablebase;
use bitdiag::game::Game;

fn moves_to_mate<G: Game>(material: &str) -> u32 {
    Tablebase::<G>::new().solve(material).unwrap().longest_win(Side::First).unwrap().0.div_ceil(2)
}

macro_rules! boards {
    ($($module:ident = $name:literal: $moves:expr;)*) => {$(
        mod $module {
            bitdiag::game!(variant = $name, file = "tablebases/boards.ini");

            #[test]
            fn a_queen_a_rook_and_an_amazon_mate_in_time() {
                assert_eq!(["KQvK", "KRvK", "KAvK"].map(super::moves_to_mate::<Position>), $moves);
            }
        }
    )*};
}

boards! {
    four = "four": [4, 7, 1];
    five = "five": [6, 10, 2];
    six = "six": [7, 12, 3];
    seven = "seven": [8, 14, 4];
    eight = "eight": [10, 16, 4];
    nine = "nine": [11, 18, 5];
    ten = "ten": [12, 21, 5];
}

#[test]
fn a_bishop_and_a_knight_take_47_moves_on_10x10() {
    assert_eq!(moves_to_mate::<ten::Position>("KBNvK"), 47);
}

#[test]
fn two_nightriders_take_22_moves() {
    assert_eq!(moves_to_mate::<eight::Position>("KSSvK"), 22);
}
