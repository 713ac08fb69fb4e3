"""An objective that the compiled engine does not know."""

from decimal import Decimal

from tsalbp_core.declarations.objective import Objective


class Busiest(Objective):
    name = noun = title = "busiest"
    unit = "count"

    def measure(self, solution):
        return max(map(len, solution.tasks_at.values()))

    def attainable(self):
        return Decimal(1), Decimal(len(self.instance))
