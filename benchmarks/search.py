"""The bounds that the z3 engine covers, on all cores."""

from functools import partial

import exactnse

from .measure import duration, header, line, timed

LIMIT = 240
KNOWN = ((2, 2, 4), (3, 2, 2), (3, 2, 3), (3, 3, 1), (4, 2, 1))  # targets, schedules, largest entry
FURTHER = {
    "existence": ((3, 3, 3), (4, 2, 1), (4, 1, 3), (5, 1, 2)),
    "efficiency-lemma": ((3, 4, 4), (4, 2, 1), (4, 1, 3)),
}


def run(only: str) -> None:
    rows = [("existence", "clearance", 2, size) for size in KNOWN]
    rows += [(claim, "ssas", 3, size) for claim, sizes in FURTHER.items() for size in sizes]
    header("claim", "mode", "defenders", "targets", "schedules", "largest entry", "verdict", "time")
    for claim, mode, defenders, size in rows:
        if only in f"{claim} {mode}":
            bounds = dict(zip(("targets", "schedules", "max_entry"), size, strict=True))
            search = partial(exactnse.search, claim, mode=mode, defenders=defenders, jobs=None, timeout=LIMIT)
            seconds, result = timed(partial(search, **bounds))
            line(claim, mode, defenders, *size, result.verdict, duration(seconds))
