//! Rules against the model: known answers, random rules by every method, and users' own types.

mod declare;
mod floods;
pub mod judge;
mod known;
mod line_games;
mod modules;
mod pairs;
mod ready_made;
mod threats;
mod types;

use crate::harness::{Cases, assert_panics};
use bitdiag::kernel;
#[cfg(feature = "whole")]
use declare::forced;
use declare::{batch, single};

pub fn cases(cases: &mut Cases) {
    known::cases(cases);
    random(cases);
    draughts(cases);
    floods::cases(cases);
    line_games::cases(cases);
    modules::cases(cases);
    pairs::cases(cases);
    ready_made::cases(cases);
    threats::cases(cases);
    types::cases(cases);
    cases.add_hosted("rule: a bit that is no square, or a third side, panics", refusals);
}

/// On its dark squares alone, in a signed integer as engines ported from Java have it.
fn draughts(cases: &mut Cases) {
    #[kernel(attacks_setwise("fF"), side = any, layout = numbering([
        [_, 28, _, 29, _, 30, _, 31], [24, _, 25, _, 26, _, 27, _],
        [_, 20, _, 21, _, 22, _, 23], [16, _, 17, _, 18, _, 19, _],
        [_, 12, _, 13, _, 14, _, 15], [8, _, 9, _, 10, _, 11, _],
        [_, 4, _, 5, _, 6, _, 7], [0, _, 1, _, 2, _, 3, _]
    ]))]
    fn men(sides: &[bool], men: &[i32], targets: &mut [i32]);
    #[kernel(attacks("B"), layout = numbering([[_, 6, _, 7], [4, _, 5, _], [_, 2, _, 3], [0, _, 1, _]]))]
    const fn king(square: u8, occupied: i8) -> i8;
    cases.add_per_tier("rule: draughts on 32 bits", || {
        let mut targets = [0; 3];
        men(&[false, true, true], &[0xf00, -1 << 20, i32::MIN], &mut targets);
        assert_eq!((targets, king(0, 0), king(0, 0b10_0000)), ([0xf000, 0x0fff_0000, 1 << 27], -92, 0b10_0100));
    });
}

#[allow(clippy::unnecessary_cast, reason = "one macro serves every width")]
fn random(cases: &mut Cases) {
    include!("random.in");
    #[cfg(feature = "whole")]
    include!("forced.in");
}

fn refusals() {
    #[kernel(attacks("WfF"), layout = shogi_split, side = any)]
    fn gold(side: i8, square: i128) -> u128;
    #[kernel(attacks("R"), layout = grid(files = 3, ranks = 3, rank_step = 5), tables = none)]
    const fn rook(square: u64, occupied: u16) -> u16;
    #[kernel(attacks_setwise("fF"), side = any)]
    fn pawns(sides: &[u8], pawns: &[u64], attacks: &mut [u64]);
    #[kernel(attacks_setwise("R"))]
    fn rooks(rooks: &[u64], occupied: &[u64], attacks: &mut [u64]);

    for square in [-1, 63, 82, 128, 256, 1 << 32, 1 << 64] {
        assert_panics("not on the board", || _ = gold(0, square));
    }
    for square in [3, 4, 9, 13, 64, 1 << 32] {
        assert_panics("not on the board", || _ = rook(square, 0));
    }
    for side in [-1, 2] {
        assert_panics("0 or 1", || _ = gold(side, 0));
    }
    let (mut sides, mut attacks) = ([0; 300], [7; 300]);
    sides[299] = 2;
    assert_panics("0 or 1", || pawns(&sides, &[1; 300], &mut attacks));
    assert_panics("299 elements", || pawns(&sides[..299], &[1; 300], &mut attacks));
    assert_panics("301 elements", || rooks(&[1; 300], &[0; 301], &mut attacks));
    assert_eq!(attacks, [7; 300]);
}
