//! Random rules on random layouts, as the text that a user would write.

use super::maps::shuffled;
use super::{requests, tokens};
use bitdiag_core::Blame;
use bitdiag_core::betza::{Betza, Dialect};
use bitdiag_core::bits::word_for;
use bitdiag_core::model::{Form, Mode, Ray};
use bitdiag_core::module::Function;
use bitdiag_syntax::parse::LayoutRequest;
use proptest::prelude::*;
use proptest::sample::select;

fn term() -> impl Strategy<Value = String> {
    let words = |text: &'static str| select(text.split(',').collect::<Vec<_>>());
    let directions = words(",,,,,,,f,b,l,r,v,s,ff,fb,fl,lf,br,fs,bs,rv,fh,lh,bh,frbl,ffs,vr,sf");
    let atoms = words(
        "W,F,D,N,A,H,C,Z,G,K,R,R,R,B,B,B,Q,Q,NN,DD,AA,KK,CC,R2,R3,B2,B4,Q3,W5,N2,FF3,R6,\
         L,J,N0,R12,nN,nD,nA,nNN,nD3,nZ,nC,nH,nG,nZZ,pR,pB,pQ,pNN,pR3,pW2,gR,gQ,gB,gDD,gR4",
    );
    let plain = (directions, atoms).prop_map(|(directions, atom)| format!("{directions}{atom}"));
    let chiral = words("hrN,hlN,hrNN,hlC,hrnZ,hlpNN").prop_map(String::from);
    (words(",,,,,m,c,mc"), prop_oneof![20 => plain, 1 => chiral]).prop_map(|(mode, term)| format!("{mode}{term}"))
}

/// Strings that kernels take. An ambiguous one is replaced by the first spelling that its error offers.
pub fn any_moves() -> impl Strategy<Value = String> {
    any_terms().prop_map(|text| super::betza::spellings(&text).into_iter().next().unwrap_or(text))
}

pub fn any_terms() -> impl Strategy<Value = String> {
    // Without a digit between them, two like atoms would read as one rider.
    let is_apart = |pair: &[String]| !pair[1].starts_with(|next| pair[0].ends_with(next));
    prop::collection::vec(term(), 1..4)
        .prop_filter("two atoms run together", move |terms| terms.windows(2).all(is_apart))
        .prop_map(|terms| terms.concat())
}

/// Holes at random or on the light squares. The bits are a grid's, or close up, or are in no order.
fn with_holes((files, ranks, [a, b], style, numbers): (usize, usize, [u128; 2], u32, Vec<u32>)) -> String {
    let is_hole =
        |at: usize| if b % 3 == 0 { (at % files + at / files) % 2 == 1 } else { at > 0 && (a & b) >> at & 1 == 1 };
    let entry = |at: usize| match style {
        _ if is_hole(at) => "_".into(),
        0 => at.to_string(),
        1 => (at + at / files).to_string(),
        2 => (0..at).filter(|&before| !is_hole(before)).count().to_string(),
        _ => numbers[at].to_string(),
    };
    let row =
        |rank: usize| format!("[{}]", (rank * files..(rank + 1) * files).map(entry).collect::<Vec<_>>().join(", "));
    format!("numbering([{}])", (0..ranks).rev().map(row).collect::<Vec<_>>().join(", "))
}

pub fn any_layout() -> impl Strategy<Value = String> {
    let grids = (1..13_u32, 1..13_u32, 0..3_u32, any::<bool>())
        .prop_filter("too large", |&(files, ranks, gap, _)| (files + gap) * (ranks + gap) <= 128);
    let grids = grids.prop_map(grid);
    let numberings = (1..6_usize, 1..6_usize, select(vec![30, 64, 100]).prop_flat_map(shuffled), 0..3).prop_map(
        |(files, ranks, mut numbers, order)| {
            numbers.truncate(files * ranks);
            if order == 0 {
                numbers.sort_unstable();
            }
            format!("numbering({:?})", numbers.chunks(files).collect::<Vec<_>>())
        },
    );
    let holed = (2..10_usize, 2..10_usize, any::<[u128; 2]>(), 0..4_u32, shuffled(100)).prop_map(with_holes);
    let named = select(vec![
        "chess",
        "shogi",
        "shogi_split",
        "xiangqi",
        "grid(files = 128, ranks = 1)",
        "grid(files = 4, ranks = 3, file_step = 3, rank_step = 4)",
    ]);
    prop_oneof![5 => grids, 2 => numberings, 3 => holed, 2 => named.prop_map(String::from)]
}

/// A layout of 129 to 512 bits, by ranks or by files, padded or not.
pub fn any_wide_layout() -> impl Strategy<Value = String> {
    let is_wide =
        |&(files, ranks, gap, _): &(u32, u32, u32, bool)| files * ranks > 128 && (files + gap) * (ranks + gap) <= 512;
    let grids = (5..27_u32, 5..27_u32, 0..3_u32, any::<bool>()).prop_filter("of another size", is_wide);
    grids.prop_map(grid)
}

fn grid((files, ranks, gap, by_rank): (u32, u32, u32, bool)) -> String {
    let (file_step, rank_step) = if by_rank { (1, files + gap) } else { (ranks + gap, 1) };
    format!("grid(files = {files}, ranks = {ranks}, file_step = {file_step}, rank_step = {rank_step})")
}

/// A rule's arguments, and its parameters as the suite declares them.
#[derive(Clone, Debug)]
pub struct Request {
    pub arguments: String,
    parameters: Vec<(&'static str, String)>,
    pub result: String,
}

impl Request {
    pub fn new(operation: &str, layout: &str, side: &str) -> Self {
        let span = syn::parse2::<LayoutRequest>(tokens(layout)).unwrap().layout.span();
        let is_wide = span > 128;
        let bits = if is_wide { format!("Wide<{}>", span.div_ceil(64)) } else { format!("u{}", word_for(span)) };
        let names: &[_] = match operation.split('(').next().unwrap() {
            "attacks" if operation.contains("empty_board") => &["square"],
            "attacks_setwise" if operation.contains("empty_board") => &["pieces"],
            "attacks" => &["square", "occupied"],
            "attacks_setwise" => &["pieces", "occupied"],
            "moves_setwise" => &["pieces", "own", "other"],
            "attacked" => &["squares", "pieces", "occupied"],
            "attackers" | "parries" | "screens" | "parries_and_screens" => &["square", "pieces", "occupied"],
            "mobility" => &["own", "other"],
            "flood" => &["seeds", "within"],
            "flips" | "moves" => &["square", "own", "other"],
            _ => &["stones"],
        };
        let names = (side == "any").then_some(&"side").into_iter().chain(names);
        let ty = |name| match name {
            "square" if is_wide => "u16".into(),
            "side" | "square" => "u8".into(),
            _ => bits.clone(),
        };
        let side = if side.is_empty() { String::new() } else { format!(", side = {side}") };
        Self {
            arguments: format!("{operation}, layout = {layout}{side}"),
            parameters: names.map(|&name| (name, ty(name))).collect(),
            result: if operation.starts_with("has_row") { "bool".into() } else { bits },
        }
    }

    pub fn of_army(operation: &str, army: &[String], layout: &str, side: &str) -> Self {
        let mut request = Self::new(&format!("{operation}({army:?})"), layout, side);
        for (_, ty) in request.parameters.iter_mut().filter(|(name, _)| *name == "pieces") {
            *ty = format!("&[{ty}; {}]", army.len());
        }
        if operation == "parries_and_screens" {
            request.result = format!("({0}, {0})", request.result);
        }
        request
    }

    pub fn with(&self, option: &str) -> Self {
        Self { arguments: format!("{}, {option}", self.arguments), ..self.clone() }
    }

    pub fn has_square(&self) -> bool {
        self.parameters.iter().any(|(name, _)| *name == "square")
    }

    /// `(square: u8, occupied: u64) -> u64`.
    pub fn signature(&self) -> String {
        let parameters: Vec<_> = self.parameters.iter().map(|(name, ty)| format!("{name}: {ty}")).collect();
        format!("({}) -> {}", parameters.join(", "), self.result)
    }

    /// `None` if it is refused. It panics if the check refuses a plan.
    pub fn plan(&self, form: Form) -> Option<Function> {
        let slices: String = self.parameters.iter().map(|(name, ty)| format!("{name}: &[{ty}], ")).collect();
        let signature =
            if form == Form::Single { self.signature() } else { format!("({slices} results: &mut [{}])", self.result) };
        match bitdiag_plan::kernel(&requests(&self.arguments, &format!("fn f{signature};"))?) {
            Ok(mut module) => module.functions.pop(),
            Err(error) if error.blame == Blame::Compiler => panic!("{}: {}", self.arguments, error.message),
            Err(_) => None,
        }
    }
}

pub fn any_request() -> impl Strategy<Value = Request> {
    request_on(any_layout().boxed())
}

pub fn any_wide_request() -> impl Strategy<Value = Request> {
    request_on(any_wide_layout().boxed())
}

fn request_on(layouts: BoxedStrategy<String>) -> impl Strategy<Value = Request> {
    prop_oneof![6 => piece_on(layouts.clone()), 3 => line_game_on(layouts.clone()), 1 => flood_on(layouts)]
}

fn flood_on(layouts: BoxedStrategy<String>) -> impl Strategy<Value = Request> {
    let leaps = select(vec!["W", "W", "K", "WflFbrF", "F", "N", "sW", "fWsW", "WD", "fFrW"]);
    (leaps, layouts).prop_map(|(leaps, layout)| Request::new(&format!("flood({leaps:?})"), &layout, "first"))
}

fn line_game_on(layouts: BoxedStrategy<String>) -> impl Strategy<Value = Request> {
    let request = |(operation, length, layout): (&str, u32, String)| {
        let request = Request::new(&operation.replace('k', &length.to_string()), &layout, "");
        request.plan(Form::Single).map(|_| request)
    };
    let rows = ["has_row(k)", "row_threats(k)", "has_row(k, exact)", "row_threats(k, exact)"];
    let operations = select([["mobility", "flips", "mobility", "flips"], rows].concat());
    (operations, 2..8_u32, layouts).prop_filter_map("no line is so long", request)
}

fn piece_on(layouts: BoxedStrategy<String>) -> impl Strategy<Value = Request> {
    let operations = prop_oneof![
        8 => select(vec!["attacks(_)", "attacks(_)", "attacks_setwise(_)"]),
        3 => select(vec!["moves(_)", "moves(_)", "moves_setwise(_)"]),
        6 => select(vec!["attackers(_)", "parries(_)", "screens(_)"]),
        1 => select(vec!["attacks(_, empty_board)", "attacks_setwise(_, empty_board)"]),
    ];
    let sides = select(vec!["first", "second", "any"]);
    let request = |(operation, moves, layout, side): (&str, String, String, &str)| {
        let rays = Betza::read(&moves, Dialect::Plain).unwrap().rays;
        let captures = |ray: &Ray| ray.mode != Mode::Move && !(operation.contains("empty") && ray.gait.hops());
        let has_a_use = operation.starts_with("moves") || rays.iter().any(captures);
        has_a_use.then(|| Request::new(&operation.replace("(_", &format!("({moves:?}")), &layout, side))
    };
    (operations, any_moves(), layouts, sides).prop_filter_map("it attacks nothing", request)
}
