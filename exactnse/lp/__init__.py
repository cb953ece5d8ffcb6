"""Exact linear programming. HiGHS suggests a basis, flint solves it, and an exact simplex finishes the job."""

from .program import LinearProgram, LPResult, linprog

__all__ = ["LPResult", "LinearProgram", "linprog"]
