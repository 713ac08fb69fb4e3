"""An option is a field of a model. Its flag, its sweep key and its argument follow from that."""

from typing import Any

from pydantic import Field

from tsalbp_core.model.validation import Model


class Options(Model):
    """Some options, each of which is a field that `option` makes."""

    @classmethod
    def key_noun(cls) -> str:
        return "option"


def option(help: str, *, default: Any = None, metavar: str | None = None, **checks: Any) -> Any:
    """Declare an option.

    Args:
        help: What it means, in whole sentences. The help, the manual and the workbench show this.
        default: Its value where it is not given.
        metavar: What the command line's help calls its value, such as `N`.
        **checks: Pydantic's constraints on the value, such as `ge=1`.

    Returns:
        The field, to be assigned in a subclass of `Options`.
    """
    return Field(default, description=help, json_schema_extra={"metavar": metavar}, **checks)
