"""Breaks a card's text into lines, by the editor's rules."""

from bisect import bisect_right
from collections.abc import Callable

from arbor_app.reports.text import cut_short, printable

Measure = Callable[[str], float]

# No line of a card holds more characters than this, so longer texts need not be measured.
_LONGEST_LINE = 80


def _fitting_count(text: str, suffix: str, width: float, measure: Measure) -> int:
    counts = range(1, min(len(text), _LONGEST_LINE) + 1)
    return max(1, bisect_right(counts, width, key=lambda count: measure(text[:count] + suffix)))


def wrap(text: str, width: float, most: int, measure: Measure) -> list[str]:
    """At most `most` lines, broken between words where it can, and ending in … if some is left out."""
    rest = " ".join(printable(text).split())[: 2 * _LONGEST_LINE * most]
    lines: list[str] = []
    while rest:
        if len(rest) <= _LONGEST_LINE and measure(rest) <= width:
            return [*lines, rest]
        if len(lines) == most - 1:
            return [*lines, cut_short(rest, _fitting_count(rest, "…", width, measure))]
        fitting = _fitting_count(rest, "", width, measure)
        space = rest.rfind(" ", 0, fitting + 1)
        joint = max(rest.rfind(character, 0, fitting) for character in "-_/.") + 1
        end = space if space > 0 else joint or fitting
        lines.append(rest[:end])
        rest = rest[end:].removeprefix(" ")
    return lines
