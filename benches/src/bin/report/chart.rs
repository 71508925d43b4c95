//! The README's chart of speed-ups, on a logarithmic axis.

use crate::floors::Floors;

/// The work, its baseline, and where to find the ratio. Whole programs come first.
const BARS: [(&str, &str, &[&str], &str); 17] = [
    ("Chess perft, the start", "cozy-chess", &["`perft` example", "cozy-chess", "native"], "The start"),
    ("Chess perft, Kiwipete", "cozy-chess", &["`perft` example", "cozy-chess", "native"], "Kiwipete"),
    ("Shogi perft, the start", "haitaka", &["`game!` against haitaka"], "shogi, the start"),
    ("Othello perft", "scalar Kogge-Stone", &["Othello against Kogge", "AVX2"], ""),
    ("Our sliders in cozy-chess", "its own", &["of cozy-chess", "native"], ""),
    ("Our sliders in shakmaty", "its own", &["of shakmaty", "native"], ""),
    ("Our sliders in haitaka", "its own", &["of haitaka", "native"], ""),
    ("Five in a row, 15x15", "arrays of words", &["Five in a row", "v3"], "`has_row(5)`, 15x15"),
    ("A Go group, 19x19", "arrays of words", &["flood of a group", "v3"], "`flood(\"W\")`, 19x19"),
    ("Shogi transpose, batch", "loop over set bits", &["Shogi `flip_diagonal`"], ""),
    ("Canonical index, 6 pieces", "table loop", &["canonicalize"], ""),
    ("Any permutation, batch", "vectorized Benes", &["permutation, batch"], ""),
    ("Extract a diagonal, batch", "PEXT loop", ONE_BOARD, "`extract` anti"),
    ("Diagonal shift, batch", "SSE2 or BMI2 loop", ONE_BOARD, "`diag_shift` left main"),
    ("Transpose, one board", "three delta swaps", &["against three delta swaps"], ""),
    ("Any permutation, one board", "eight tables", &["one board with AVX2"], ""),
    ("The same, no AVX2, no tables", "eight tables", &["without tables or AVX2"], ""),
];

const ONE_BOARD: &[&str] = &["1,024", "one-board"];

pub fn draw(floors: &Floors) -> String {
    let bar = |&(work, baseline, words, case): &(&'static str, &'static str, &[&str], &str)| {
        let ratio = floors.ratio(words, case)?;
        Some((work, baseline, ratio))
    };
    let bars: Vec<_> = BARS.iter().filter_map(bar).collect();
    let x = |ratio: f64| 430.0 + 40.0 * ratio.log2();
    let bottom = 44 + 26 * bars.len();
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="760" height="{}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="24" font-size="15" font-weight="bold">Throughput of bitdiag over its baseline or peer, on tier {}</text>
"##,
        bottom + 28,
        bitdiag::cpu::tier()
    );
    for tick in [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0] {
        let x = x(tick);
        let color = if tick == 1.0 { "#333" } else { "#e2e2e2" };
        svg += &format!(
            "<path d=\"M{x} 38V{bottom}\" stroke=\"{color}\"/><text x=\"{x}\" y=\"{}\" text-anchor=\"middle\" fill=\"#666\">{tick}x</text>\n",
            bottom + 17
        );
    }
    for (index, (work, baseline, ratio)) in bars.into_iter().enumerate() {
        let y = 44 + 26 * index;
        let left = x(ratio.min(1.0));
        let right = x(ratio.max(1.0));
        let text = y + 14;
        let color = if ratio < 1.0 { "#c8552d" } else { "#2a6fb0" };
        svg += &format!(
            "<text x=\"12\" y=\"{text}\">{work}</text><text x=\"205\" y=\"{text}\" fill=\"#666\">vs {baseline}</text>"
        );
        svg +=
            &format!("<rect x=\"{left:.1}\" y=\"{y}\" width=\"{:.1}\" height=\"18\" fill=\"{color}\"/>", right - left);
        svg += &format!(
            "<text x=\"{:.1}\" y=\"{text}\">{ratio:.*}x</text>\n",
            right + 6.0,
            if ratio < 3.0 { 2 } else { 1 }
        );
    }
    svg + "</svg>\n"
}
