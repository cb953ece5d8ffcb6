"""Claims about games, and the search for counterexamples. `exactnse.search(...)` calls `search`."""

import sys
from types import ModuleType
from typing import Any

from .claims import Claim, claim
from .driver import SearchResult, search
from .view import GameView

__all__ = ["Claim", "GameView", "SearchResult", "claim", "search"]


class _CallablePackage(ModuleType):
    """The package and its main function share the name `exactnse.search`, and importing one must not hide the other."""

    def __call__(self, *arguments: Any, **options: Any) -> SearchResult:
        return search(*arguments, **options)


sys.modules[__name__].__class__ = _CallablePackage
