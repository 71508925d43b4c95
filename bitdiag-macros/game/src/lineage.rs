//! Finds a game's section and those that it inherits from.

use crate::error::{Fault, nearest, quoted};
use crate::ini::{Section, sections};

const BUILT_IN: &str = concat!(
    include_str!("../games/chess.ini"),
    include_str!("../games/asian.ini"),
    include_str!("../games/abstract.ini"),
);

/// No published game has a tenth as many.
const MOST_ANCESTORS: usize = 256;

pub fn built_in() -> Vec<Section<'static>> {
    sections(BUILT_IN, true)
}

/// The oldest ancestor comes first. A section of the `text` hides a built-in game from all after it.
pub fn of<'a>(name: &str, text: &'a str) -> Result<Vec<Section<'a>>, Fault> {
    let mut all = built_in();
    let first_own = all.len();
    all.extend(sections(text, false));
    let find = |name: &str, before: usize| {
        let is_named = |&at: &usize| all[at].name == name;
        (first_own..before).find(is_named).or_else(|| (0..first_own.min(before)).find(is_named))
    };
    let advice = |name: &str| {
        let names = all.iter().rev().map(|section| section.name);
        nearest(name, names).unwrap_or_else(|| "name a built-in game, or give its section in `file` or `ini`".into())
    };
    let missing = || Fault::at(None, format!("there is no game {}; {}", quoted(name), advice(name)));
    let mut at = find(name, all.len()).ok_or_else(missing)?;
    let mut lineage = vec![all[at].clone()];
    while let Section { name, parent: Some(parent), line, .. } = all[at] {
        let Some(earlier) = find(parent, at) else {
            let cause = match find(parent, all.len()) {
                None => format!("which is no game; {}", advice(parent)),
                Some(_) if descends(&all, parent, name) => "and so from itself; break that cycle of parents".into(),
                Some(_) => "which comes later; move that section up".into(),
            };
            return Err(Fault::at(line, format!("{} inherits from {}, {cause}", quoted(name), quoted(parent))));
        };
        if lineage.len() > MOST_ANCESTORS {
            return Err(Fault::at(line, format!("the game has over {MOST_ANCESTORS} ancestors; merge some")));
        }
        at = earlier;
        lineage.push(all[at].clone());
    }
    lineage.reverse();
    Ok(lineage)
}

/// Whether a game is the `ancestor`, or has it among its parents in any order.
fn descends(all: &[Section], name: &str, ancestor: &str) -> bool {
    let parent = |name: &&str| all.iter().rev().find(|section| section.name == *name)?.parent;
    std::iter::successors(Some(name), parent).take(MOST_ANCESTORS).any(|name| name == ancestor)
}
