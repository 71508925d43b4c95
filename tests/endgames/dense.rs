//! `DenseIndex` against the definition of a class, and against the order that the manual states.

use bitdiag::tables::DenseIndex;
use std::collections::HashMap;

/// Each letter, in lower case for Black.
fn letters(material: &str) -> Vec<char> {
    let (white, black) = material.split_once('v').unwrap();
    white.chars().chain(black.to_lowercase().chars()).collect()
}

/// The first two symmetries are those that pawns allow.
fn image(square: u8, symmetry: usize) -> u8 {
    let (file, rank) = (square % 8, square / 8);
    let file = if symmetry & 1 == 0 { file } else { 7 - file };
    let rank = if symmetry & 2 == 0 { rank } else { 7 - rank };
    if symmetry & 4 == 0 { 8 * rank + file } else { 8 * file + rank }
}

fn touch(a: u8, b: u8) -> bool {
    (a % 8).abs_diff(b % 8) < 2 && (a / 8).abs_diff(b / 8) < 2
}

fn may_stand(letter: char, square: u8) -> bool {
    square < 64 && (!"Pp".contains(letter) || (1..7).contains(&(square / 8)))
}

struct Model<const N: usize> {
    letters: [char; N],
    kings: [usize; 2],
    symmetries: usize,
}

impl<const N: usize> Model<N> {
    fn new(material: &str) -> Self {
        let letters: [char; N] = letters(material).try_into().unwrap();
        let kings = ['K', 'k'].map(|king| letters.iter().position(|&letter| letter == king).unwrap());
        Self { letters, kings, symmetries: if material.contains('P') { 2 } else { 8 } }
    }

    fn is_placement(&self, squares: [u8; N]) -> bool {
        (0..N).all(|at| may_stand(self.letters[at], squares[at]) && !squares[..at].contains(&squares[at]))
            && !touch(squares[self.kings[0]], squares[self.kings[1]])
    }

    /// The smallest image, with like pieces in order.
    fn class(&self, squares: [u8; N]) -> [u8; N] {
        let sorted_image = |symmetry| {
            let mut squares = squares.map(|square| image(square, symmetry));
            for (a, b) in (0..N).flat_map(|a| (a + 1..N).map(move |b| (a, b))) {
                if self.letters[a] == self.letters[b] && squares[a] > squares[b] {
                    squares.swap(a, b);
                }
            }
            squares
        };
        (0..self.symmetries).map(sorted_image).min().unwrap()
    }
}

/// The ways to put the groups on whole orbits of squares.
fn fillings(groups: &[(char, usize)], orbits: &[Vec<u8>]) -> u64 {
    let mut ways = HashMap::from([(groups.iter().map(|group| group.1).collect::<Vec<_>>(), 1)]);
    for orbit in orbits {
        for (left, count) in ways.clone() {
            for group in (0..groups.len()).filter(|&at| left[at] >= orbit.len() && may_stand(groups[at].0, orbit[0])) {
                let mut left = left.clone();
                left[group] -= orbit.len();
                *ways.entry(left).or_default() += count;
            }
        }
    }
    ways.get(&vec![0; groups.len()]).copied().unwrap_or(0)
}

/// Burnside's lemma: the mean over the symmetries of the placements that each leaves as they are.
fn classes(material: &str) -> u64 {
    let letters = letters(material);
    let symmetries = if material.contains('P') { 2 } else { 8 };
    let count = |letter| (letter, letters.iter().filter(|&&own| own == letter).count());
    let groups: Vec<_> = "QRBNPqrbnp".chars().map(count).filter(|group| group.1 > 0).collect();
    let mut fixed = 0;
    let mut known = HashMap::new();
    for (symmetry, kings) in
        (0..symmetries).flat_map(|symmetry| (0..4096).map(move |pair| (symmetry, [pair / 64, pair % 64])))
    {
        let kings = kings.map(|king: u32| king as u8);
        if !touch(kings[0], kings[1]) && kings.iter().all(|&king| image(king, symmetry) == king) {
            fixed += *known.entry((symmetry, kings.map(|king| may_stand('P', king)))).or_insert_with(|| {
                let firsts = (0..64).filter(|square| !kings.contains(square) && *square <= image(*square, symmetry));
                let orbit = |first| {
                    if image(first, symmetry) == first { vec![first] } else { vec![first, image(first, symmetry)] }
                };
                fillings(&groups, &firsts.map(orbit).collect::<Vec<_>>())
            });
        }
    }
    fixed / symmetries as u64
}

/// Every way to split up to six pieces into groups, with and without pawns.
fn materials(pieces: usize) -> Vec<String> {
    let mut all = Vec::new();
    for (cuts, kinds) in (0..1 << pieces.saturating_sub(3))
        .flat_map(|cuts| ["QqRrBn", "PQrBnN", "PpqRbN", "pNnbRQ"].map(|kinds| (cuts, kinds)))
    {
        let letter = |piece: usize| kinds.as_bytes()[(cuts & ((1usize << piece) - 1)).count_ones() as usize] as char;
        let (white, black): (String, String) = (0..pieces - 2).map(letter).partition(char::is_ascii_uppercase);
        all.push(format!("K{white}vK{}", black.to_uppercase()));
    }
    all
}

fn exhaustive<const N: usize>(material: &str) {
    let (index, model) = (DenseIndex::<N>::of(material), Model::<N>::new(material));
    let decoded: Vec<_> = (0..index.size()).map(|number| index.decode(number).unwrap()).collect();
    assert!(index.placements(0..u64::MAX).eq(decoded.iter().copied()), "{material}");
    assert!(decoded.iter().zip(0..).all(|(&squares, number)| index.encode(squares) == Some(number)), "{material}");
    // With as many numbers as classes, no class can then have two.
    assert_eq!((index.size(), index.decode(index.size())), (classes(material), None), "{material}");
    let classes: Vec<_> = decoded.iter().map(|&squares| model.class(squares)).collect();
    for all in 0..1u32 << (6 * N) {
        let squares = std::array::from_fn(|piece| (all >> (6 * piece)) as u8 % 64);
        let expected = model.is_placement(squares).then(|| model.class(squares));
        assert_eq!(index.encode(squares).map(|number| classes[number as usize]), expected, "{material} {squares:?}");
    }
    assert!(decoded.iter().map(|&squares| stated_order(&model, squares)).is_sorted_by(|a, b| a < b), "{material}");
}

/// What the manual sorts by, for a placement that is turned as it says.
fn stated_order<const N: usize>(model: &Model<N>, squares: [u8; N]) -> Vec<u64> {
    let [white, black] = model.kings.map(|king| squares[king]);
    let is_diagonal = |square: u8| square % 8 == square / 8;
    let is_above = |square: u8| square / 8 > square % 8;
    let mut is_mirrored = model.symmetries == 8 && is_diagonal(white) && is_diagonal(black);
    let tier = if model.symmetries == 2 {
        [white, black].iter().filter(|&&king| may_stand('P', king)).count()
    } else {
        is_mirrored.into()
    };
    assert!(white % 8 < 4 && (model.symmetries == 2 || !is_above(if is_diagonal(white) { black } else { white })));
    let mut key = vec![tier as u64, white.into(), black.into()];
    for letter in "PpQqRrBbNn".chars() {
        let group: Vec<_> = (0..N).filter(|&at| model.letters[at] == letter).map(|at| squares[at]).collect();
        let mask = |wanted: &dyn Fn(u8) -> bool| {
            (0..64).filter(|&square| wanted(square)).map(|square| 1 << square).sum::<u64>()
        };
        if !is_mirrored {
            key.push(group.iter().map(|square| 1 << square).sum());
            continue;
        }
        let filled = |square: u8| [square, image(square, 4)].iter().filter(|own| group.contains(own)).count();
        let below = |count| mask(&|square| !is_diagonal(square) && !is_above(square) && filled(square) == count);
        let (pairs, singles) = (below(2), below(1));
        let raised = mask(&|square| singles >> square & 1 == 1 && !group.contains(&square));
        assert_eq!(raised & singles & singles.wrapping_neg(), 0);
        let diagonal = mask(&|square| is_diagonal(square) && group.contains(&square));
        key.extend([pairs.count_ones().into(), singles.count_ones().into(), pairs, singles, raised, diagonal]);
        is_mirrored = singles == 0;
    }
    key
}

fn sampled<const N: usize>() {
    let mut state = 0x9e37_79b9_7f4a_7c15_u64;
    let mut random = |below: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        ((u128::from(state) * u128::from(below)) >> 64) as u64
    };
    for material in materials(N) {
        let (index, model) = (DenseIndex::<N>::of(&material), Model::<N>::new(&material));
        assert_eq!(index.size(), classes(&material), "{material}");
        for round in 0..600 {
            // Half of the boards are nearly their own mirror images, which is the hard case.
            let mut squares = [0; N];
            for at in 0..N {
                squares[at] = match if model.kings.contains(&at) { round % 2 } else { round % 2 * random(6) } {
                    0 => random(64) as u8,
                    1 | 2 => 9 * random(8) as u8,
                    _ => image(squares[at - 1], 4),
                };
            }
            let number = index.encode(squares);
            assert_eq!(number.is_some(), model.is_placement(squares), "{material} {squares:?}");
            let Some(number) = number else { continue };
            assert_eq!(index.decode(number).map(|own| model.class(own)), Some(model.class(squares)), "{material}");
            assert_eq!(index.encode(model.class(squares)), Some(number), "{material} {squares:?}");

            let start = if round % 4 == 0 { random(index.size()) } else { number };
            let run: Vec<_> = index.placements(start..start + 70).collect();
            assert_eq!(run, (start..start + 70).map_while(|number| index.decode(number)).collect::<Vec<_>>());
            assert!(run.iter().zip(start..).all(|(&squares, number)| index.encode(squares) == Some(number)));
            assert!(run[..run.len().min(8)].iter().map(|&own| stated_order(&model, own)).is_sorted_by(|a, b| a < b));
        }
    }
}

#[test]
fn small_endings_are_numbered_one_to_one() {
    exhaustive::<2>("KvK");
    ["KQvK", "KvKP", "NKvK"].into_iter().for_each(exhaustive::<3>);
    ["KRRvK", "KNvBK", "PKPvK"].into_iter().for_each(exhaustive::<4>);
}

#[test]
fn endings_of_four_with_a_pawn_are_numbered_one_to_one() {
    ["KPvKP", "KQvKP"].into_iter().for_each(exhaustive::<4>);
}

#[test]
fn larger_endings_have_their_sizes_and_round_trip() {
    sampled::<5>();
    sampled::<6>();
    sampled::<7>();
    sampled::<8>();
}

#[test]
fn the_order_of_the_letters_changes_no_number() {
    let [sorted, mixed] = ["KRRPvKB", "RPKRvBK"].map(DenseIndex::<6>::of);
    for number in (0..sorted.size()).step_by(1_000_003) {
        let [king, first, second, pawn, other, bishop] = sorted.decode(number).unwrap();
        assert_eq!(mixed.encode([second, pawn, king, first, bishop, other]), Some(number));
    }
}

#[test]
fn an_iterator_can_skip_and_ends_for_good() {
    let index = DenseIndex::<4>::of("KBNvK");
    let mut placements = index.placements(5..u64::MAX);
    assert_eq!(
        [placements.next(), placements.nth(1000), placements.next()],
        [5, 1006, 1007].map(|at| index.decode(at))
    );
    assert_eq!(placements.size_hint().0 as u64, index.size() - 1008);
    assert_eq!([placements.nth(usize::MAX), placements.next()], [None; 2]);
    assert_eq!(index.placements(index.size() + 1..u64::MAX).count(), 0);
}
