"""A rule on station numbers, whose constraints do not say which numbers they tell apart."""

from tsalbp_core.declarations.feature import Feature
from tsalbp_core.declarations.option import Options, option
from tsalbp_core.declarations.violation import Violation


class NearOptions(Options):
    near: int | None = option("The distance from the first task's station to the last task's.")


class Near(Feature):
    name = "near"
    noun = "a distance"
    Options = NearOptions

    def violations(self, solution):
        if solution.stations[-1] - solution.stations[0] != self.options["near"]:
            yield Violation(self.name, "the distance is wrong", {}, (0, len(self.instance) - 1))
