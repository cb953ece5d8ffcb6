"""Exact numbers, games, schedules, networks and profiles, as frozen values."""
