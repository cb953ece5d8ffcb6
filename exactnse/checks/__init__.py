"""Judging what a user brings: an exact profile, a float profile, or a float MaximinCov.

May use the solvers and all below them.
"""
