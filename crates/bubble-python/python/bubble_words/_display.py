"""Pictures and tables that show themselves in a notebook."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence

from ._arguments import Path

_FORMATS = {".svg": "svg", ".dot": "dot", ".gv": "dot", ".txt": "text"}


class Picture:
    """A drawing, which shows itself in a notebook. Trees also print as text."""

    def __init__(self, draw: Callable[[str], str], formats: Sequence[str] = ("svg",)) -> None:
        """Draw with `draw(format)`. The first of `formats` is drawn at once."""
        self._draw, self._formats = draw, formats
        self._first = draw(formats[0])

    def _in(self, format: str) -> str:
        if format not in self._formats:
            raise ValueError(f"this picture has no format {format}; save it as .svg")
        return self._first if format == self._formats[0] else self._draw(format)

    @property
    def svg(self) -> str:
        """The picture as SVG."""
        return self._in("svg")

    def save(self, path: Path) -> None:
        """Write the picture to a file named .svg, or for a tree also .dot or .txt."""
        ending = os.path.splitext(path)[1].lower()
        if ending not in _FORMATS:
            raise ValueError("name the file .svg, and convert it with rsvg-convert")
        text = self._in(_FORMATS[ending])
        with open(path, "w", encoding="utf-8", newline="") as file:
            file.write(text)

    def __repr__(self) -> str:
        """Return the text of a tree."""
        return self._first.rstrip("\n") if self._formats[0] == "text" else "<Picture>"

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg
        except ValueError:
            # A tree that is too wide to draw shows as text.
            return None


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return f"{value:.6f}"
    return "" if value is None else str(value)


def text_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return aligned columns."""
    lines = [list(header), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def html_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Return a table in which users' text stays text."""
    from html import escape

    def line(tag: str, cells: Sequence[object]) -> str:
        # MathJax reads no formula within <code>.
        texts = (f'<code style="white-space:pre">{escape(_cell(cell))}</code>' for cell in cells)
        return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table><thead>{line('th', header)}</thead><tbody>{body}</tbody></table>"
