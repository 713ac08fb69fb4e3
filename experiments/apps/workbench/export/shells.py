"""A command as each shell needs it. A title from a table must never become a second command."""

import re
import shlex
from collections.abc import Callable, Sequence

_PLAIN = re.compile(r"(--[a-z][a-z-]*|[A-Za-z][A-Za-z0-9_./=-]*|[1-9][0-9]{0,8})")


def _powershell(word: str) -> str:
    """It takes curly quotes for straight ones, and may rewrite a bare number or a list."""
    if _PLAIN.fullmatch(word):
        return word
    return "'" + re.sub("['\u2018-\u201b]", r"\g<0>\g<0>", word) + "'"


def _command_prompt(word: str) -> str:
    """Quoted for the program first. Quotes do not keep the prompt from reading % and !."""
    if _PLAIN.fullmatch(word):
        return word
    escaped = re.sub(r'(\\*)("|\Z)', lambda m: 2 * m[1] + (m[2] and '\\"'), word)
    quoted = f'"{escaped}"'
    return re.sub(r'[()%!^"<>&|]', r"^\g<0>", quoted) if re.search('[%!"]', word) else quoted


_SHELLS: dict[str, Callable[[str], str]] = {
    "Linux and macOS": shlex.quote,
    "PowerShell 7": _powershell,
    "Command Prompt": _command_prompt,
}


def commands(words: Sequence[str]) -> dict[str, str]:
    """By the shell's name.

    >>> for command in commands(["solve", "Bo's & co.csv", "--peak", "110%"]).values():
    ...     print(command)
    solve 'Bo'"'"'s & co.csv' --peak 110%
    solve 'Bo''s & co.csv' --peak '110%'
    solve "Bo's & co.csv" --peak ^"110^%^"
    """
    return {shell: " ".join(map(quote, words)) for shell, quote in _SHELLS.items()}
