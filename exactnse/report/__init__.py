"""Answers for people: explanations and plots."""
