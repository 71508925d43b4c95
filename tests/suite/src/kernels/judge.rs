//! Compares a kernel with the model and with the vectors.

use crate::harness::{Cases, supported};
use crate::model::{self, Operation, Word};
use std::cell::RefCell;
use std::rc::Rc;

/// Safe to call if the CPU has the features that the kernel is forced to.
#[derive(Clone, Copy)]
pub enum Kernel<I, O> {
    Single(unsafe fn(I) -> O),
    Batch(unsafe fn(&[I], &mut [O])),
    InPlace(unsafe fn(&mut [O])),
}

type Pairs = Rc<Vec<(u128, u128)>>;

/// Inputs with their outputs. Cases for one request follow each other, so the last is kept.
fn expected(request: &'static str, bits: u32) -> Pairs {
    thread_local!(static LAST: RefCell<((&'static str, u32), Pairs)> = RefCell::default());
    LAST.with_borrow_mut(|(key, pairs)| {
        if *key != (request, bits) {
            let (operation, squeezed) = (Operation::parse(request), model::squeeze(request));
            let modelled = model::samples(bits).into_iter().map(|input| (input, operation.apply(input)));
            let listed =
                model::vectors().filter(|(own, ..)| *own == squeezed).map(|(_, input, output)| (input, output));
            *key = (request, bits);
            *pairs = Rc::new(modelled.chain(listed).collect());
        }
        Rc::clone(pairs)
    })
}

/// # Safety
/// The CPU must have the kernel's features.
unsafe fn judge<I: Word, O: Word>(request: &'static str, kernel: Kernel<I, O>) {
    let pairs = expected(request, I::BITS);
    // A long slice, one that is shorter than any block, and one in between.
    for pairs in [&pairs[..], &pairs[1..2], &pairs[3..22]] {
        let inputs: Vec<_> = pairs.iter().map(|&(input, _)| I::cut(input)).collect();
        let mut outputs: Vec<_> = pairs.iter().map(|&(input, _)| O::cut(input)).collect();
        // SAFETY: the caller vouches for the features.
        unsafe {
            match kernel {
                Kernel::Single(kernel) => outputs = inputs.iter().map(|&input| kernel(input)).collect(),
                Kernel::Batch(kernel) => kernel(&inputs, &mut outputs),
                Kernel::InPlace(kernel) => kernel(&mut outputs),
            }
        }
        for (&(input, expected), found) in pairs.iter().zip(outputs) {
            assert!(found.wide() == expected, "{input:#x} gave {:#x} instead of {expected:#x}", found.wide());
        }
    }
}

pub fn unforced<I: Word, O: Word, const N: usize>(
    cases: &mut Cases,
    request: &'static str,
    kernels: [Kernel<I, O>; N],
) {
    for kernel in kernels {
        // SAFETY: an unforced kernel is a safe function.
        let run = move || unsafe { judge(request, kernel) };
        if matches!(kernel, Kernel::Single(_)) { cases.add(request, run) } else { cases.add_per_tier(request, run) }
    }
}

pub fn forced<I: Word, O: Word>(
    cases: &mut Cases,
    request: &'static str,
    [target, method]: [&str; 2],
    kernel: Option<Kernel<I, O>>,
) {
    let target = if [target, method] == ["avx2", "gfni"] { "avx2_gfni" } else { target };
    let kernel = kernel.filter(|_| supported(target) && (method != "clmul" || supported("clmul")));
    // SAFETY: `supported` has found the features.
    let run = kernel.map(|kernel| Box::new(move || unsafe { judge(request, kernel) }) as _);
    cases.add_on(target, format!("{request} by {method}"), run);
}
