"""The base of every model that validates what users type, and its errors in plain words."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Annotated, Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from tsalbp_core.errors import InputError, unknown

KeyPath = tuple[str | int, ...]

MAX_INTEGER = 2**63 - 1  # where SQL's and the kernels' integers stop


def _whole(value: Any) -> Any:
    if isinstance(value, str) and re.fullmatch(r"\d{1,3}\.000", value.strip()):
        raise InputError(f"{value} may be a number of thousands", "write it without a point")
    return int(value) if isinstance(value, float) and value.is_integer() else value


def listed(value: Any) -> Any:
    """Lets one item stand for a list of one."""
    is_one = isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable)
    return [value] if is_one else list(value)


Whole = Annotated[int, BeforeValidator(_whole)]  # takes 1e6, but neither 1.5 nor true
Share = Annotated[float, Field(ge=0, le=1)]
Seed = Annotated[Whole, Field(ge=0, le=MAX_INTEGER)]


class PlacedError(InputError):
    """Bad input at a path of keys, from which a file's reader can find the line."""

    def __init__(self, message: str, path: Iterable[str | int] = (), **details: Any) -> None:
        super().__init__(message, **details)
        self.path: KeyPath = tuple(path)


def placed(error: InputError, *path: str | int) -> PlacedError:
    """The same error with its faults, under some further keys."""
    result = PlacedError(str(error), (*path, *getattr(error, "path", ())))
    result.faults = error.faults
    return result


@contextmanager
def under(*path: str | int) -> Iterator[None]:
    """Put some keys in front of the path of any InputError that is raised inside."""
    try:
        yield
    except InputError as error:
        raise placed(error, *path) from None


class Model(BaseModel):
    """Immutable and strict: it refuses unknown keys and does not read text as numbers."""

    model_config = ConfigDict(frozen=True, strict=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def key_noun(cls) -> str:
        return "key"

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key in data if isinstance(data, dict) else ():
            if key not in known and cls.model_config.get("extra") == "forbid":
                raise PlacedError(unknown(cls.key_noun(), key, known), [key])
        return data

    @classmethod
    def parse(cls, data: Any, *, strict: bool | None = None) -> Self:
        """Validate some data.

        Args:
            data: Values by their keys.
            strict: False to read text as numbers too, as a command line needs.

        Returns:
            The model.

        Raises:
            PlacedError: For the first fault.
        """
        try:
            return cls.model_validate(data, strict=strict)
        except ValidationError as error:
            raise _explain(error.errors()[0]) from None


# What a value should be, by the type of pydantic's error.
_RULES = {
    ("int_type", "int_parsing", "int_from_float"): "a whole number",
    ("float_type",): "a number",
    ("float_parsing",): "a number, such as 10 or 0.5",
    ("finite_number",): "a finite number",
    ("string_type",): "a string",
    ("bool_type",): "true or false",
    ("list_type",): "a list",
    ("model_type", "dict_type"): "keys with values, as in {{key: value}}",
    ("greater_than",): "greater than {gt:.19g}",
    ("greater_than_equal",): "greater than or equal to {ge:.19g}",
    ("less_than",): "less than {lt:.19g}",
    ("less_than_equal",): "less than or equal to {le}",
}


def _explain(fault: ErrorDetails) -> PlacedError:
    path, context, kind = fault["loc"], fault.get("ctx", {}), fault["type"]
    if isinstance(cause := context.get("error"), InputError):
        return placed(cause, *path)
    key = next((part for part in reversed(path) if isinstance(part, str)), "the content")
    if kind == "missing":
        return PlacedError(f"{key} is missing; add it", path)
    if kind == "literal_error":
        choices = [word.strip("' ") for word in context["expected"].replace(" or ", ",").split(",")]
        return PlacedError(unknown(key, fault["input"], choices), path)
    if kind == "too_short":
        return PlacedError(f"{key} is empty; give at least one item", path)
    rules = (f"it should be {rule.format(**context)}" for on, rule in _RULES.items() if kind in on)
    value = "empty" if fault["input"] is None else f"{fault['input']!r:.60}"
    if kind.startswith(("greater", "less", "finite")):  # it is a number, though it may be typed
        value = f"{fault['input']!s:.60}"
    return PlacedError(f"{key} is {value}; {next(rules, fault['msg'])}", path)
