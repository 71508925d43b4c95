//! `cfg`s, `#[target_feature]`s and run-time tests, all from the table of targets.

use crate::literal::variant;
use bitdiag_core::list::IntoList;
use bitdiag_core::module::{Condition, Memory};
use bitdiag_core::target::{Architecture, Extension, FAST_PEXT_WITNESSES, Machine, Proof, TARGETS, Target};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

/// The user's word, by the feature `pext`, that every CPU of the build has a fast one.
const PEXT_IS_VOUCHED_FOR: bool = cfg!(feature = "pext");

/// The module of `core::arch`.
pub fn module(architecture: Architecture) -> Ident {
    format_ident!(
        "{}",
        match architecture {
            Architecture::X86 => "x86_64",
            Architecture::Arm => "aarch64",
            Architecture::Wasm => "wasm32",
        }
    )
}

/// The conditions under which the machine's code compiles. Kernels and firmware are built without
/// vector registers, and their soft-float ABI stays so even if the build adds the features.
fn conditions(machine: Machine) -> Vec<TokenStream> {
    let Some(architecture) = machine.architecture() else { return Vec::new() };
    let name = module(architecture).to_string();
    let baselines = TARGETS.iter().filter(|row| row.architecture == Some(architecture) && row.proof == Proof::Baseline);
    let mut conditions = vec![quote!(target_arch = #name)];
    conditions.extend(baselines.flat_map(|row| row.features).map(|feature| quote!(target_feature = #feature)));
    conditions.extend(match architecture {
        // No stable `cfg` tells of soft floats there, but these are the systems that have them.
        Architecture::X86 => Some(quote!(not(target_os = "none"), not(target_os = "uefi"))),
        Architecture::Arm => Some(quote!(target_endian = "little", not(target_abi = "softfloat"))),
        Architecture::Wasm => None,
    });
    conditions
}

/// The `cfg` predicate for "unforced code may leave the portable path". Miri lacks many intrinsics,
/// and an SGX enclave cannot ask the CPU.
fn may_tune() -> TokenStream {
    quote!(not(any(miri, target_env = "sgx")))
}

/// The `cfg` predicate for "this code compiles".
pub fn compiles(machine: Machine) -> TokenStream {
    let conditions = conditions(machine);
    quote!(all(#(#conditions),*))
}

/// The `cfg` predicate for "every CPU that runs this build runs this code, and fast".
pub fn built_for(machine: Machine) -> TokenStream {
    let mut conditions = conditions(machine);
    conditions.extend(machine.features().iter().map(|feature| quote!(target_feature = #feature)));
    conditions.push(may_tune());
    let is_witnessed = FAST_PEXT_WITNESSES.iter().any(|witness| machine.features().contains(witness));
    if machine.has(Extension::Pext) && !is_witnessed && !PEXT_IS_VOUCHED_FOR {
        let witnesses = pext_witnesses();
        conditions.push(quote!(any(#witnesses)));
    }
    quote!(all(#(#conditions),*))
}

/// `cfg` predicates, each of which shows that the build's CPUs have a fast PEXT.
pub(crate) fn pext_witnesses() -> TokenStream {
    let witnesses = FAST_PEXT_WITNESSES;
    quote!(#(target_feature = #witnesses),*)
}

/// The `cfg` predicate for the targets whose tables are small by default.
fn little_memory() -> TokenStream {
    template!(any(target_family = "wasm", target_os = "none", target_pointer_width = "16"))
}

/// The `cfg` predicate for "the run-time dispatch may pick this code".
pub fn dispatchable(machine: Machine) -> TokenStream {
    if machine.target.row().proof == Proof::Build { built_for(machine) } else { compiles(machine) }
}

/// `#[target_feature]` with what lies beyond the baseline, if anything does.
pub fn enable(machine: Machine) -> Option<TokenStream> {
    let features = machine.features().join(",");
    (!features.is_empty()).then(|| quote!(#[target_feature(enable = #features)]))
}

/// `#[target_feature]` with the baseline too, which makes even its intrinsics safe to call.
pub fn enable_all(machine: Machine) -> TokenStream {
    enable(machine).unwrap_or_else(|| {
        let features = machine.target.row().features.join(",");
        quote!(#[target_feature(enable = #features)])
    })
}

/// Calls a function that has [`enable_all`], where the caller has proof of the features.
pub fn proven_call(machine: Machine, call: &TokenStream) -> TokenStream {
    // A WebAssembly module with an unknown instruction fails to load, so there the call is safe.
    if machine.architecture() == Some(Architecture::Wasm) { call.clone() } else { quote!(unsafe { #call }) }
}

/// The `cfg` predicate for the builds that meet a condition and any predicate that it is `within`, unless all do.
pub fn predicate(condition: &Condition, within: Option<&TokenStream>) -> Option<TokenStream> {
    let scarce = little_memory();
    let mut all = within.cloned().into_iter().list();
    all.extend(condition.memory.map(|memory| if memory == Memory::Ample { quote!(not(#scarce)) } else { scarce }));
    all.extend(condition.built_for.map(built_for));
    let rivals = condition.not_built_for.iter().map(|&machine| built_for(machine)).list();
    all.extend((!rivals.is_empty()).then(|| quote!(not(any(#(#rivals),*)))));
    if all.len() > 1 { Some(quote!(all(#(#all),*))) } else { all.pop() }
}

/// Code that only the builds which meet the condition have.
pub fn only_if(condition: &Condition, code: TokenStream) -> TokenStream {
    match predicate(condition, None) {
        Some(predicate) => quote!(#[cfg(#predicate)] { #code }),
        None => code,
    }
}

/// The least machine that a tier promises.
fn tier(target: Target) -> Machine {
    Machine::TIERS.into_iter().find(|machine| machine.target == target).unwrap_or(Machine::new(target))
}

pub fn on_target(target: Target, item: TokenStream) -> TokenStream {
    let machine = Machine::new(target);
    let is_function = item.clone().into_iter().any(|token| matches!(token, TokenTree::Ident(ident) if ident == "fn"));
    let predicate = dispatchable(machine);
    let features = is_function.then(|| enable_all(machine));
    quote!(#[cfg(#predicate)] #features #item)
}

pub fn on_tier(call: &TokenStream) -> TokenStream {
    let arms = TARGETS.iter().filter(|row| row.vector_bits.is_some()).map(|row| {
        let machine = Machine::new(row.target);
        let module = format_ident!("{}", row.name);
        let tier = variant(row.target);
        let predicate = dispatchable(machine);
        let call = proven_call(machine, &quote!(#module::#call));
        quote!(#[cfg(#predicate)] crate::cpu::Tier::#tier => #call,)
    });
    quote!(match crate::cpu::tier() { #(#arms)* _ => portable::#call })
}

pub fn build_has(target: Target) -> TokenStream {
    let predicate = built_for(tier(target));
    quote!(::core::cfg!(#predicate))
}

pub fn cpu_has(target: Target) -> TokenStream {
    if target.row().proof != Proof::BuildOrCpu {
        return build_has(target);
    }
    let compiles = compiles(tier(target));
    let may_tune = may_tune();
    let features = tier(target).features();
    let predicate = quote!(all(#compiles, #may_tune));
    quote!({
        #[cfg(#predicate)]
        let found = #(::std::arch::is_x86_feature_detected!(#features))&&*;
        #[cfg(not(#predicate))]
        let found = false;
        found
    })
}
