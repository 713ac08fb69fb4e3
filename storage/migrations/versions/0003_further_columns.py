"""Keep scores against best known values, units of time, starvation and plug-ins' inputs."""

import sqlalchemy as sa
from alembic import op

from storage.schema import earlier_analyses

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("tsalbp_cases", sa.Column("time_unit", sa.Text()))
    for name in ("rpd", "rpd_bound"):
        op.add_column("tsalbp_indicators", sa.Column(name, sa.Double()))
    for name in ("best_value", "best_bound"):
        op.add_column("tsalbp_references", sa.Column(name, sa.Double()))
    op.add_column(
        "tsalbp_analyses",
        sa.Column("superseded", sa.Boolean(), nullable=False, server_default=sa.false()),
    )
    op.add_column("tsalbp_runs", sa.Column("starved", sa.Boolean()))
    op.add_column("tsalbp_runs", sa.Column("inputs", sa.JSON(none_as_null=True)))
    _mark_starved_runs()
    earlier_analyses.revise(op.get_bind())


def _mark_starved_runs() -> None:
    """Only of built-in algorithms, which never wait. A plug-in's revision has 16 characters."""
    op.execute(
        """
        UPDATE tsalbp_runs SET starved = true
        WHERE status = 'done' AND length(revision) < 16 AND NOT complete
            AND budget_seconds >= 0.1 AND seconds >= budget_seconds
            AND (budget_evaluations IS NULL OR evaluations < budget_evaluations)
            AND seconds - cpu_seconds > 0.1 * budget_seconds AND seconds - cpu_seconds > 0.02
        """
    )
