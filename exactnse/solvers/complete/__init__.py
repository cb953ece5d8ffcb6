"""The complete procedure: for any game and target, an equilibrium or a tree that rules one out.

May use `responses`, `answers` and all below them, but no other method.
"""
