//! The kernels that a game needs, and the methods of `Variant` that call them.

use super::{as_attacks, tokens};
use crate::Game;
use crate::rules::kinds::Kind;
use bitdiag_core::betza::spell;
use bitdiag_core::model::{Gait, Mode, Ray};
use bitdiag_rules::{Enclosing, Role, Rules, Walling, contains};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

#[derive(Default)]
pub struct Kernels {
    pub declarations: Vec<TokenStream>,
    pub methods: Vec<TokenStream>,
}

/// A name and a type.
type Parameter = (&'static str, &'static str);

const SIDE: Parameter = ("side", "Side");
const SQUARE: Parameter = ("square", "u8");
const SQUARES: Parameter = ("squares", "Bits");
const ARMY: Parameter = ("army", "&[Bits; ARMY_SIZE]");
const OCCUPIED: Parameter = ("occupied", "Bits");
const OWN: Parameter = ("own", "Bits");
const OTHER: Parameter = ("other", "Bits");

/// Parameters as a function declares them, and as it passes them on.
fn declared_and_passed(parameters: &[Parameter]) -> (TokenStream, TokenStream) {
    let names: Vec<_> = parameters.iter().map(|(name, _)| tokens(name)).collect();
    let types = parameters.iter().map(|(_, ty)| tokens(ty));
    (quote!(#(#names: #types),*), quote!(#(#names),*))
}

/// Whether the generator calls `moves` for a kind. It does not for one that has only shifts or parts.
fn needs_moves_kernel(kind: usize, rules: &Rules) -> bool {
    let own = &rules.kinds[kind];
    let en_passant_kinds = rules.pawns.en_passant_kinds[0] | rules.pawns.en_passant_kinds[1];
    let captures_en_passant = rules.has_en_passant() && contains(en_passant_kinds, kind);
    let resets_clock = contains(rules.clock_kinds[0] | rules.clock_kinds[1], kind);
    let castles_as_king = rules.castling.is_some_and(|castling| castling.king.contains(&kind));
    own.looks_up_for != 0
        || own.has_initial_moves
        || castles_as_king
        || (captures_en_passant || resets_clock) && own.role != Role::Pawn
        || rules.walls.walling == Some(Walling::Arrow)
        || rules.promotion.is_sittuyin
}

impl Kernels {
    /// The `army` has the Betza string of each attack group.
    pub fn of(game: &Game, army: &[String]) -> Self {
        let mut kernels = Self::default();
        kernels.add_pieces(game);
        kernels.add_army(army, &game.rules);
        kernels.add_special_rules(&game.rules);
        kernels
    }

    /// Adds a method that is one kernel.
    fn add(&mut self, name: &str, operation: TokenStream, parameters: &[Parameter], result: &str) {
        let (name, result) = (format_ident!("{name}"), tokens(result));
        let (declared, passed) = declared_and_passed(parameters);
        self.declarations.push(quote!(#[kernel(#operation)] pub fn #name(#declared) -> #result;));
        self.methods.push(quote!(#[inline(always)] fn #name(#declared) -> #result { kernels::#name(#passed) }));
    }

    /// Adds a method that takes a kind, and has kernels for the rays of each. The first parameter is the side.
    fn add_by_kind(&mut self, name: &str, operation: &str, parameters: &[Parameter], rays_by_kind: Vec<Vec<Ray>>) {
        let operation = format_ident!("{operation}");
        let mut arms = Vec::new();
        for (kind, rays) in rays_by_kind.iter().enumerate().filter(|(_, rays)| !rays.is_empty()) {
            let is_symmetric = rays.iter().all(|ray| rays.contains(&Ray { leap: (-ray.leap.0, -ray.leap.1), ..*ray }));
            let (side, parameters) =
                if is_symmetric { (quote!(first), &parameters[1..]) } else { (quote!(any), parameters) };
            let (declared, passed) = declared_and_passed(parameters);
            let mut calls = Vec::new();
            for (part, betza) in spell(rays).iter().enumerate() {
                let kernel = format_ident!("{name}_{kind}_{part}");
                let attribute = quote!(#[kernel(#operation(#betza), side = #side)]);
                self.declarations.push(quote!(#attribute pub fn #kernel(#declared) -> Bits;));
                calls.push(quote!(kernels::#kernel(#passed)));
            }
            arms.push(quote!(#kind => #(#calls)|*));
        }
        if !arms.is_empty() {
            let (name, (declared, _)) = (format_ident!("{name}"), declared_and_passed(parameters));
            let body = quote!(match kind { #(#arms,)* _ => 0 });
            self.methods.push(quote!(#[inline(always)] fn #name(kind: usize, #declared) -> Bits { #body }));
        }
    }

    fn add_pieces(&mut self, Game { kinds, rules, .. }: &Game) {
        let by_kind = |is_needed: &dyn Fn(usize) -> bool, rays: &dyn Fn(&Kind) -> Vec<Ray>| {
            let needed_rays = |(index, kind)| if is_needed(index) { rays(kind) } else { Vec::new() };
            kinds.iter().enumerate().map(needed_rays).collect()
        };
        let is_cannon = |kind: usize| rules.kinds[kind].role == Role::JanggiCannon;
        let moves =
            by_kind(&|kind| needs_moves_kernel(kind, rules) && !is_cannon(kind), &|kind| kind.piece.moves.rays.clone());
        self.add_by_kind("moves", "moves", &[SIDE, SQUARE, OWN, OTHER], moves);

        let attacks = by_kind(&|_| true, &|kind| kind.rays(Mode::Capture));
        let initial =
            by_kind(&|kind| rules.kinds[kind].has_initial_moves, &|kind| kind.piece.moves.initial_rays.clone());
        let diagonal = by_kind(&|_| true, &|kind| kind.diagonal_rays.clone());
        let unhindered = |ray: Ray| Ray { gait: Gait::Ride, ..ray };
        let possible = by_kind(&|_| rules.walls.can_immobilize, &|kind| {
            kind.rays(Mode::Move).into_iter().map(unhindered).collect()
        });
        let methods: [(_, Vec<Vec<Ray>>); 4] = [
            ("attacks", attacks),
            ("initial_moves", initial),
            ("diagonal_moves", diagonal),
            ("possible_moves", possible),
        ];
        for (name, rays) in methods {
            self.add_by_kind(
                name,
                "attacks",
                &[SIDE, SQUARE, OCCUPIED],
                rays.iter().map(|rays| as_attacks(rays)).collect(),
            );
        }
    }

    fn add_army(&mut self, army: &[String], rules: &Rules) {
        if army.is_empty() {
            return;
        }
        let army = quote!([#(#army),*]);
        self.add("attackers", quote!(attackers(#army), side = any), &[SIDE, SQUARE, ARMY, OCCUPIED], "Bits");
        if rules.has_royals() {
            let operation = quote!(parries_and_screens(#army), side = any);
            self.add("check_mask_and_blockers", operation, &[SIDE, SQUARE, ARMY, OCCUPIED], "(Bits, Bits)");
            self.add("attacked", quote!(attacked(#army), side = any), &[SIDE, SQUARES, ARMY, OCCUPIED], "Bits");
        }
    }

    fn add_special_rules(&mut self, rules: &Rules) {
        let has_janggi_rules = rules.janggi.bikjang || rules.has_role(Role::JanggiCannon);
        if has_janggi_rules || rules.gating.is_some() || rules.history.forbids_chase {
            self.add("rook_attacks", quote!(attacks("R")), &[SQUARE, OCCUPIED], "Bits");
        }
        if rules.drops.enclosing == Some(Enclosing::Reversi) {
            self.add("mobility", quote!(mobility), &[OWN, OTHER], "Bits");
        }
        if rules.captures.flips == Some(Enclosing::Reversi) {
            self.add("flips", quote!(flips), &[SQUARE, OWN, OTHER], "Bits");
        }
    }
}
