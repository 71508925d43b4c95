//! `bitdiag explain`.

use crate::scratch::Scratch;

const SOURCE: &str = r#"
#[kernels(tables = small)]
mod pieces {
    #[kernel(attacks("RN"), layout = grid(files = 7, ranks = 7))]
    fn chancellor(square: u8, occupied: u64) -> u64;
    #[kernel(list)]
    fn push(targets: u64, base: u16, out: &mut [u16]) -> usize;
}
#[kernel(symmetry(flip_diagonal))]
fn transpose(board: u64) -> u64;
#[kernel(symmetry(flip_files), method = linear)]
fn mirror(boards: &mut [u64]);
mod two { flip_index!(pieces = 2, scheme = standard); }
"#;

fn explained(name: &str) -> String {
    let scratch = Scratch::new(&format!("explain-{}", name.replace(':', "-")));
    scratch.write("k.rs", SOURCE);
    scratch.run(&format!("bitdiag explain k.rs {name}"))
}

/// What a method's first row says, after the first line that has `heading`.
fn row(text: &str, heading: &str, method: &str) -> String {
    let mut rows = text.lines().skip_while(|line| !line.contains(heading)).map(|line| line.split_whitespace());
    rows.find_map(|mut words| (words.next() == Some(method)).then(|| words.collect::<Vec<_>>().join(" "))).unwrap()
}

#[test]
fn it_gives_each_methods_cost_or_why_it_did_not_compete() {
    let text = explained("transpose");
    assert!(text.contains("portable gets delta_swap: 18 operations") && text.contains("avx512 gets "), "{text}");
    assert!(row(&text, "portable gets", "delta_swap").starts_with("18 "));
    assert_eq!(row(&text, "portable gets", "gfni"), "needs instructions that this machine lacks");
    assert_eq!(row(&text, "portable gets", "byte_table"), "its tables do not fit the budget `tables`");
    assert!(row(&text, "portable gets", "rotate_xor").starts_with("offered no program"));
    assert_eq!(row(&explained("mirror"), "gets linear", "benes"), "another method is forced");
    assert!(row(&explained("push"), "avx2 gets", "byte_table").ends_with(" 8192"));
}

#[test]
fn a_rule_has_a_contest_for_each_part() {
    let text = explained("pieces::chancellor");
    assert!(row(&text, "attacks of N", "by_square").ends_with(&format!(" {}", 49 * 8)), "{text}");
    assert!(row(&text, "attacks of R", "by_square").starts_with("offered no program"));
    assert!(row(&text, "attacks of R", "fill").ends_with(" 0"));
}

#[test]
fn a_name_picks_kernels() {
    let headings = |name| -> Vec<String> {
        let text = explained(name);
        text.lines().skip(3).filter(|line| line.starts_with(char::is_alphabetic)).map(str::to_owned).collect()
    };
    assert_eq!(headings("pieces"), ["pieces::chancellor", "pieces::push, with entries of `u16`"]);
    assert_eq!(headings("pieces_chancellor"), ["pieces::chancellor"]);
    assert_eq!(headings("rotate_90"), ["two::rotate_90"]);
    assert_eq!(headings("").len(), 4 + 10);

    let scratch = Scratch::new("explain-unknown");
    scratch.write("k.rs", SOURCE);
    let said = scratch.attempt("bitdiag explain k.rs rook");
    assert!(
        said.code == Some(1) && said.errors.contains("has no kernel `rook`; use `pieces::chancellor`, "),
        "{}",
        said.errors
    );
}
