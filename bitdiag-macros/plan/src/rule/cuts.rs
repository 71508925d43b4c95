//! Cuts a rule into parts, each a simpler rule.

use super::army::{self, Group, Kinds};
use super::part::grouped;
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Gait, Kind, Mode, Ray, Reach, Rule};

/// Some of a rule's rays.
#[derive(Clone)]
pub struct Cut {
    pub mode: Mode,
    /// For each board of pieces that it takes, the kinds that are on that.
    pub boards: Vec<Kinds>,
    /// Each way to state them as a rule of their own. That has only the inputs that it needs, and no modes,
    /// so that other rules with these rays come to the same one.
    pub rules: Vec<Rule>,
}

/// The parts for each way to cut a rule: by families, and if it `mixes` also with those together.
pub fn cuts(rule: &Rule, mixes: bool) -> Vec<Vec<Cut>> {
    if rule.kind.is_threat() {
        return of_threat(rule);
    }
    let mut by_family = Vec::new();
    let mut mixed = Vec::new();
    let is_blocked = |reach: &&Reach| !rule.kind.is_piece() || reach.is_blockable() && rule.sees_blockers();
    for mode in Mode::ALL {
        let reaches = || rule.reaches.iter().filter(|reach| reach.ray.mode == mode);
        let blocked = reaches().filter(is_blocked).copied().list();
        let free = reaches().filter(|reach| !is_blocked(reach)).copied().list();
        let cut =
            |reaches: &[Reach], is_blocked| (!reaches.is_empty()).then(|| Cut::new(rule, mode, reaches, is_blocked));
        by_family.extend(grouped(blocked.clone(), Reach::family).iter().filter_map(|family| cut(family, true)));
        by_family.extend(cut(&free, false));
        mixed.extend(cut(&blocked, true));
        mixed.extend(cut(&free, false));
    }
    let may_mix = mixes && mixed.len() < by_family.len();
    if may_mix { vec![by_family, mixed] } else { vec![by_family] }
}

/// By families. For an army, or for two results, also with all that one loop can follow together: those with the
/// leaps, and those without.
fn of_threat(rule: &Rule) -> Vec<Vec<Cut>> {
    let groups = army::by_family(rule);
    let apart = groups.iter().map(|group| Cut::of_groups(rule, &[group])).list();
    let mut all = vec![apart];
    // A part is an army too, and has no more boards than one may.
    let may_join = (rule.boards() > 1 || rule.kind.gives_pair()) && groups.len() <= 64;
    for takes_leaps in [false, true].into_iter().filter(|_| may_join) {
        let key = |&(at, group): &(usize, &Group)| {
            let gait = group.reaches[0].ray.gait;
            (gait.hops().then_some(gait), (!group.is_blocked && !takes_leaps).then_some(at))
        };
        let together = grouped(groups.iter().enumerate(), key);
        if together.len() < all[all.len() - 1].len() {
            let cut =
                |groups: Vec<(usize, &Group)>| Cut::of_groups(rule, &groups.iter().map(|(_, group)| *group).list());
            all.push(together.into_iter().map(cut).list());
        }
    }
    all
}

impl Cut {
    /// A rule as its own only part.
    pub fn whole(rule: &Rule) -> Self {
        Self {
            mode: Mode::Both,
            boards: (0..rule.boards().max(1)).map(|board| 1 << board).list(),
            rules: vec![rule.clone()],
        }
    }

    fn new(rule: &Rule, mode: Mode, reaches: &[Reach], is_blocked: bool) -> Self {
        if !rule.kind.is_piece() {
            return Self::whole(&Rule { reaches: reaches.to_vec(), ..rule.clone() });
        }
        let rules = rule.kind.of_parts().into_iter().filter_map(|kind| stated(rule, kind, reaches, is_blocked));
        Self { mode, boards: vec![1], rules: rules.list() }
    }

    fn of_groups(rule: &Rule, groups: &[&Group]) -> Self {
        let is_blocked = groups.iter().any(|group| group.is_blocked);
        let mut reaches = Vec::new();
        for (board, group) in (0..).zip(groups) {
            reaches.extend(group.reaches.iter().map(|&reach| Reach { board, ..reach }));
        }
        let kinds = match rule.kind {
            // What nothing can block has no screen.
            Kind::ParriesAndScreens if !is_blocked => vec![Kind::Parries],
            kind if groups.len() > 1 => vec![kind],
            kind => kind.of_parts(),
        };
        let rules = kinds.into_iter().filter_map(|kind| stated(rule, kind, &reaches, is_blocked));
        let rules = rules.map(|part| part.with_boards(groups.len())).list();
        Self { mode: Mode::Both, boards: groups.iter().map(|group| group.kinds).list(), rules }
    }
}

/// Some of a rule's rays as a rule of this kind, if they can be one.
pub fn stated(rule: &Rule, kind: Kind, reaches: &[Reach], is_blocked: bool) -> Option<Rule> {
    let has_side = reaches.iter().any(|reach| reach.side.is_some());
    let reaches = if kind.is_attacks() { as_attacks(rule, reaches)? } else { reaches.to_vec() };
    Some(Rule::of_rays(kind, &rule.layout, rule.word, reaches, [has_side, is_blocked]))
}

/// The rays whose attacks a rule needs. A square's attackers stand where it would attack with their rays
/// reversed. But no gait is the reverse of a grasshopper's, whose hurdle is then the first square.
pub fn as_attacks(rule: &Rule, reaches: &[Reach]) -> Option<Vec<Reach>> {
    if !rule.kind.is_threat() {
        return Some(reaches.iter().map(|reach| Reach { ray: Ray { mode: Mode::Both, ..reach.ray }, ..*reach }).list());
    }
    let mut reversed = reaches.iter().map(Reach::reversed).list();
    sort_by_key(&mut reversed, |reach| std::cmp::Reverse(reach.ray));
    reaches.iter().all(|reach| reach.ray.gait != Gait::Grasshopper).then_some(reversed)
}
