"""Files and folders are written whole, or not at all."""

import os
import stat
from pathlib import Path

import pytest

from tests.files import contents
from tsalbp_core import InputError
from tsalbp_core.writing import refuse_unwritable, replacing

pytestmark = pytest.mark.usefixtures("folder")


def write(path, content, then=lambda: None):
    """`content` is a file's text, or the texts of a folder's files."""
    with replacing(Path(path)) as draft:
        for name, text in content.items() if isinstance(content, dict) else [("", content)]:
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            (draft / name).write_text(text)
        then()


def interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize("content", ["new", {"a": "new", "deep/b": "new"}])
def test_an_interrupted_write_leaves_no_trace(content):
    for _ in ("new", "existing"):
        before = contents()
        with pytest.raises(KeyboardInterrupt):
            write("out", content, then=interrupt)
        assert contents() == before
        write("out", "old" if content == "new" else {"a": "old"})


def test_a_link_stays_and_its_file_keeps_its_permissions():
    Path("line.csv").chmod(0o640)
    Path("link.csv").symlink_to("line.csv")
    write("link.csv", "new")
    assert (Path("link.csv").is_symlink(), Path("line.csv").read_text()) == (True, "new")
    assert stat.S_IMODE(Path("line.csv").stat().st_mode) == 0o640


def test_a_new_file_has_the_usual_permissions():
    write("new.csv", "new")
    assert Path("new.csv").stat().st_mode == Path("line.csv").stat().st_mode


def test_a_folder_keeps_its_other_files():
    write("out", {"a": "old", "deep/mine": "notes"})
    write("out", {"a": "new", "deep/b": "new"})
    assert contents("out") == {"a": b"new", "deep": None, "deep/b": b"new", "deep/mine": b"notes"}


def test_a_folder_stays_as_it_was_if_one_file_cannot_take_its_place():
    write("out", {"a": "old", "c": "a file where a folder is to go"})
    before = contents()
    with pytest.raises(InputError, match="out cannot be written"):
        write("out", {"a": "new", "b": "new", "c/d": "new"})
    assert contents() == before


def test_a_pipe_is_written_into():
    os.mkfifo("pipe")
    refuse_unwritable(Path("pipe"))
    with os.fdopen(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write("pipe", "new")
        assert (Path("pipe").is_fifo(), reader.read()) == (True, "new")


def test_a_file_that_the_shell_has_opened_is_not_replaced_under_it():
    with Path("log").open("w+") as log:
        write(f"/dev/fd/{log.fileno()}", "new")
        assert log.read() == "new"
