import tomllib
from importlib.resources import files

import pytest

from experiments import prose


def keys(texts, prefix):
    for name, text in texts.items():
        yield from (
            keys(text, f"{prefix}.{name}") if isinstance(text, dict) else [f"{prefix}.{name}"]
        )


@pytest.mark.parametrize("name", ["verdict", "caveats", "figures", "tables", "dashboard"])
def test_every_text_is_a_template(name):
    texts = tomllib.loads(files(prose).joinpath(f"{name}.toml").read_text("utf-8"))
    assert all(map(prose._template, keys(texts, name)))


@pytest.mark.parametrize("label", ["* a", "% if b", "{{ c }}", "d  e"])
def test_a_label_is_shown_as_it_is(label):
    values = {"known": [label], "proved": [], "bettered": [label], "others": ["x"], "own": {}}
    assert prose.say_each("verdict.known.fronts", **values) == [
        f"A best known front exists for {label}. None is proved to be the true front.",
        f"This sweep bettered the best known front of {label}.",
    ]
