//! Finds a game's section, and those that it inherits from.

use super::ini::{Section, sections};
use crate::error::{DescriptionError, nearest, quoted};

const BUILT_IN: &str = concat!(
    include_str!("../../games/chess.ini"),
    include_str!("../../games/asian.ini"),
    include_str!("../../games/abstract.ini"),
);

/// No published game has a tenth as many.
const MAX_ANCESTORS: usize = 256;

pub fn built_in_sections() -> Vec<Section<'static>> {
    sections(BUILT_IN, true)
}

/// The sections of a game, from its oldest ancestor on. A section of the user's `text` hides a built-in game of the same
/// name from all sections after it.
pub fn ancestry<'a>(name: &str, text: &'a str) -> Result<Vec<Section<'a>>, DescriptionError> {
    let mut all = built_in_sections();
    all.extend(sections(text, false));
    let find = |name: &str, before: usize| all[..before].iter().rposition(|section| section.name == name);
    let advice = |name: &str| {
        let names = all.iter().rev().map(|section| section.name);
        nearest(name, names).unwrap_or_else(|| "name a built-in game, or give its section in `file` or `ini`".into())
    };

    let missing = || DescriptionError::at(None, format!("there is no game {}; {}", quoted(name), advice(name)));
    let mut index = find(name, all.len()).ok_or_else(missing)?;
    let mut ancestry = Vec::new();
    loop {
        let Section { name, parent, line, .. } = all[index];
        refuse_second_definition(&all[index], &all)?;
        if ancestry.len() > MAX_ANCESTORS {
            return Err(DescriptionError::at(line, format!("the game has over {MAX_ANCESTORS} ancestors; merge some")));
        }
        ancestry.insert(0, all[index].clone());
        let Some(parent) = parent else { return Ok(ancestry) };
        index = find(parent, index).ok_or_else(|| {
            let cause = match find(parent, all.len()) {
                None => format!("which is no game; {}", advice(parent)),
                Some(_) if descends(&all, parent, name) => "and so from itself; break that cycle of parents".into(),
                Some(_) => "which comes later; move that section up".into(),
            };
            DescriptionError::at(line, format!("{} inherits from {}, {cause}", quoted(name), quoted(parent)))
        })?;
    }
}

fn refuse_second_definition(section: &Section, all: &[Section]) -> Result<(), DescriptionError> {
    let mut lines = all.iter().filter(|other| other.name == section.name).filter_map(|other| other.line);
    let (Some(_), Some(first), Some(second)) = (section.line, lines.next(), lines.next()) else { return Ok(()) };
    let message =
        format!("{} is already defined in line {first}; merge the two sections, or rename one", quoted(section.name));
    Err(DescriptionError::at(Some(second), message))
}

/// Whether a game is the `ancestor` or inherits from it, in whatever order their sections stand.
fn descends(all: &[Section], name: &str, ancestor: &str) -> bool {
    let parent = |name: &&str| all.iter().rev().find(|section| section.name == *name)?.parent;
    std::iter::successors(Some(name), parent).take(MAX_ANCESTORS).any(|name| name == ancestor)
}
