"""Claims about games, and the search for counterexamples. `exactnse.search(...)` calls `search`.

A claim asks a `view`, a `run` records what it is told, and `facts` come from the solvers or from z3's `guesses`. It may
use everything but the command line, the reports and the experiments.
"""

import sys
from types import ModuleType
from typing import Any

from .claims import Claim, claim
from .driver import search
from .result import SearchResult
from .view import GameView

__all__ = ["Claim", "GameView", "SearchResult", "claim", "search"]


class _CallablePackage(ModuleType):
    """The package and its main function share the name `exactnse.search`, and importing one must not hide the other."""

    def __call__(self, *arguments: Any, **options: Any) -> SearchResult:
        return search(*arguments, **options)


sys.modules[__name__].__class__ = _CallablePackage
