"""The rows of a chart: a line's stations, and the places that stay empty."""

import altair as alt

from experiments.present.charts.line.parts import chart, cut
from experiments.present.line.view import LineView
from tsalbp_core.planning.stations import Gap, Station

# In pixels.
_ROW_HEIGHT = 24
_MOST_HEIGHT = 2400
_TEXT_HEIGHT = 12
_LABEL_WIDTH = 90


class Floor:
    """The vertical axis of a line's chart. A record's `place`, a `label`, puts it in its row."""

    def __init__(self, line: LineView) -> None:
        self._places = line.places
        self.is_shared = any(station.workplaces > 1 for station in line.stations)
        self.step = min(_ROW_HEIGHT, _MOST_HEIGHT / len(self._places))
        self.height = self.step * len(self._places)
        self.has_room_for_text = self.step >= _TEXT_HEIGHT

    def label(self, place: Station | Gap) -> str:
        """A station's number, between its tasks' labels and its count of workplaces."""
        if isinstance(place, Gap):
            return str(place)
        labels = ", ".join(word for words in place.labels.values() for word in words)
        before = f"{cut(labels, _LABEL_WIDTH)} · " if labels else ""
        workplaces = f" \N{MULTIPLICATION SIGN}{place.workplaces}" if place.workplaces > 1 else ""
        return f"{before}{place.number}{workplaces}"

    def y(self) -> alt.Y:
        labels = list(map(self.label, self._places))
        return alt.Y(
            "place:O",
            title="station",
            axis=alt.Axis(values=labels[:: 1 + int(_TEXT_HEIGHT / self.step)]),
            scale=alt.Scale(domain=labels, paddingInner=0.12),
        )

    def empty_marks(self) -> list[alt.Chart]:
        """A word in each empty row, where there are any and it has room."""
        gaps = [{"place": str(place)} for place in self._places if isinstance(place, Gap)]
        if not gaps or not self.has_room_for_text:
            return []
        words = chart(gaps).mark_text(
            text="stays empty", align="left", x=6, fontSize=11, fontStyle="italic", color="#7d8590"
        )
        return [words.encode(self.y())]
