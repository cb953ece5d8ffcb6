"""The paper's game generators and studies, and its Algorithm 1 in floats.

May use the library's functions and the executors.
"""

from .generators import example1, pln, psg, rgs

__all__ = ["example1", "pln", "psg", "rgs"]
