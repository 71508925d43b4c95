//! Functions of an axis, a direction or a symmetry: with a random one, and with a constant.

use bitdiag::{Axis, Direction, Symmetry, chess, shogi};
use bitdiag_benches::{Contender, Random, Word, race, row, table};
use std::hint::black_box;

mod six {
    bitdiag::flip_index!(pieces = 6, scheme = alt);
}

/// Too many for a branch predictor to learn.
const CALLS: usize = 1 << 16;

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
    fn looped<'a, C, R: Word>(calls: &'a [C], one: impl Fn(&C) -> R + 'a) -> Contender<'a> {
        Box::new(move || _ = black_box(black_box(calls).iter().fold(R::default(), |all, own| all ^ one(own).hidden())))
    }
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
}
