"""The claims of docs/search.md."""

from exactnse.search import GameView, claim


@claim(symmetric=True)
def favourite(g: GameView) -> bool:
    """Some defender's first choice is attacked in an equilibrium."""
    return any(g.attacked(g.preference(i)[0]) for i in g.defenders)


@claim(symmetric=True)
def shared_favourite(g: GameView) -> bool:
    """A target that is every defender's first choice is attacked in an equilibrium."""
    firsts = {g.preference(i)[0] for i in g.defenders}
    return len(firsts) > 1 or g.attacked(min(firsts))
