"""Seeded mixtures of options. Each is a built-in game with a few rules that it was never meant to have."""

import random
import re

# Games on 8x8 with chess's letters. The second list has no `king`, so it can have blasts, flips and ducks.
WITH_KING = ["chess", "chess", "chess", "crazyhouse", "seirawan", "berolina", "coregal", "fischerandom", "3check"]
WITHOUT_KING = ["atomic", "atomic", "extinction", "spartan", "petrified", "nocheckatomic", "antichess"]
ASIAN = ["minishogi", "minixiangqi", "janggi", "xiangqi", "shoshogi", "kyotoshogi", "dobutsu", "makruk", "sittuyin"]

HOLES = "startFen = r3k2r/pp4pp/2*2*2/8/8/2*2*2/PP4PP/R3K2R w KQkq - 0 1"

PIECES = ["cannon", "janggiCannon", "horse", "elephant", "janggiElephant", "banner", "soldier", "lance", "shogiKnight",
          "shogiPawn", "silver", "wazir", "knibis", "rookni", "breakthrough", "amazon"]
BETZA = ["NN", "gQ", "pB", "mRcpR", "nDnA", "fmWfceFifmnD", "fmFfceWimA", "RpR2", "NnN", "gR3", "RR2", "R3fB2", "CZ",
         "fhNbR", "mQcK", "cN2mW", "ffNsWbF", "fmWfcFifmW3", "hlNvD", "fpRbgB"]

# Each is a line or several. A line's `{piece}` and `{betza}` are drawn from above.
ANYWHERE = [
    "{piece} = x", "{piece} = x", "{piece} = y", "customPiece11 = z:{betza}", "customPiece12 = u:{betza}",
    "mustCapture = true", "pieceDrops = true", "pieceDrops = true\ncapturesToHand = true",
    "pieceDrops = true\ndropChecks = false", "pieceDrops = true\nmustDrop = true", "dropLoop = true",
    "stalemateValue = loss", "stalemateValue = win\nstalematePieceCount = true", "checkmateValue = win",
    "materialCounting = unweighted", "materialCounting = blackdrawodds", "pass = true", "passOnStalemate = true",
    "passWhite = true", "checkCounting = true", "flyingGeneral = true", "bikjangRule = true\npass = true\ncastling = false",
    "makpongRule = true", "immobilityIllegal = true", "connectN = 3", "connectN = 3\nconnectValue = draw",
    "collinearN = 4", "connectNxN = 2\nconnectValue = loss", "flagRegion = c3 d4", "flagRegion = c3 d4\nflagMove = true",
    "flagRegionWhite = *5\nflagRegionBlack = *2\nflagPieceSafe = true", "flagRegion = b2 b3 c2\nflagPieceCount = 2",
    "flagRegion = c3 c4\nflagPieceCount = 2\nflagPieceBlockedWin = true", "diagonalLines = d1 f1 e2 d3 f3 c4 b5",
    "checking = false", "soldierPromotionRank = 4\nsoldier = y",
]
ON_CHESS = [
    "castlingWins = Kk", "oppositeCastling = true", "castlingRookPiecesWhite = n", "castlingRookPieces = rn",
    "chess960 = true", "castlingDroppedPiece = true\npieceDrops = true", "castlingKingsideFile = h\ncastlingQueensideFile = b",
    "tripleStepRegionWhite = *2\ntripleStepRegionBlack = *7", "doubleStepRegionWhite = *2 *3\ndoubleStepRegionBlack = *6 *7",
    "enPassantRegion = *3 *6", "enPassantTypes = pb", "nMoveRuleTypes = -", "nMoveRuleTypes = pn",
    "customPiece1 = p:fmWfceFifmnD\npawnTypes = p", "customPiece13 = s:fK\npawnTypes = ps",
    "promotionRegionWhite = *6 *7 *8\npromotionRegionBlack = *1 *2 *3\nmandatoryPawnPromotion = false",
    "promotionLimit = q:1 r:2", "promotedPieceType = n:q b:r", "promotedPieceType = n:q\nmandatoryPiecePromotion = true",
    "promotedPieceType = p:n\npiecePromotionOnCapture = true", "promotionPawnTypes = pn", "sittuyinPromotion = true",
    "mobilityRegionWhiteRook = *1 *2 *3 *4 *5\nmobilityRegionBlackBishop = *4 *5 *6 *7 *8",
    "mutuallyImmuneTypes = qr", "petrifyOnCaptureTypes = qn", "wallingRule = past", "wallingRule = edge\nwallOrMove = true",
    "wallingRule = static\nwallingRegion = c3 d4 e5 f6 e2 e7", "firstRankPawnDrops = true\npieceDrops = true",
    "dropNoDoubled = p\npieceDrops = true", "flagPiece = r\nflagRegionWhite = *8\nflagRegionBlack = *1\nflagMove = true",
    "flagPiece = k\nflagRegion = *4\nflagMove = true", "extinctionValue = draw\nextinctionPieceTypes = n",
    "extinctionValue = loss\nextinctionPieceTypes = q\nextinctionPseudoRoyal = true",
    "extinctionValue = loss\nextinctionPieceTypes = b\nextinctionPseudoRoyal = true\ndupleCheck = true",
    "extinctionValue = loss\nextinctionPieceTypes = r\nextinctionPseudoRoyal = true", HOLES, HOLES,
]
ON_KINGS = ["king = k:KN", "king = k:N", "king = k:W", "king = k:FD", "mobilityRegionWhiteKing = *1 *2 *3"]
ON_COMMONERS = [
    "blastOnCapture = true", "blastImmuneTypes = n", "blastImmuneTypes = k", "petrifyBlastPieces = true",
    "petrifyOnCaptureTypes = kr", "mutuallyImmuneTypes = k", "extinctionPseudoRoyal = true", "dupleCheck = true",
    "extinctionPseudoRoyal = true\nextinctionPieceTypes = *", "extinctionPseudoRoyal = true\nextinctionPieceTypes = kq",
    "extinctionPieceCount = 1", "promotedPieceType = n:k", "promotionPieceTypes = kq", 
    "flipEnclosedPieces = ataxx\ncastling = false", "flipEnclosedPieces = reversi\ncastling = false",
    "wallingRule = duck\nwallingRegion = c3 d4 e5 f6 e2 e7\ncastling = false",
]
FAMILIES = [(WITH_KING, ANYWHERE + ON_CHESS + ON_KINGS)] * 2 + [(WITHOUT_KING, ANYWHERE + ON_CHESS + ON_COMMONERS * 4)] * 2
FAMILIES += [(ASIAN, ANYWHERE)]

PSEUDO_ROYAL = r"PseudoRoyal|:(atomic|spartan|petrified|coregal)\]"

# pyffish applies these rules together wrongly in most positions, so no mixture has all the patterns of a row.
BROKEN_IN_PYFFISH = [
    # Its test for checks overlooks flips, immunity to blasts, a janggi cannon's limits, and a blast beside the new wall.
    (PSEUDO_ROYAL, "flipEnclosedPieces"),
    (PSEUDO_ROYAL, "blastImmuneTypes"),
    (PSEUDO_ROYAL, "janggiCannon"),
    (PSEUDO_ROYAL, r"blastOnCapture|atomic\]", "wallingRule"),
    # It knows only of a commoner that a royal piece does not capture if it would turn to stone.
    (r"petrif", r"extinctionPieceTypes = (?!k\n)"),
    # It puts the wall of a piece's promotion on a1.
    ("wallingRule", "promotedPieceType"),
    # It lets a gated piece shield a pseudo-royal one, which Seirawan chess forbids for a king.
    (PSEUDO_ROYAL, r":seirawan\]"),
    # It judges a duple check on pieces that the blast has removed.
    (r"dupleCheck|:spartan\]", r"blastOnCapture|atomic\]"),
    # It crashes.
    (r":antichess\]", "PseudoRoyal", "mustDrop"),
    # It counts a check that the new wall blocks or that leaves a piece's region, and misses one along a diagonal line.
    (r"checkCounting|:3check\]", "wallingRule|mobilityRegion|diagonalLines"),
    # It gives a dropped rook a right in a game without castling.
    ("castlingDroppedPiece", "castling = false"),
    # It takes a soldier before the river to give check sideways.
    (r"checking = false|dropChecks = false", r"soldierPromotionRank|:xiangqi\]"),
]


def section(seed):
    """The section of the game `mix<seed>`."""
    rng = random.Random(seed)
    while True:
        parents, options = rng.choice(FAMILIES)
        chosen = rng.sample(options, rng.randint(2, 5))
        lines = [option.format(piece=rng.choice(PIECES), betza=rng.choice(BETZA)) for option in chosen]
        text = f"[mix{seed}:{rng.choice(parents)}]\n" + "\n".join(lines) + "\n"
        if not any(all(re.search(pattern, text) for pattern in row) for row in BROKEN_IN_PYFFISH):
            return text
