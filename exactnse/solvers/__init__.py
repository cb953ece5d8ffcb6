"""Finding equilibria: a module for each method, and in `decide` the choice among them.

May use `responses`, `answers` and all below them. No method is trusted: the kernel checks every answer.
"""
