import json
import random
from pathlib import Path

from exactnse import Game

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"
STORED = sorted(path.name.removesuffix(".cert.json") for path in (ROOT / "tests/stored/1").glob("*.cert.json"))
NEAR_TIES = {"big": [0, 1, 10**18, 10**18 + 1], "tiny": [0, 1, "1e-12", "2e-12", "3e-12"]}


def known(name):
    return [json.loads(line) for line in (ROOT / "tests" / "known" / f"{name}.jsonl").read_text().splitlines()]


def stored(name):
    return json.loads((ROOT / "tests" / "stored" / "1" / f"{name}.cert.json").read_text())


def random_game(defenders, targets, schedules, mode, seed, entries=range(11)):
    draw = random.Random(seed)
    tables = [[[draw.choice(entries) for _ in range(targets)] for _ in range(schedules)] for _ in range(defenders)]
    return Game(tables, [draw.sample(range(targets), targets) for _ in range(defenders)], mode)
