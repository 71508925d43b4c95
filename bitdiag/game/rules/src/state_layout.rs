//! Where a position stores what only some games have.

use crate::Rules;

/// Indices into the two arrays of a position. A rule that the game lacks takes no entry.
///
/// The array of bitboards begins with the two sides and the kinds. The array of bytes begins with the mailbox, which has
/// a [`PieceCode`](crate::PieceCode) for each square.
pub struct StateLayout {
    pub walls: usize,
    pub duck: usize,
    pub castling: usize,
    pub en_passant: usize,
    pub gates: usize,
    /// The length of the array of bitboards.
    pub board_count: usize,

    pub hands: usize,
    pub checks_left: usize,
    pub passes: usize,
    pub has_won_by_castling: usize,
    /// The limit of makruk's counting, and then two bytes of the count.
    pub counting: usize,
    /// The length of the array of bytes.
    pub byte_count: usize,
}

impl StateLayout {
    pub const fn of(rules: &Rules) -> Self {
        let walls = 2 + rules.kind_count;
        let duck = walls + rules.walls.exist as usize;
        let castling = duck + rules.has_duck_among_stones() as usize;
        let en_passant = castling + rules.castling.is_some() as usize;
        let gates = en_passant + rules.has_en_passant() as usize;
        let board_count = gates + rules.gating.is_some() as usize;

        let hands = if rules.has_mailbox() { rules.geometry.squares() as usize } else { 0 };
        let checks_left = hands + 2 * rules.kind_count * rules.has_hands() as usize;
        let passes = checks_left + 2 * rules.checks.to_win.is_some() as usize;
        let has_won_by_castling = passes + rules.has_passing() as usize;
        let counting = has_won_by_castling + rules.has_winning_castling() as usize;
        let byte_count = counting + 3 * rules.history.counting.is_some() as usize;
        Self {
            walls,
            duck,
            castling,
            en_passant,
            gates,
            board_count,
            hands,
            checks_left,
            passes,
            has_won_by_castling,
            counting,
            byte_count,
        }
    }
}
