"""Exact numbers, games, schedules, networks and profiles, as frozen values, and the one path that matches labels.

It uses nothing else of ours. pandas, scipy and networkx objects are known by their attributes, and never imported.
"""
