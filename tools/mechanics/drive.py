"""Power, torque and speed on both sides of a gearbox, solved in any direction."""

from collections.abc import Callable
from dataclasses import dataclass

from tools.core.text import Q, formula
from tools.core.worksheet import Worksheet
from tools.mechanics.power import POWER_CONSTANT as K

UNIT_OF = {"P": "kW", "T": "Nm", "n": "rpm"}
_AGREEMENT = 0.05  # nameplate figures are rounded


@dataclass(frozen=True)
class _Rule:
    gives: str
    expression: str
    needs: tuple[str, ...]
    solve: Callable[..., float]


def _shaft_rules(side: str) -> list[_Rule]:
    p, t, n = (f"{symbol}{side}" for symbol in "PTn")
    return [
        _Rule(p, f"{{{t}}} · {{{n}}} / {K}", (t, n), lambda torque, speed: torque * speed / K),
        _Rule(t, f"{K} · {{{p}}} / {{{n}}}", (p, n), lambda power, speed: K * power / speed),
        _Rule(n, f"{K} · {{{p}}} / {{{t}}}", (p, t), lambda power, torque: K * power / torque),
    ]


_RULES = (
    *_shaft_rules(""),
    *_shaft_rules("1"),
    *_shaft_rules("2"),
    _Rule("n2", "{n1} / {i}", ("n1", "i"), lambda n1, i: n1 / i),
    _Rule("n1", "{n2} · {i}", ("n2", "i"), lambda n2, i: n2 * i),
    _Rule("i", "{n1} / {n2}", ("n1", "n2"), lambda n1, n2: n1 / n2),
    _Rule("T2", "{T1} · {i} · {η}", ("T1", "i", "η"), lambda t1, i, eta: t1 * i * eta),
    _Rule("T1", "{T2} / ({i} · {η})", ("T2", "i", "η"), lambda t2, i, eta: t2 / (i * eta)),
    _Rule("P2", "{P1} · {η}", ("P1", "η"), lambda p1, eta: p1 * eta),
    _Rule("P1", "{P2} / {η}", ("P2", "η"), lambda p2, eta: p2 / eta),
    _Rule("η", "{P2} / {P1}", ("P2", "P1"), lambda p2, p1: p2 / p1),
    _Rule("η", "{T2} / ({T1} · {i})", ("T2", "T1", "i"), lambda t2, t1, i: t2 / (t1 * i)),
    _Rule("i", "{T2} / ({T1} · {η})", ("T2", "T1", "η"), lambda t2, t1, eta: t2 / (t1 * eta)),
)


def figure(symbol: str, value: float) -> Q:
    return Q(value, UNIT_OF.get(symbol[0], ""))


def solve(known: dict[str, float], work: Worksheet) -> dict[str, float]:
    """Everything that follows from `known`, by symbol: P1, T1, n1, P2, T2, n2, i, η; P, T, n on one shaft."""
    values = dict(known)
    while rule := next((r for r in _RULES if r.gives not in values and set(r.needs) <= set(values)), None):
        values[rule.gives] = rule.solve(*(values[symbol] for symbol in rule.needs))
        work.step(
            formula(
                "{symbol} = {symbols} = {numbers} = {result}",
                symbol=rule.gives,
                symbols=rule.expression.replace("{", "").replace("}", ""),
                numbers=formula(rule.expression, **{symbol: values[symbol] for symbol in rule.needs}),
                result=figure(rule.gives, values[rule.gives]),
            )
        )
    return values


def disagreement(values: dict[str, float]) -> tuple[str, float] | None:
    """A symbol whose value the others contradict, with the value that they give."""
    for rule in _RULES:
        if {rule.gives, *rule.needs} <= set(values):
            implied = rule.solve(*(values[symbol] for symbol in rule.needs))
            if abs(implied / values[rule.gives] - 1) > _AGREEMENT:
                return rule.gives, implied
    return None
