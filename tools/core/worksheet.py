"""Where a tool writes down its working. Reading a cell here cites it and warns of its errata."""

from collections.abc import Iterable
from typing import Any

from knowledge.documents import Citation
from knowledge.errata import Erratum
from knowledge.passages import Passage, passage
from knowledge.tables import Cell, Row
from tools.core.interval import Interval
from tools.core.result import Check, Listing, Plot, Result, Status, Step, Verdict
from tools.core.text import Q, Text, formula, say

_ROUNDING = 1 + 1e-9  # a demand exactly on the limit passes, whatever unit it was given in
_MOST_UTILISATION = 1e6  # stands for infinity, which JSON lacks
_SEVERITY: tuple[Verdict, ...] = ("pass", "undetermined", "fail")


class Declined(Exception):
    """A tool stops short of an answer. What its worksheet holds so far is still reported."""

    status: Status

    def __init__(self, reason: Text, *missing: str) -> None:
        super().__init__(reason)
        self.reason = reason
        self.missing = list(missing)


class NeedsInput(Declined):
    """The reason is the question to the user; `missing` names the inputs that would settle it."""

    status = "needs_input"


class NotCovered(Declined):
    """The catalogues do not hold this: an unknown size, an absent table, a value past a table's end."""

    status = "not_covered"


def worst(verdicts: Iterable[Verdict | None]) -> Verdict | None:
    return max(filter(None, verdicts), key=_SEVERITY.index, default=None)


def judge(demand: float | Interval, limit: float | Interval) -> Verdict:
    """Pass at the unfavourable end, fail at the favourable end too, or neither."""
    demand, limit = Interval.of(demand), Interval.of(limit)
    if demand.high <= limit.low * _ROUNDING:
        return "pass"
    return "fail" if demand.low > limit.high * _ROUNDING else "undetermined"


class Worksheet:
    def __init__(self) -> None:
        self.values: dict[str, float | str] = {}
        self.checks: list[Check] = []
        self.not_checked: list[Text] = []
        self.listings: list[Listing] = []
        self.plots: list[Plot] = []
        self._verdicts: list[Verdict] = []
        self._steps: list[tuple[Text, list[object]]] = []
        self._would_pass: list[Text] = []
        self._suggestion: dict[str, Any] = {}
        self._assumptions: list[Text] = []
        self._warnings: list[Text] = []
        self._sources: dict[object, Citation | dict[Row, set[str]]] = {}
        self._since_last_step: list[object] = []

    def text(self, cell: Cell) -> str:
        """A cell's text, cited."""
        self.cite_row(cell.row, cell.column)
        self._warn_of(cell.errata)
        return cell.text

    def interval(self, cell: Cell) -> Interval:
        """A cell's value, cited. Use this wherever a cell may be a range or damaged."""
        self.text(cell)
        return Interval(*cell.bounds)

    def number(self, cell: Cell) -> float:
        value = self.interval(cell)
        if not value.is_sure:
            raise ValueError(f"{cell.row.table.id}, line {cell.row.line}: {cell.text} is an interval")
        return value.low

    def cite_row(self, row: Row, *columns: str) -> None:
        key = (row.table.id, row.table.block_of(row))
        rows = self._sources.setdefault(key, {})
        if isinstance(rows, dict):
            rows.setdefault(row, set()).update(columns)
        self._since_last_step.append(key)

    def cite(self, passage_id: str) -> Passage:
        cited = passage(passage_id)
        self.add_citation(cited.cite())
        self._warn_of(cited.erratum)
        return cited

    def add_citation(self, citation: Citation) -> None:
        self._sources.setdefault(citation.id, citation)
        self._since_last_step.append(citation.id)

    def step(self, text: Text) -> None:
        """A line of working. It points at whatever was read or cited since the previous one."""
        self._steps.append((text, list(dict.fromkeys(self._since_last_step))))
        self._since_last_step.clear()

    def remark(self, text: Text) -> None:
        """A line of working that rests on no source, such as a heading."""
        self._since_last_step.clear()
        self.step(text)

    def check(
        self, name: Text, demand: float | Interval, limit: float | Interval, unit: str, at_least: bool = False
    ) -> Check:
        """`demand <= limit`. For a life, the demand is the life wanted and the limit is the life reached."""
        high, low = Interval.of(demand).high, Interval.of(limit).low
        utilisation = min(high / low, _MOST_UTILISATION) if low > 0 else _MOST_UTILISATION * (high > low)
        made = Check(
            name=name,
            demand=high,
            limit=low,
            unit=unit,
            utilisation=utilisation,
            verdict=judge(demand, limit),
            at_least=at_least,
        )
        self.checks.append(made)
        return made

    def conclude(self, verdict: Verdict) -> None:
        """A verdict that no figure expresses, such as two oils that must not be mixed."""
        self._verdicts.append(verdict)

    @property
    def verdict(self) -> Verdict | None:
        return worst([*self._verdicts, *(check.verdict for check in self.checks)])

    @property
    def governing(self) -> Check | None:
        return max(self.checks, key=lambda c: (_SEVERITY.index(c.verdict), c.utilisation), default=None)

    def assume(self, text: Text) -> None:
        """A short phrase that follows "Assumed:", such as "no fan"."""
        _add_once(self._assumptions, text)

    def warn(self, text: Text) -> None:
        _add_once(self._warnings, text)

    def would_pass(self, text: Text, **changed_arguments: Any) -> None:
        """A phrase that follows "Would pass:". A user's "yes" applies the first arguments given."""
        _add_once(self._would_pass, text)
        self._suggestion = self._suggestion or changed_arguments

    def listing(self, title: Text, columns: list[Text], rows: Iterable[Iterable[object]]) -> None:
        cells = [[formula("{cell}", cell=cell) for cell in row] for row in rows]
        self.listings.append(Listing(title=title, columns=columns, rows=cells))

    def verdict_sentence(self, subject: object, covered: list[Text] | None = None) -> Text:
        """A headline for the checks made: the verdict, the governing check, and what a pass covers.

        `covered` stands for the checks' names where those are too many for a headline.
        """
        check = self.governing
        if check is None:
            raise ValueError("no check was made")
        detail = say(
            "{name}, {demand} against {limit} ({share})",
            name=check.name,
            demand=Q(check.demand, check.unit),
            limit=Q(check.limit, check.unit),
            share=percent(check.utilisation),
        )
        if self.verdict == "fail":
            return say("{subject} fails on {detail}.", subject=subject, detail=detail)
        if self.verdict == "undetermined":
            return say("{subject}: undetermined. Closest: {detail}.", subject=subject, detail=detail)
        if len(self.checks) == 1:
            return say("{subject} passes on {detail}.", subject=subject, detail=detail)
        names = covered or [made.name for made in self.checks]
        return say(
            "{subject} passes on {names}. Governing: {detail}.", subject=subject, names=names, detail=detail
        )

    def result(
        self, status: Status, headline: Text, inputs: dict[str, Any], missing: Iterable[str] = ()
    ) -> Result:
        position = {key: index for index, key in enumerate(self._sources)}
        answered = status == "answered"
        governing = self.governing
        return Result(
            status=status,
            verdict=self.verdict if answered else None,
            headline=headline,
            inputs=inputs,
            values=self.values,
            steps=[Step(text=text, sources=[position[key] for key in keys]) for text, keys in self._steps],
            checks=self.checks,
            governing=governing.name if governing and answered else None,
            not_checked=self.not_checked,
            listings=self.listings,
            would_pass=self._would_pass,
            assumptions=self._assumptions,
            warnings=self._warnings,
            citations=[
                next(iter(s)).table.cite(s) if isinstance(s, dict) else s for s in self._sources.values()
            ],
            plots=self.plots,
            missing=list(missing),
            suggestion=self._suggestion,
        )

    def _warn_of(self, errata: Iterable[Erratum]) -> None:
        for erratum in errata:
            if erratum.warn:
                self.warn(describe_erratum(erratum))


def describe_erratum(erratum: Erratum) -> Text:
    return say(
        "Catalogue fault ({subject}): printed {printed}, read as {reading}. Evidence: {evidence}.",
        subject=erratum.subject,
        printed=erratum.printed,
        reading=erratum.reading,
        evidence=erratum.evidence,
    )


def percent(utilisation: float) -> Q:
    """Whole percent, but never a rounded 100% for a demand that is over the limit."""
    share = 100 * utilisation
    return Q(max(round(share, 1), 100.1) if 100 * _ROUNDING < share < 100.5 else round(share), "%")


def _add_once(texts: list[Text], text: Text) -> None:
    if text not in texts:
        texts.append(text)
