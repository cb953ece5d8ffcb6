"""Solvers. None of them is trusted: every answer leaves through `certificates.seal`, which asks the kernel."""
