"""Answers for people: explanations and plots.

May use the results, `responses`, `files` and the model. Floats here only place the ink.
"""
