//! Six pieces in the `alt` scheme, beside a table lookup for each piece.

use bitdiag::Symmetry;
use bitdiag::tables::numbering::ALT;
use bitdiag_benches::{Contender, Floor, NATIVE, Random, Word, batch_of, each, on_each_tier, race, ratio, row, table};
use std::cell::RefCell;
use std::hint::black_box;

mod six {
    bitdiag::flip_index!(pieces = 6, scheme = alt);
}

/// For each symmetry and square, the image's two digits, already in their places for piece 0.
static IMAGES: [[u64; 64]; 8] = {
    let mut table = [[0; 64]; 8];
    let mut at = 0;
    while at < 8 * 64 {
        let image = ALT.image(at as u8 % 64, Symmetry::ALL[at / 64]).unwrap() as u64;
        table[at / 64][at % 64] = image & 7 | image >> 3 << 18;
        at += 1;
    }
    table
};

/// If `SCALAR`, the compiler is kept from using gathers, which are sometimes the slower.
#[inline(always)]
fn by_table<const SCALAR: bool>(index: u64, symmetry: usize) -> u64 {
    let square = |piece: u32| (index >> (3 * piece) & 7 | index >> (15 + 3 * piece) & 0o70) as usize;
    let image = |piece| if SCALAR { IMAGES[symmetry][square(piece)].hidden() } else { IMAGES[symmetry][square(piece)] };
    (0..6).fold(0, |images, piece| images | image(piece) << (3 * piece))
}

#[inline(always)]
fn flip<const SCALAR: bool>(index: u64) -> u64 {
    by_table::<SCALAR>(index, Symmetry::FlipDiagonal as usize)
}

#[inline(always)]
fn smallest<const SCALAR: bool>(index: u64) -> u64 {
    (1..8).fold(index, |smallest, symmetry| smallest.min(by_table::<SCALAR>(index, symmetry)))
}

/// Applies a function to its own result, over and over.
fn repeated<'a>(start: u64, function: impl Fn(u64) -> u64 + 'a) -> Contender<'a> {
    Box::new(move || _ = black_box((0..1024).fold(black_box(start), |index, _| function(index).hidden())))
}

fn main() {
    let indices: &[u64] = &Random::default().words::<u64>(1024).iter().map(|index| index >> 28).collect::<Vec<_>>();
    let output = &RefCell::new(indices.to_vec());
    table(&["Work", "bitdiag", "Table loop", "Speed-up"]);
    // Of the two forms of the table loop, the faster counts.
    let show = |name: &str, floor: Option<f64>, mut contenders: [Contender; 3]| {
        let times = race(1024, &mut contenders);
        let own = times[0];
        let table = times[1].min(times[2]);
        row(name, &[own, table], &[ratio(table, own)]);
        if let Some(floor) = floor.filter(|_| NATIVE) {
            Floor::SpeedUp(floor).record(&format!("Index {name} against a table loop"), "", own, table);
        }
    };

    let expected: Vec<_> = indices.iter().map(|&index| flip::<true>(index)).collect();
    show(
        "`flip_diagonal` throughput",
        Some(10.0),
        [
            batch_of(indices, output, &expected, |input, output| each(input, output, six::flip_diagonal)),
            batch_of(indices, output, &expected, |input, output| each(input, output, flip::<false>)),
            batch_of(indices, output, &expected, |input, output| each(input, output, flip::<true>)),
        ],
    );
    let start = indices[0];
    show(
        "`flip_diagonal` latency",
        Some(4.0),
        [repeated(start, six::flip_diagonal), repeated(start, flip::<false>), repeated(start, flip::<true>)],
    );

    let expected: Vec<_> = indices.iter().map(|&index| smallest::<true>(index)).collect();
    on_each_tier(|tier, is_best| {
        // Working in place, bitdiag pays for a copy as well.
        show(
            &format!("`canonicalize` ({tier})"),
            is_best.then_some(20.0),
            [
                batch_of(indices, output, &expected, |input, output| {
                    output.copy_from_slice(input);
                    six::canonicalize(output);
                }),
                batch_of(indices, output, &expected, |input, output| each(input, output, smallest::<false>)),
                batch_of(indices, output, &expected, |input, output| each(input, output, smallest::<true>)),
            ],
        );
    });
}
