"""Lists of objectives as users type them, and the literature's eight variants of TSALBP."""

from collections.abc import Iterable

from tsalbp_core.errors import InputError, unknown
from tsalbp_core.objectives import OBJECTIVES

TSALBP_OBJECTIVES = tuple(name for name, each in OBJECTIVES.items() if each.of_tsalbp)
VARIANTS = ("F", "1", "2", "3", "1/2", "1/3", "2/3", "1/2/3")


def parse_objectives(minimize: str | Iterable[str]) -> tuple[str, ...]:
    """Objectives from `stations,area`, a list of names, or `none`, in the registry's order."""
    words = minimize.split(",") if isinstance(minimize, str) else minimize
    names = [word.strip().lower().replace("-", "_") for word in words]
    if names == ["none"]:
        return ()
    if "none" in names:
        raise InputError("'none' cannot be minimized together with an objective")
    for name in names:
        if name not in OBJECTIVES:
            known = [each.replace("_", "-") for each in (*OBJECTIVES, "none")]
            raise InputError(unknown("objective", name, known))
    return tuple(objective for objective in OBJECTIVES if objective in names)


def variant_of(objectives: Iterable[str]) -> str:
    """Further objectives are no part of the literature's names, and count as features."""
    numbers = [
        TSALBP_OBJECTIVES.index(name) + 1 for name in objectives if name in TSALBP_OBJECTIVES
    ]
    return "/".join(map(str, numbers)) or "F"


def parse_variants(texts: str | Iterable[str]) -> tuple[str, ...]:
    """Variants from texts such as `stations,area`."""
    listed = [texts] if isinstance(texts, str) else texts
    return tuple(variant_of(parse_objectives(text)) for text in listed)


def describe_variant(variant: str) -> str:
    """A variant as the user asks for it, such as `stations,area` for 1/3."""
    if variant == "F":
        return "none"
    names = (TSALBP_OBJECTIVES[int(number) - 1] for number in variant.split("/"))
    return ",".join(names).replace("_", "-")
