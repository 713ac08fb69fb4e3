"""What the titles in a row mean, and whether that row could be a header."""

import functools
import itertools
import re
from collections.abc import Iterable

from tsalbp_core.formats.kinds import kinds, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import column_of
from tsalbp_core.formats.table.words import Meaning

IDS = ("task", "index", "name")
LISTS = ("predecessors", "successors")
PAIRS = (("from", "to"), ("before", "after"))
PAIRED = tuple(rule_kinds("tasks"))  # the rules on two tasks

_MOST_TITLES = 1000  # that are looked at; a matrix has one for each task
_LONGEST_VALUE = 40  # characters; it keeps the pattern for numbers quick
_BRACKET = re.compile(r"[(\[]")
_VALUE = re.compile(r"[-+\d.,:\s]*\d[\d.,:\s]*([eE][-+]\d{1,3})?[^\W\d]{0,8}")


def is_value(cell: str) -> bool:
    """Whether a cell is a number, perhaps with a unit."""
    return len(cell) < _LONGEST_VALUE and bool(_VALUE.fullmatch(cell))


def meanings_of(titles: list[str], reading: Reading) -> list[Meaning]:
    """Each title's meaning. A role that the user gave to one column is taken from all others."""
    meanings = [words.meaning(title) if title else Meaning() for title in titles]
    for i, meaning in enumerate(meanings):
        if meaning.role == "area" and _is_model(titles[i], titles):
            meanings[i] = Meaning("model")
    if not reading.columns:
        return meanings
    taken = set(reading.columns)
    if any(role in taken and not reading.drops(role) for role in (*LISTS, "from")):
        taken |= set(LISTS)
    spare = Meaning("name", vague=True) if "name" not in taken else Meaning()
    for i, meaning in enumerate(meanings):
        if "task" in taken and meaning.role in ("task", "index"):
            meanings[i] = spare if meaning.role == "task" else Meaning()
        elif meaning.role in taken:
            meanings[i] = Meaning()
    for role in reading.columns:
        for column in itertools.chain(*named_each(titles, reading.names(role))):
            meanings[column] = Meaning(role, exact=True)
    return meanings


def _is_model(title: str, titles: list[str]) -> bool:
    """Whether M2 may be a product model, in a title that has no other word for an area."""
    sizes = [word for word in words.split(title) if words.group_of(word) == "area"]
    if sizes != ["m 2"] or not re.search(r"(?i)(?<![(\[])m[ _-]?2", title):
        return False
    kind = words.unread_kind(title)[0]
    coded = re.search(r"M[ _-]?2|[^\s_]m2|m2[^\s_]", title)  # as in KT-M2/X
    sibling = any(re.search(r"(?i)(?<![a-z])m[ _-]?[13-9]", other) for other in titles)
    return bool(sibling or coded or (kind and kind.rival))


def named(titles: list[str], name: str) -> list[int]:
    """The columns with this title, with or without its unit, or else the one with this letter."""
    return named_each(titles, [name])[0]


def named_each(titles: list[str], names: Iterable[str]) -> list[list[int]]:
    """The same for many names at once, as there may be hundreds of product models."""
    indexes = _indexes(tuple(titles))

    def find(name: str) -> list[int]:
        spellings = {name, words.fold(name)}
        for index in indexes:
            if found := sorted(i for spelling in spellings for i in index.get(spelling, ())):
                return found
        return [column_of(name)] if is_letter(name) and column_of(name) < len(titles) else []

    return list(map(find, names))


@functools.lru_cache(maxsize=8)
def _indexes(titles: tuple[str, ...]) -> list[dict[str, list[int]]]:
    """The columns by their titles: as they stand, folded, and without what is in brackets."""
    indexes: list[dict[str, list[int]]] = [{}, {}, {}]
    for column, title in enumerate(titles):
        forms = title, words.fold(title), words.fold(_BRACKET.split(title)[0])
        for index, form in zip(indexes, forms, strict=True):
            index.setdefault(form, []).append(column)
    return indexes


def is_letter(name: str) -> bool:
    return bool(re.fullmatch("[A-Z]{1,2}", name))


def roles_of(titles: list[str], reading: Reading) -> set[str]:
    """The roles that titles give. A column that is named by its letter proves no header."""
    meanings = meanings_of(titles, reading)
    names = [name for role in reading.columns for name in reading.names(role)]
    spelt = {words.fold(name) for name in names if not is_letter(name)}
    if len(spelt) < len(set(names)) and not _has_plain_titles(titles, spelt):
        return set()
    lettered = {role for role in reading.columns if any(map(is_letter, reading.names(role)))}
    return {
        meaning.role
        for title, meaning in zip(titles, meanings, strict=False)
        if meaning.role and (not is_value(title) or words.fold(title) in spelt)
        if meaning.role not in lettered
        or words.meaning(title).role
        or title in reading.names(meaning.role)
    }


def _has_plain_titles(titles: list[str], spelt: set[str]) -> bool:
    """The task B with the predecessor A is no header, even with --column time=B."""
    plain = [
        title
        for title in titles
        if words.fold(title) in spelt
        or (words.meaning(title).role and not re.fullmatch(r"[A-Za-z]|\D*\d+", title))
    ]
    return len(plain) > any(map(is_value, titles))


def header_score(titles: list[str], reading: Reading) -> int:
    """The number of roles in a row that could be a header, and 0 for any other."""
    titles = titles[:_MOST_TITLES]
    roles = roles_of(titles, reading)
    about_tasks = roles.intersection(IDS)
    listed = roles.intersection(LISTS)
    paired = any(roles.issuperset(pair) for pair in (*PAIRS, LISTS))
    valued = roles & {"time", "station"}
    ruled = any(words.states_rule(title) and words.meaning(title).exact for title in titles)
    ruled = ruled or ("task" in roles and any(_is_given_rule(role, reading) for role in roles))
    if not (paired or (about_tasks and (valued or listed or ruled)) or (valued and listed)):
        return 0
    return len(roles) if len(roles) > sum(map(is_value, titles)) or "time" in roles else 0


def is_title_row(cells: list[str], below: list[str]) -> bool:
    """Whether a row such as `Assembly tasks,,Cycle time,60` only heads the header below it."""

    def names_ids(cell: str) -> bool:
        meaning = words.meaning(cell)
        return meaning.role in IDS and meaning.exact and len(cell) > 1 and not is_value(cell)

    if not any(names_ids(cell) and not re.search(r"\d", cell) for cell in below[:_MOST_TITLES]):
        return False
    if any(map(is_value, below)):
        return False
    return any(map(is_value, cells)) or not any(map(names_ids, cells))


def _is_given_rule(role: str, reading: Reading) -> bool:
    return role in rule_kinds("text") or (bool(reading.names(role)) and kinds()[role].is_rule)
