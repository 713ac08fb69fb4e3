"""One node of a cluster: `ray start`, in the isolated surroundings that a local Ray gets."""

import ipaddress
import os
import re
import socket
import subprocess
import sys

from orchestrator.cluster import isolated_launch
from orchestrator.cluster.reaper import reaper
from orchestrator.console import tell
from orchestrator.interrupts import deferred_interrupts
from tsalbp_core.errors import InputError
from tsalbp_core.system import ray_has_clusters, usable_cpus

OBJECT_STORE_BYTES = 256 * 2**20  # it holds only the runs in flight, and their results
_CONNECT_SECONDS = 10
_POLL_SECONDS = 1  # between looks for Ray's end, and for its new processes
_SHORTEST_TOKEN = 16  # characters: too many to guess

_MISMATCH = re.compile(r"Version mismatch:" + 2 * r".*?Ray: (\S+)\s+Python: (\S+)", re.DOTALL)
_FAULT_FILE = "fault.txt"  # in the node's folder

_START = f"""
from pathlib import Path
from ray.scripts.scripts import main

try:
    main()
except Exception as error:
    Path({_FAULT_FILE!r}).write_text(str(error) or repr(error), "utf-8")
"""
# Ray's setting for loopback also makes `ray start` refuse to join a head. This lifts the refusal in
# the launcher alone, and keeps it from looking for the machine's address on its network.
_JOIN_ON_LOOPBACK = """
from ray._private import ray_constants, services

ray_constants.ENABLE_RAY_CLUSTER = True
services.node_ip_address_from_perspective = lambda _: services.get_localhost_ip()
"""


def reach_head(address: str) -> str:
    """The head's IP address. Ray itself would keep trying for minutes."""
    host, _, port = address.rpartition(":")
    if "://" in address or not host or not port.isdecimal() or int(port) > 65535:
        raise InputError(
            f"the address {address!r} should be the head's HOST:PORT, used from one of the "
            "cluster's machines"
        )
    try:
        with socket.create_connection(
            (host.strip("[]"), int(port)), timeout=_CONNECT_SECONDS
        ) as connection:
            return str(connection.getpeername()[0])
    except OSError as error:
        raise InputError(f"no Ray head answers at {address}: {error.strerror or error}") from None


def loopback_settings(ip: str | None) -> dict[str, str]:
    """Ray would take a loopback address to mean this machine's address on its network."""
    try:
        return isolated_launch.ON_LOOPBACK if ip and ipaddress.ip_address(ip).is_loopback else {}
    except ValueError:
        raise InputError(f"{ip!r} is not an IP address") from None


def cause_of(error: object) -> str:
    """An error of Ray's in one line. That of unequal versions gets its cure."""
    if found := _MISMATCH.search(str(error)):
        return (
            f"the head has Ray {found[1]} and Python {found[2]}, but this machine has Ray "
            f"{found[3]} and Python {found[4]}; install the same versions, to the last digit"
        )
    return str(error).strip().partition("\n")[0]


def run_node(address: str | None, workers: int | None, host: str | None, port: int) -> int:
    """Returns the exit status."""
    if len(os.environ.get("RAY_AUTH_TOKEN", "")) < _SHORTEST_TOKEN:
        raise InputError(
            "whoever can reach a node can run code on it; set RAY_AUTH_TOKEN to a secret of "
            f"{_SHORTEST_TOKEN} characters or more, the same on every node"
        )
    loopback = loopback_settings(reach_head(address) if address else host)
    if not loopback and not ray_has_clusters():
        raise InputError(
            "Ray supports clusters only on Linux; here, run `submit` without --address, or set "
            "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER=1 to try all the same"
        )
    with (
        deferred_interrupts() as stop,
        isolated_launch.scratch_folder() as folder,
        reaper(folder) as register_children,
    ):
        head = ["--head", f"--port={port}", f"--temp-dir={folder}", "--include-dashboard=false"]
        launcher = (_JOIN_ON_LOOPBACK if loopback and address else "") + _START
        command = [
            *(sys.executable, "-P", "-c", launcher, "start", "--block"),
            *([f"--address={address}"] if address else head),
            *([f"--node-ip-address={host}"] if host else []),
            f"--num-cpus={usable_cpus() if workers is None else workers}",
            "--num-gpus=0",
            f"--object-store-memory={OBJECT_STORE_BYTES}",
            # Any free ports, so that several nodes can share a machine.
            *("--min-worker-port=0", "--max-worker-port=0", "--dashboard-agent-listen-port=0"),
        ]
        settings = (
            isolated_launch.no_usage_reports()
            | isolated_launch.usual_priority()
            | isolated_launch.private_home(folder)
        )
        settings |= loopback | {"RAY_AUTH_MODE": "token"}
        # Ray's own greeting recommends `ray stop`, which ends every Ray on the machine.
        with subprocess.Popen(
            command, env=os.environ | settings, cwd=folder, stdout=subprocess.DEVNULL
        ) as ray:
            tell(f"joining {address}" if address else f"starting a head on port {port}")
            while ray.poll() is None and not stop.wait(_POLL_SECONDS):
                register_children()
            ray.terminate()
        if (fault := folder / _FAULT_FILE).exists():
            raise InputError(f"the node cannot run: {cause_of(fault.read_text('utf-8'))}")
    return 0 if stop.is_set() else 1
