"""The size of the certificates of the papers' proved fronts, and the time to make and verify them.

python -m benchmarks.certificates [INSTANCE]...
"""

import json
import sys
import tempfile
import time
from pathlib import Path

from tsalbp_core import load_instance, solve, verify_certificate
from tsalbp_core.certificates import write_certificate
from tsalbp_core.problem.problem import Problem

PROVED = (
    "barthold@805",
    "heskia@342",
    "lutz2@16",
    "lutz3@75",
    "mukherje@351",
    "nissan@180",
    "scholl@1394",
    "wee-mag@56",
)
SECONDS = 300  # a search ends with its proof


def measure(name: str, file: Path) -> bool:
    instance = load_instance(name)
    result = solve(instance, seconds=SECONDS)
    points, started = result.to_dict()["front"], time.process_time()
    warning = write_certificate(file, Problem.of(instance), None, points, complete=result.complete)
    made = time.process_time()
    proved = verify_certificate(instance, file).proved
    times = f"{made - started:.1f} | {time.process_time() - made:.1f}"
    refutations, size = len(json.loads(file.read_text())["refutations"]), file.stat().st_size
    remark = "" if proved else f" NOT PROVED: {warning or 'the search did not finish'}"
    print(f"| `{name}` | {refutations} | {size / 1000:.0f} | {times} |{remark}", flush=True)
    return proved


def main() -> None:
    print(
        "| instance | refutations | kB | seconds to make | seconds to verify |\n" + "|---" * 5 + "|"
    )
    with tempfile.TemporaryDirectory() as folder:
        proved = [measure(name, Path(folder, "proof.json")) for name in sys.argv[1:] or PROVED]
    sys.exit(not all(proved))


if __name__ == "__main__":
    main()
