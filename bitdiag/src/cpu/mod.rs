//! What the CPU can do, and which code batches run on it.
//!
//! With the `std` feature the CPU is asked once, on first use. Without it, the answers are what
//! the build's target features prove.
//!
//! ```
//! use bitdiag::cpu;
//!
//! println!("batches run {} code", cpu::tier());
//! assert!(cpu::tier().is_available());
//! assert!(cpu::features().bmi2 || !cpu::features().fast_pext);
//! ```

mod features;
// CPUID faults in an SGX enclave, and Miri does not run it.
#[cfg_attr(
    all(feature = "std", any(target_arch = "x86", target_arch = "x86_64"), not(miri), not(target_env = "sgx")),
    path = "asked.rs"
)]
#[cfg_attr(
    not(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64"), not(miri), not(target_env = "sgx"))),
    path = "built.rs"
)]
mod source;
mod tier;

#[cfg(feature = "std")]
pub use features::allow_gfni;
pub(crate) use features::batches_use_gfni;
pub use features::{Features, Vendor, features, pext_is_fast};
pub use tier::{Tier, tier};
#[cfg(feature = "std")]
pub use tier::{TierUnavailable, set_tier};
