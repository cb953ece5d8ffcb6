"""Runnable proofs of the claims of Song, Ling and Fang (arXiv 2311.16392). `python -m proofs` runs them all."""
