//! Macros that declare a kernel and a case for it. A kernel is `(INPUT => OUTPUT, REQUEST)`.

/// A kernel in one form, as a function from a slice to a slice.
macro_rules! form {
    (constant, ($input:ident => $output:ident, $($request:tt)*) $($options:tt)*) => {{
        #[bitdiag::kernel($($request)* $($options)*)]
        const fn kernel(board: $input) -> $output;
        judge::Kernel::Single(kernel)
    }};
    (single, ($input:ident => $output:ident, $($request:tt)*) $($options:tt)*) => {{
        #[bitdiag::kernel($($request)* $($options)*)]
        fn kernel(board: $input) -> $output;
        judge::Kernel::Single(kernel)
    }};
    (batch, ($input:ident => $output:ident, $($request:tt)*) $($options:tt)*) => {{
        #[bitdiag::kernel($($request)* $($options)*)]
        fn kernel(input: &[$input], output: &mut [$output]);
        judge::Kernel::Batch(kernel)
    }};
    (in_place, ($input:ident => $output:ident, $($request:tt)*) $($options:tt)*) => {{
        #[bitdiag::kernel($($request)* $($options)*)]
        fn kernel(boards: &mut [$input]);
        judge::Kernel::<$input, $input>::InPlace(kernel)
    }};
}

macro_rules! request {
    (($input:ident => $output:ident, $($request:tt)*)) => { stringify!($($request)*) };
}

/// The kernel, if this architecture has the target.
macro_rules! if_compiled {
    (portable, $kernel:expr) => { Some($kernel) };
    (neon, $kernel:expr) => { if_compiled!(@ target_arch = "aarch64", $kernel) };
    (simd128, $kernel:expr) => { if_compiled!(@ target_feature = "simd128", $kernel) };
    (@ $predicate:meta, $kernel:expr) => {{
        #[cfg($predicate)]
        let kernel = Some($kernel);
        #[cfg(not($predicate))]
        let kernel = None::<judge::Kernel<u8, u8>>;
        kernel
    }};
    ($x86:ident, $kernel:expr) => { if_compiled!(@ target_arch = "x86_64", $kernel) };
}

#[cfg(feature = "whole")]
macro_rules! forced {
    ($cases:ident, $kernel:tt, $($target:ident $form:ident: $($method:ident)*;)*) => {$($(
        judge::forced(
            $cases,
            request!($kernel),
            [stringify!($target), stringify!($method)],
            if_compiled!($target, form!($form, $kernel, target = $target, method = $method)),
        );
    )*)*};
}

/// As a `const fn`, tuned for the build, and as a batch on each tier.
macro_rules! unforced {
    ($cases:ident, $kernel:tt) => {
        judge::unforced(
            $cases,
            request!($kernel),
            [form!(constant, $kernel), form!(single, $kernel), form!(batch, $kernel)],
        );
    };
}

/// Also in place, and forced to each target.
macro_rules! everywhere {
    ($cases:ident, ($input:ident => u8, $($request:tt)*)) => { everywhere!(@ $cases, ($input => u8, $($request)*)); };
    ($cases:ident, (u8 => $output:ident, $($request:tt)*)) => { everywhere!(@ $cases, (u8 => $output, $($request)*)); };
    ($cases:ident, $kernel:tt) => {
        judge::unforced($cases, request!($kernel), [form!(in_place, $kernel)]);
        everywhere!(@ $cases, $kernel);
    };
    (@ $cases:ident, $kernel:tt) => {
        unforced!($cases, $kernel);
        everywhere!(@ $cases, $kernel, portable sse2 bmi2 avx2 avx512 neon simd128);
    };
    (@ $cases:ident, $kernel:tt, $($target:ident)*) => {$(
        let options = [stringify!($target), "the best method"];
        judge::forced($cases, request!($kernel), options, if_compiled!($target, form!(single, $kernel, target = $target)));
        judge::forced($cases, request!($kernel), options, if_compiled!($target, form!(batch, $kernel, target = $target)));
    )*};
}
