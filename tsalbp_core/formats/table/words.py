"""What a column's title means, by the words in kinds.toml and words.toml."""

import difflib
import functools
import itertools
import re
import tomllib
import unicodedata
from importlib.resources import files
from typing import NamedTuple

from tsalbp_core.formats.kinds import Kind, kinds
from tsalbp_core.formats.table.thresholds import NEARLY_ALL, SPELLING_LIKENESS
from tsalbp_core.model.units import TIME_UNITS, Seconds

_EAST_ASIAN = re.compile("[\u2e80-\ud7ff]")  # written without spaces between words
_PART_OF_UNIT = re.compile(r"(?i)1/10+|(min|h)\w*\.? ?/ ?10+|0[.,]0*1|hundredth|centi|cent[eé]s")
_CAPITAL_ALONE = re.compile(r"(?<![^\s-])[SH](?![^\s-])")  # the model in `Time H`, not `Time (H)`
_LONGEST_TITLE = 120  # characters; a longer cell is a remark
_SHORTEST_RESPELT = 6  # letters; a shorter word turns into a known one too easily


class Meaning(NamedTuple):
    role: str = ""
    vague: bool = False  # it yields to a plainer title; of precedences, it may run either way
    exact: bool = False  # no word of the title is unknown


def fold(text: str) -> str:
    """Text without case, accents and repeated spaces.

    >>> fold(" İŞ  Süresi ")
    'is suresi'
    """
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text.replace("\u0131", "i"))
        text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))
    return " ".join(text.casefold().split())


@functools.cache
def _lists() -> dict[str, dict[str, list[str]]]:
    content = tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))
    read = {kind.name: kind.words for kind in kinds().values() if kind.read_by_title}
    content["titles"] = read | content["titles"]
    return {
        part: {key: _folded(text) for key, text in lists.items()} for part, lists in content.items()
    }


def _folded(text: str) -> list[str]:
    return [fold(word) for word in re.split("[,\n]", text) if word.strip()]


def cell_list(kind: str) -> list[str]:
    return _lists()["cells"][kind]


@functools.cache
def cell_words(kind: str) -> frozenset[str]:
    return frozenset(cell_list(kind))


@functools.cache
def time_units() -> dict[str, Seconds]:
    """The seconds in each unit."""
    return {word: TIME_UNITS[unit] for unit, words in _lists()["units"].items() for word in words}


@functools.cache
def _groups() -> dict[str, str]:
    groups = dict.fromkeys(time_units(), "unit")
    return groups | {word: key for key, words in _lists()["titles"].items() for word in words}


@functools.cache
def _patterns() -> tuple[re.Pattern[str], list[str], list[str]]:
    """What splits a title into words; the words with a star; and those worth a spelling check."""
    longest_first = sorted(_groups(), key=len, reverse=True)
    joined = [word for word in longest_first if _EAST_ASIAN.match(word)]
    phrases = [rf"{word}(?!\S)" for word in longest_first if " " in word]
    splitter = re.compile("|".join([*phrases, *joined, "[^\\s\u2e80-\ud7ff]+", r"\S"]))
    spelt = ["predecessor", "predecessors", "precedence", "successor", "successors", "duration"]
    return splitter, [word for word in longest_first if "*" in word], spelt


def split(title: str) -> list[str]:
    """
    >>> split("AverageTime (s)"), split("Pred2"), split("紧前工序")
    (['average', 'time', 's'], ['pred', '2'], ['紧前', '工序'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)", " ", title)
    spaced = (
        fold(spaced)
        .replace("m2", "m 2")
        .replace("(s)", " s")
        .replace("#", " no ")
        .replace("%", " percent ")
    )
    return _patterns()[0].findall(" ".join(re.findall(r"[^\W_]+", spaced)))


@functools.lru_cache(maxsize=4096)
def group_of(word: str) -> str:
    """The list that a word is in, or nothing."""
    if word in _groups():
        return _groups()[word]
    _, starred, spelt = _patterns()
    for stem in starred:
        if word.endswith(stem[1:]) if stem[0] == "*" else word.startswith(stem[:-1]):
            return _groups()[stem]
    if (plain := re.sub("([aou])e", r"\1", word)) != word and (group := group_of(plain)):
        return group if len(plain) >= _SHORTEST_RESPELT else ""  # German without its umlauts
    close = (
        difflib.get_close_matches(word, spelt, 1, SPELLING_LIKENESS)
        if len(word) > _SHORTEST_RESPELT
        else []
    )
    return group_of(close[0]) if close else ""


@functools.cache
def _phrase_pattern(phrases: str) -> re.Pattern[str]:
    """What finds the longest of these phrases in a title that has been split."""

    def pattern(word: str) -> str:
        if _EAST_ASIAN.match(word):
            return " ?".join(word.replace(" ", ""))
        return rf"(?<!\S){re.escape(word)}(?!\S)".replace(r"\*", r"\S*")

    return re.compile("|".join(map(pattern, sorted(_folded(phrases), key=len)[::-1])))


@functools.cache
def _unread_patterns() -> dict[str, re.Pattern[str]]:
    """One for each kind that a word in a title does not get read."""
    return {
        kind.name: _phrase_pattern(f"{kind.words}\n{kind.certain}")
        for kind in kinds().values()
        if kind.words and not kind.read_by_title
    }


@functools.lru_cache(maxsize=4096)
def certain_kinds(title: str) -> tuple[str, ...]:
    """The kinds that a title states beyond doubt. Where there are two, the cells decide.

    >>> [certain_kinds(t) for t in ("Same station as task", "Same station as above", "Fixed")]
    [('together',), (), ('fixed',)]
    """
    text = " ".join(split(title)) if len(title) <= _LONGEST_TITLE else ""
    found = []
    for kind in kinds().values():
        if kind.certain and (match := _phrase_pattern(kind.certain).search(text)):
            rest = split(f"{text[: match.start()]} {text[match.end() :]}")
            denied = "no" in text[: match.start()].split()  # `No fixed station`, not `Zone no.`
            if not denied and all(_adds_nothing(word, kind) for word in rest):
                found.append(kind.name)
    return tuple(found)


def _adds_nothing(word: str, kind: Kind) -> bool:
    group = group_of(word)
    if kind.holds == "amount":
        return group in ("task", "time", "unit", "filler") or word in ("t", "σ")  # noqa: RUF001
    if word.isdigit():  # `Not with 2` continues a list, but `Zone 2` may head marks
        return kind.holds == "tasks"
    return word in cell_words("linking") or group in ("task", "id", "filler", "index", "name")


@functools.lru_cache(maxsize=4096)
def unread_kind(title: str) -> tuple[Kind | None, list[str]]:
    """The kind that a title suggests, among those that are not read, and the title's other words.

    >>> [unread_kind(title)[0].name for title in ("Not with", "Qty", "Qty of operators")]
    ['apart', 'frequency', 'attribute']
    """
    text = " ".join(split(title)) if len(title) <= _LONGEST_TITLE else ""
    found = {name: m for name, form in _unread_patterns().items() if (m := form.search(text))}
    if not found:
        return None, text.split()

    def weight(name: str) -> tuple[bool, bool, bool, bool, int]:
        """A phrase says most. Of single words, one that is known to be harmless overrules."""
        kind, phrase = kinds()[name], found[name][0]
        harmless = kind.unread in ("named", "nothing") and not kind.rival
        return " " in phrase, harmless, not kind.rival, name != "restriction", len(phrase)

    match = found[name := max(found, key=weight)]
    return kinds()[name], split(f"{text[: match.start()]} {text[match.end() :]}")


@functools.lru_cache(maxsize=4096)
def meaning(title: str) -> Meaning:
    """A rule or a factor keeps its kind, though `Not with task` has a word for tasks."""
    if len(title) > _LONGEST_TITLE:
        return Meaning()
    if certain := certain_kinds(title):
        return Meaning(certain[0], exact=True)
    kind, rest = unread_kind(title)
    if kind and (kind.unread == "rule" or kind.holds == "factor"):
        groups = set(map(group_of, rest))
        about_line = kind.unread != "rule" and groups & {"station", "whole"}
        if not about_line and groups.isdisjoint(("time", "area", "predecessors", "successors")):
            return Meaning(kind.name, exact="" not in groups)
    return _plain_meaning(title)


def _plain_meaning(title: str) -> Meaning:
    groups = {group_of(word) for word in split(title) if not word.isdigit()}
    exact = "" not in groups
    if "other" in groups:
        return Meaning()
    amount = next((role for role in ("time", "area") if role in groups), "")
    if links := groups & {"predecessors", "successors"}:
        other = amount or len(links) > 1 or groups & {"count", "whole", "station"}
        return Meaning() if other else Meaning(links.pop(), _is_turned(title), exact)
    if amount:
        vague = groups & {"whole", "station"} or "takt" in split(title)
        return Meaning(amount, bool(vague), exact)
    unit = re.search(r"\s[(\[](\w+)\.?[)\]]$", title)
    if unit and fold(unit[1]) in time_units() and not groups & {"task", "name", "station"}:
        return Meaning("time", vague=True, exact=exact)
    if "station" in groups:
        return Meaning("station", exact=exact)
    for role in ("from", "to", "before", "after"):
        if role in groups and (exact or role in ("before", "after")):
            return Meaning(role, exact=exact)
    if "name" in groups:
        return Meaning("name", not exact, exact)
    if groups & {"task", "id"} and "vague_time" not in groups:
        return Meaning("task", not exact, exact)
    if exact and "index" in groups:
        return Meaning("index", exact=True)
    timed = exact and groups & {"vague_time", "unit"}
    return Meaning("time", vague=True, exact=True) if timed else Meaning()


def _is_turned(title: str) -> bool:
    *others, last = split(title)
    return bool(others) and last in cell_words("turning") and not title.endswith(" A")


def says_arcs(name: str) -> bool:
    """Whether a sheet's name or a heading announces precedences."""
    listed = meaning(name).role in ("predecessors", "successors")
    return listed or (not cell_words("arcs").isdisjoint(split(name)) and not states_rule(name))


def states_rule(name: str) -> bool:
    """Whether a title names a rule that is certainly no precedence."""
    role = meaning(name).role
    return role in kinds() and kinds()[role].unread == "rule" and role != "restriction"


def mentions(text: str, name: str) -> bool:
    """Whether a text has one of the phrases in a list of words.toml's cells."""
    pattern = _phrase_pattern(",".join(cell_list(name)))
    return len(text) <= _LONGEST_TITLE and bool(pattern.search(" ".join(split(text))))


def is_remark(title: str) -> bool:
    """Whether a column only numbers or explains the rows."""
    return meaning(title).role in ("index", "name") or fold(title) in cell_words("remark")


@functools.lru_cache(maxsize=4096)
def unit_in(title: str) -> Seconds | None:
    """The seconds in the unit of time that a title names beyond doubt.

    >>> [unit_in(t) for t in ("SAM", "SMV (sec)", "min/day", "Min time", "Model H", "1/100 min")]
    [60, 1, 60, None, None, None]
    """
    if _PART_OF_UNIT.search(title):
        return None
    parts = split(_CAPITAL_ALONE.sub(" ", title))
    units = [
        time_units()[word]
        for before, word, after in zip(["", *parts], parts, [*parts[1:], ""], strict=False)
        if word in time_units() and before not in cell_words("per")
        if not (word == "min" and group_of(after) in ("time", "vague_time"))  # the least time
    ]
    if units:
        return units[0] if "/" in title else units[-1]
    return None if cell_words("in_minutes").isdisjoint(parts) else TIME_UNITS["min"]


def is_rate(title: str) -> bool:
    """Whether a title such as `Pieces per hour` states an output."""
    return mentions(title, "output") and any(word in time_units() for word in split(title))


def are_statistics(cells: list[str]) -> bool:
    """Whether the labels of rows are those of a summary: mean, std, 25%, max."""
    known = sum(fold(cell) in cell_words("statistic") or cell.endswith("%") for cell in cells)
    return known > max(1, NEARLY_ALL * len(cells))


def is_total(text: str) -> bool:
    """Whether a cell labels a row about the whole line: `Total time (s):`, `Cycle time`."""
    if len(text) > _LONGEST_TITLE:
        return False
    labels, words = cell_words("total") | cell_words("figure"), split(text)
    rest = [word for word in words if group_of(word) not in ("unit", "filler")]
    if labels & {fold(text).rstrip(": "), " ".join(words), " ".join(rest)}:
        return True
    if is_sum(text):
        rest = [word for word in rest if not word.isdigit()]
    about = ("time", "area", "task", "station", "whole", "vague_time")
    return (is_sum(text) or "whole" in map(group_of, rest)) and all(
        word in labels or group_of(word) in about for word in rest
    )


def is_sum(text: str) -> bool:
    """Whether any word of a cell says that it adds others up."""
    return not cell_words("total").isdisjoint([*split(text), *fold(text).rstrip(":").split()])


def is_about_line(text: str) -> bool:
    """Whether any word of a cell suggests a figure of the line: `Min stations`, `Daily demand`."""
    words, figures = split(text), cell_words("figure")
    groups = set(map(group_of, words))
    return (
        is_sum(text)
        or not figures.isdisjoint([*words, *map(" ".join, itertools.pairwise(words))])
        or not groups.isdisjoint(("whole", "station", "time", "vague_time", "count"))
    )


def says_none(text: str) -> bool:
    """`none`, or a phrase such as `keine Vorgänger`."""
    nones = cell_words("none")
    if (folded := fold(text)) in nones:
        return True
    if len(text) > _LONGEST_TITLE or any(map(str.isdigit, text)):
        return False
    first, *rest = split(folded) or [""]
    return first in nones and meaning(" ".join(rest)).role in ("predecessors", "successors")
