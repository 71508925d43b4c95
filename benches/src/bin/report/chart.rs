//! The README's chart of speed-ups, on a logarithmic axis.

use crate::floors::Floors;

/// The work, its baseline, and where to find the ratio. Whole programs come first.
const BARS: [(&str, &str, &[&str], &str); 14] = [
    ("Solving KQvKR", "a position at a time", &["Solving KQvKR"], ""),
    ("Othello perft", "Kogge-Stone fills", &["Othello against Kogge", "AVX2"], ""),
    ("Chess perft, the start", "cozy-chess", &["`perft` example"], "The start"),
    ("Chess perft, Kiwipete", "cozy-chess", &["`perft` example"], "Kiwipete"),
    ("Our sliders in cozy-chess", "its own", &["of cozy-chess", "native"], ""),
    ("Our sliders in shakmaty", "its own", &["of shakmaty", "native"], ""),
    ("Our sliders in haitaka", "its own", &["of haitaka", "native"], ""),
    ("Shogi transpose, batch", "loop over set bits", &["Shogi `flip_diagonal`"], ""),
    ("Canonical index, 6 pieces", "table loop", &["canonicalize"], ""),
    ("Index flip, 6 pieces", "table loop", &["Index", "throughput"], ""),
    ("Any permutation, batch", "vectorized Benes", &["permutation, batch"], ""),
    ("Extract a diagonal, batch", "PEXT loop", ONE_BOARD, "`extract` anti"),
    ("Popcount, batch", "count_ones loop", &["Batch popcount"], "each"),
    ("Diagonal shift, batch", "SSE2 or BMI2 loop", ONE_BOARD, "`diag_shift` left main"),
];

const ONE_BOARD: &[&str] = &["1,024", "one-board"];

pub fn draw(floors: &Floors) -> String {
    let bars: Vec<_> = BARS
        .iter()
        .filter_map(|&(work, baseline, words, case)| Some((work, baseline, floors.ratio(words, case)?)))
        .collect();
    let x = |ratio: f64| 380.0 + 45.0 * ratio.log2();
    let bottom = 44 + 26 * bars.len();
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="760" height="{}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="24" font-size="15" font-weight="bold">Throughput of bitdiag over its baseline or peer, on tier {}</text>
"##,
        bottom + 28,
        bitdiag::cpu::tier()
    );
    for tick in [1, 2, 4, 8, 16, 32, 64, 128] {
        let (x, color) = (x(tick.into()), if tick == 1 { "#333" } else { "#e2e2e2" });
        svg += &format!(
            "<path d=\"M{x} 38V{bottom}\" stroke=\"{color}\"/><text x=\"{x}\" y=\"{}\" text-anchor=\"middle\" fill=\"#666\">{tick}x</text>\n",
            bottom + 17
        );
    }
    for (index, (work, baseline, ratio)) in bars.into_iter().enumerate() {
        let (y, left, right) = (44 + 26 * index, x(ratio.min(1.0)), x(ratio.max(1.0)));
        let (text, color) = (y + 14, if ratio < 1.0 { "#c8552d" } else { "#2a6fb0" });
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
