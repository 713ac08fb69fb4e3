"""Keeps an SVG's labels within the room that its layout gave them, whatever fonts a reader has.

A layout is computed with one font. A reader without it gets another, which may be a fifth wider,
so that labels would run into each other and off the picture. SVG's `textLength` rules that out.
"""

import html
import re
from collections.abc import Collection
from typing import NamedTuple

from experiments.present.charts.style.renderer import render

# Vega writes these elements in just this form, with all text and attributes escaped. An empty
# label, such as most of a logarithmic axis's, closes itself and is left as it is.
_TEXT = re.compile(r"<text (?P<attributes>[^>]*)(?<!/)>(?P<content>.*?)</text>", re.DOTALL)
_LINE = re.compile(r'<tspan(?: x="0" dy="(?P<down>[^"]*)")?>(?P<text>.*?)</tspan>', re.DOTALL)
_FONT = re.compile(r'font-(family|size|weight|style)="([^"]*?)(?:px)?"')


class _Label(NamedTuple):
    text: str
    family: str
    size: str
    weight: str = "normal"
    style: str = "normal"


def with_fixed_widths(svg: str) -> str:
    """One of Vega's SVG pictures, in which each line of text states its width."""
    svg = _TEXT.sub(_line_by_line, svg)
    widths = _measure({_label(match) for match in _TEXT.finditer(svg)})

    def fix(match: re.Match[str]) -> str:
        if not (width := widths[_label(match)]):
            return match[0]
        length = f'textLength="{width:.2f}" lengthAdjust="spacingAndGlyphs"'
        return f"<text {match['attributes']} {length}>{match['content']}</text>"

    return _TEXT.sub(fix, svg)


def _line_by_line(match: re.Match[str]) -> str:
    """An element for each line, since not every viewer honours the length of a `tspan`."""
    lines, y = [], 0.0
    for line in _LINE.finditer(match["content"]):
        y += float(line["down"] or 0)
        lines.append(f'<text {match["attributes"]} y="{y:g}">{line["text"]}</text>')
    return "".join(lines) or match[0]


def _label(match: re.Match[str]) -> _Label:
    font = {name: html.unescape(value) for name, value in _FONT.findall(match["attributes"])}
    return _Label(html.unescape(match["content"]), **font)


def _measure(labels: Collection[_Label]) -> dict[_Label, float]:
    """Vega measures them as it did for the layout, and draws a bar as wide as each."""
    rows = [label._asdict() | {"size": float(label.size)} for label in labels]
    fields = {"text": "text", "font": "family", "fontSize": "size"}
    fields |= {"fontWeight": "weight", "fontStyle": "style"}
    texts = {channel: {"field": field} for channel, field in fields.items()}
    bars = {"width": {"signal": "datum.bounds.x2 - datum.bounds.x1"}}
    spec = {
        "data": [{"name": "labels", "values": rows}],
        "marks": [
            {"type": "text", "name": "set", "from": {"data": "labels"}, "encode": {"enter": texts}},
            {"type": "rect", "from": {"data": "set"}, "encode": {"enter": bars}},
        ],
    }
    scene = render("vega_to_scenegraph", spec, allowed_base_urls=[])
    drawn = scene["scenegraph"]["items"][0]["items"][1]["items"]
    return {label: bar["width"] for label, bar in zip(labels, drawn, strict=True)}
