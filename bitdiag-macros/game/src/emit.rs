//! A game as kernel declarations, a constant, and the `Position` that joins them to the generator.

use crate::betza::{in_both_modes, spelled};
use crate::kinds::Kind;
use crate::options::UNAPPLIED;
use crate::{Game, army, room};
use bitdiag_core::model::{Mode, Ray};
use bitdiag_rules::{Enclosing, Role, Rules, Walling};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::fmt::Debug;
use std::path::Path;

/// The kernels, and the methods of `Variant` that call them.
#[derive(Default)]
struct Kernels {
    declarations: Vec<TokenStream>,
    methods: Vec<TokenStream>,
}

/// A name and a type.
type Parameter = (&'static str, &'static str);

const SIDE: Parameter = ("side", "Side");
const SQUARE: Parameter = ("square", "u8");
const OCCUPIED: Parameter = ("occupied", "Bits");
const OWN: Parameter = ("own", "Bits");
const OTHER: Parameter = ("other", "Bits");

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

/// The rules are plain data, whose `Debug` is an expression once the variants of their enums are imported.
fn expression(value: &dyn Debug) -> TokenStream {
    tokens(&format!("{value:?}"))
}

/// As they are declared, and as they are passed on.
fn both_ways(parameters: &[Parameter]) -> (TokenStream, TokenStream) {
    let names: Vec<_> = parameters.iter().map(|(name, _)| tokens(name)).collect();
    let types = parameters.iter().map(|(_, ty)| tokens(ty));
    (quote!(#(#names: #types),*), quote!(#(#names),*))
}

impl Kernels {
    /// A method that is one kernel.
    fn add(&mut self, name: &str, request: TokenStream, parameters: &[Parameter], result: &str) {
        let (name, result) = (format_ident!("{name}"), tokens(result));
        let (declared, passed) = both_ways(parameters);
        self.declarations.push(quote!(#[kernel(#request)] pub fn #name(#declared) -> #result;));
        self.methods.push(quote!(#[inline(always)] fn #name(#declared) -> #result { kernels::#name(#passed) }));
    }

    /// A method that has kernels for the `rays` of each kind.
    fn add_by_kind(&mut self, name: &str, operation: &str, parameters: &[Parameter], rays: Vec<Vec<Ray>>) {
        let (declared, passed) = both_ways(parameters);
        let (unsided, unsided_passed) = both_ways(&parameters[1..]);
        let operation = format_ident!("{operation}");
        let mut arms = Vec::new();
        for (kind, rays) in rays.iter().enumerate().filter(|(_, rays)| !rays.is_empty()) {
            let is_symmetric = rays.iter().all(|ray| rays.contains(&Ray { leap: (-ray.leap.0, -ray.leap.1), ..*ray }));
            let (side, declared, passed) = match is_symmetric {
                true => (quote!(first), &unsided, &unsided_passed),
                false => (quote!(any), &declared, &passed),
            };
            let mut calls = Vec::new();
            for (part, text) in spelled(rays).iter().enumerate() {
                let kernel = format_ident!("{name}_{kind}_{part}");
                self.declarations
                    .push(quote!(#[kernel(#operation(#text), side = #side)] pub fn #kernel(#declared) -> Bits;));
                calls.push(quote!(kernels::#kernel(#passed)));
            }
            arms.push(quote!(#kind => #(#calls)|*));
        }
        let name = format_ident!("{name}");
        let method =
            quote!(#[inline(always)] fn #name(kind: usize, #declared) -> Bits { match kind { #(#arms,)* _ => 0 } });
        self.methods.extend((!arms.is_empty()).then_some(method));
    }

    fn add_pieces(&mut self, Game { kinds, rules, .. }: &Game) {
        let each = |rays: &dyn Fn(usize, &Kind) -> Vec<Ray>| {
            kinds.iter().enumerate().map(|(at, kind)| rays(at, kind)).collect()
        };
        let only_if = |is_needed: bool, rays: Vec<Ray>| if is_needed { rays } else { Vec::new() };
        let is_cannon = |at: usize| rules.kinds[at].role == Role::JanggiCannon;
        let en_passant = if rules.has_en_passant() { rules.pawns.en_passant_kinds } else { [0; 2] };
        let is_asked_alone = |at: usize| {
            let own = &rules.kinds[at];
            let takes_en_passant = (en_passant[0] | en_passant[1]) >> at & 1 == 1 && own.role != Role::Pawn;
            own.has_first_moves
                || takes_en_passant
                || rules.walls.walling == Some(Walling::Arrow)
                || rules.promotion.is_sittuyin
        };
        let moves = |at: usize, kind: &Kind| {
            only_if(
                (rules.kinds[at].movers != 0 || is_asked_alone(at)) && !is_cannon(at),
                kind.piece.moves.rays.clone(),
            )
        };
        self.add_by_kind("moves", "moves", &[SIDE, SQUARE, OWN, OTHER], each(&moves));

        let captures = |kind: &Kind| in_both_modes(&kind.piece.moves.with_mode(Mode::Capture));
        let needs_all = !rules.checks.are_allowed || rules.promotion.is_sittuyin;
        let attacks = |at: usize, kind: &Kind| only_if(needs_all || is_cannon(at), captures(kind));
        let first =
            |at: usize, kind: &Kind| only_if(rules.kinds[at].has_first_moves, in_both_modes(&kind.piece.moves.first));
        let from_square = [SIDE, SQUARE, OCCUPIED];
        self.add_by_kind("attacks", "attacks", &from_square, each(&attacks));
        self.add_by_kind("first_moves", "attacks", &from_square, each(&first));
        self.add_by_kind("diagonal_moves", "attacks", &from_square, each(&|_, kind| in_both_modes(&kind.diagonal)));
    }

    fn add_army(&mut self, texts: &[String], rules: &Rules) {
        if texts.is_empty() {
            return;
        }
        let army = ("army", "&[Bits; THREAT_COUNT]");
        let declared_army = quote!([#(#texts),*]);
        self.add("attackers", quote!(attackers(#declared_army), side = any), &[SIDE, SQUARE, army, OCCUPIED], "Bits");
        if rules.has_role(Role::King) || rules.checks.pseudo_royal != 0 {
            let request = quote!(parries_and_screens(#declared_army), side = any);
            self.add("parries_and_screens", request, &[SIDE, SQUARE, army, OCCUPIED], "(Bits, Bits)");
            let squares = ("squares", "Bits");
            self.add(
                "attacked",
                quote!(attacked(#declared_army), side = any),
                &[SIDE, squares, army, OCCUPIED],
                "Bits",
            );
        }
    }

    fn add_others(&mut self, rules: &Rules) {
        let list = [("targets", "Bits"), ("base", "u32"), ("out", "&mut [::core::mem::MaybeUninit<u32>]")];
        self.add("list", quote!(list), &list, "usize");
        self.add("list_strides", quote!(list(step = 129)), &list, "usize");
        if rules.janggi.bikjang || rules.has_role(Role::JanggiCannon) || rules.gating.is_some() {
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

fn documentation(Game { name, description, kinds, rules }: &Game) -> String {
    let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-', "_");
    let piece = |(kind, own): (&Kind, &bitdiag_rules::KindRules)| format!("`{}` {}", own.letter, kind.slot.name());
    let pieces: Vec<_> = kinds.iter().zip(&rules.kinds).map(piece).collect();
    // The format's defaults have the first two.
    let is_set = |&(at, option): &(usize, &&str)| at < 2 || description.lines.contains_key(*option);
    let unapplied: Vec<_> =
        UNAPPLIED.iter().enumerate().filter(is_set).map(|(_, option)| format!("`{option}`")).collect();
    format!(
        "A position of `{name}`, on {} files and {} ranks. Its methods are those of the trait `bitdiag::game::Game`.\n\n\
         The pieces are {}.\n\n\
         These options end a game by its history or by a claim, and are not applied: {}.",
        rules.geometry.files,
        rules.geometry.ranks,
        pieces.join(", "),
        unapplied.join(", "),
    )
}

/// Cargo builds the user's crate anew when the `file` changes.
pub fn game(game: &Game, bitdiag: &TokenStream, tables: Option<&Ident>, file: Option<&Path>) -> TokenStream {
    let rules = &game.rules;
    let (threats, texts): (Vec<_>, Vec<_>) = army::threats(game).into_iter().unzip();
    let mut kernels = Kernels::default();
    kernels.add_pieces(game);
    kernels.add_army(&texts, rules);
    kernels.add_others(rules);
    let Kernels { declarations, methods } = kernels;

    let bits = format_ident!("u{}", u32::from(rules.geometry.squares()).next_power_of_two().max(32));
    let [files, ranks] = [rules.geometry.files, rules.geometry.ranks].map(Literal::u8_unsuffixed);
    let tables = tables.map(|budget| quote!(tables = #budget));
    let lengths = [rules.slots().boards, rules.slots().bytes, threats.len(), room::for_moves(game)];
    let [boards, bytes, army, room] = lengths.map(Literal::usize_unsuffixed);
    let (rules, threats) = (expression(rules), expression(&threats));
    let (documentation, start) = (documentation(game), &game.description.start_fen);
    let file = file.and_then(Path::to_str).map(|path| {
        quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        )
    });
    quote! {
        pub use __bitdiag_game::Position;

        mod __bitdiag_game {
            use #bitdiag::game::__private::*;

            #file
            type Bits = #bits;
            const THREAT_COUNT: usize = #army;

            #[kernels(layout = grid(files = #files, ranks = #ranks), crate = #bitdiag, #tables)]
            mod kernels {
                use super::*;
                #(#declarations)*
            }

            position!(#[doc = #documentation] Position);

            // Safety: the two lists are kernels.
            unsafe impl Variant for Position {
                type Bits = Bits;
                type Boards = [Bits; #boards];
                type Bytes = [u8; #bytes];
                type Army = [Bits; THREAT_COUNT];
                type Room = [::core::mem::MaybeUninit<u32>; #room];

                const RULES: &'static Rules = &#rules;
                const THREATS: &'static [Threat] = &#threats;
                const START: &'static str = #start;

                #(#methods)*
            }
        }
    }
}
