"""The paper's game generators and studies, and its Algorithm 1 in floats."""

from .generators import example1, pln, psg, rgs

__all__ = ["example1", "pln", "psg", "rgs"]
