//! An *army* is several kinds of piece in one kernel. This finds the rays that they have in common.

use super::part::grouped;
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Reach, Rule};

/// Some of an army's kinds, as a bit for each.
pub type Kinds = u64;

/// Rays that are the same for some kinds, so that one look serves all of those.
#[derive(Clone)]
pub struct Group {
    pub kinds: Kinds,
    /// As those of one piece.
    pub reaches: Vec<Reach>,
    /// Whether they are one family. Otherwise they are all that nothing can block.
    pub is_blocked: bool,
}

/// For lookups, which do a whole family or all the leaps of a kind at once. The families come first.
pub fn by_family(rule: &Rule) -> Vec<Group> {
    let key = |reach: &Reach| (reach.board, reach.is_blockable().then(|| reach.family()));
    let mut groups: Vec<Group> = Vec::new();
    for own in grouped(rule.reaches.iter().copied(), key) {
        let (kind, is_blocked) = (1 << own[0].board, own[0].is_blockable());
        let reaches = own.into_iter().map(|reach| Reach { board: 0, ..reach }).list();
        match groups.iter_mut().find(|group| group.reaches == reaches) {
            Some(group) => group.kinds |= kind,
            None => groups.push(Group { kinds: kind, reaches, is_blocked }),
        }
    }
    sort_by_key(&mut groups, |group| !group.is_blocked);
    groups
}

/// For shifts, which pay for each ray: every ray is in one group only.
pub fn by_ray(reaches: &[Reach]) -> Vec<Group> {
    let plain = |reach: &Reach| Reach { board: 0, ..*reach };
    let kinds = |alike: &[Reach]| alike.iter().fold(0, |kinds, reach| kinds | 1 << reach.board);
    let rays = grouped(reaches.iter().copied(), plain).into_iter().map(|alike| (kinds(&alike), plain(&alike[0])));
    let group = |rays: Vec<(Kinds, Reach)>| Group {
        kinds: rays[0].0,
        is_blocked: rays[0].1.is_blockable(),
        reaches: rays.into_iter().map(|(_, reach)| reach).list(),
    };
    grouped(rays, |(kinds, reach)| (*kinds, reach.is_blockable())).into_iter().map(group).list()
}
