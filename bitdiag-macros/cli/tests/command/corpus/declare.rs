//! The macros that the suite's lists of kernels call, here to fill a corpus.

/// A kernel, with the results of its `const` form.
macro_rules! kernel {
    (($($name:ident: $ty:ty),*) -> $result:ty, [$($defaults:tt)*], $($request:tt)*) => {{
        struct ByMacro;
        #[bitdiag::kernels($($defaults)*)]
        impl ByMacro {
            #[kernel($($request)*)]
            const fn f($($name: $ty),*) -> $result;
        }
        let request = stringify!($($request)*);
        let signature = stringify!(($($name: $ty),*) -> $result);
        Kernel {
            module: String::new(),
            name: "f",
            declaration: format!("#[kernel({request})] pub fn f{signature};"),
            parameters: vec![$((stringify!($name), stringify!($ty))),*],
            result: Some(stringify!($result)),
            target: None,
            calls: Recorder::record(request, |call| {
                let result = ByMacro::f($(call.argument(stringify!($name))),*);
                call.result(&result);
            }),
        }
    }};
}

macro_rules! single {
    ($cases:ident, $parameters:tt -> $result:ty, $($request:tt)*) => {
        $cases.add(kernel!($parameters -> $result, [], $($request)*))
    };
}

/// Those need the crate.
macro_rules! batch {
    ($($all:tt)*) => {};
}

macro_rules! unforced {
    ($cases:ident, ($input:ident => $result:ident, $($request:tt)*)) => {
        single!($cases, (board: $input) -> $result, $($request)*)
    };
}

macro_rules! map_forced {
    ($cases:ident, ($input:ident => $result:ident, $($request:tt)*), $($target:ident $form:ident: $($method:ident)*;)*) => {{
        let kernel = kernel!((board: $input) -> $result, [], $($request)*);
        let rows: &[(&str, &str, &[&str])] = &[$((stringify!($target), stringify!($form), &[$(stringify!($method)),*])),*];
        for &(target, _, methods) in rows.iter().filter(|(_, form, _)| *form == "single") {
            methods.iter().for_each(|method| $cases.force(&kernel, target, method));
        }
        $cases.add(kernel);
    }};
}

/// The method stands last. It is taken off, so that the macros answer on any CPU.
macro_rules! rule_forced {
    ($cases:ident, $target:ident $(on $architecture:literal)?, $parameters:tt -> $result:ident, $($request:tt)*) => {
        rule_forced!(@ $cases, $target, $parameters -> $result, [] $($request)*)
    };
    (@ $cases:ident, $target:ident, $parameters:tt -> $result:ident, [$($request:tt)*], method = $method:ident) => {
        $cases.force(&kernel!($parameters -> $result, [tables = none], $($request)*), stringify!($target), stringify!($method))
    };
    (@ $cases:ident, $target:ident, $parameters:tt -> $result:ident, [$($request:tt)*] $next:tt $($rest:tt)*) => {
        rule_forced!(@ $cases, $target, $parameters -> $result, [$($request)* $next] $($rest)*)
    };
}

macro_rules! army {
    ($cases:ident, $bits:ty, [$($moves:literal),*], [$($method:ident)*], $($options:tt)*) => {{
        const KINDS: usize = [$($moves),*].len();
        let with_length = |kernel: Kernel| Kernel {
            declaration: format!("pub const KINDS: usize = {KINDS};\n    {}", kernel.declaration),
            ..kernel
        };
        let attackers = kernel!(
            (side: u8, square: u16, pieces: &[$bits; KINDS], occupied: $bits) -> $bits,
            [], attackers([$($moves),*]), side = any, $($options)*
        );
        let pins = kernel!(
            (side: u8, square: u16, pieces: &[$bits; KINDS], occupied: $bits) -> ($bits, $bits),
            [], parries_and_screens([$($moves),*]), side = any, $($options)*
        );
        let attacked = with_length(kernel!(
            (side: u8, squares: $bits, pieces: &[$bits; KINDS], occupied: $bits) -> $bits,
            [], attacked([$($moves),*]), side = any, $($options)*
        ));
        $($cases.force(&attacked, "portable", stringify!($method));)*
        [with_length(attackers), with_length(pins), attacked].into_iter().for_each(|kernel| $cases.add(kernel));
    }};
}

macro_rules! list {
    ($cases:ident, $board:ty => $entry:ty, $($request:tt)*) => {{
        #[bitdiag::kernel($($request)*)]
        const fn by_macro(targets: $board, base: $entry, out: &mut [$entry]) -> usize;
        let request = stringify!($($request)*);
        let signature = stringify!((targets: $board, base: $entry, out: &mut [$entry]) -> usize);
        let kernel = Kernel {
            module: String::new(),
            name: "f",
            declaration: format!("#[kernel({request})] pub fn f{signature};"),
            parameters: vec![("targets", stringify!($board)), ("base", stringify!($entry))],
            result: None,
            target: None,
            calls: Recorder::record(request, |call| {
                let mut entries = [0; 512];
                let count = by_macro(call.argument("targets"), call.argument("base"), &mut entries);
                call.list(&entries[..count]);
            }),
        };
        ["portable", "sse2", "avx2", "avx512", "neon"].into_iter().for_each(|target| $cases.force(&kernel, target, ""));
        $cases.add(kernel);
    }};
}

macro_rules! index {
    ($cases:ident, $pieces:literal, $packing:ident, $($scheme:tt)*) => {{
        #[allow(dead_code, unused_imports)]
        mod by_macro {
            bitdiag::flip_index!(pieces = $pieces, packing = $packing, scheme = $($scheme)*);
        }
        let options = stringify!(pieces = $pieces, packing = $packing, scheme = $($scheme)*);
        let (index, squares) = (std::any::type_name::<by_macro::Index>(), stringify!([u8; $pieces]));
        let module = format!("k{}", $cases.0.len());
        let mut add = |name, parameter, result, calls| {
            let (module, declaration) = (module.clone(), format!("flip_index!({options});"));
            let (parameters, result) = (vec![parameter], Some(result));
            $cases.0.push(Kernel { module, name, declaration, parameters, result, target: None, calls });
        };
        add("pack", ("numbers", squares), index, index!(@ "numbers", by_macro::pack));
        add("unpack", ("index", index), squares, index!(@ "index", by_macro::unpack));
        index!(@ add, index, flip_ranks flip_files rotate_180 flip_diagonal flip_anti_diagonal rotate_90 rotate_270);
        index!(@ add, index, to_standard from_standard);
    }};
    (@ $parameter:literal, $function:path) => {
        Recorder::record("", |call| {
            let result = $function(call.argument($parameter));
            call.result(&result);
        })
    };
    (@ $add:ident, $index:ident, $($name:ident)*) => {
        $($add(stringify!($name), ("index", $index), $index, index!(@ "index", by_macro::$name));)*
    };
}
