"""How far a table was understood, for a page that shows its cells beside their meanings."""

from dataclasses import dataclass, field

from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.kinds import kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, Sheet
from tsalbp_core.formats.table.header import layout
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.locate import Contents
from tsalbp_core.formats.table.header.titles import is_value, named
from tsalbp_core.formats.table.roles.rows import Task, TaskColumns
from tsalbp_core.formats.table.roles.rule_columns import RuleColumn
from tsalbp_core.formats.table.thresholds import TOP_ROWS
from tsalbp_core.formats.table.values.arcs import Source


@dataclass
class Understanding:
    """The reader fills in each part as it settles it. A file that is no table has no sheets."""

    sheets: list[Sheet] = field(default_factory=list)  # as the file and the user's edits have them
    contents: Contents | None = None
    places: TaskColumns | None = None
    tasks: list[Task] | None = None
    rules: list[RuleColumn] | None = None
    sources: list[Source] | None = None  # with their directions settled

    def table_on(self, sheet: Sheet, reading: Reading) -> Table | None:
        """The table that was read on a sheet, or the likeliest where the reading stopped early."""
        if self.contents:
            return next((t for t in self.contents.tables if t.sheet.label == sheet.label), None)
        if tables := layout.find_tables(sheet, reading, Findings()):
            return tables[0]
        wide = [n for n, row in enumerate(sheet.rows[:TOP_ROWS]) if len(row.filled) > 1]
        if not wide:
            return None
        if not any(map(is_value, sheet.rows[wide[0]].cells)):
            return layout.table_under(sheet, wide[0], reading)
        return Table(sheet, Record(0, []), [], sheet.rows[wide[0] :])

    def meanings(self, table: Table, reading: Reading) -> dict[int, str]:
        """The kind of each column that is read, or that its title suggests until that is known."""
        found = {
            column: meaning.role
            for column, meaning in enumerate(table.meanings)
            if meaning.role in kinds() and kinds()[meaning.role].holds and self.rules is None
        }
        if self.contents and self.places and table is self.contents.table:
            places = self.places
            found = {i: kind for i, kind in found.items() if kind not in ("task", "name")}
            found |= {places.task: "task"} | dict.fromkeys(places.times, "time")
            found |= {} if places.name is None else {places.name: "name"}
            found |= {column: kind for kind, column in places.figures.items()}
        for source in self.sources or (self.contents.sources if self.contents else ()):
            if source.table.header is table.header:
                paired = source.owners and source.lists[0] in table.columns("to")
                found |= dict.fromkeys(source.owners[:1], "from" if paired else "task")
                found |= dict.fromkeys(source.lists, "to" if paired else source.role)
        for rule in self.rules or ():
            if rule.table.header is table.header:
                found |= dict.fromkeys(rule.columns, rule.kind)
                found |= {} if rule.owner is None else {rule.owner: "task"}
        found |= dict.fromkeys(table.columns("matrix"), "matrix")
        found |= dict.fromkeys(table.columns("pairs"), "pairs")
        for kind, names in (("model", reading.models), ("limit", reading.limits)):
            for name in names:
                columns = named(table.header.cells, name)
                found |= {i: kind for i in columns if kind == "model" or found.get(i) != "area"}
        return {i: kind for i, kind in found.items() if i not in table.ignored}
