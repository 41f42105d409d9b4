"""Results in a planner's words, the same in the report, the workbook and the terminal."""

import math
import re

from taktline.schemas.request import Document

_LABELS = {
    "deviation": "Deviation from mean load",
    "squared_idle": "Mean squared idle time",
    "moves": "Tasks moved",
    "weighted": "Weighted sum of goals",
    "demand_deviation": "Deviation from demand",
}
_HEADLINES = {
    "optimal": "Proved optimal",
    "feasible": "Valid plan, not proved optimal",
    "infeasible": "No plan exists",
    "unknown": "No plan found, and none ruled out",
}
_SWEEP_HEADLINES = {"optimal": "Every point proved", "feasible": "Valid plans, not every point proved"}
_ENDINGS = {
    "proved": "finished in",
    "time_limit": "reached its time limit after",
    "stalled": "stopped improving after",
    "iteration_limit": "reached its iteration limit after",
    "stopped": "was stopped after",
    "gap": "came within the allowed gap after",
    "stall_time": "had found no better plan for its stall time, and ended after",
    None: "is still running; this is its state after",
}
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def number(value: float) -> str:
    """At least four significant digits and two decimals, less trailing zeros."""
    decimals = max(2, 3 - math.floor(math.log10(abs(value)))) if value else 2
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def percent_points(share: float) -> float:
    """Rounds to a tenth, but never to "all" or "nothing" when it is not."""
    points = round(100 * share, 1)
    return min(max(points, 0.1), 99.9) if 1e-9 < share < 1 - 1e-9 else points


def percent(share: float) -> str:
    return f"{percent_points(share):g}\N{NO-BREAK SPACE}%"


def precise_percent(share: float) -> str:
    """For a share that the request states, such as 99.99 %."""
    return f"{round(100 * share, 8):.10g}\N{NO-BREAK SPACE}%"


def printable(text: str) -> str:
    """One line with no control codes, which a terminal would obey."""
    return _UNPRINTABLE.sub(" ", text)


def label(field: str) -> str:
    return _LABELS.get(field, field.replace("_", " ").capitalize())


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def is_hand_made(result: Document) -> bool:
    """Whether it is the evaluation of a planner's own plan, which no search stands behind."""
    return "violations" in result


def has_plan(result: Document) -> bool:
    return is_hand_made(result) or result["status"] in ("optimal", "feasible")


def standing(result: Document) -> str:
    """A search's status; of a hand-made plan, `valid` or `broken`."""
    return result.get("status") or ("broken" if result["violations"] else "valid")


def headline(result: Document) -> str:
    if is_hand_made(result):
        broken = len(result["violations"])
        return "Hand-made plan that " + (f"breaks {counted(broken, 'rule')}" if broken else "keeps every rule")
    is_sweep = "points" in result and has_plan(result)
    return (_SWEEP_HEADLINES if is_sweep else _HEADLINES)[result["status"]]


def ending(result: Document) -> str:
    if is_hand_made(result):
        return "The plan was scored as it was given, with no search for a better one."
    return f"The search ({result['method']}) {_ENDINGS[result.get('stop_reason')]} {result['seconds']:.2f} s."


def proof(goal: Document) -> str:
    """How far a goal is from proved."""
    if goal["optimal"]:
        return "proved"
    if goal["bound"] <= 0:
        return "not proved"
    gap = goal["value"] - goal["bound"]
    share = f" ({percent(gap / goal['bound'])})" if gap < goal["bound"] else ""
    return f"at most {number(gap)}{share} above the best possible"
