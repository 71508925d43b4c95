//! Six pieces in the `alt` scheme, beside a table lookup for each piece.

use bitdiag::Symmetry;
use bitdiag::tables::numbering::ALT;
use bitdiag_benches::{Floor, NATIVE, Random, Word, batch_of, chain, each, on_each_tier, race, ratio, row, table};
use std::cell::RefCell;
use std::hint::black_box;

mod six {
    bitdiag::flip_index!(pieces = 6, scheme = alt);
}

/// For each symmetry and square, the image's two digits, already in their places for piece 0.
static IMAGES: [[u64; 64]; 8] = {
    let (mut table, mut at) = ([[0; 64]; 8], 0);
    while at < 8 * 64 {
        let image = ALT.image(at as u8 % 64, Symmetry::ALL[at / 64]).unwrap() as u64;
        table[at / 64][at % 64] = image & 7 | image >> 3 << 18;
        at += 1;
    }
    table
};

#[inline(always)]
fn by_table(index: u64, symmetry: usize) -> u64 {
    let square = |piece: u32| (index >> (3 * piece) & 7 | index >> (15 + 3 * piece) & 0o70) as usize;
    (0..6).fold(0, |image, piece| image | IMAGES[symmetry][square(piece)] << (3 * piece))
}

fn main() {
    let indices: &[u64] = &Random::default().words::<u64>(1024).iter().map(|index| index >> 28).collect::<Vec<_>>();
    let (output, flip) = (&RefCell::new(indices.to_vec()), |index| by_table(index, Symmetry::FlipDiagonal as usize));
    table(&["Work", "bitdiag", "Table loop", "Speed-up"]);
    let show = |name: &str, times: &[f64], floor: Option<f64>| {
        row(name, times, &[ratio(times[1], times[0])]);
        floor.filter(|_| NATIVE).inspect(|&floor| {
            Floor::SpeedUp(floor).record(&format!("Index {name} against a table loop"), "", times[0], times[1])
        });
    };

    // The table loop is tried both vectorized and not, and the faster counts.
    let expected: Vec<_> = indices.iter().map(|&index| flip(index)).collect();
    let times = race(
        1024,
        &mut [
            batch_of(indices, output, &expected, |input, output| each(input, output, six::flip_diagonal)),
            batch_of(indices, output, &expected, |input, output| each(input, output, flip)),
            batch_of(indices, output, &expected, |input, output| each(input, output, |index| flip(index).hidden())),
        ],
    );
    show("`flip_diagonal` throughput", &[times[0], times[1].min(times[2])], Some(10.0));
    let times = race(
        1024,
        &mut [
            Box::new(|| {
                _ = black_box((0..1024).fold(black_box(indices[0]), |index, _| six::flip_diagonal(index).hidden()))
            }),
            Box::new(|| _ = black_box((0..1024).fold(black_box(indices[0]), |index, _| flip(index).hidden()))),
        ],
    );
    assert_eq!(chain(indices, six::flip_diagonal), chain(indices, flip));
    show("`flip_diagonal` latency", &times, Some(4.0));

    let smallest = |index| (1..8).fold(index, |smallest: u64, symmetry| smallest.min(by_table(index, symmetry)));
    let expected: Vec<_> = indices.iter().map(|&index| smallest(index)).collect();
    on_each_tier(|tier, is_best| {
        // Working in place, bitdiag pays for a copy as well.
        let times = race(
            1024,
            &mut [
                batch_of(indices, output, &expected, |input, output| {
                    output.copy_from_slice(input);
                    six::canonicalize(output);
                }),
                batch_of(indices, output, &expected, |input, output| each(input, output, smallest)),
                batch_of(indices, output, &expected, |input, output| {
                    each(input, output, |index| smallest(index).hidden())
                }),
            ],
        );
        show(&format!("`canonicalize` ({tier})"), &[times[0], times[1].min(times[2])], (is_best).then_some(20.0));
    });
}
