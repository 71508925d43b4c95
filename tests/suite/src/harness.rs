//! Runs cases one after another, and tells which back ends ran.
//!
//! An argument keeps only the cases whose names contain it, and `--only=A,B` those of some back ends.
//! `--skip=TEXT` reports the cases with such names as skipped, and `--every=N` all but one in so many.
//! `BITDIAG_EXPECT_TIER` and `BITDIAG_EXPECT_FAST_PEXT` (`true` or `false`) make a run fail on any other CPU.

use crate::trap;
use bitdiag::cpu::{self, Tier};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::rc::Rc;

struct Case {
    name: String,
    back_end: String,
    /// `None` if the back end cannot run here.
    run: Option<Box<dyn Fn()>>,
}

#[derive(Default)]
pub struct Cases(Vec<Case>);

/// Whether the CPU has a target, found without bitdiag's help.
pub fn supported(target: &str) -> bool {
    #[cfg(target_arch = "x86_64")]
    macro_rules! all {
        ($($feature:tt)*) => { $(std::arch::is_x86_feature_detected!($feature))&&* };
    }
    match target {
        "portable" => true,
        "sse2" => cfg!(target_arch = "x86_64"),
        "neon" => cfg!(target_arch = "aarch64"),
        "simd128" => cfg!(target_feature = "simd128"),
        #[cfg(target_arch = "x86_64")]
        "bmi2" => all!("bmi2"),
        #[cfg(target_arch = "x86_64")]
        "clmul" => all!("pclmulqdq"),
        #[cfg(target_arch = "x86_64")]
        "avx2" => all!("avx2"),
        #[cfg(target_arch = "x86_64")]
        "avx2_gfni" => all!("avx2" "gfni"),
        #[cfg(target_arch = "x86_64")]
        "avx512" => {
            all!("avx512f" "avx512bw" "avx512cd" "avx512dq" "avx512vl" "avx512vbmi" "avx512vbmi2" "avx512bitalg" "avx512vpopcntdq" "gfni" "bmi2")
        }
        _ => false,
    }
}

impl Cases {
    /// A case for the code that this build's features select.
    pub fn add(&mut self, name: impl Into<String>, run: impl Fn() + 'static) {
        self.add_on("this build", name, Some(Box::new(run)));
    }

    pub fn add_on(&mut self, back_end: &str, name: impl Into<String>, run: Option<Box<dyn Fn()>>) {
        self.0.push(Case { name: name.into(), back_end: back_end.to_owned(), run });
    }

    /// A case for each tier of the run-time dispatch, and for AVX2 both without and with GFNI.
    pub fn add_per_tier(&mut self, name: &str, run: impl Fn() + 'static) {
        let run = Rc::new(run);
        let plain = Tier::ALL.iter().map(|&tier| (tier.to_string(), tier, false));
        for (back_end, tier, gfni) in plain.chain([("avx2_gfni".into(), Tier::Avx2, true)]) {
            let run = Rc::clone(&run);
            let on_tier = move || {
                cpu::set_tier(tier).unwrap();
                cpu::allow_gfni(gfni);
                run();
            };
            self.add_on(&back_end, name, supported(&back_end).then(|| Box::new(on_tier) as _));
        }
    }

    pub fn run(mut self) -> ExitCode {
        let arguments: Vec<_> = std::env::args().skip(1).collect();
        if arguments.iter().any(|argument| argument == "--list" || argument == "--ignored") {
            if !arguments.iter().any(|argument| argument == "--ignored") {
                println!("everything: test");
            }
            return ExitCode::SUCCESS;
        }
        if let Some(filter) = arguments.iter().find(|argument| !argument.starts_with('-') && *argument != "everything")
        {
            self.0.retain(|case| case.name.contains(filter));
        }
        if let Some(wanted) = arguments.iter().find_map(|argument| argument.strip_prefix("--only=")) {
            self.0.retain(|case| wanted.split(',').any(|back_end| back_end == case.back_end));
        }
        for text in arguments.iter().filter_map(|argument| argument.strip_prefix("--skip=")) {
            self.0.iter_mut().filter(|case| case.name.contains(text)).for_each(|case| case.run = None);
        }
        if let Some(every) = arguments.iter().find_map(|argument| argument.strip_prefix("--every=")) {
            let every: usize = every.parse().expect("`--every` takes a number");
            let mut seen = BTreeMap::<_, usize>::new();
            for case in &mut self.0 {
                let place = seen.entry(case.back_end.clone()).and_modify(|place| *place += 1).or_default();
                case.run.take_if(|_| !place.is_multiple_of(every));
            }
        }
        trap::watch();
        let detected = cpu::tier();
        let mut counts = BTreeMap::<_, [u32; 3]>::new();
        for Case { name, back_end, run } in self.0 {
            let outcome = run.map_or(2, |run| usize::from(catch_unwind(AssertUnwindSafe(run)).is_err()));
            let outcome = if trap::take() { 2 } else { outcome };
            if outcome == 1 {
                println!("FAILED on {back_end}: {name}");
            }
            counts.entry(back_end).or_default()[outcome] += 1;
            cpu::set_tier(detected).unwrap();
            cpu::allow_gfni(true);
        }
        for (back_end, [passed, failed, skipped]) in &counts {
            println!("{back_end:>12} | passed {passed:5} | failed {failed} | skipped {skipped}");
        }
        let [passed, failed, skipped] =
            [0, 1, 2].map(|outcome| counts.values().map(|counts| counts[outcome]).sum::<u32>());
        println!("{passed} passed, {failed} failed, {skipped} skipped");
        if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
    }
}

/// Checks that `run` panics with a message that has `text` in it, where panics can be caught.
pub fn assert_panics(text: &str, run: impl FnOnce()) {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let outcome = catch_unwind(AssertUnwindSafe(run));
    std::panic::set_hook(hook);
    let payload = outcome.expect_err("there was no panic");
    let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    assert!(message.is_some_and(|message| message.contains(text)), "{message:?} lacks {text:?}");
}

impl Cases {
    /// A case that catches a panic, which WebAssembly cannot.
    pub fn add_hosted(&mut self, name: &str, run: impl Fn() + 'static) {
        self.add_on("this build", name, cfg!(panic = "unwind").then(|| Box::new(run) as _));
    }
}

pub fn cases(cases: &mut Cases) {
    cases.add("cpu: the tier is the best that the CPU has", || {
        let best = Tier::ALL.iter().rfind(|tier| supported(&tier.to_string()));
        assert_eq!(Some(&cpu::tier()), best);
        if let Ok(expected) = std::env::var("BITDIAG_EXPECT_TIER") {
            assert_eq!(cpu::tier().to_string(), expected);
        }
        if let Ok(expected) = std::env::var("BITDIAG_EXPECT_FAST_PEXT") {
            assert_eq!(cpu::features().fast_pext.to_string(), expected);
        }
    });
    cases.add("cpu: a tier that the CPU lacks is refused", || {
        for &tier in Tier::ALL {
            let before = cpu::tier();
            assert_eq!(cpu::set_tier(tier).is_ok(), supported(&tier.to_string()));
            assert_eq!(cpu::tier(), if tier.is_available() { tier } else { before });
        }
    });
    cases.add("cpu: PEXT is slow on AMD before Zen 3, and on Hygon", || {
        use cpu::Vendor::{Amd, Hygon, Intel, Other};
        let cpus = [(Intel, 6), (Amd, 0x15), (Amd, 0x17), (Hygon, 0x18), (Amd, 0x19), (Amd, 0x1a), (Other, 7)];
        assert_eq!(
            cpus.map(|(vendor, family)| cpu::pext_is_fast(vendor, family)),
            [true, false, false, false, true, true, false]
        );
    });
    #[cfg(target_arch = "x86_64")]
    cases.add("cpu: features agree with std", || {
        use std::arch::is_x86_feature_detected as has;
        let found = cpu::features();
        assert_eq!(
            [found.popcnt, found.bmi1, found.lzcnt, found.bmi2, found.gfni],
            [has!("popcnt"), has!("bmi1"), has!("lzcnt"), has!("bmi2"), has!("gfni")]
        );
    });
}
