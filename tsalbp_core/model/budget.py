"""How long a search may take."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from tsalbp_core.errors import InputError
from tsalbp_core.model.validation import MAX_INTEGER, Model, Whole

MAX_SECONDS = 10**8  # three years, which the system's timers can still hold

# A run ends a little after its budget, as the clock is read only between evaluations. It counts as
# an overrun beyond both of these: the seconds cover a busy machine's pauses in a very short run.
_OVERRUN_SHARE = 0.1
_OVERRUN_SECONDS = 0.1


def overrun_seconds(budget: float) -> float:
    """The search time beyond which a run with a budget in seconds deserves a warning."""
    return budget + max(_OVERRUN_SHARE * budget, _OVERRUN_SECONDS)


class Budget(Model):
    """A run ends at whichever of these it reaches first."""

    seconds: Annotated[float, Field(gt=0, le=MAX_SECONDS)] | None = None
    evaluations: Annotated[Whole, Field(ge=1, le=MAX_INTEGER)] | None = None

    @model_validator(mode="after")
    def _has_an_end(self) -> Self:
        if self.seconds is None and self.evaluations is None:
            raise InputError("the budget is empty; give seconds, evaluations or both")
        return self

    def __str__(self) -> str:
        seconds = self.seconds and f"{self.seconds:g} s"
        evaluations = self.evaluations and f"{self.evaluations:,} evaluations"
        return " or ".join(part for part in (seconds, evaluations) if part)
