import os
import shutil

import pytest

HAS_COQ = shutil.which("coqc") is not None
needs_coq = pytest.mark.skipif(not HAS_COQ, reason="needs Debian's coq")
needs_make = pytest.mark.skipif(not (HAS_COQ and shutil.which("make")), reason="needs Debian's coq and make")


def shared_cache(tmp_path_factory):
    """One cache for the whole run, workers included, in place of the user's."""
    base = tmp_path_factory.getbasetemp()
    return (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"
