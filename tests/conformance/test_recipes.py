"""The recipes of CONTRIBUTING.md, followed in a copy of the project."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PARTS = ["orchestrator", "experiments", "storage", "tsalbp_core", "tests"]


def follow_recipes(copy):
    """Write each file that the recipes show, and add its folder to the registry."""
    blocks = re.findall(
        r"```python\n# (\S+\.py)\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text(), re.S
    )
    for name, code in blocks:
        file = copy / name
        if not file.parent.exists():
            file.parent.mkdir()
            registry = file.parents[1] / "__init__.py"
            entry = f'        "{file.parent.name}",\n    ],\n'
            registry.write_text(registry.read_text().replace("    ],\n", entry, 1))
        file.write_text(code)
    return len(blocks)


@pytest.mark.slow
def test_a_new_rule_and_a_new_objective_conform_with_no_other_edit(tmp_path):
    for part in PARTS:
        shutil.copytree(ROOT / part, tmp_path / part, ignore=shutil.ignore_patterns("__pycache__"))
    for file in ("pyproject.toml", "conftest.py"):
        shutil.copy(ROOT / file, tmp_path)
    assert follow_recipes(tmp_path) == 4
    chosen = ["-k", "max_tasks or crowding or mixture", "tests/conformance/test_features.py"]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-v", "--tb=short", "-m", "not slow", *chosen],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-5000:]
    assert "[cp-sat-max_tasks] PASSED" in done.stdout
    assert "[cp-sat-crowding] PASSED" in done.stdout
