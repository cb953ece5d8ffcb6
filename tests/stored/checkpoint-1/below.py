LIMIT = 3


def below(g):
    return g.maximin(0, g.targets) < LIMIT
