"""Files as bytes and as text."""

import io
import re
from pathlib import Path
from typing import NamedTuple

from tsalbp_core.errors import InputError
from tsalbp_core.formats.findings import stop

MAX_FILE_BYTES = 20 * 2**20

_MARKED = ("utf-8-sig", "utf-16", "utf-32")  # by a byte order mark, which overrules the user
_UNICODE = (*_MARKED, "ascii", "utf-8", "utf-16-le", "utf-16-be")
# Big5 is left to the user: among these, chardet takes one Western table in twenty for it.
_CODE_PAGES = {
    "cp1252": "Windows-1252",
    "cp1254": "Windows-1254",
    "cp1251": "Windows-1251",
    "cp850": "DOS 850",
    "mac-roman": "Mac Roman",
    "cp932": "Shift JIS",
    "euc_jis_2004": "EUC-JP",
    "gb18030": "GB 18030",
    "cp949": "EUC-KR",
}
_WORD = re.compile(rb"[^\d\s,;]{2,}|[\x80-\xff]")


class HeldFile(NamedTuple):
    """A file that was sent, and that no disk holds."""

    name: str
    data: bytes

    @property
    def stem(self) -> str:
        return Path(self.name).stem

    def __str__(self) -> str:
        return self.name


File = Path | HeldFile


def read_bytes(path: File) -> bytes:
    """A file's content, unless it is over the limit."""
    try:
        with path.open("rb") if isinstance(path, Path) else io.BytesIO(path.data) as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if len(data) > MAX_FILE_BYTES:
        raise stop("too_large", megabytes=MAX_FILE_BYTES // 2**20)
    return data


def read_text(path: Path) -> tuple[str, tuple[str, ...]]:
    """A file's text with plain line ends, and a note if its encoding had to be assumed."""
    return as_text(read_bytes(path))


def _detect(data: bytes) -> str:
    import chardet

    # A table's numbers would drown its few words. UTF-16, with its NULs, cannot be cut into words.
    words = data if b"\0" in data else b" ".join(dict.fromkeys(_WORD.findall(data)))
    among = (*_UNICODE, *_CODE_PAGES)
    found = chardet.detect(
        words, include_encodings=among, max_bytes=MAX_FILE_BYTES, compat_names=False
    )
    return found["encoding"] or "utf-8"


def as_text(data: bytes, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The same for a file's bytes. `encoding` is the one that the user has named, if any."""
    notes: tuple[str, ...] = ()
    if (found := _detect(data)) in _CODE_PAGES and not encoding:
        notes = (
            f"the file is not UTF-8, so it was read as {_CODE_PAGES[found]}; if letters look "
            "wrong, save it as UTF-8, or name its encoding",
        )
    if found in _MARKED or not encoding:
        encoding = found
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        raise stop("invalid_byte", byte=getattr(error, "start", 0), encoding=encoding) from None
    except (LookupError, ValueError):
        raise stop("unknown_encoding", encoding=encoding) from None
    text = text.rstrip("\0").replace("\ufeff", "")  # files that were joined have several marks
    if "\0" in text:
        raise stop("no_text", line=text.partition("\0")[0].count("\n") + 1)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\x1a", "")  # Ctrl-Z ends old DOS files
    if not text.strip():
        raise stop("empty")
    return text, notes
