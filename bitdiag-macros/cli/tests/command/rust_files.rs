//! `--lang rust` on whole files, under a bare `rustc`.

use crate::scratch::Scratch;

#[allow(dead_code, clippy::non_minimal_cfg, reason = "it is a user's file")]
#[rustfmt::skip]
#[path = "files/own_types.rs"]
mod by_macros;

const OWN_TYPES: &str = include_str!("files/own_types.rs");

fn generated(name: &str, source: &str) -> Scratch {
    let scratch = Scratch::new(name);
    scratch.write("k.rs", source);
    scratch.run("bitdiag generate k.rs --lang rust -o out.rs");
    scratch
}

#[test]
fn a_users_types_give_the_results_of_the_macros() {
    let scratch = generated("own-types", OWN_TYPES);
    let main = r#"pub mod out; fn main() {
        if std::env::args().len() > 1 { _ = out::pieces::rook(out::Square::Nowhere, 0) }
        print!("{:?}", out::results())
    }"#;
    scratch.write("main.rs", main);
    for flags in ["--edition 2018", "--edition 2024 -O -Ctarget-cpu=native"] {
        scratch.run(&format!("rustc -Dwarnings {flags} main.rs"));
        assert_eq!(scratch.run("./main"), format!("{:?}", by_macros::results()));
        assert!(scratch.attempt("./main nowhere").errors.contains("the square is not on the board"));
    }
    scratch.write("lib.rs", "#![no_std] pub mod out;");
    scratch.run("rustc -Dwarnings --edition 2021 --crate-type lib --emit metadata lib.rs");
}

#[test]
fn the_rest_of_the_file_is_kept_to_the_letter() {
    let output = generated("kept", OWN_TYPES).read("out.rs");
    let is_ours = |line: &str| line.contains("bitdiag") || line.contains("#[kernel");
    let mut rest = &output[..];
    for line in OWN_TYPES.lines().filter(|line| !is_ours(line)) {
        let line = line.trim_end_matches(';');
        rest = rest.split_once(line).unwrap_or_else(|| panic!("`{line}` is lost, or out of its place")).1;
    }
    let documented =
        "    /// Over the long diagonal.\n    ///\n    /// The input's bits, and where they are in the result:\n";
    assert!(output.contains(documented) && output.contains("/// | `portable` | `delta_swap` |"));
    assert!(!output.contains("#[kernel") && !output.contains("bitdiag::"));
}

const SMALL: &str = r##"#![no_std]
#![deny(warnings)]

#[macro_use]
extern crate bitdiag;

/// */ \ ??/ "#" ```
#[doc = "\n*/ fn broken( {"]
#[kernel(attacks("R"), tables = small)]
pub fn rook(square: u8, occupied: u64) -> u64;

pub mod lists {
    #[kernel(list, layout = grid(files = 12, ranks = 12))]
    pub fn push(targets: Wide<3>, base: u16, out: &mut [u16]) -> usize;
}

pub mod two {
    flip_index!(pieces = 2, scheme = standard);
}
"##;

#[test]
fn it_builds_as_a_crate_in_any_edition_and_rustfmt_leaves_it_alone() {
    let scratch = generated("editions", SMALL);
    for edition in ["2015", "2018", "2021", "2024"] {
        scratch.run(&format!("rustc --edition {edition} --crate-type lib --emit metadata --check-cfg cfg() out.rs"));
    }
    let before = scratch.read("out.rs");
    scratch.write("rustfmt.toml", "max_width = 120");
    scratch.run("rustfmt --edition 2024 out.rs");
    assert!(before == scratch.read("out.rs"));
    assert!(!before.contains("fn canonical") && !before.contains("fn apply"));
}

/// Its edition is one in which `assert!` calls whatever is known as `panic!`.
const HOSTILE: &str = r#"
#![allow(dead_code, nonstandard_style, unused_macros)]
extern crate self as core;

mod my { pub use std::primitive::{u8, u16, u64, usize}; }

macro_rules! redefine {
    ($($name:ident)*) => {
        pub struct MyImpostor;
        $(const $name: MyImpostor = MyImpostor; type $name = MyImpostor; macro_rules! $name { ($a:expr, $b:expr) => {}; ($a:expr) => {}; })*
        trait MyMethods: ::std::marker::Sized { $(fn $name(self) -> MyImpostor { MyImpostor })* }
        impl<MyType> MyMethods for MyType {}
    };
}

mod my_kernels {
    use crate::my;
    NAMES

    #[kernel(list)]
    pub fn my_list(my_targets: my::u64, my_base: my::u8, my_out: &mut [my::u8]) -> my::usize;
    #[kernel(attacks("RN"), side = any)]
    pub fn my_chancellor(my_side: my::u8, my_square: my::u8, my_occupied: my::u64) -> my::u64;
    #[kernel(attacks("R"), layout = grid(files = 12, ranks = 12), tables = small)]
    pub fn my_wide(my_square: my::u16, my_occupied: [my::u64; 3]) -> [my::u64; 3];
    flip_index!(pieces = 2, scheme = standard);
}

fn main() {
    use my_kernels::*;
    let mut list = [0; 2];
    std::assert_eq!((my_list(0b110, 1, &mut list), list), (2, [2, 3]));
    std::assert_eq!((my_chancellor(0, 0, 0x102), my_wide(0, [!0; 3])[0]), (0x2_0502, 0x1002));
    let refused: [fn(); 4] = [|| _ = my_list(!0, 0, &mut [0; 2]), || _ = my_chancellor(0, 64, 0), || _ = my_chancellor(2, 0, 0), || _ = pack([64, 0])];
    std::panic::set_hook(Box::new(|_| {}));
    for call in refused {
        std::panic::catch_unwind(call).unwrap_err();
    }
}
"#;

#[test]
fn no_name_of_the_users_changes_the_code() {
    let names = include_str!("../../../../tests/strangers/hostile/names.in");
    let exported = "Index pack unpack to_standard from_standard flip_ranks flip_files flip_diagonal flip_anti_diagonal \
                    rotate_90 rotate_180 rotate_270 kernel kernels flip_index __bitdiag_index0";
    let is_free = |name: &&str| !exported.split_whitespace().any(|own| own == *name);
    let names = names.split_once('\n').unwrap().1.split_whitespace().filter(is_free).collect::<Vec<_>>().join(" ");
    let source = HOSTILE.replace("NAMES", &names);
    let scratch = generated("hostile", &source);
    for flags in ["--edition 2018", "--edition 2024 -O -Ctarget-cpu=native"] {
        scratch.run(&format!("rustc {flags} out.rs"));
        scratch.run("./out");
    }
}

#[test]
fn each_unsafe_block_says_why_it_is_safe() {
    let output = generated("unsafe", OWN_TYPES).read("out.rs");
    let lines: Vec<_> = output.lines().collect();
    let blocks: Vec<_> = lines.windows(2).filter(|pair| pair[1].contains("unsafe {")).collect();
    assert!(blocks.len() > 20 && blocks.iter().all(|pair| pair[0].contains("// SAFETY: ")), "{blocks:#?}");
}

#[cfg(target_arch = "x86_64")]
#[test]
fn pext_needs_a_witness_or_the_users_word() {
    let scratch =
        generated("pext", "#[kernel(attacks(\"B\"))] #[inline(never)] pub fn f(square: u8, occupied: u64) -> u64;");
    for (flags, has_pext) in [("", false), ("--cfg bitdiag_fast_pext", true), ("-Ctarget-feature=+vaes", true)] {
        let assembly =
            scratch.run(&format!("rustc -O -Ctarget-cpu=x86-64-v3 {flags} --crate-type lib --emit asm=- out.rs"));
        assert_eq!((assembly.contains("\tpext"), assembly.contains("MAGIC")), (has_pext, !has_pext), "{flags}");
    }
}

#[test]
fn a_wrong_type_is_an_error_of_rustcs() {
    for (number, source) in [
        "type B = u128; #[kernel(symmetry(flip_files))] pub fn f(board: B) -> B;",
        "pub struct B(u32); #[kernel(mobility, newtype = B)] pub fn f(own: B, other: B) -> B;",
        "const N: usize = 3; #[kernel(attackers([\"N\", \"K\"]))] pub fn f(square: u8, pieces: &[u64; N]) -> u64;",
        "pub struct M(u16, u8); #[kernel(list(entry = M))] pub fn f(a: u64, b: u16, c: &mut [M]) -> usize;",
        "#[kernel(list)] pub fn f(a: u64, b: u8, c: &mut [Other]) -> usize; type Other = bool;",
    ]
    .into_iter()
    .enumerate()
    {
        let said =
            generated(&format!("wrong-type-{number}"), source).attempt("rustc --crate-type lib --emit metadata out.rs");
        assert!(
            ["E0080", "E0308", "E0063", "E0277"].iter().any(|code| said.errors.contains(code)),
            "{source}\n{}",
            said.errors
        );
    }
}

#[test]
fn what_else_needs_the_crate_is_kept_and_gets_a_warning() {
    let scratch = Scratch::new("still-needed");
    let source =
        "pub use bitdiag::{chess::Square, kernel, Side as Colour};\n#[kernel(mobility)] fn f(a: u64, b: u64) -> u64;";
    scratch.write("k.rs", source);
    let said = scratch.attempt("bitdiag generate k.rs --lang rust");
    assert!(said.succeeded && said.errors.starts_with("warning: this needs the crate `bitdiag`"), "{}", said.errors);
    assert!(said.out.contains("\npub use bitdiag::chess::Square;\npub use self::generated::Side as Colour;\n"));
}
