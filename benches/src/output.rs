//! Markdown tables, and the lines from which the report gathers the floors.

/// Starts a table.
pub fn table(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// A row of nanoseconds, with any further cells.
pub fn row(name: &str, times: &[f64], more: &[String]) {
    let time = |&time: &f64| {
        if time.is_nan() { "skipped".into() } else { format!("{time:.*}", if time < 1.0 { 3 } else { 2 }) }
    };
    println!("| {name} | {} |", times.iter().map(time).chain(more.iter().cloned()).collect::<Vec<_>>().join(" | "));
}

/// `a` as a multiple of `b`.
pub fn ratio(a: f64, b: f64) -> String {
    format!("{:.2}x", a / b)
}

/// A goal for a ratio.
#[derive(Clone, Copy)]
pub enum Floor {
    /// The baseline's time over bitdiag's.
    SpeedUp(f64),
    /// bitdiag's time over the baseline's.
    Slowdown(f64),
    /// No goal: the chart shows the speed-up.
    ChartOnly,
}

impl Floor {
    /// Records one of the cases of some `work`. The report shows the worst and the best.
    pub fn record(self, work: &str, case: &str, own: f64, baseline: f64) {
        print!("{}", self.line(work, case, own, baseline));
    }

    /// The line that does so.
    pub fn line(self, work: &str, case: &str, own: f64, baseline: f64) -> String {
        match self {
            Self::SpeedUp(floor) => format!("@{work}\t{case}\tat least\t{floor}\t{}\n", baseline / own),
            Self::Slowdown(floor) => format!("@{work}\t{case}\tat most\t{floor}\t{}\n", own / baseline),
            Self::ChartOnly => Self::SpeedUp(0.0).line(work, case, own, baseline),
        }
    }
}
