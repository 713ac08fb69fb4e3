"""The manual's way from an idea to a paper, with its files and commands as they stand there."""

import shlex
import shutil
import subprocess

import pytest
from ruamel.yaml import YAML

from storage import read_view
from tests.test_docs import ROOT, blocks, example

PAGE = ROOT / "docs/paper.md"


@pytest.mark.usefixtures("data", "cluster")
@pytest.mark.slow
def test_the_page_leads_from_a_plug_in_to_a_table_and_bundles_that_replay(cli, folder):
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        pytest.skip("pdflatex and pdftotext are not both on PATH")
    texts = [example("own-algorithms.md", "python"), *blocks(PAGE, "yaml"), *blocks(PAGE, "latex")]
    for name, text in zip(
        ("restart.py", "tune.yaml", "study.yaml", "paper.tex"), texts, strict=True
    ):
        (folder / name).write_text(text)
    printed = {}
    for line in "".join(blocks(PAGE, "sh")).splitlines():
        _, *arguments = shlex.split(line)
        reply = cli(*arguments)
        assert reply.status == 0, reply.out + reply.err
        printed[arguments[1]] = reply.out

    load = YAML(typ="safe").load
    winner = load(printed["tune.yaml"].split("\n\n")[1])
    assert winner == load(folder / "study.yaml")["algorithms"][:1]
    assert printed["tune.zip"] == "12 runs came out the same and 0 differed.\n"
    assert printed["study.zip"].startswith("6 runs came out the same, 0 differed")

    subprocess.run(["pdflatex", "-halt-on-error", "paper"], check=True, capture_output=True)
    table = subprocess.check_output(["pdftotext", "-layout", "paper.pdf", "-"], text=True)
    means = read_view("sweep_indicators", "study").groupby(["instance", "algorithm"])["hvr_best"]
    (row,) = (line for line in table.splitlines() if "heskia@342" in line)
    assert f"{means.mean()['heskia@342', 'restart tuned']:.3f}" in row
