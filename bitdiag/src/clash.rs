//! How a `board!` learns of a `flip_index!` in its module.

/// Stands for the module with this [`module_number`].
pub struct Module<const NUMBER: u64>;

impl<const NUMBER: u64> Module<NUMBER> {
    /// What the board calls if there is none.
    pub fn __bitdiag_shares_a_module(&self) {}
}

/// The FNV-1a hash of a module's path.
pub const fn module_number(path: &str) -> u64 {
    let mut rest = path.as_bytes();
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    while let [byte, others @ ..] = rest {
        rest = others;
        hash = (hash ^ *byte as u64).wrapping_mul(0x100_0000_01b3);
    }
    hash
}
