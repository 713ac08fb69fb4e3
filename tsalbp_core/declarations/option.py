"""An option is a field of a model.

Its flag, its sweep key, its Python argument, its field in the workbench and its words in a printed
command all follow from that field. Give it a plain type (`Whole`, `float`, `bool`, `Text` or a
`Literal`), or `Amount` or `Time` for an exact number that users may type as in a table's cell.
"""

import functools
import inspect
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self, TypeVar, get_args, get_origin, get_type_hints

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    ValidationInfo,
)

from tsalbp_core.errors import Cure, InputError, unknown, with_and
from tsalbp_core.model.amounts import Number, parse_limit
from tsalbp_core.model.validation import Model, listed

Pair = tuple[str, str]  # a flag without its dashes, and its text, which is empty for a switch
Kind = Literal["switch", "choice", "text", "texts", "amount", "time", "file"]
Function = TypeVar("Function", bound=Callable[..., Any])


@dataclass(frozen=True)
class Option:
    """What the outputs need to know of an option. `option` explains most of the attributes.

    Attributes:
        name: Its name in Python.
        kind: How it is typed. Only the flag of `texts` may be repeated.
        choices: The values of a `choice`.
    """

    help: str
    default: Any = None
    metavar: str = ""
    title: str = ""
    group: str = ""
    flag: str = ""
    key: str = ""
    noun: str = ""
    rivals: tuple[str, ...] = ()
    show: Callable[[Any], str] = str
    name: str = ""
    kind: Kind = "text"
    choices: tuple[str, ...] = ()

    def pairs(self, value: Any) -> list[Pair]:
        """The flags and texts that give the option this value."""
        if self.kind == "switch":
            return [] if value == self.default else [(self.flag if value else self.opposite, "")]
        if not isinstance(value, Mapping):
            return [(self.flag, self._text(each)) for each in listed(value)]
        texts = [
            title if each is None and self.show is str else f"{title}={self._text(each)}"
            for title, given in value.items()
            for each in (listed(given) if self.show is str else [given])
        ]
        return [(self.flag, text) for text in texts]

    def _text(self, value: Any) -> str:
        is_whole = isinstance(value, float) and value.is_integer() and self.show is str
        return self.show(int(value) if is_whole else value)

    @property
    def opposite(self) -> str:
        """The flag that turns a switch off. One that is off by default has none."""
        return f"no-{self.flag}" if self.kind == "switch" and self.default is not False else ""


def option(
    help: str,
    *,
    default: Any = None,
    metavar: str = "",
    title: str = "",
    group: str = "Limits",
    flag: str = "",
    key: str = "",
    noun: str = "",
    rivals: Iterable[str] = (),
    show: Callable[[Any], str] = str,
    **checks: Any,
) -> Any:
    """Declare an option.

    Args:
        help: What it means, in whole sentences. The help, the manual and the workbench show this.
        default: Its value where it is not given.
        metavar: What the command line's help calls its value, such as `N`.
        title: The label of its field in the workbench. The default is its name.
        group: The heading under which the workbench and the manual show it.
        flag: Its flag without the dashes, if that is not its name with hyphens.
        key: Its key in a sweep file, if that is not its name.
        noun: What an error calls its value, if not "the" and its name.
        rivals: The names of the options that it contradicts, and so sets aside.
        show: What writes each value of a mapping in a command, if not `str`.
        **checks: Pydantic's constraints on the value, such as `ge=1`.

    Returns:
        The field, to be assigned in a subclass of `Options`.
    """
    declared = Option(help, default, metavar, title, group, flag, key, noun, tuple(rivals), show)
    extra: Any = {"option": declared}
    return Field(default, description=help, json_schema_extra=extra, **checks)


def _text(value: Any) -> Any:
    """YAML reads a sheet called 2024 as a number."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return str(value) if type(value) in (int, float) else value


def _file_name(name: str) -> str:
    """An unset variable leaves an empty name in a command, which must not pass for none."""
    if not name.strip():
        raise InputError("a file's name is empty", "name the file, or leave its option out")
    return name


def _number(value: Any, info: ValidationInfo) -> Any:
    """Text such as `90,5` or `1:30` is read later, once the instance's unit is known."""
    if not (isinstance(value, str) and re.search(r"\d", value)):
        parse_limit(value, f"the {info.field_name}".replace("_", " "))
    return value


Text = Annotated[str, BeforeValidator(_text)]
Texts = Annotated[list[Text], BeforeValidator(listed), "texts"]
FileName = Annotated[Text, AfterValidator(_file_name), "file"]
Amount = Annotated[Number, PlainValidator(_number), "amount"]
Time = Annotated[Number, PlainValidator(_number), "time"]  # in the unit of the tasks' times


class Options(Model):
    """Some options, each of which is a field that `option` makes.

    Examples:
        >>> class Shift(Options):
        ...     long_breaks: int | None = option("How many there are.", ge=0)
        >>> Shift.from_pairs([("long-breaks", "2")]).given()
        {'long_breaks': 2}
        >>> arguments(Shift(long_breaks=3).pairs())
        ['--long-breaks', '3']
    """

    model_config = ConfigDict(defer_build=True)  # a command uses few of these models

    @classmethod
    def key_noun(cls) -> str:
        return "option"

    @classmethod
    @functools.cache
    def declared(cls) -> dict[str, Option]:
        """The options by their names, in the order of their declarations."""
        return {
            name: _completed(extra["option"], name, field.rebuild_annotation())
            for name, field in cls.model_fields.items()
            if isinstance(extra := field.json_schema_extra, dict)
        }

    @classmethod
    def by_flag(cls) -> dict[str, Option]:
        """The options by their flags, without the dashes. A switch may have two."""
        options = cls.declared().values()
        return {flag: each for each in options for flag in (each.flag, each.opposite) if flag}

    @classmethod
    def of(cls, **given: Any) -> Self:
        """Validate Python values. None leaves out a switch, as it does any optional value."""
        switches = [name for name, each in cls.declared().items() if each.kind == "switch"]
        given = {k: x for k, x in given.items() if x is not None or k not in switches}
        return cls.parse(given | {k: bool(given[k]) for k in switches if given.get(k) in (0, 1)})

    @classmethod
    def from_pairs(cls, pairs: Iterable[Pair]) -> Self:
        """Read options as a command line has them. Of two values for one option, the last wins."""
        known, given = cls.by_flag(), dict[str, Any]()
        for flag, text in pairs:
            if (each := known.get(flag)) is None:
                raise InputError(unknown("option", flag, known))
            if each.kind == "texts":
                given.setdefault(each.name, []).append(text)
            else:
                given[each.name] = flag == each.flag if each.kind == "switch" else text
        return cls.parse(given, strict=False)

    @classmethod
    @contextmanager
    def cures_in(cls, where: str, spelling: Literal["name", "key"]) -> Iterator[None]:
        """Add to an error how the flags that its cures name are spelt in a sweep or in Python."""
        try:
            yield
        except InputError as error:
            cures = [cure for fault in error.faults for cure in fault.cures]
            flags = [cure.option for cure in cures if isinstance(cure, Cure)]
            choices = [choice for fault in error.faults for choice in fault.choices]
            flags += [flag for choice in choices for flag, _ in choice.options]
            spelt = [getattr(x, spelling) for flag, x in cls.by_flag().items() if flag in flags]
            if spelt:
                noun = ("key" if spelling == "key" else "argument") + "s" * (len(spelt) > 1)
                error.args = (f"{error} (in {where}, use the {noun} {with_and(spelt)})",)
            raise

    def given(self, among: type["Options"] | None = None) -> dict[str, Any]:
        """The values that the user gave, by name; with `among`, only those of that model."""
        names = [name for name in (among or self).declared() if name in self.model_fields_set]
        return {name: value for name in names if (value := getattr(self, name)) is not None}

    def pairs(self) -> list[Pair]:
        """The values that the user gave, as `from_pairs` takes them back."""
        options = self.declared()
        return [pair for name, value in self.given().items() for pair in options[name].pairs(value)]


def _completed(option: Any, name: str, annotation: Any) -> Option:
    """A declaration, with all that follows from its field's name and type."""
    parts, words = list(_parts(annotation)), name.replace("_", " ")
    choices = next((get_args(part) for part in parts if get_origin(part) is Literal), ())
    marks = [part for part in parts if isinstance(part, str) and part in get_args(Kind)]
    kind = "choice" if choices else next(iter(marks), "switch" if bool in parts else "text")
    completed: Option = replace(
        option,
        name=name,
        kind=kind,
        choices=choices,
        flag=option.flag or name.replace("_", "-"),
        key=option.key or name,
        noun=option.noun or f"the {words}",
        title=option.title or words.capitalize(),
        metavar=option.metavar or (f"[{'|'.join(choices)}]" if choices else "VALUE"),
    )
    return completed


def _parts(annotation: Any) -> Iterator[Any]:
    """A type, and all the types and marks within it."""
    yield annotation
    for each in get_args(annotation):
        yield from _parts(each)


def arguments(pairs: Iterable[Pair]) -> list[str]:
    """The words of a command line. No shell can quote a line break, and no title needs one.

    >>> arguments([("parallel", ""), ("model", "Big\\none=2"), ("ignore", "-x")])
    ['--parallel', '--model', 'Big one=2', '--ignore=-x']
    """
    words = []
    for flag, value in pairs:
        text = re.sub(r"[\x00-\x1f\x7f]", " ", value)
        if text.startswith("-"):
            words.append(f"--{flag}={text}")
        else:
            words += filter(None, [f"--{flag}", text])
    return words


def with_keywords(*models: type[Options]) -> Callable[[Function], Function]:
    """Put some models' options in a function's signature and docstring, for its `**options`."""

    def decorate(function: Function) -> Function:
        signature, entries = inspect.signature(function), []
        own = [p for p in signature.parameters.values() if p.kind != p.VAR_KEYWORD]
        for model in models:
            types = get_type_hints(model)
            for name, each in model.declared().items():
                if name not in signature.parameters:
                    keyword = inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY)
                    own.append(keyword.replace(default=each.default, annotation=types[name]))
                    entries.append(f"{name}: {each.help}")
        vars(function)["__signature__"] = signature.replace(parameters=own)
        function.__doc__ = re.sub(
            r"( +)\*\*options:.*\n",
            lambda line: "".join(f"{line[1]}{entry}\n" for entry in entries),
            function.__doc__ or "",
        )
        return function

    return decorate
