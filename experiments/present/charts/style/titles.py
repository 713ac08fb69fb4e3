"""An objective as the title of an axis or a column."""

from tsalbp_core.model.units import titled


def objective_title(name: str, time_unit: str = "") -> str:
    """
    >>> objective_title("cycle_time", "min"), objective_title("area", "min")
    ('cycle time (min)', 'area')
    """
    return titled(name.replace("_", " "), time_unit if name == "cycle_time" else "")
