"""The oil tables against each other and against physics."""

import re
from collections.abc import Iterator
from itertools import combinations, pairwise

from knowledge.tables import table
from tools.audit.consistency import ConsistencyCheck
from tools.core.worksheet import Worksheet
from tools.lubricant.names import oils_named
from tools.lubricant.oils import ambient_range, food_oils, gear_oils
from tools.lubricant.search import by_kind

_OWN_NUMBERING = re.compile(r"SHC 6|Mobilgear 6|Glygoyle \d|L-")  # these names do not state the grade


@ConsistencyCheck
def editions_agree_on_oil() -> Iterator[str]:
    for name in ("mta_quantity", "mta_fill"):
        new, old = (table(f"lubricant.{name}_{edition}") for edition in (2023, 2017))
        for new_row, old_row in zip(new.rows, old.rows, strict=True):
            if new_row.describe() != old_row.describe():
                yield f"{new.id}, line {new_row.line}: the 2017 edition has {old_row.describe()}"


@ConsistencyCheck
def larger_units_take_more_oil() -> Iterator[str]:
    for name, alike in (
        ("mta_quantity_2023", "stages"),
        ("mta_quantity_2023", "size"),
        ("hta_quantity", "stages"),
        ("hta_quantity", "size"),
    ):
        amounts = table(f"lubricant.{name}")
        for smaller, larger in combinations(amounts.rows, 2):
            for column in amounts.layout.printed[1:]:
                comparable = smaller[alike].text == larger[alike].text and not larger[column].is_absent
                if comparable and larger[column].bounds < smaller[column].bounds:
                    yield f"{amounts.id}, line {larger.line}: {column} is less than on line {smaller.line}"
    z = table("lubricant.z_quantity")
    for before, after in pairwise(z.layout.printed):
        if z.one()[after].bounds < z.one()[before].bounds:
            yield f"{z.id}: {after} is less than {before}"


@ConsistencyCheck
def oils_stand_in_their_own_columns() -> Iterator[str]:
    for oil in (*gear_oils(), *food_oils()):
        if str(oil.kind.grade) not in oil.product and not _OWN_NUMBERING.match(oil.product):
            yield f"{oil.maker} prints {oil.name} under ISO VG {oil.kind.grade}"
        if {entry.kind for entry in oils_named(oil.name)} != {oil.kind}:
            yield f"{oil.name} is listed under more than one type or grade"


@ConsistencyCheck
def thicker_oils_suit_warmer_air() -> Iterator[str]:
    groups = sorted(by_kind(gear_oils()), key=lambda group: (group[0], group[1].base, group[1].grade))
    for (maker, thin), (next_maker, thick) in pairwise(groups):
        if (maker, thin.base) == (next_maker, thick.base):
            cool, warm = (ambient_range(maker, kind, Worksheet()) for kind in (thin, thick))
            if not (cool and warm and cool.low < warm.low and cool.high < warm.high):
                yield f"{maker}: the ambient range of {thick.label} is not above that of {thin.label}"
