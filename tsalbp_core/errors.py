"""Bad input, and the wording that helps to mend it."""

import difflib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

_MOST_LISTED = 12


class Cell(NamedTuple):
    """A cell of a table, or a whole row."""

    sheet: str  # its label
    row: int  # from 1
    column: int | None = None  # from 0; None stands for the whole row


class Cure(NamedTuple):
    """A way to mend a fault by an option. The terminal names its flag, and a page its field.

    Attributes:
        text: The terminal's clause, such as `give one with --cycle-time`.
        option: The option that it sets or leaves out, as its flag without the dashes.
        label: The same clause for a page. Without one, the page points to the option's field.
    """

    text: str
    option: str
    label: str = ""


class Choice(NamedTuple):
    """One answer to a question, which a page offers as a button."""

    label: str
    options: tuple[tuple[str, str], ...]  # each flag without its dashes, and its value


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with the input, as data from which each output makes its sentence.

    Attributes:
        cause: What is wrong, in words that name no flag.
        cures: What the user can do about it. A plain text names no flag either.
        kind: A word by which code tells this fault from others.
        place: Where it is, such as a file or a row.
        tasks: The ids of the tasks that it is about.
        cells: The cells that it is about.
        numbers: The figures in its cause and its cures, by name.
        choices: The answers, if it is a question.
    """

    cause: str
    cures: tuple[Cure | str, ...] = ()
    kind: str = "input"
    place: str = ""
    tasks: tuple[str, ...] = ()
    cells: tuple[Cell, ...] = ()
    numbers: Mapping[str, object] = field(default_factory=dict, hash=False)
    choices: tuple[Choice, ...] = ()

    @property
    def text(self) -> str:
        """The sentence for the terminal."""
        cures = [cure if isinstance(cure, str) else cure.text for cure in self.cures]
        return ": ".join(filter(None, [self.place, "; ".join([self.cause, *cures])]))


class InputError(ValueError):
    """Something that the user gave cannot be used. The message names the place and the cure.

    Args:
        cause: What is wrong.
        *cures: What the user can do about it.
        **details: The other fields of its `Fault`.

    Attributes:
        faults: Each thing that is wrong, as data. There is at least one.

    Examples:
        >>> from tsalbp_core import Instance
        >>> try:
        ...     Instance.of({"a": "four"})
        ... except InputError as error:
        ...     print(error)
        the time of task a is 'four'; write a number such as 12 or 12.5
    """

    def __init__(self, cause: str, *cures: Cure | str, **details: Any) -> None:
        self.faults: tuple[Fault, ...] = (Fault(cause, cures, **details),)
        super().__init__(self.faults[0].text)

    @property
    def kind(self) -> str:
        """The kind of its first fault."""
        return self.faults[0].kind


def refusal(text: str, *faults: Fault) -> InputError:
    """The error with this message for the terminal, and these faults."""
    error = InputError(text)
    error.faults = faults or error.faults
    return error


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a place, such as a file or a line, in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        faults = [
            fault
            if fault.cells or fault.choices
            else replace(fault, place=": ".join(filter(None, [str(place), fault.place])))
            for fault in error.faults
        ]
        raise refusal(f"{place}: {error}", *faults) from None


def listing(items: Iterable[object]) -> str:
    """Items separated by commas, cut short where there are many."""
    words = [str(item) for item in items]
    more = len(words) - _MOST_LISTED
    return ", ".join(words[:_MOST_LISTED]) + (f" and {more} more" if more > 0 else "")


def with_and(words: Sequence[str]) -> str:
    """
    >>> with_and(["a", "b", "c"])
    'a, b and c'
    """
    *first, last = words
    return f"{listing(first)} and {last}" if first else last


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "task"), counted(1200, "task")
    ('1 task', '1,200 tasks')
    """
    return f"{number:,} {noun}{'s' * (number != 1)}"


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that was most likely meant, if any is close."""
    matches = difflib.get_close_matches(name.lower(), list(known), n=1)
    return matches[0] if matches else None


def unknown(kind: str, name: object, known: Iterable[str]) -> str:
    """The message for a misspelt name: the nearest valid one, or else all of them."""
    names = list(known)
    if match := nearest(str(name), names):
        return f"unknown {kind} {name!r}; did you mean {match!r}?"
    return f"unknown {kind} {name!r}; " + (f"use {listing(names)}" if names else "there are none")
