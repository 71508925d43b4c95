//! Declares a rule in one of its forms, and adds the case that judges it.
//!
//! A signature is `(PARAMETER: TYPE, ..) -> TYPE`. Its names tell what each parameter gets.

/// One call, tuned and as a `const fn`.
macro_rules! single {
    ($cases:ident, ($($name:ident: $ty:ident),*) -> $output:ident, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn tuned($($name: $ty),*) -> $output;
        #[kernel($($request)*)]
        const fn portable($($name: $ty),*) -> $output;
        $cases.add(concat!("rule ", stringify!($($request)*)), || {
            judge::each::<u128>(stringify!($($request)*), |call| tuned($(call.$name as $ty),*) as _);
            judge::each::<u128>(stringify!($($request)*), |call| portable($(call.$name as $ty),*) as _);
        });
    }};
}

/// A batch, on every tier.
macro_rules! batch {
    ($cases:ident, ($($name:ident: $ty:ident),*) -> $output:ident, $($request:tt)*) => {{
        #[kernel($($request)*)]
        fn batch($($name: &[$ty],)* results: &mut [$output]);
        $cases.add_per_tier(concat!("rule batch ", stringify!($($request)*)), || {
            judge::batches::<u128>(stringify!($($request)*), |calls| {
                let mut results = vec![Default::default(); calls.len()];
                batch($(&calls.iter().map(|call| call.$name as $ty).collect::<Vec<_>>(),)* &mut results);
                results.into_iter().map(|result| result as _).collect()
            });
        });
    }};
}

/// One call by one method on one target, if the CPU has that.
#[cfg_attr(not(feature = "whole"), allow(unused_macros))]
macro_rules! forced {
    ($cases:ident, $target:ident $(on $architecture:literal)?, ($($name:ident: $ty:ident),*) -> $output:ident, $($request:tt)*) => {{
        let name = concat!("rule ", stringify!($($request)*));
        #[cfg(not(all($(target_arch = $architecture)?)))]
        $cases.add_on(stringify!($target), name, None);
        #[cfg(all($(target_arch = $architecture)?))]
        {
            #[kernel($($request)*, target = $target)]
            fn forced($($name: $ty),*) -> $output;
            // SAFETY: the case runs only where the CPU has the target.
            #[allow(unused_unsafe)]
            let run = || judge::each::<u128>(stringify!($($request)*), |call| unsafe { forced($(call.$name as $ty),*) as _ });
            $cases.add_on(stringify!($target), name, crate::harness::supported(stringify!($target)).then(|| Box::new(run) as _));
        }
    }};
}

#[cfg_attr(not(feature = "whole"), allow(unused_imports))]
pub(super) use {batch, forced, single};
