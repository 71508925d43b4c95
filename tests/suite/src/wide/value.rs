//! `Wide` against a list of its bits.

use super::convert::Cut;
use super::maps::samples;
use crate::harness::Cases;
use crate::model::{Large, Set};
use bitdiag::Wide;

pub fn cases(cases: &mut Cases) {
    cases.add("wide: the type on 3 words", against_lists::<3>);
    cases.add("wide: the type on 8 words", against_lists::<8>);
    cases.add("wide: hex is that of an integer", hex);
}

fn bits_of<const N: usize>(board: Wide<N>) -> Vec<u16> {
    (0..512).filter(|&bit| Large::from(board).meets(Large::of(bit.into()))).collect()
}

fn against_lists<const N: usize>() {
    let length = 64 * N as u16;
    let boards: Vec<Wide<N>> = samples().into_iter().step_by(9).chain([!Large::EMPTY]).map(Cut::cut).collect();
    for (&board, &other) in boards.iter().zip(boards.iter().cycle().skip(1)) {
        let bits = bits_of(board);
        assert!(board.ones().eq(bits.iter().copied()) && board.ones().rev().eq(bits.iter().copied().rev()));
        let ranks = 0..=bits.len() as u32;
        assert!(ranks.map(|n| board.nth_set_bit(n)).eq(bits.iter().map(|&bit| Some(bit)).chain([None])));
        assert_eq!([board.count_ones() as usize, board.ones().len()], [bits.len(); 2]);
        assert_eq!(board.is_zero(), bits.is_empty());
        assert_eq!(board.trailing_zeros(), bits.first().copied().unwrap_or(length).into());
        assert_eq!(board.leading_zeros(), bits.last().map_or(length, |last| length - 1 - last).into());
        assert!((0..600).filter(|&bit| board.has(bit)).eq(bits.iter().copied()));
        assert_eq!(bits.iter().fold(Wide::default(), |all, &bit| all | Wide::bit(bit)), board);

        for by in [0, 1, 63, 64, 65, 130, length - 1, length, 1000] {
            let up: Vec<_> = bits.iter().map(|bit| bit + by).filter(|&bit| bit < length).collect();
            let down: Vec<_> = bits.iter().filter_map(|bit| bit.checked_sub(by)).collect();
            assert_eq!([bits_of(board << by), bits_of(board >> by)], [up, down]);
            assert_eq!([board.shl(by.into()), board.shr(by.into())], [board << by, board >> by]);
        }
        assert_eq!([board << -1, board >> u64::MAX, Wide::bit(length)], [Wide::ZERO; 3]);

        let [a, b] = [board, other].map(Large::from);
        let expected: [Wide<N>; 4] = [a & b, a | b, a ^ b, !a].map(Cut::cut);
        assert_eq!([board & other, board | other, board ^ other, !board], expected);
        assert_eq!([board.and(other), board.or(other), board.xor(other), board.not()], expected);
        let mut assigned = board;
        assigned ^= other;
        assigned &= board;
        assigned |= other;
        assert_eq!(assigned, expected[1]);

        let order = bits.iter().rev().cmp(bits_of(other).iter().rev());
        assert_eq!([board.cmp(&other), board.compare(other)], [order; 2]);
        assert_eq!([board.equals(other), board.equals(board)], [order.is_eq(), true]);
    }
}

fn hex() {
    for number in [0, 0xab, 1 << 64, u128::MAX / 7] {
        let board: Wide<3> = Cut::cut(Large::from(number));
        assert_eq!(
            format!("{board:x} {board:#X} {board:#040x} {board:>5x}"),
            format!("{number:x} {number:#X} {number:#040x} {number:>5x}")
        );
    }
    assert_eq!(format!("{:x}", Wide([1, 0, 2])), format!("2{:032x}", 1));
}
