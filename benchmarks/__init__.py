"""Measurements. `python -m benchmarks` runs them and prints Markdown tables for the docs."""
