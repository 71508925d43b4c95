//! The hash of the rules that matter to a table, by which a file tells its game.
//!
//! This is a part of stored format 3, which `docs/tablebase-format.md` specifies. No release may hash other numbers for a
//! game that it solves today.

use super::Model;
use super::ways::Ways;
use crate::material::Piece;
use bitdiag_rules::{KindSet, Value};

/// FNV-1a on 64 bits, over numbers of 16 bytes.
struct Hasher(u64);

impl Hasher {
    fn add<const N: usize>(&mut self, numbers: [u128; N]) {
        for byte in numbers.into_iter().flat_map(u128::to_le_bytes) {
            self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }

    fn add_ways(&mut self, ways: &Ways) {
        self.add([ways.all.len() as u128]);
        for way in &ways.all {
            self.add([way.from.into(), way.to.into(), way.is_initial.into(), way.between, way.hurdles]);
        }
    }
}

/// The first condition is the lowest bit.
fn flags<const N: usize>(conditions: [bool; N]) -> u128 {
    conditions.into_iter().rfold(0, |flags, condition| flags << 1 | u128::from(condition))
}

fn number(value: Value) -> u128 {
    match value {
        Value::Loss => 0,
        Value::Draw => 1,
        Value::Win => 2,
    }
}

impl Model {
    pub fn fingerprint(&self) -> u64 {
        *self.fingerprint.get_or_init(|| {
            let mut hasher = Hasher(0xcbf2_9ce4_8422_2325);
            self.hash_board_and_ends(&mut hasher);
            let mut pieces: Vec<_> = self.all_pieces().collect();
            pieces.sort_by_key(|piece| piece.letter(self.rules));
            pieces.into_iter().for_each(|piece| self.hash_piece(piece, &mut hasher));
            hasher.0
        })
    }

    /// A set of kinds with a bit for each letter, so that the order of the kinds does not matter.
    fn letters(&self, kinds: KindSet) -> u128 {
        let own = (0..self.rules.kind_count).filter(|kind| kinds >> kind & 1 == 1);
        own.map(|kind| 1 << (self.rules.kinds[kind].letter as u8 - b'a')).sum()
    }

    fn hash_board_and_ends(&self, hasher: &mut Hasher) {
        let (rules, ends, captures) = (self.rules, &self.rules.ends, &self.rules.captures);
        hasher.add([self.geometry.files.into(), self.geometry.ranks.into(), self.holes]);
        let has_forms = rules.promotion.has_piece_promotion;
        hasher.add([flags([
            rules.checks.are_allowed,
            rules.checks.flying_general,
            captures.are_forced,
            captures.blast,
            has_forms && rules.promotion.is_mandatory_for_pieces,
            has_forms && rules.promotion.needs_capture,
            ends.stalemate_counts_pieces,
        ])]);
        hasher.add(
            [self.king, self.pawn, self.janggi_cannon, captures.blast_immune, captures.mutually_immune]
                .map(|kinds| self.letters(kinds)),
        );
        hasher.add([number(ends.mate), number(ends.stalemate)]);
        hasher.add(rules.checks.pseudo_royal.map_or([0; 3], |royal| {
            [flags([true, royal.counts_all, royal.has_duple_check]), self.letters(royal.kinds), royal.count.into()]
        }));
        hasher.add(ends.extinction.map_or([0; 5], |end| {
            let flags = flags([true, end.counts_all, end.allows_reply]);
            [flags, self.letters(end.kinds), end.count.into(), end.opponent_count.into(), number(end.value)]
        }));
        hasher.add(ends.flag.map_or([0; 6], |flag| {
            let flags = flags([true, flag.wins_if_blocked, flag.allows_reply, flag.must_be_safe]);
            [
                flags,
                self.letters(flag.kinds[0]),
                self.letters(flag.kinds[1]),
                flag.region[0],
                flag.region[1],
                flag.count.into(),
            ]
        }));
    }

    fn hash_piece(&self, piece: Piece, hasher: &mut Hasher) {
        let (rules, side) = (self.rules, piece.side() as usize);
        let captures_en_passant = rules.pawns.en_passant[side] != 0 && piece.is_in(rules.pawns.en_passant_kinds[side]);
        hasher.add([
            piece.letter(rules).into(),
            captures_en_passant.into(),
            rules.kinds[piece.kind()].limit.unwrap_or(0).into(),
        ]);
        hasher.add([self.letters(self.choices(piece)), self.letters(self.promoted_form(piece))]);
        hasher.add(self.regions(piece));
        hasher.add_ways(&self.piece(piece).quiets);
        hasher.add_ways(&self.piece(piece).captures);
    }
}
