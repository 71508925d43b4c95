//! Functions of an axis, a direction or a symmetry: with a random one, and with a constant. And those of
//! two squares.

use bitdiag::{Axis, Direction, Symmetry, chess, shogi};
use bitdiag_benches::{Contender, Floor, Random, Word, race, row, table};
use std::hint::black_box;

mod six {
    bitdiag::flip_index!(pieces = 6, scheme = alt);
}

/// Too many for a branch predictor to learn.
const CALLS: usize = 1 << 16;

fn looped<'a, C, R: Word>(calls: &'a [C], one: impl Fn(&C) -> R + 'a) -> Contender<'a> {
    Box::new(move || _ = black_box(black_box(calls).iter().fold(R::default(), |all, call| all ^ one(call).hidden())))
}

/// Races a function of two squares against the table that an engine would fill with it.
macro_rules! against_a_table {
    ($board:ident::$name:ident) => {{
        const SPAN: usize = $board::ALL.ilog2() as usize + 1;
        let squares: Vec<_> = $board::squares($board::ALL).collect();
        let mut filled = Box::new([[0; SPAN]; SPAN]);
        for &a in &squares {
            squares.iter().for_each(|&b| filled[a as usize][b as usize] = $board::$name(a, b));
        }
        let mut random = Random::default();
        let mut square = || squares[random.word::<u32>() as usize % squares.len()];
        let calls: Vec<_> = (0..CALLS).map(|_| (square(), square())).collect();
        let ours = looped(&calls, |&(a, b)| $board::$name(a, b));
        let times = race(CALLS, &mut [ours, looped(&calls, |&(a, b)| filled[a as usize][b as usize])]);
        let name = concat!("`", stringify!($board), "::", stringify!($name), "`");
        row(name, &times, &[]);
        Floor::Slowdown(1.05).record("`between` and `line` against a table", name, times[0], times[1]);
    }};
}

fn compare<K: Copy, S: Copy, B: Word, R: Word>(
    name: &str,
    (kinds, squares): (&[K], &[S]),
    any: impl Fn(K, S, B) -> R,
    fixed: impl Fn(S, B) -> R,
) {
    let mut random = Random::default();
    let mut call = || {
        let [kind, square] = [kinds.len(), squares.len()].map(|count| random.word::<u32>() as usize % count);
        (kinds[kind], squares[square], random.word::<B>())
    };
    let calls: &[_] = &(0..CALLS).map(|_| call()).collect::<Vec<_>>();
    let any = looped(calls, |&(kind, square, bits)| any(kind, square, bits));
    row(name, &race(CALLS, &mut [any, looped(calls, |&(_, square, bits)| fixed(square, bits))]), &[]);
}

fn main() {
    table(&["Its first argument is", "Random", "A constant"]);
    macro_rules! function {
        ($board:ident::$name:ident, $kind:ident::$fixed:ident) => {
            compare(
                concat!("`", stringify!($board), "::", stringify!($name), "`"),
                (&$kind::ALL, &$board::squares($board::ALL).collect::<Vec<_>>()),
                $board::$name,
                |square, bits| $board::$name($kind::$fixed, square, bits),
            )
        };
    }
    function!(chess::extract_line, Axis::Diagonal);
    function!(chess::deposit_line, Axis::Diagonal);
    function!(chess::ray_attacks, Direction::South);
    function!(shogi::extract_line, Axis::Diagonal);
    function!(shogi::deposit_line, Axis::Diagonal);
    function!(shogi::ray_attacks, Direction::South);
    compare(
        "`apply`, six pieces in `alt`",
        (&Symmetry::ALL, &[()]),
        |symmetry, (), index| six::apply(index, symmetry),
        |(), index| six::apply(index, Symmetry::Rotate90),
    );
    compare(
        "`shogi::step`",
        (&Direction::ALL, &[()]),
        |direction, (), board| shogi::step(board, direction),
        |(), board| shogi::step(board, Direction::NorthEast),
    );

    table(&["Two random squares", "bitdiag", "A table"]);
    against_a_table!(chess::between);
    against_a_table!(chess::line);
    against_a_table!(shogi::between);
    against_a_table!(shogi::line);
}
