//! The code of a game: its kernels, its rules as a constant, and the `Position` that joins them to the generator.

mod army;
mod capacity;
mod kernels;
mod rays;

use crate::Game;
use crate::rules::kinds::Kind;
use bitdiag_core::model::{Budget, Mode, Ray};
use bitdiag_rules::{KindRules, StateLayout};
use kernels::Kernels;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::fmt::Debug;
use std::path::Path;

/// The most entries of a move list that stays on the stack. An unoptimized loop over a list holds three copies of it, and
/// 40 such frames must fit into a thread's 2 MiB.
const MAX_MOVES_ON_STACK: usize = 3072;

fn tokens(text: &str) -> TokenStream {
    text.parse().unwrap_or_default()
}

/// The rules are plain data, whose `Debug` is an expression once the variants of their enums are imported.
fn expression(value: &dyn Debug) -> TokenStream {
    tokens(&format!("{value:?}"))
}

/// The same rays for a kernel of attacks, which does not tell moves from captures.
fn as_attacks(rays: &[Ray]) -> Vec<Ray> {
    rays.iter().map(|&ray| Ray { mode: Mode::Both, ..ray }).collect()
}

fn documentation(Game { name, kinds, rules, .. }: &Game) -> String {
    let name = name.replace(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-', "_");
    let piece = |(kind, own): (&Kind, &KindRules)| format!("`{}` {}", own.letter, kind.piece_type.name());
    let pieces: Vec<_> = kinds.iter().zip(&rules.kinds).map(piece).collect();
    format!(
        "A position of `{name}`, on {} files and {} ranks. Its methods are those of the trait `bitdiag::game::Game`.\n\n\
         The pieces are {}.",
        rules.geometry.files,
        rules.geometry.ranks,
        pieces.join(", "),
    )
}

/// The constants of `Variant` that only the tablebases need.
fn for_tablebases(game: &Game, bitdiag: &TokenStream) -> TokenStream {
    let rays = expression(&rays::of_game(game));
    let is_chessboard = (game.rules.geometry.files, game.rules.geometry.ranks) == (8, 8);
    let kernels = is_chessboard.then(|| {
        quote! {
            const CHESSBOARD_KERNELS: libcore::option::Option<&'static ChessboardKernels> =
                Some(&#bitdiag::__private::CHESSBOARD_KERNELS);
        }
    });
    quote! {
        const RAYS: &'static [KindRay] = {
            use self::{Gait::*, Origins::*};
            &#rays
        };
        #kernels
    }
}

/// The expansion. It stands in a module of its own, where no name of the user's is seen but their macros. So each macro
/// of ours is called by its path.
pub fn game(game: &Game, bitdiag: &TokenStream, tables: Option<Budget>, file: Option<&Path>) -> TokenStream {
    let rules = &game.rules;
    let private = quote!(#bitdiag::game::__private);
    let (attack_groups, army): (Vec<_>, Vec<_>) = army::attack_groups(game).into_iter().unzip();
    let Kernels { declarations, methods } = Kernels::of(game, &army);

    let bits = format_ident!("u{}", u32::from(rules.geometry.squares()).next_power_of_two().max(32));
    let [files, ranks] = [rules.geometry.files, rules.geometry.ranks].map(Literal::u8_unsuffixed);
    let tables: Vec<_> = tables.iter().map(|budget| tokens(budget.name())).collect();
    let (layout, capacity) = (StateLayout::of(rules), capacity::of_move_list(game));
    let buffer = if capacity <= MAX_MOVES_ON_STACK { quote!(SmallBuffer) } else { quote!(LargeBuffer) };
    let alignment = if rules.has_mailbox() { quote!(CacheLine) } else { quote!(()) };
    let walls = rules.walls.walling.map(|_| quote!(; list_walls));
    let lengths = [layout.board_count, layout.byte_count, army.len(), capacity];
    let [board_count, byte_count, army_size, capacity] = lengths.map(Literal::usize_unsuffixed);

    let for_tablebases = cfg!(feature = "endgame").then(|| for_tablebases(game, bitdiag));
    let (rules, attack_groups) = (expression(rules), expression(&attack_groups));
    let (documentation, name, start_fen) = (documentation(game), &game.name, &game.description.start_fen);
    // This makes Cargo build the user's crate again when the file changes.
    let file = file.and_then(Path::to_str).map(|path| quote!(const _: &[u8] = #private::include_bytes!(#path);));
    quote! {
        pub use self::__bitdiag_game::Position;

        mod __bitdiag_game {
            use #private::*;

            #file
            type Bits = #bits;
            const ARMY_SIZE: usize = #army_size;

            #[#bitdiag::kernels(layout = grid(files = #files, ranks = #ranks), crate = #bitdiag #(, tables = #tables)*)]
            mod kernels {
                use super::*;
                #(#declarations)*
            }

            #private::define_position!(#[doc = #documentation] Position);
            #bitdiag::__impl_list_kernels!(Position, #bits, #files, #ranks #(, tables = #tables)* #walls);

            impl Variant for Position {
                type Boards = [Bits; #board_count];
                type Bytes = [u8; #byte_count];
                type Army = [Bits; ARMY_SIZE];
                type Alignment = #alignment;
                type MoveBuffer = #buffer<#capacity>;

                const GAME_NAME: &'static str = #name;
                const RULES: &'static Rules = &#rules;
                const ATTACK_GROUPS: &'static [AttackGroup] = &#attack_groups;
                const START_FEN: &'static str = #start_fen;
                #for_tablebases

                #(#methods)*
            }
        }
    }
}
