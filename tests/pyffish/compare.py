"""Compares the output of `driver.rs` for one game with pyffish: each position's moves, FEN and result.

Usage: compare.py GAME [SECTION] < LINES. It prints the counts and the first differences, and fails if there is one.
"""

import collections
import sys

import pyffish

import excuses

game = sys.argv[1]
section = "".join(sys.argv[2:])
pyffish.load_variant_config(section)


def normalized(fen):
    """The fields of a FEN, with the hands in order."""
    fields = fen.split(" ")
    board, _, hands = fields[0].partition("[")
    fields[0] = board + "".join(sorted(hands.strip("]-")))
    return fields


def result(first_fen, moves, side):
    value = pyffish.game_result(game, first_fen, moves)
    white_value = value if side == "w" else -value
    return "1/2" if value == 0 else "1-0" if white_value > 0 else "0-1"


def difference(first_fen, moves, fen, our_moves, our_result):
    try:
        their_fen = pyffish.get_fen(game, first_fen, moves)
    except UnicodeDecodeError as error:
        # A right that it has misread can be any byte.
        their_fen = error.object.decode(errors="replace")
    ours, theirs = normalized(fen), normalized(their_fen)
    # Makruk's counting takes the place of the en passant square and the clock.
    if theirs[3].isdigit():
        theirs[3], theirs[-2] = ours[3], ours[-2]
    if ours != theirs:
        return excuses.Difference(section, first_fen, moves, fen, "FEN", fen, their_fen)
    ours, theirs = set(our_moves), set(pyffish.legal_moves(game, first_fen, moves))
    if ours != theirs or len(ours) != len(our_moves):
        return excuses.Difference(section, first_fen, moves, fen, "moves", sorted(ours - theirs), sorted(theirs - ours))
    their_result = "*" if theirs else result(first_fen, moves, fen.split(" ")[1])
    if our_result != their_result:
        return excuses.Difference(section, first_fen, moves, fen, "result", our_result, their_result)
    return None


counts = collections.Counter()
has_diverged = False
for line in sys.stdin:
    last_move, fen, our_moves, our_result = line.rstrip("\n").split("\t")
    if not last_move:
        first_fen, moves, has_diverged = fen, [], False
    elif has_diverged:
        continue
    else:
        moves.append(last_move)
    counts["positions"] += 1
    if found := difference(first_fen, moves, fen, our_moves.split(), our_result):
        has_diverged = True
        excuse = excuses.find(game, found)
        counts[excuse or "WRONG"] += 1
        if not excuse and counts["WRONG"] <= 2:
            print(f"  {first_fen} moves {' '.join(moves)}\n    {found.what} in {fen}\n    ours {found.ours}\n    pyffish {found.theirs}")
for name, count in counts.items():
    print(f"{count}\t{name}")
sys.exit(counts["WRONG"] > 0)
