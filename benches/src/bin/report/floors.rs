//! The goals, and how each case stands against its goal.

struct Goal {
    work: String,
    /// `at least` or `at most`.
    sense: String,
    /// Zero for a figure that only the chart shows.
    bound: f64,
    /// A case that ran against several builds of a peer keeps its worst ratio.
    cases: Vec<(String, f64)>,
}

impl Goal {
    /// Higher is better.
    fn merit(&self, ratio: f64) -> f64 {
        if self.sense == "at least" { ratio } else { -ratio }
    }

    fn misses(&self) -> impl Iterator<Item = &(String, f64)> {
        self.cases.iter().filter(|&&(_, ratio)| self.merit((ratio * 100.0).round() / 100.0) < self.merit(self.bound))
    }
}

#[derive(Default)]
pub struct Floors(Vec<Goal>);

impl Floors {
    /// Takes the lines of `Floor::record` out of a program's output, and returns the rest.
    pub fn gather(&mut self, output: &str) -> String {
        let (records, rest): (Vec<_>, Vec<_>) = output.lines().partition(|line| line.starts_with('@'));
        for record in records {
            let [work, case, sense, bound, ratio] = record[1..].split('\t').collect::<Vec<_>>()[..] else { continue };
            let [bound, ratio] = [bound, ratio].map(|number| number.parse().unwrap_or(f64::NAN));
            if self.0.iter().all(|goal| goal.work != work) {
                self.0.push(Goal { work: work.into(), sense: sense.into(), bound, cases: Vec::new() });
            }
            for goal in self.0.iter_mut().filter(|goal| goal.work == work) {
                match goal.cases.iter().position(|(own, _)| own == case) {
                    Some(at) if goal.merit(ratio) < goal.merit(goal.cases[at].1) => goal.cases[at].1 = ratio,
                    Some(_) => {}
                    None => goal.cases.push((case.into(), ratio)),
                }
            }
        }
        rest.join("\n") + "\n"
    }

    /// The ratio of a case of the work whose name has all these `words`.
    pub fn ratio(&self, words: &[&str], case: &str) -> Option<f64> {
        let goal = self.0.iter().find(|goal| words.iter().all(|word| goal.work.contains(word)))?;
        goal.cases.iter().find(|(own, _)| own == case).map(|&(_, ratio)| ratio)
    }

    pub fn table(&self) -> String {
        let row = |goal: &Goal| {
            let ratios = || goal.cases.iter().map(|&(_, ratio)| ratio);
            let (low, high) = (ratios().fold(f64::MAX, f64::min), ratios().fold(0.0, f64::max));
            let range = if goal.cases.len() == 1 { format!("{low:.2}x") } else { format!("{low:.2}x to {high:.2}x") };
            let verb = if goal.sense == "at least" { "as fast" } else { "the time" };
            let met = goal.cases.len() - goal.misses().count();
            let Goal { work, sense, bound, cases } = goal;
            format!("| {work} | {sense} {bound}x {verb} | {range} | {met} of {} |\n", cases.len())
        };
        format!(
            "| Work | Goal | Measured | Cases met |\n|---|---|---|---|\n{}",
            self.0.iter().filter(|goal| goal.bound > 0.0).map(row).collect::<String>()
        )
    }

    pub fn misses(&self) -> String {
        let rows = self
            .0
            .iter()
            .flat_map(|goal| goal.misses().map(|(case, ratio)| format!("| {} | {case} | {ratio:.2}x |\n", goal.work)));
        format!("| Work | Case | Measured |\n|---|---|---|\n{}", rows.collect::<String>())
    }
}
