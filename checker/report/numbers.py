"""Numbers and comparisons as people read them, with enough digits that a failure looks like one."""

import math

from checker.engine.results import CheckResult, Quantity
from checker.report.phrases import Phrase
from checker.rules.printing import equation, number
from checker.rules.ruleset import Ruleset
from checker.rules.styles import PLAIN, Style
from checker.rules.tree import OPPOSITES, Compare, Name, Node, Number
from checker.units.systems import UnitSystem

_SIGNS = {"<=": "≤", "<": "<", ">=": "≥", ">": ">"}
_LONGEST_LABEL = 10
_MOST_DECIMALS = 15
_HALF_UP = 1 + 1e-13  # 8.625 is 8.63 to a pencil, and 8.62 to binary arithmetic


def amount(quantity: Quantity, system: UnitSystem, digits: int = 4) -> Phrase:
    value, unit = quantity.shown_in(system)
    return _measured(number(value * _HALF_UP, digits), unit)


def base_amount(quantity: Quantity, digits: int = 5) -> Phrase:
    """In the units that formulas are worked in, such as lb·in."""
    system, dimension = quantity.system, quantity.dimension
    shown = system.unit(dimension, quantity.kind)
    if math.isclose(shown.size, system.base_size(dimension)):
        return _measured(number(quantity.magnitude, digits), shown.name)
    powers = list(zip((system.force.name, system.length.name), dimension, strict=True))
    above, below = (
        "*".join(
            base if abs(power) == 1 else f"{base}**{abs(power):g}"
            for base, power in powers
            if power * sign > 0
        )
        for sign in (1, -1)
    )
    return _measured(number(quantity.magnitude, digits), f"{above or 1}/{below}" if below else above or "rad")


def _measured(digits: str, unit: str) -> Phrase:
    return Phrase(lambda style: style.amount(digits, unit))


def is_unmet(check: CheckResult) -> bool:
    """Whether the requirement does not hold, waived or not."""
    if check.status in ("waived", "incomplete") and check.demand is not None:
        return check.ratio is None or (check.ratio > 1 and not math.isclose(check.ratio, 1))
    return check.status == "fail" or check.exempt


def ratio_text(check: CheckResult) -> str:
    ratio = check.ratio
    if ratio is None or not math.isfinite(ratio):
        return ""
    if ratio >= 1000:
        return ">999"
    return fixed(ratio, _decimals_to_differ(ratio, 1, 2) if is_unmet(check) else 2)


def comparison_text(
    check: CheckResult, ruleset: Ruleset, system: UnitSystem, space: str = " ", *, brief: bool = False
) -> str:
    """`Mu 232.0 ≤ φMn 252.0 kip·ft`, with the sign that is true.

    `space` joins a symbol, its number and its unit. `brief` leaves out the second symbol.
    """
    node, compared = check.comparison, compared_figures(check, system)
    if not isinstance(node, Compare) or compared is None:
        return ""
    left, op, right, unit = compared
    first = [_label(node.left, ruleset), left]
    second = [_SIGNS[op], "" if brief else _label(node.right, ruleset), PLAIN.amount(right, unit)]
    return " ".join(" ".join(filter(None, words)).replace(" ", space) for words in (first, second))


def comparison_phrase(check: CheckResult, ruleset: Ruleset, system: UnitSystem) -> Phrase | None:
    """`Mu = 232.0 ≤ φMn = 252.0 kip·ft`, for typesetting."""
    node, compared = check.comparison, compared_figures(check, system)
    if not isinstance(node, Compare) or compared is None:
        return None
    left, op, right, unit = compared

    def side(named: Node, spelled: str, style: Style) -> str:
        if not _label(named, ruleset):
            return spelled
        return style.infix("==", equation(named, ruleset.terms, style), spelled)

    return Phrase(
        lambda style: style.infix(
            op,
            side(node.left, style.amount(left, ""), style),
            side(node.right, style.amount(right, unit), style),
        )
    )


def compared_figures(check: CheckResult, system: UnitSystem) -> tuple[str, str, str, str] | None:
    """The left number, the operator that is true, the right number and their unit."""
    node = check.comparison
    if not isinstance(node, Compare) or node.op not in _SIGNS or not check.demand or not check.capacity:
        return None
    sides = (check.demand, check.capacity) if node.op[0] == "<" else (check.capacity, check.demand)
    (left, unit), (right, _) = (
        Quantity(side.magnitude, side.dimension, sides[0].kind, side.system).shown_in(system)
        for side in sides
    )
    if not left and not right and is_unmet(check):
        return None  # "As 0 ≤ 0" would read as a limit of nothing, which is met
    op = OPPOSITES[node.op] if is_unmet(check) else node.op
    decimals = _decimals(left, right)
    if "=" not in op:
        decimals = _decimals_to_differ(left, right, decimals)
    return fixed(left, decimals), op, fixed(right, decimals), unit


def _label(side: Node, ruleset: Ruleset) -> str:
    text = "" if isinstance(side, Number) else equation(side, ruleset.terms)
    return text if isinstance(side, Name) or len(text) <= _LONGEST_LABEL else ""


def _decimals(*values: float) -> int:
    """Enough for four figures of the larger value (three, below one) and two of the smaller."""
    orders = [math.floor(math.log10(abs(value))) for value in values if math.isfinite(value) and value]
    if not orders:
        return 0
    larger = (3 if max(orders) >= 0 else 2) - max(orders)
    return max(0, larger, min(1 - min(orders), larger + 2))


def _decimals_to_differ(first: float, second: float, least: int) -> int:
    if math.isclose(first, second, rel_tol=1e-10):
        return least
    return next((n for n in range(least, _MOST_DECIMALS) if fixed(first, n) != fixed(second, n)), least)


def fixed(value: float, decimals: int) -> str:
    """With halves rounded up, as by hand."""
    if abs(value) >= 1e15:
        return number(value)
    value *= _HALF_UP
    return f"{value:z,.{decimals}f}" if abs(value) >= 10_000 else f"{value:z.{decimals}f}"
