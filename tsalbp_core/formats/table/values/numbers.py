"""Times and areas as people type them: with either decimal mark, with units, or as a clock."""

import functools
import re
import unicodedata
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal, localcontext
from typing import NamedTuple

from tsalbp_core.errors import Choice, InputError, doubt, listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.kinds import holding, kinds
from tsalbp_core.formats.reading import DecimalMark
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Numeric, Unusable
from tsalbp_core.formats.table.thresholds import FEWEST_ALIKE, LOST_MARK_FACTOR, NEARLY_ALL
from tsalbp_core.model.amounts import MAX_DECIMALS, MAX_TOTAL
from tsalbp_core.model.units import TIME_UNITS, Seconds

TIMED = ("time", "deviation")  # the kinds whose cells may have a unit of time

_MINUTE = TIME_UNITS["min"]
_NOISE = Decimal("1e-10")  # a rounding that is smaller only undoes binary arithmetic
_STEP = Decimal(f"1e-{MAX_DECIMALS}")
EXACT = Context(prec=60, rounding=ROUND_HALF_UP)

_QUANTITY = re.compile(r"([+-]?[.,]?\d(?:[\d.,' ]*\d)?\.?(?:[eE][+-]?\d{1,3})?) ?(\D{0,11}2?)")
_TWO_UNITS = re.compile(r"(\d+) ?([^\W\d]+|') ?(\d+(?:[.,]\d+)?) ?([^\W\d]+|\"|'')")
_MINUTES_FIRST = re.compile(r"(\d+) ?(?:min|mn|m|') ?([0-5]\d)")
_SAVED_CLOCK = re.compile(r"0 days 00(:.*)|12(:\d\d:\d\d) ?AM")  # by pandas, and by Excel
_CLOCK = re.compile(r"(?:(\d{1,4}):(?=[0-5]?\d:))?(\d{1,4}):([0-5]?\d(?:[.,]\d+)?)")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(\2\d{{3}})*)([{own}]\d*)?([eE][+-]?\d+)?"
    )
    for mark, own, other in (("point", ".", ","), ("comma", ",", "."))
}
_SHARE = re.compile(r"(?i)(?:[x\u00d7] ?)?([\d.,]+) ?(%|[x\u00d7]|/ ?([1-9]\d{0,8}))?")
_AREA_UNITS = re.compile(r"(sq\.? ?)?(mm|cm|dm|m|ft|in|qm)\^?2?|平方米|平米")
_PADDED = re.compile(r"0\d")

_Factors = dict[Seconds | str | None, Seconds]


class Quantity(NamedTuple):
    values: dict[str, Decimal]  # by the decimal marks with which it can be read
    unit: Seconds | str | None = None  # seconds for a time, and the unit's name for an area
    clock: bool = False


class Entry(NamedTuple):
    row: int
    task: str
    cell: str
    column: int | None = None


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell can only be read with."""
    texts = {cell for cell in cells if not isinstance(cell, Numeric) and not cell.isdigit()}
    found = [quantity_of(text, "time") or quantity_of(text, "area") for text in texts]
    return {mark for q in found if q and len(q.values) == 1 for mark in q.values}


def is_blank(cell: str) -> bool:
    return bool(re.fullmatch("[-\u2010-\u2015]*", cell))


def round_off(amount: Decimal) -> Decimal:
    """To the decimals that an instance can hold."""
    return amount.quantize(_STEP, context=EXACT)


def rough_value(cell: str, what: str = "time") -> Decimal | None:
    """A cell's number on the likelier reading, for telling what a row or a column is."""
    quantity = quantity_of(cell, what)
    return min(quantity.values.values()) if quantity else None


class Column:
    """Reads one column of amounts. Its cells explain one another."""

    def __init__(
        self,
        what: str,
        title: str,
        sheet: str,
        findings: Findings,
        noun: str = "",
        *,
        owner: str = "task",
        unit: Seconds | None = None,
    ) -> None:
        """`what` is the column's kind, `sheet` its sheet's label, and `noun` its name in notes.

        `unit` is that of the numbers where neither they nor the title state one.
        """
        self.what, self.title, self.sheet, self.findings = what, title, sheet, findings
        self.noun, self.owner, self.stated = noun or what, owner, unit
        self.seconds = words.unit_in(title) or unit  # in the unit of the times that `read` gives

    def read(
        self, entries: list[Entry], given: DecimalMark | None, likely: set[str]
    ) -> list[Decimal]:
        """`likely` holds the marks that the rest of the file suggests. A fault counts as 0."""
        parse = functools.lru_cache(maxsize=None, typed=True)(quantity_of)
        quantities = [parse(entry.cell, self.what) for entry in entries]
        marks = {str(given)} if given else marks_shown(entry.cell for entry in entries) or likely
        quantities = self._as_titled(entries, quantities)
        factors = self._factors([q for q in quantities if q])
        amounts, rounded, blanks, blank = [], [], [], kinds()[self.what].blank
        for entry, quantity in zip(entries, quantities, strict=True):
            amounts.append(Decimal(blank or 0))
            if blank is not None and is_blank(entry.cell):
                blanks.append(entry.row)
                continue
            try:
                with localcontext(EXACT):
                    exact = self._value(entry.cell, quantity, marks, bool(given), factors)
                    amounts[-1] = abs(exact if self.what in holding("factor") else round_off(exact))
                    if abs(amounts[-1] - exact) > _NOISE:
                        rounded.append(entry.row)
            except InputError as error:
                text = f"the {self.noun} of {self.owner} {entry.task} {error}"
                choices = [choice for fault in error.faults for choice in fault.choices]
                asked = f"the {self.noun} of task {entry.task} is {entry.cell!r}" if choices else ""
                self.findings.fault(
                    self.sheet, entry.row, text, entry.column, question=asked, choices=choices
                )
        self._refuse_lost_marks(entries, amounts, bool(given))
        if rounded:
            self.findings.note(
                f"rounded the {self.noun} to {MAX_DECIMALS} decimals in row {listing(rounded)}"
            )
        if blanks:
            self.findings.note(
                f"read a blank or a dash as the {self.noun} {blank} in row {listing(blanks)}"
            )
        return amounts

    def _as_titled(
        self, entries: list[Entry], quantities: list[Quantity | None]
    ) -> list[Quantity | None]:
        """Clock times in the form that the title gives, where they would be read in another."""
        if re.search(r"(?i)\b(mm[.,]ss|min[.,]se[ckg])\b", self.title):
            text = f"under {self.title!r}, 1.30 may be 90 seconds or 78; write 1:30, or retitle it"
            self.findings.fault(self.sheet, 0, text)
        pairs = zip(entries, quantities, strict=True)
        clocks = {e.cell: min(q.values.values()) for e, q in pairs if q and q.clock}
        form = re.search(r"(?<![:\w])(h+:m+|m+:s+|min:se[ckg])(?![:\w])", self.title.lower())
        if not clocks:
            return quantities
        if not form:
            return self._in_whole_minutes(entries, quantities, clocks)
        colons = {cell.count(":") for cell in clocks}
        if form[0][0] == "h" and colons == {1}:
            clocks = {cell: seconds * 60 for cell, seconds in clocks.items()}
        elif form[0][0] == "m" and colons == {2} and not any(s % 60 for s in clocks.values()):
            if max(clocks.values()) < 3600:
                cell, seconds = max(clocks.items())
                self.findings.fault(
                    self.sheet,
                    0,
                    f"under {self.title!r}, the spreadsheet holds {cell}, which is {seconds} "
                    f"seconds, or {seconds // 60} if it took mm:ss for hh:mm; type plain seconds",
                )
            clocks = {cell: seconds // 60 for cell, seconds in clocks.items()}
        else:
            return quantities
        self.findings.note(f"read clock times as {form[0]}, as their title says")
        return [
            Quantity(dict.fromkeys(_FORMS, clocks[e.cell]), 1) if e.cell in clocks else quantity
            for e, quantity in zip(entries, quantities, strict=True)
        ]

    def _in_whole_minutes(
        self, entries: list[Entry], quantities: list[Quantity | None], clocks: dict[str, Decimal]
    ) -> list[Quantity | None]:
        """A spreadsheet takes a typed 1:20 for 1:20:00, which leaves no time with seconds."""
        whole = all(cell.count(":") == 2 and not s % 60 for cell, s in clocks.items())
        if not whole or not any(clocks.values()) or re.search(r"(?i)h:m+:s", self.title):
            return quantities
        if self.stated == _MINUTE:
            return [
                Quantity(dict.fromkeys(_FORMS, clocks[e.cell] / 60), _MINUTE)
                if e.cell in clocks
                else quantity
                for e, quantity in zip(entries, quantities, strict=True)
            ]
        cell, seconds = max(clocks.items(), key=lambda clock: clock[1])
        minutes = seconds // 60
        cause = (
            f"{cell} is {minutes} minutes, but a spreadsheet makes that of {minutes} seconds too"
        )
        self.findings.fault(
            self.sheet,
            0,
            f"{cause}, if they are typed as {minutes // 60}:{minutes % 60:02}; for minutes give "
            "--time-unit min, and for seconds type plain numbers",
            question=cause,
            choices=[Choice(f"It is {minutes} minutes", (("time-unit", "min"),))],
        )
        return quantities

    def _value(
        self,
        cell: str,
        quantity: Quantity | None,
        marks: set[str],
        given: bool,
        factors: _Factors,
    ) -> Decimal:
        shown = repr(cell[:40])
        if not cell:
            raise InputError("is missing; write it, even if it is 0")
        if isinstance(cell, Unusable):
            raise InputError(f"is {unusable(cell)}")
        if quantity is None:
            raise InputError(f"is {shown}; write a number such as 12 or 12.5")
        values = quantity.values
        if len(set(values.values())) > 1:
            if len(marks) != 1:
                raise doubt(
                    f"is {shown}, which is {values['point']} with --decimal point and "
                    f"{values['comma']} with --decimal comma; give one of these options",
                    "",
                    (Choice(f"It is {x}", (("decimal", mark),)) for mark, x in values.items()),
                )
            values = {mark: values[mark] for mark in marks}
            if not given:
                self.findings.note(
                    f"read {self.what}s such as 1{'.' if '.' in cell else ','}234 with a decimal "
                    f"{min(marks)}; --decimal changes that"
                )
        elif given and not marks & values.keys():
            raise InputError(f"is {shown}, which is no number with --decimal {min(marks)}")
        elif "point" not in values:
            self.findings.note("read commas in numbers as decimal marks")
        if quantity.unit not in factors:
            raise InputError(f"is {shown}, but others have another unit; give all the same one")
        value = min(values.values()) * factors[quantity.unit]
        if not -_NOISE < value <= MAX_TOTAL:
            raise InputError(f"is {shown}; it must be between 0 and {MAX_TOTAL:,}")
        return value

    def _factors(self, quantities: list[Quantity]) -> _Factors:
        """What brings each unit to the column's. A unit that is left out cannot be brought."""
        units = list(dict.fromkeys(q.unit for q in quantities if q.unit))
        if self.what not in TIMED or not units:
            return dict.fromkeys([None, *units[:1]], 1)
        stated, sizes = self.seconds, [unit for unit in units if not isinstance(unit, str)]
        if clocks := [min(q.values.values()) for q in quantities if q.clock]:
            self.findings.note("read clock times as h:mm:ss or m:ss, and turned them into seconds")
        bare = any(q.unit is None and any(q.values.values()) for q in quantities)
        if len(units) == 1 and not clocks and (not bare or units[0] == (stated or 1)):
            self.seconds = sizes[0]
            return dict.fromkeys([None, *units], 1)
        self.seconds = 1
        if self.what == "time" and not clocks:
            self.findings.note("the times have different units, so they were turned into seconds")
        factors: _Factors = {size: size for size in sizes}
        return factors | ({None: stated or 1} if stated or not bare else {})

    def _refuse_lost_marks(self, entries: list[Entry], amounts: list[Decimal], given: bool) -> None:
        """024 among 0.28 and 0.18 has lost its decimal mark. A spreadsheet saves it as 24."""
        broken = [e.cell for e, amount in zip(entries, amounts, strict=True) if amount % 1]
        if not broken or any(map(_PADDED.match, broken)):
            return
        mark: DecimalMark = "comma" if "," in broken[0] else "point"
        usual = max(amount for amount in amounts if amount % 1)
        mostly = len(broken) >= max(FEWEST_ALIKE, NEARLY_ALL * len(entries))
        for entry, amount in zip(entries, amounts, strict=True):
            if not entry.cell.isdigit() or not amount:
                continue
            cause = (
                f"the {self.noun} of {self.owner} {entry.task} is {entry.cell}, among numbers such "
                f"as {broken[0]}, so it may have lost its decimal mark"
            )
            if _PADDED.match(entry.cell):
                self.findings.fault(self.sheet, entry.row, f"{cause}; retype it", entry.column)
            elif mostly and not given and self.what == "time" and amount > LOST_MARK_FACTOR * usual:
                self.findings.fault(
                    self.sheet,
                    entry.row,
                    f"{cause}; mend it, or give --decimal {mark} if it is right",
                    entry.column,
                    question=cause,
                    choices=[Choice(f"It is {entry.cell}", (("decimal", mark),))],
                )


def unusable(cell: str) -> str:
    if cell.startswith(("#", "Err")):
        return f"{cell}, a formula without a result; mend it in the spreadsheet, and save again"
    return f"the date {cell}, which the spreadsheet made of what was typed; retype it as text"


def quantity_of(cell: str, what: str) -> Quantity | None:
    if isinstance(cell, Numeric):
        return Quantity(dict.fromkeys(_FORMS, Decimal(cell))) if cell[-1].isdigit() else None
    if len(cell) > 60 or isinstance(cell, Unusable) or re.search("[\u00bc-\u00be]|\\d[²³]", cell):
        return None
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\u2019", "'").replace("\u2212", "-")
    if what in TIMED and (seconds := _seconds(cell)) is not None:
        return Quantity(dict.fromkeys(_FORMS, seconds), 1, ":" in cell)
    if what in holding("factor") and (share := _share(cell)):
        return share
    if not (match := _QUANTITY.fullmatch(cell)):
        return None
    number, name = match[1], words.fold(match[2]).rstrip(".")
    unit: Seconds | str | None = None
    if name and what in TIMED:
        unit = _time_unit(name)
    elif _AREA_UNITS.fullmatch(name) or (what == "limit" and name.isalpha()):
        unit = name
    values = {
        mark: Decimal(re.sub(f"[{other}' ]", "", number).replace(",", "."))
        for mark, other in (("point", ","), ("comma", "."))
        if _FORMS[mark].fullmatch(number)
    }
    return Quantity(values, unit) if values and (unit or not name) else None


def _share(cell: str) -> Quantity | None:
    """`20%`, `1/5`, `x2` or `2x`."""
    if not (match := _SHARE.fullmatch(cell)) or not (whole := quantity_of(match[1], "area")):
        return None
    parts = 100 if match[2] == "%" else int(match[3] or 1)
    return Quantity({mark: EXACT.divide(x, parts) for mark, x in whole.values.items()})


def _time_unit(name: str) -> Seconds | None:
    return {"'": 60, "m": 60, '"': 1, "''": 1}.get(name) or words.time_units().get(name)


def _seconds(cell: str) -> Decimal | None:
    """`1:20`, `0:01:20` or `1 min 20 s`."""
    if match := _SAVED_CLOCK.fullmatch(cell):
        cell = f"0{match[1] or match[2]}"
    with localcontext(EXACT):
        if match := _MINUTES_FIRST.fullmatch(cell):
            return 60 * int(match[1]) + _decimal(match[2])
        if match := _CLOCK.fullmatch(cell):
            return 3600 * int(match[1] or 0) + 60 * int(match[2]) + _decimal(match[3])
        if match := _TWO_UNITS.fullmatch(cell):
            large, small = _time_unit(words.fold(match[2])), _time_unit(words.fold(match[4]))
            if large and small and large > small:
                return large * int(match[1]) + small * _decimal(match[3])
    return None


def _decimal(text: str) -> Decimal:
    return Decimal(text.replace(",", "."))
