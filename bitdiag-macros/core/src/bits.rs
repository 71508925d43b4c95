//! Arithmetic on masks of up to 128 bits.

/// The lowest `count` bits.
pub fn ones(count: u32) -> u128 {
    if count >= 128 { u128::MAX } else { (1 << count) - 1 }
}

/// The low `period` bits of `pattern`, repeated over 128 bits.
pub fn repeat(pattern: u128, period: u32) -> u128 {
    (pattern & ones(period)) * (u128::MAX / ones(period.min(128)))
}

/// `mask` moved up, or down if `by` is negative.
pub fn shifted(mask: u128, by: i32) -> u128 {
    if by >= 0 { mask << by } else { mask >> -by }
}

/// `mask` rotated up within its low `width` bits.
pub fn rotated(mask: u128, by: i32, width: u32) -> u128 {
    match by.rem_euclid(width as i32) as u32 {
        0 => mask,
        by => (mask << by | mask >> (width - by)) & ones(width),
    }
}

/// The set bits, lowest first.
pub fn positions(mut mask: u128) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros());
        mask &= mask.wrapping_sub(1);
        bit
    })
}

/// The number of bits up to and including the highest set one.
pub fn span(mask: u128) -> u32 {
    128 - mask.leading_zeros()
}

/// Whether no integer type has so many bits.
pub fn is_wide(bits: u32) -> bool {
    bits > 128
}

/// The width of the narrowest type of at least `bits` bits: an integer, or else an array of `u64`.
pub fn word_for(bits: u32) -> u32 {
    if is_wide(bits) { bits.next_multiple_of(64) } else { bits.next_power_of_two().max(8) }
}

/// What a user calls that type.
pub fn type_for(bits: u32) -> String {
    if is_wide(bits) { format!("Wide<{}>", bits.div_ceil(64)) } else { format!("u{}", word_for(bits)) }
}

/// Whether each `wanted` bit of `(x & sources) * factor` is a single copy that no carry reaches.
pub fn carries_are_harmless(sources: u128, mut factor: u128, wanted: u128) -> bool {
    // Carries are greatest when every source bit is set.
    let (mut sum, mut covered) = (0_u128, 0);
    while factor != 0 {
        let copy = sources << factor.trailing_zeros();
        let next = sum.wrapping_add(copy);
        if (covered & copy | next ^ sum ^ copy) & wanted != 0 {
            return false;
        }
        sum = next;
        covered |= copy;
        factor &= factor - 1;
    }
    true
}
