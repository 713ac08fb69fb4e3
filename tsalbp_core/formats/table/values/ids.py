"""Task ids, and the cells that refer to them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from tsalbp_core.errors import Fault
from tsalbp_core.formats.findings import fault
from tsalbp_core.formats.reading import Dash
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Numeric, Unusable
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE

# From the strongest to the weakest, since an id may hold a weaker one: "Fit A, B; Pack".
_SEPARATORS = [
    re.compile(separator)
    for separator in (r"[;\n|]", "[,\u3001]", "[/\\\\&+\u00b7\u30fb]", " (?:and|und|et|ve) ")
]
_AT_PLUS = 2  # the position of the separator that would take a lag for a second task
_WRAPPING = "#[](){}<>\"' \t\u2018\u2019\u201c\u201d\u3010\u3011\u300c\u300d"
_DASHES = re.compile("[\u2010-\u2015\u2212]")
_BLANK = re.compile(r"[-_\u30fc\s]*")
_IDLE_MARKS = re.compile(r"(?<=[^\W\d])[-_ ](?=\d)|\.(?<=\d\.)0+$")
_LEADING_ZEROS = re.compile(r"(?<![\d.,])0+(?=\d)")
_JOINERS = re.compile("(以及|及び|[和及与と]|(?<=[0-9A-Za-z])[과와])")
_DATE = re.compile(r"\d\d?[-.][A-Za-z]{3}|\d\d\.\d\d\.\d{4}|\d\d?月\d\d?日")
# As project planners write one: 3FS+2, 3 SS -1, 3 (+2).
_LAG = re.compile(r"(?i)(?:(?<![^\W\d])[FS]{2}|(?<=[A-Z])FS|\w ?[(\[]) ?[+-] ?[0.,]*[1-9]")
_LONGEST_RANGE = 1000  # a longer one is found by a pass over the ids, and not by counting
_MOST_LOST_ZEROS = 4  # 3,10000 is saved as 3.1, and there are at most 20,000 tasks
# Where a cell holds more than its id: `A. Mount base`, `Mount base (A)`, `Task 7`.
_SHORT_FORMS = [
    re.compile(form)
    for form in (r"\W*(\w{1,6}(?:\.\d+)*)(?:\W.*)?", r".*\((\w+)\)", r"\D*(\d+)", r"\w+ (\w+)")
]


def key(text: str) -> str:
    """What the spellings of one id have in common.

    >>> key("OP 010") == key("op10"), key("3.0") == key("3"), key("1.10") == key("1.1")
    (True, True, False)
    """
    if text.isascii() and text.isdigit():
        return text.lstrip("0") or "0"
    if not text.isascii():
        text = _DASHES.sub("-", unicodedata.normalize("NFKC", text))
        text = text.replace("\u0130", "i").replace("\u0131", "i")  # Turkish has two
    text = " ".join(text.casefold().split())
    text = text if text.isalnum() else _IDLE_MARKS.sub("", text)
    return _LEADING_ZEROS.sub("", text) if "0" in text else text


def shape(text: str) -> str:
    """The kind of an id, so that a row with another kind stands out: 12, B, OP-10, or words."""
    if re.fullmatch(r"[^\W\d]{1,2}", text) and text.isascii():
        return "letter"
    return re.sub(r"[\d.]+", "9", key(text)) if re.search(r"\d", text) else "words"


@dataclass
class Reference:
    """What one cell names."""

    tasks: list[int] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)  # their causes lack a subject
    assumed: list[str] = field(default_factory=list)
    nones: list[str] = field(default_factory=list)  # the words that were taken for no task
    # A number, and the tasks with which it may end: 3.1 may have been 3,1 or 3,10.
    decimals: list[tuple[str, list[int]]] = field(default_factory=list)

    @property
    def sound(self) -> bool:
        """Whether all of the cell was understood."""
        return not self.unknown and not self.faults


class Ids:
    """Some tasks' ids, by which cells are read. A task is its position among them."""

    def __init__(
        self, ids: Iterable[str], dash: Dash | None = None, short: re.Pattern[str] | None = None
    ) -> None:
        """With `short`, a task is also known by that pattern's group in its id."""
        self.ids, self.dash = list(ids), dash
        self._exact: dict[str, int] = {}
        self._loose: dict[str, int | None] = {}  # None where two ids differ only in spelling
        for position, task in enumerate(self.ids):
            if task and self._exact.setdefault(task, position) == position:
                loose = key(task)
                self._loose[loose] = None if loose in self._loose else position
                if short and (match := short.fullmatch(task)) and key(match[1]) != loose:
                    loose = key(match[1])
                    self._loose[loose] = None if loose in self._loose else position
        self._outline = any("." in task for task in self._loose)  # so 3.5 is a mistyped id

    def with_aliases(self, aliases: Iterable[str]) -> "Ids":
        """The same tasks, each known by a second name too, where no id or other task has that."""
        other, known = Ids(aliases), Ids(self.ids, self.dash)
        known._loose = other._loose | self._loose
        return known

    def __contains__(self, text: str) -> bool:
        return self.find(text) is not None

    def find(self, text: str) -> int | None:
        """The task with this id, however it is spelt."""
        return self._exact[text] if text in self._exact else self._loose.get(key(text))

    def share(self, cells: list[str], blank: float = 0) -> float:
        """The share of cells whose tasks all exist, among those that name any; or else `blank`."""
        sample = cells[:: 1 + len(cells) // SAMPLE]
        naming = [found for found in map(self.read, sample) if found.tasks or not found.sound]
        return sum(not found.unknown for found in naming) / len(naming) if naming else blank

    def lookalikes(self) -> list[str]:
        """The ids that differ from another only in their spelling."""
        alike = {loose for loose, task in self._loose.items() if task is None}
        return [task for task in self._exact if alike and key(task) in alike]

    def read(self, cell: str) -> Reference:
        """The tasks in a list, whatever its separators."""
        found = Reference()
        if isinstance(cell, Unusable) and cell not in self:
            found.faults.append(cell.fault)
        elif cell not in self._exact and (tasks := self._spelt_exactly(cell)):
            found.tasks = tasks
        elif isinstance(cell, Numeric):
            self._word(cell, found)
            first, point, last = cell.partition(".")
            if point and cell in self and first in self and last in self:
                found.assumed.append(f"{cell} as the task of that id, not as {first} and {last}")
        else:
            self._piece(cell, 0, found)
        return found

    def read_settled(self, cell: str) -> Reference:
        """The same, where no precedence can settle a decimal: one with two readings is a fault."""
        found = self.read(cell)
        for word, options in found.decimals:
            found.tasks.append(options[0])
            found.assumed.append(f"{word} as a list that ends with {self.ids[options[0]]}")
            if len(options) > 1:
                found.faults.append(fault("uncertain_list", word=word))
        return found

    def _spelt_exactly(self, cell: str) -> list[int]:
        """A short cut for the commonest lists."""
        parts = [part.strip() for part in cell.split(";" if ";" in cell else ",")]
        plain = all(part in self._exact for part in parts) and cell not in self
        return [self._exact[part] for part in parts] if plain else []

    def _piece(self, text: str, level: int, found: Reference) -> None:
        if self._take(text.strip(), found):
            return
        text = re.sub("([\u2460-\u2473])", r"\1 ", text)  # circled numbers need no separator
        if self._take(text := unicodedata.normalize("NFKC", text).strip(_WRAPPING), found):
            return
        if level == _AT_PLUS and _LAG.search(text):
            found.faults.append(fault("lag", text=text[:40]))
            return
        if level < len(_SEPARATORS):
            for piece in _SEPARATORS[level].split(text):
                self._piece(piece, level + 1, found)
            return
        text = re.sub(r"[)\]}] ?[(\[{]", " ", text)
        text = text.replace(" to ", "..")
        text = re.sub(r" ?(-|~|\.\.+) ?", r"\1", _DASHES.sub("-", text))
        parts = _JOINERS.sub(r" \1 ", text).split()
        while parts:
            if len(parts) > 1 and (pair := self.find(" ".join(parts[:2]))) is not None:
                found.tasks.append(pair)
                del parts[:2]
                continue
            word = parts.pop(0).strip(_WRAPPING)
            spelt = word.lower() if len(word) > 1 else word  # E is a task, and e may be a word
            joins = spelt in words.cell_words("and") and len(parts) == 1 and bool(found.tasks)
            if joins and word not in self._exact and word in self:
                joins = not parts[0].islower()  # in `b e g`, all three are tasks
                found.assumed += [f"{word} in {text!r} as 'and'"] if joins else []
            labels = parts and words.group_of(words.fold(word)) == "task"
            if word in self._exact or not (joins or (labels and word not in self)):
                self._word(word, found)

    def _take(self, text: str, found: Reference) -> bool:
        """Whether the text is one task, or a way of saying none."""
        if (task := self.find(text)) is not None:
            found.tasks.append(task)
            return True
        folded = words.fold(_DASHES.sub("-", text))
        if key(folded) == "0" or words.says_none(folded):
            found.nones.append(str(text))
            return True
        return bool(_BLANK.fullmatch(folded))

    def _word(self, word: str, found: Reference) -> None:
        if self._take(word, found) or self._take(word.rstrip(".").removesuffix("FS"), found):
            return
        if key(word) in self._loose:
            alike = " or ".join(task for task in self._exact if key(task) == key(word))
            found.faults.append(fault("spelt_alike", word=word, alike=alike or "several tasks"))
        elif _DATE.fullmatch(word):
            found.faults.append(Unusable(word).fault)
        elif not (self._dotted(word, found) or self._dashed(word, found)):
            self._run_together(word, found)

    def _all(self, parts: Iterable[str]) -> list[int]:
        """The tasks, if every part is one."""
        tasks = [self.find(part) for part in parts]
        return [task for task in tasks if task is not None] if None not in tasks else []

    def _dotted(self, word: str, found: Reference) -> bool:
        """A list that a spreadsheet made a decimal, and of which it dropped any last zeros."""
        *firsts, last = word.split(".")
        tasks = [] if self._outline else self._all(firsts)
        zeros = _MOST_LOST_ZEROS if len(firsts) == 1 and last.isdigit() else 0
        seconds = [task for n in range(zeros + 1) for task in self._all([last + "0" * n])]
        if not tasks or not (seconds := [task for task in seconds if task not in tasks]):
            return False
        found.tasks += tasks
        found.decimals.append((word, seconds))
        return True

    def _dashed(self, word: str, found: Reference) -> bool:
        tasks = self._all(re.split(r"-|~|\.\.+", word))
        if len(tasks) < 2:
            return False
        first, last = tasks[0], tasks[-1]
        between = self._between(self.ids[first], self.ids[last]) if len(tasks) == 2 else []
        dash = self.dash if "-" in word else "range"
        if between and dash is None:
            low, high = self.ids[first], self.ids[last]
            found.faults.append(fault("dash", word=word, first=low, last=high))
        found.tasks += [first, *between, last] if between and dash == "range" else tasks
        return True

    def _between(self, first: str, last: str) -> list[int]:
        """The tasks inside a range, by their numbers or letters and not by their rows."""
        low, high = (re.fullmatch(r"(\D*)(\d{1,9})", key(task)) for task in (first, last))
        names: Iterable[str] = ()
        if low and high and low[1] == high[1]:
            if int(high[2]) - int(low[2]) > _LONGEST_RANGE:
                numbered = (re.fullmatch(r"(\D*)(\d{1,9})", task) for task in self._loose)
                inside = range(int(low[2]) + 1, int(high[2]))
                names = [m[0] for m in numbered if m and m[1] == low[1] and int(m[2]) in inside]
            else:
                names = (f"{low[1]}{n}" for n in range(int(low[2]) + 1, int(high[2])))
        elif len(first) == len(last) == 1:
            names = map(chr, range(ord(first) + 1, ord(last)))
        return [task for task in map(self.find, names) if task is not None]

    def _run_together(self, word: str, found: Reference) -> None:
        """A spreadsheet takes the list 100,110 for the number 100110."""
        is_long = isinstance(word, Numeric) and word.isdigit() and len(word) > 4
        parts = f"{int(word):,}".split(",") if is_long else []
        if tasks := self._all(parts):
            found.tasks += tasks
            found.assumed.append(f"{word} as {' and '.join(parts)}")
        else:
            found.unknown.append(word[:40])


def short_form(ids: list[str], references: list[str]) -> re.Pattern[str] | None:
    """The part of each id by which the references name it, where none names a whole id."""
    if Ids(ids).share(references, blank=1):
        return None
    return next(
        (form for form in _SHORT_FORMS if Ids(ids, short=form).share(references) > MOST), None
    )
