"""A rule that the compiled engine does not know, and that one more task can break or mend."""

from tsalbp_core.declarations.feature import Feature
from tsalbp_core.declarations.option import Options, option
from tsalbp_core.declarations.violation import Violation


class CrowdOptions(Options):
    crowd: tuple[int, int] | None = option("The fewest and the most tasks at a station.")


class Crowd(Feature):
    name = "crowd"
    noun = "a number of tasks at a station"
    Options = CrowdOptions

    def station_violations(self, number, tasks, stations):
        fewest, most = self.options["crowd"]
        if not fewest <= len(tasks) <= most:
            yield Violation(self.name, "a station has {n} tasks", {"n": len(tasks)}, (), (number,))

    def clauses(self):
        yield "a station has {} to {} tasks".format(*self.options["crowd"])
