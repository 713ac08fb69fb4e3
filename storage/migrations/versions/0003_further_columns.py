"""Score runs against best known values, and keep each instance's unit of time."""

import sqlalchemy as sa
from alembic import op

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
