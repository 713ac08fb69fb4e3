"""Bad input, and the wording that helps to mend it."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

_MOST_LISTED = 12


class Cell(NamedTuple):
    sheet: str  # its label
    row: int  # from 1
    column: int | None = None  # from 0; None stands for the whole row


class Choice(NamedTuple):
    """One way to settle a doubt."""

    label: str
    options: tuple[tuple[str, str], ...]  # each without its dashes, and its value


class Fault(NamedTuple):
    """One cause of an error, for a page that shows it at its cells and offers its choices."""

    text: str  # as the command line says it
    cells: tuple[Cell, ...] = ()
    question: str = ""  # the cause alone, where the choices stand for the rest of the text
    choices: tuple[Choice, ...] = ()


class InputError(ValueError):
    """Something that the user gave cannot be used. The message names the place and the cure.

    Examples:
        >>> from tsalbp_core import Instance
        >>> try:
        ...     Instance.of({"a": "four"})
        ... except InputError as error:
        ...     print(error)
        the time of task a is 'four'; write a number such as 12 or 12.5
    """

    faults: tuple[Fault, ...] = ()  # where the cause has a cell or a choice


def refusal(text: str, *faults: Fault) -> InputError:
    error = InputError(text)
    error.faults = faults
    return error


def doubt(text: str, question: str, choices: Iterable[Choice]) -> InputError:
    """The error for input that can be read in several ways."""
    return refusal(text, Fault(text, (), question, tuple(choices)))


@contextmanager
def located(place: object) -> Iterator[None]:
    """Put a place, such as a file or a line, in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise refusal(f"{place}: {error}", *error.faults) from None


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
