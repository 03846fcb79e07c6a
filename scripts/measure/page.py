"""Tables and figures as Markdown, and their places in the page."""

from __future__ import annotations

import math
import re
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from .cases import Row

STOPPED = "A time after > is a run that was stopped unproven. It counts as that limit."
# A peer that is quicker than this is not compared with: starting a process takes a good part of it.
NOTICEABLE_SECONDS = 0.1


@dataclass
class Section:
    """What a suite puts between its markers, the pictures that this refers to by file name, and its headlines."""

    blocks: list[str]
    images: dict[str, str] = field(default_factory=dict)
    headlines: list[tuple[str, str]] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "\n\n".join(self.blocks)


def figure(value: float | None, unit: str = "") -> str:
    """Whole numbers as they are, and others to about three digits."""
    if value is None or not math.isfinite(value):
        return "–"
    if isinstance(value, int) or abs(value) >= 100:
        return f"{value:.0f}{unit}"
    decimals = 1 if value == 0 else min(4, 2 - math.floor(math.log10(abs(value))))
    return f"{value:.{decimals}f}{unit}"


def time_cell(row: Row) -> str:
    if row.solved:
        return figure(row.seconds)
    return f"> {row.limit:g}" if row.status in ("feasible", "unknown") else row.status


def table(headings: Sequence[str], rows: Iterable[Sequence[str | float | None]]) -> str:
    lines = [list(headings), ["---"] + ["---:"] * (len(headings) - 1)]
    lines += [[cell if isinstance(cell, str) else figure(cell) for cell in row] for row in rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def folded(summary: str, block: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{block}\n\n</details>"


def geometric_mean(values: Iterable[float]) -> float | None:
    listed = list(values)
    return statistics.geometric_mean(listed) if listed else None


def mean(values: Iterable[float]) -> float | None:
    listed = list(values)
    return float(statistics.fmean(listed)) if listed else None


def median(values: Iterable[float]) -> float | None:
    listed = list(values)
    return float(statistics.median(listed)) if listed else None


def count(truths: Iterable[bool]) -> str:
    listed = list(truths)
    return f"{sum(listed)} of {len(listed)}"


def placed(page: str, name: str, text: str) -> str:
    """The page with `text` between the markers of this name, which are added at its end if it lacks them."""
    marked = f"<!-- {name} -->\n{text}\n<!-- /{name} -->"
    new_page, found = re.subn(f"<!-- {name} -->.*?<!-- /{name} -->", lambda _: marked, page, flags=re.DOTALL)
    return new_page if found else f"{page.rstrip()}\n\n{marked}\n"


def with_headlines(page: str, suites: list[str], name: str, headlines: list[tuple[str, str]]) -> str:
    """The page with these in place of the suite's rows in the first table. Each row ends in a link to its suite."""
    old = re.search("<!-- headlines -->(.*?)<!-- /headlines -->", page, flags=re.DOTALL)
    rows = re.findall(r"^\| (.*) \| (.*) \| (\[([\w-]+)\]\(.*\)) \|$", old[1] if old else "", flags=re.MULTILINE)
    titles = re.findall(r"^#+ (.*)", page.partition(f"<!-- {name} -->")[0], flags=re.MULTILINE)
    anchor = re.sub(r"[^\w-]", "", titles[-1].lower().replace(" ", "-"))
    rows = [row for row in rows if row[3] != name] + [(*line, f"[{name}](#{anchor})", name) for line in headlines]
    ordered = [row[:3] for suite in suites for row in rows if row[3] == suite]
    return placed(page, "headlines", table(["Measure", "Result", "Suite"], ordered))
