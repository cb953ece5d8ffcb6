def mixed(g):
    """Asks every kind of question, so that the stored runs hold each kind of answer."""
    v, top = g.profile(), max(row[0] for row in g.schedules(0))
    stable = g.is_equilibrium(v, 0)
    return v[0][0] <= top == g.maximin(0, [0]) and g.has_equilibrium() and (g.attacked(0) or not stable)
