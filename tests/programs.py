"""Builds a small program for each of many games, for the checks in `.ci` that go through all of them."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def section_names(ini):
    return re.findall(r"^\[([^]:]+)", ini, re.M)


def built_in_games():
    return section_names("".join(path.read_text() for path in sorted((ROOT / "bitdiag/game/macros/games").glob("*.ini"))))


def write_if_changed(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def build(folder, driver, feature, descriptions, opt_level):
    """The program of each game that `game!` does not refuse.

    `descriptions` has the arguments of `game!` by the game's name. Each program calls `main` of the file `driver`.
    """
    write_if_changed(folder / "Cargo.toml", f"""
        [package]
        name = "driver"
        edition = "2024"
        [lib]
        path = "{driver}"
        [dependencies]
        bitdiag = {{ path = "{ROOT}/bitdiag", features = ["{feature}"] }}
        bitdiag-kit = {{ path = "{ROOT}/tests/kit" }}
        [profile.dev]
        debug = false
        opt-level = {opt_level}
        incremental = false
        [profile.dev.package."*"]
        opt-level = 1
        [workspace]
    """)
    games = {"of_" + re.sub(r"\W", "_", game): game for game in descriptions}
    for program, game in games.items():
        write_if_changed(folder / f"src/bin/{program}.rs", f"""
            bitdiag::game!({descriptions[game]});
            fn main() {{ driver::main::<Position>() }}
        """)
    subprocess.run(["cargo", "build", "-q", "--lib"], cwd=folder, check=True)
    command = ["cargo", "build", "-q", "--keep-going", "--message-format=json"] + [f"--bin={program}" for program in games]
    programs = {}
    for line in subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout.splitlines():
        event = json.loads(line)
        if event.get("executable"):
            programs[games[event["target"]["name"]]] = event["executable"]
        elif event.get("message", {}).get("code") and event["message"]["level"] == "error":
            sys.exit(event["message"]["rendered"])
    return programs
