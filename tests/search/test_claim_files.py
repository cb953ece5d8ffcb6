import sys
from types import ModuleType

import pytest

from exactnse import InputError
from exactnse.search import search

BODY = "def c(g):\n    {}\n    return g.maximin(0, [0]) < LIMIT\n"
IMPORTS = {
    "at the top": "from helper import LIMIT\n" + BODY.format("pass"),
    "in the function": BODY.format("from helper import LIMIT"),
    "by a computed name": BODY.format("LIMIT = __import__('hel' + 'per').LIMIT"),
    "through a package": BODY.format("from tools import LIMIT"),
    "through a bare folder": BODY.format("from bare.inner import LIMIT"),
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return f"{folder / 'mine.py'}:c"


@pytest.mark.parametrize("how", IMPORTS)
def test_a_module_beside_the_claim_imports_afresh_and_leaves_nothing_behind(how, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "helper", hosts := ModuleType("helper"))
    if how == "by a computed name":
        del sys.modules["helper"]
    files = {"mine.py": IMPORTS[how], "tools/__init__.py": "from .inner import LIMIT"}
    files |= dict.fromkeys(["tools/inner.py", "bare/inner.py"], "from helper import LIMIT")
    before = list(sys.path), list(sys.meta_path)
    for limit, verdict in ((3, "holds"), (2, "counterexample")):
        assert search(write(tmp_path, files | {"helper.py": f"LIMIT = {limit}"}), targets=1).verdict == verdict
    assert sys.modules.get("helper", hosts) is hosts and "tools" not in sys.modules
    assert (sys.path, sys.meta_path) == before


def test_the_modules_travel_to_the_workers(tmp_path):
    mine = write(tmp_path, {"mine.py": IMPORTS["in the function"], "helper.py": "LIMIT = 3"})
    found = search(mine, targets=2, jobs=2, progress=lambda *_: (tmp_path / "helper.py").unlink(missing_ok=True))
    assert found.verdict == "holds"


def test_a_module_beside_the_claim_hides_no_library(tmp_path):
    source = "import random, numpy\ndef c(g):\n    return bool(random.Random and numpy.array)\n"
    assert search(write(tmp_path, {"mine.py": source, "random.py": "1/0", "numpy.py": "1/0"}), targets=1).sampled


def test_a_claim_file_is_a_module_like_any_other(tmp_path):
    source = (
        "from __future__ import annotations\nimport dataclasses, pickle\n"
        "@dataclasses.dataclass\nclass Box:\n    size: int\n"
        "def c(g):\n    return pickle.loads(pickle.dumps(Box(1))) == Box(1) and type(Box) is type\n"
        "if __name__ == '__main__':\n    raise SystemExit\n"
    )
    assert search(write(tmp_path, {"mine.py": source}), targets=1).verdict == "holds"


@pytest.mark.parametrize(
    ("helper", "words"), [("\n1 / 0", r"helper\.py: line 2: Zero"), ("def (", r"helper\.py, line 1")]
)
def test_an_error_in_a_module_names_it(helper, words, tmp_path):
    with pytest.raises(InputError, match=words):
        search(write(tmp_path, {"mine.py": IMPORTS["at the top"], "helper.py": helper}))
