//! The games that the tag `Variant` may name.

use alloc::string::String;

/// The built-in games of `game!`.
const KNOWN_GAMES: &str = "\
    3check 5check ai-wok almost amazon amazons antichess armageddon asean ataxx atomar atomic berolina breakthrough \
    bughouse cambodian capablanca capahouse caparandom centaur chancellor chaturanga checkshogi chess chessgi chigorin \
    clobber clobber10 codrus coregal courier crazyhouse dobutsu dragon duck embassy euroshogi extinction fairy \
    fischerandom flipello flipello10 flipersi fox-and-hounds gardner georgian giveaway gorogoro gothic grand \
    grasshopper gustav3 hoppelpoppel horde isolation isolation7x7 janggi janggicasual janggimodern janggitraditional \
    janus jesonmor joust judkins karouk kinglet kingofthehill knightmate koedem kyotoshogi legan loop losalamos losers \
    makpong makruk manchu micro mini minishogi minixiangqi misere modern newzealand nightrider nocastle nocheckatomic \
    normal okisakishogi omicron opulent paradigm pawnback pawnsideways perfect petrified placement pocketknight \
    raazuvaa racingkings seirawan shako shatar shatranj shogi shoshogi shouse sittuyin snailtrail sortofalmost spartan \
    suicide supply tencubed threekings torishogi torpedo troitzky wolf xiangqi yarishogi";

/// Each game with the other names that sites and programs give it.
const OTHER_NAMES: [(&str, &[&str]); 13] = [
    ("chess", &["normal", "standard", "classical", "fromposition"]),
    ("fischerandom", &["chess960", "960", "fischerrandom", "fischerrandomchess", "frc", "wildfr"]),
    ("3check", &["threecheck"]),
    ("5check", &["fivecheck"]),
    ("kingofthehill", &["koth"]),
    ("crazyhouse", &["zh"]),
    ("capablanca", &["capa"]),
    ("caparandom", &["capablanca960"]),
    ("seirawan", &["schess"]),
    ("cambodian", &["oukchaktrang"]),
    ("xiangqi", &["chinesechess"]),
    ("minishogi", &["mini"]),
    ("flipello", &["othello"]),
];

/// One spelling for all the names of a game. It has no case, spaces or dashes.
fn spelling(name: &str) -> String {
    let plain: String = name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    let game = OTHER_NAMES.iter().find(|(_, others)| others.contains(&&plain[..]));
    game.map_or(plain, |&(game, _)| game.into())
}

/// Whether a tag names a known game that is not our `own`. An unknown name may be a site's name for ours.
pub fn is_another_game(tag: &str, own: &str) -> bool {
    let (named, own) = (spelling(tag), spelling(own));
    // A site for shogi or xiangqi calls its own game so.
    let means_no_variant = ["standard", "from position"].contains(&&tag.to_lowercase()[..]);
    if means_no_variant && ["shogi", "xiangqi"].contains(&&own[..]) {
        return false;
    }
    let is_known = |name: &str| KNOWN_GAMES.split(' ').any(|known| spelling(known) == name);
    let without_chess = named.strip_suffix("chess").map(spelling).filter(|name| !is_known(&named) && is_known(name));
    named != own && without_chess.map_or(is_known(&named), |name| name != own)
}
