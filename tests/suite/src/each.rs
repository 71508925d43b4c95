//! Batches of a user's own function, on every tier.

use crate::harness::{Cases, assert_panics};
use crate::model::{Call, Random, Rule};
use bitdiag::kernel;
use std::cell::RefCell;

#[kernel(attacks_setwise("N"))]
const fn knight_set(knights: u64) -> u64;
#[kernel(attacks_setwise("R"))]
const fn rook_set(rooks: u64, occupied: u64) -> u64;

#[inline(always)]
fn threats(knights: u64, rooks: u64, occupied: u64) -> u32 {
    (knight_set(knights) | rook_set(rooks, occupied)).count_ones()
}

#[kernel(each(threats))]
fn all_threats(knights: &[u64], rooks: &[u64], occupied: &[u64], counts: &mut [u32]);

fn every_length() {
    let mut random = Random(3);
    let [knights, rooks, occupied] =
        [0; 3].map(|_| (0..100).map(|_| (random.board() & random.bits() & random.bits()) as u64).collect::<Vec<_>>());
    let (knight, rook) = (Rule::parse("attacks_setwise(\"N\")"), Rule::parse("attacks_setwise(\"R\")"));
    let by_model = |at: usize| {
        let call = |pieces: u64| Call { pieces: pieces.into(), occupied: occupied[at].into(), ..Call::default() };
        (knight.apply(&call(knights[at])) | rook.apply(&call(rooks[at]))).count_ones()
    };
    let expected: Vec<_> = (0..100).map(by_model).collect();
    for start in 0..=100 {
        let mut counts = [u32::MAX; 101];
        all_threats(&knights[start..], &rooks[start..], &occupied[start..], &mut counts[start..100]);
        assert_eq!(counts[start..100], expected[start..]);
        assert!(counts[..start].iter().chain(&counts[100..]).all(|&count| count == u32::MAX));
    }
}

#[derive(Clone, Copy)]
struct Player {
    name: &'static str,
}

impl Player {
    fn greeting<const TIMES: usize>(self, (number,): (u8,), log: &RefCell<Vec<u8>>) -> String {
        log.borrow_mut().push(number);
        format!("{}{number}", self.name.repeat(TIMES))
    }

    #[kernel(each(Self::greeting::<2>))]
    fn greetings(players: &[Self], numbers: &[(u8,)], logs: &[&RefCell<Vec<u8>>], greetings: &mut [String]);
}

fn any_types_in_order() {
    let log = RefCell::default();
    let numbers: Vec<u8> = (0..21).collect();
    let mut greetings = vec![String::from("old"); 21];
    let tuples: Vec<_> = numbers.iter().map(|&number| (number,)).collect();
    Player::greetings(&[Player { name: "ab" }; 21], &tuples, &[&log; 21], &mut greetings);
    assert_eq!((log.into_inner(), &greetings[0][..], &greetings[20][..]), (numbers, "abab0", "abab20"));
}

#[allow(clippy::too_many_arguments, reason = "it is the most that `each` takes")]
fn twelve_inputs() {
    macro_rules! joined {
        ($($input:ident)*) => {
            fn joined($($input: u8),*) -> [u8; 12] {
                [$($input),*]
            }
            #[kernel(each(joined))]
            fn all_joined($($input: &[u8],)* results: &mut [[u8; 12]]);
        };
    }
    joined!(a b c d e f g h i j k l);
    let mut results = [[0; 12]];
    all_joined(&[1], &[2], &[3], &[4], &[5], &[6], &[7], &[8], &[9], &[10], &[11], &[12], &mut results);
    assert_eq!(results, [[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]]);
}

pub fn cases(cases: &mut Cases) {
    cases.add_per_tier("each: kernels and a popcount, at every length", every_length);
    cases.add_per_tier("each: any types, in order", any_types_in_order);
    cases.add_per_tier("each: twelve inputs", twelve_inputs);
    cases.add_hosted("each: unequal lengths panic before anything is written", || {
        let mut counts = [7; 20];
        assert_panics("21 elements", || all_threats(&[1; 20], &[1; 20], &[0; 21], &mut counts));
        assert_panics("19 elements", || all_threats(&[1; 20], &[1; 19], &[0; 20], &mut counts));
        assert_eq!(counts, [7; 20]);
    });
}
