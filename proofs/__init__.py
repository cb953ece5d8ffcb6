"""Proofs of the claims of Song, Ling and Fang (arXiv 2311.16392).

coq/ holds the whole proofs. The modules here are second checks in z3 and sympy, which `python -m proofs` runs.
"""
