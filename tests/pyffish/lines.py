"""Reads what `driver.rs` prints, and counts where a peer differs from it."""

import collections
import sys

# `result` is the position's own and `claim` that of its history. `helpless` has `w` or `b` for each side whose material
# is insufficient or was not looked at, and `sans` has pairs such as `g1f3:Nf3`.
Line = collections.namedtuple("Line", "last_move fen legal_moves result claim reason helpless sans")

# `what` is "FEN", "moves", "result", "claim", "SAN" or "material". Of moves, `ours` and `theirs` have only those that the
# other lacks.
Difference = collections.namedtuple("Difference", "what ours theirs")

# A game so far, with its last line.
Game = collections.namedtuple("Game", "first_fen moves line")

# After one of these the peer is in another position, so the rest of the game is left out.
DIVERGENCES = ["FEN", "moves"]


def compare(differences, find_excuse):
    """Prints the counts and the first differences that have no excuse, and fails if there is one."""
    counts = collections.Counter()
    has_diverged = False
    for text in sys.stdin:
        line = Line(*text.rstrip("\n").split("\t"))
        if not line.last_move:
            first_fen, moves, has_diverged = line.fen, [], False
        elif has_diverged:
            continue
        else:
            moves.append(line.last_move)
        game = Game(first_fen, moves, line)
        counts["positions"] += 1
        if line.reason:
            counts[f"claims by {line.reason}"] += 1
        for found in differences(game):
            excuse = find_excuse(game, found) or f"WRONG: {found.what}"
            counts[excuse] += 1
            if excuse.startswith("WRONG") and counts[excuse] <= 2:
                print(f"  {first_fen} moves {' '.join(moves)}\n    {found.what} in {line.fen}\n    ours {found.ours}\n    theirs {found.theirs}")
            if has_diverged := found.what in DIVERGENCES:
                break
    for name, count in counts.items():
        print(f"{count}\t{name}")
    sys.exit(any(name.startswith("WRONG") for name in counts))
