"""An objective as the title of an axis or a column."""

import altair as alt

from tsalbp_core.model.units import titled
from tsalbp_core.objectives import OBJECTIVES


def objective_title(name: str, time_unit: str = "") -> str:
    """
    >>> objective_title("cycle_time", "min"), objective_title("area", "min")
    ('cycle time (min)', 'area')
    """
    objective = OBJECTIVES[name]
    return titled(objective.title, time_unit if objective.unit == "time" else "")


def objective_axis(name: str, time_unit: str = "") -> alt.Axis:
    title = objective_title(name, time_unit)
    if OBJECTIVES[name].unit != "count":
        return alt.Axis(title=title)
    whole = "datum.value % 1 ? '' : datum.label"  # a short axis gets ticks at halves too
    return alt.Axis(title=title, tickMinStep=1, tickCount=8, format="d", labelExpr=whole)
