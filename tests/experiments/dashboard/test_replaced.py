"""The dashboard shows the file that is at its path now."""

import shutil
from pathlib import Path

import pytest

from tests.experiments.dashboard.test_pages import table
from tests.storage.keep import restore
from tests.support import SWEEP, store_sweep, write_sweep

pytestmark = pytest.mark.usefixtures("folder")


def sweeps(site):
    if not site.get("/api/sweeps").raise_for_status().json()["tables"]:
        return {}
    return table(site, "/sweeps", "sweeps").set_index("sweep")["done"].to_dict()


@pytest.mark.parametrize("put", [shutil.move, shutil.copyfile])
def test_a_replaced_file_is_served_and_stays_whole(serve, put):
    store_sweep(write_sweep())
    site = serve("tsalbp.db")
    assert sweeps(site) == {"study": 4}
    for seeds in (3, 1):
        store_sweep(write_sweep(SWEEP.replace("study", "more")))  # while it is served
        store_sweep(write_sweep(SWEEP.replace("seeds: 2", f"seeds: {seeds}")), f"{seeds}.db")
        put(f"{seeds}.db", "tsalbp.db")
        assert sweeps(site) == {"study": 2 * seeds}


def test_a_removed_file_is_gone_and_one_of_an_older_release_may_follow(serve):
    store_sweep(write_sweep())
    site = serve("tsalbp.db")
    assert sweeps(site)
    Path("tsalbp.db").unlink()
    assert (sweeps(site), Path("tsalbp.db").exists()) == ({}, False)
    shutil.move(restore("0001", "old.db"), "tsalbp.db")
    assert sweeps(site) == sweeps(serve(restore("0001", "same.db"))) != {}
