//! What the command refuses, and how it says so.

use crate::scratch::{Said, Scratch};

const FLIP: &str = "#[kernel(symmetry(flip_ranks))]";

/// The run must fail with one error, which has the `message` and puts its carets under the `culprit`.
fn assert_refused(scratch: &Scratch, language: &str, source: &str, culprit: &str, message: &str) {
    scratch.write("k.rs", source.replace("FLIP", FLIP));
    scratch.write("out", "precious");
    let Said { code, out, errors, .. } = scratch.attempt(&format!("bitdiag generate k.rs --lang {language} -o out"));
    assert_eq!((code, &out[..], &scratch.read("out")[..]), (Some(1), "", "precious"), "{source}\n{errors}");
    assert!(errors.starts_with("error: ") && errors.contains(message), "{source}\n{errors}");
    assert_eq!(errors.matches("--> k.rs:").count(), 1, "{source}\n{errors}");
    let lines: Vec<_> = errors.lines().collect();
    let at = lines.iter().position(|line| line.ends_with('^')).unwrap();
    let marked = lines[at - 1].chars().zip(lines[at].chars()).filter(|&(_, mark)| mark == '^');
    assert_eq!(marked.map(|(letter, _)| letter).collect::<String>(), culprit, "{errors}");
}

#[test]
fn an_error_reads_as_rustcs_do() {
    let scratch = Scratch::new("rustc-like");
    scratch.write("k.rs", "\u{feff}// Ünïcode\r\n\r\n#[kernel(attacks(\"R\"), tables = huge)]\r\nfn rook(square: u8, occupied: u64) -> u64;\r\n");
    let expected = "\
error: unknown table budget `huge`; use `none`, `small` or `large`
 --> k.rs:3:33
  |
3 | #[kernel(attacks(\"R\"), tables = huge)]
  |                                 ^^^^

";
    for job in ["generate k.rs --lang c", "generate k.rs --lang rust", "explain k.rs"] {
        let Said { code, out, errors, .. } = scratch.attempt(&format!("bitdiag {job}"));
        assert_eq!((code, &out[..], &errors[..]), (Some(1), "", expected));
    }
}

#[test]
fn both_languages_refuse_what_they_cannot_fill_in() {
    let scratch = Scratch::new("refusals");
    let deep = format!("{}{}", "(\n".repeat(100_000), ")".repeat(100_000));
    for (source, culprit, message) in [
        ("FLIP fn f(boards: &mut [u64]);", "(boards: &mut [u64])", "needs the crate `bitdiag`"),
        ("#[kernel(each(g))] fn f(a: &[u64], b: &mut [u64]);", "each", "`each` needs the crate `bitdiag`"),
        ("bitdiag::board!(layout = shogi);", "board", "`board!` needs the crate `bitdiag`"),
        ("mod m { game!(variant = \"chess\"); }", "game", "`game!` needs the crate `bitdiag`"),
        ("#[kernel] fn f(board: u64) -> u64;", "#[kernel]", "expected the operation"),
        ("FLIP fn f(board: u32) -> u64;", "u32", "the input needs 64 bits"),
        ("FLIP fn f(board: u64) -> u64 { 0 }", "{", "replace this one with `;`"),
        ("#[kernel(rotate_45(diagonal = main), method = pext)] fn f(b: u64) -> u64;", "pext", "cannot do this"),
        ("#[kernels(method = fast)] mod m { FLIP fn f(board: u64) -> u64; }", "fast", "unknown method"),
        ("#[kernels] fn f() {}", "fn f() {}", "goes on an `impl` block"),
        ("flip_index!(pieces = 2);", "flip_index", "`scheme` is missing"),
        ("flip_index!(pieces = 22, scheme = alt);", "22", "the number of pieces"),
        ("macro_rules! m { () => { FLIP fn f(b: u64) -> u64; } }", FLIP, "expands no macro of yours"),
        ("each! { flip_index!(pieces = 2, scheme = alt); }", "flip_index", "expands no macro of yours"),
        ("#[cfg_attr(unix, kernel(list))] fn f();", "kernel", "write this as a plain attribute"),
        ("const A: u8 = 1 FLIP fn f(board: u64) -> u64;", FLIP, "end what comes before it with `;`"),
        ("use bitdiag::{kernel as k};", "kernel", "remove the `as`"),
        ("#!/usr/bin/env cargo\nFLIP fn f(board: u64) -> u64;", "#!", "cannot be a script"),
        ("mod m { FLIP fn f(board: u64) -> u64;", "{", "never closed"),
        ("const A: &str = \"text;", "\"", "this string does not end"),
        (&deep, "(", "nest more than 128 deep"),
    ] {
        for language in ["c", "rust"] {
            assert_refused(&scratch, language, source, culprit, message);
        }
    }
}

#[test]
fn c_refuses_the_names_and_the_types_that_it_cannot_have() {
    let scratch = Scratch::new("refusals-of-c");
    for (source, culprit, message) in [
        ("FLIP fn register(board: u64) -> u64;", "register", "is a keyword of C or of C++"),
        ("FLIP fn f(new: u64) -> u64;", "new", "is a keyword of C or of C++"),
        ("FLIP fn f(r#struct: u64) -> u64;", "r#struct", "the name `struct` is a keyword"),
        ("mod co { FLIP fn r#await(board: u64) -> u64; }", "r#await", "the name `co_await` is a keyword"),
        ("FLIP fn abs(board: u64) -> u64;", "abs", "is reserved by C's library; rename it, or put it into a module"),
        ("FLIP fn roundf(board: u64) -> u64;", "roundf", "is reserved by C's library"),
        ("FLIP fn f(linux: u64) -> u64;", "linux", "by its compilers"),
        ("FLIP fn _f(board: u64) -> u64;", "_f", "for its underscores"),
        ("mod a_ { FLIP fn b(board: u64) -> u64; }", "b", "`a__b` is reserved"),
        ("FLIP fn size_t(board: u64) -> u64;", "size_t", "ends in `_t`"),
        ("FLIP fn bitdiag_within(board: u64) -> u64;", "bitdiag_within", "the header's own names"),
        ("FLIP fn läufer(board: u64) -> u64;", "läufer", "not every C compiler"),
        ("mod a { FLIP fn b(x: u64) -> u64; }\nFLIP fn a_b(x: u64) -> u64;", "a_b", "as is a function of line 1"),
        ("FLIP fn pack(x: u64) -> u64;\nflip_index!(pieces = 2, scheme = alt);", "flip_index", "in C this is `pack`"),
        ("#[kernel(mobility)] fn f(a: u64, a: u64) -> u64;", "a", "another parameter has this name"),
        ("#[kernel(attacks(\"N\"))] fn f(square: Square) -> u64;", "Square", "C cannot have the type `Square`"),
        ("FLIP fn f(board: Bits) -> u64;", "Bits", "C cannot have the type `Bits`; use `u64`"),
        ("type B = u32; FLIP fn f(board: B) -> u64;", "B", "must be `u64`"),
        ("type B = C; type C = B; FLIP fn f(board: B) -> u64;", "B", "C cannot have"),
        ("#[kernel(mobility, newtype = B)] fn f(a: B, b: u64) -> u64;", "B", "and no `newtype`"),
        ("#[kernel(list(entry = M))] fn f(a: u64, b: u16, c: &mut [M]) -> usize;", "M", "use `u16`, and no `entry`"),
        ("#[kernel(list)] fn f(a: u64, b: u8, c: &mut [MaybeUninit<u16>]) -> usize;", "u16", "use `u8`"),
        ("#[kernel(list)] fn f(a: [u32; 3], b: u8, c: &mut [u8]) -> usize;", "[u32; 3]", "use `Wide<3>`"),
        ("#[kernel(list)] fn f(a: u64, base: Far, out: &mut [Far]) -> usize;", "Far", "write the base as its integer"),
        ("#[cfg(test)] mod m { FLIP fn f(board: u64) -> u64; }", "#[cfg(test)]", "C has no `cfg`"),
        (
            "#[kernel(symmetry(flip_files), target = simd128)] fn f(b: u64) -> u64;",
            "simd128",
            "choose another `target`",
        ),
    ] {
        assert_refused(&scratch, "c", source, culprit, message);
    }
}

#[test]
fn every_wrong_kernel_gets_its_error() {
    let scratch = Scratch::new("several");
    let without_layout = "#[allow(deprecated)] #[kernel(attacks(\"N\"))] fn wide(square: u8) -> u128;\n";
    scratch.write("k.rs", format!("{FLIP} fn f(a: u8) -> u64;\n{without_layout}#[kernel(turn)] fn g(a: u64) -> u64;"));
    let Said { succeeded, errors, .. } = scratch.attempt("bitdiag generate k.rs --lang c");
    assert_eq!((succeeded, errors.lines().filter(|line| line.starts_with("error: ")).count()), (false, 3));
    assert!(errors.contains("error: this board has 128 bits"), "{errors}");
}

#[test]
fn a_file_or_a_command_line_that_will_not_do_is_named() {
    let scratch = Scratch::new("no-input");
    scratch.write("empty.rs", "// Nothing.\nmod elsewhere;");
    scratch.write("latin.rs", b"\n// L\xe4ufer");
    for (arguments, code, message) in [
        ("generate missing.rs --lang c", 1, "cannot read `missing.rs`"),
        ("generate . --lang c", 1, "cannot read `.`"),
        ("generate empty.rs --lang c", 1, "`empty.rs` has no `#[kernel]`"),
        ("explain latin.rs", 1, "line 2 of `latin.rs` is not UTF-8"),
        ("generate empty.rs", 2, "--lang"),
        ("generate empty.rs --lang go", 2, "rust, c"),
        ("generate empty.rs --lang c --check", 2, "--output"),
    ] {
        let said = scratch.attempt(&format!("bitdiag {arguments}"));
        assert!(
            said.code == Some(code) && said.errors.contains(message) && said.out.is_empty(),
            "{arguments}: {}",
            said.errors
        );
    }
}

/// The command reads whole files, which no rustc has parsed before.
#[test]
#[ignore = "slow, so `.ci/command` runs it"]
fn no_mutation_of_a_file_makes_it_panic() {
    let scratch = Scratch::new("mutations");
    let source = include_str!("files/own_types.rs").replace("#[kernel(attacks(\"R\"))]", "#[kernel(attacks(\"W\"))]");
    let words: Vec<_> = source.split_inclusive([' ', ';', ',', ':', '!', '#']).collect();
    let mut random = crate::model::Random(3);
    let mut under = |count: usize| random.bits() as usize % count;
    let mut codes = Vec::new();
    for round in 0..60 {
        let mut mutant = words.clone();
        for _ in 0..=under(3) {
            let (at, other) = (under(words.len()), words[under(words.len())]);
            let has_bracket = |word: &str| word.contains(['(', ')', '[', ']', '{', '}', '"']);
            if !has_bracket(mutant[at]) && !has_bracket(other) {
                mutant[at] = ["", other][under(2)];
            }
        }
        scratch.write("k.rs", mutant.concat());
        let said = scratch.attempt(&format!("bitdiag generate k.rs --lang {}", ["rust", "rust", "c"][round % 3]));
        assert!(
            !said.errors.contains("panicked") && said.succeeded != said.errors.contains("error: "),
            "{}",
            said.errors
        );
        codes.push(said.code);
    }
    assert!(codes.contains(&Some(0)) && codes.contains(&Some(1)));
}
