//! Finds a set bit by its rank among the others, without a loop over them.

const BYTES: u64 = u64::MAX / 0xff;
const TOPS: u64 = BYTES << 7;

/// How many bytes are at most `n`. It and they are under 128.
#[inline(always)]
const fn bytes_up_to(bytes: u64, n: u32) -> u32 {
    let are_up_to = (((n as u64 * BYTES) | TOPS) - bytes) & TOPS;
    ((are_up_to >> 7).wrapping_mul(BYTES) >> 56) as u32
}

/// The position of bit `n` of a word that has more bits than that.
#[inline(always)]
pub const fn by_bytes(word: u64, n: u32) -> u32 {
    let pairs = word - ((word >> 1) & (BYTES * 0x55));
    let nibbles = (pairs & (BYTES * 0x33)) + ((pairs >> 2) & (BYTES * 0x33));
    let counts = (nibbles + (nibbles >> 4)) & (BYTES * 0x0f);
    // A multiply by `BYTES` sums each byte with all below it.
    let sums = counts.wrapping_mul(BYTES);
    let first = (8 * bytes_up_to(sums, n)) & 63;
    let before = ((sums << 8) >> first) as u8;
    first + IN_BYTE[(word >> first) as u8 as usize][(n - before as u32) as usize & 7] as u32
}

/// The positions of each byte's set bits.
static IN_BYTE: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut found) = (byte as u8, 0);
        while rest != 0 {
            table[byte][found] = rest.trailing_zeros() as u8;
            rest &= rest - 1;
            found += 1;
        }
        byte += 1;
    }
    table
};

/// The same with PDEP, if the build shows that to be fast.
#[inline(always)]
pub fn in_word(word: u64, n: u32) -> u32 {
    #[cfg(target_arch = "x86_64")]
    if bitdiag_macros::build_has!(bmi2) {
        // SAFETY: the build has BMI2.
        return unsafe { core::arch::x86_64::_pdep_u64(1 << n, word) }.trailing_zeros();
    }
    by_bytes(word, n)
}

/// The word that has bit `n` of them all, its first position, and that bit's rank in it.
#[inline(always)]
pub const fn word_with<const N: usize>(words: [u64; N], n: u32) -> Option<(u64, u32, u32)> {
    let (mut found, mut before_found) = (0, 0);
    let (mut at, mut count) = (0, 0);
    while at < N {
        // Masks, since a branch on a random `n` cannot be predicted.
        let is_reached = ((count <= n) as u32).wrapping_neg();
        found += is_reached & 1;
        before_found ^= (before_found ^ count) & is_reached;
        count += words[at].count_ones();
        at += 1;
    }
    if n < count { Some((words[found as usize - 1], 64 * (found - 1), n - before_found)) } else { None }
}
