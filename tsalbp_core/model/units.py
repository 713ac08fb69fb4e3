"""The units in which an instance's times may be stated."""

from decimal import Decimal
from typing import Literal

TimeUnit = Literal["s", "min", "h", "day", "tmu"]
Seconds = int | Decimal  # the size of a unit

# A TMU, the unit of Methods-Time Measurement, is a hundred-thousandth of an hour.
TIME_UNITS: dict[str, Seconds] = {
    "s": 1,
    "min": 60,
    "h": 3600,
    "day": 86400,
    "tmu": Decimal("0.036"),
}


def symbol(seconds: Seconds | None) -> str:
    """The symbol of the unit of this size, or no text where the unit is not known.

    >>> symbol(60), symbol(None)
    ('min', '')
    """
    return next((name for name, size in TIME_UNITS.items() if size == seconds), "")


def with_unit(amount: object, unit: str) -> str:
    """An amount as a sentence gives it, such as `0.8 min`."""
    return f"{amount} {unit}" if unit else str(amount)


def titled(title: str, unit: str) -> str:
    """The title of a column or an axis of times, such as `time (min)`."""
    return f"{title} ({unit})" if unit else title
