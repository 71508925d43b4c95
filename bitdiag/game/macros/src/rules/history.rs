//! The rules that need a game's history.

use crate::description::Description;
use bitdiag_rules::{History, Value};

pub fn of(options: &Description, kind_count: usize) -> History {
    let has_repetition = options.n_fold_rule > 0;
    History {
        move_limit: options.n_move_rule,
        repetitions: if has_repetition { options.n_fold_rule.max(2) } else { 0 },
        repetition_value: options.n_fold_value.unwrap_or(Value::Draw),
        is_value_absolute: options.n_fold_value_absolute,
        forbids_perpetual_check: options.perpetual_check_illegal,
        forbids_move_repetition: options.move_repetition_illegal && has_repetition,
        forbids_chase: options.chasing_rule,
        // A count is about a bare king against other pieces.
        counting: options.counting_rule.filter(|_| kind_count > 1),
    }
}
