"""Markdown tables, printed a row at a time, and the plot of time against degree."""

from collections.abc import Sequence
from math import ceil, floor, log10
from statistics import geometric_mean

from solvers import Run

Series = dict[str, list[tuple[int, float]]]  # by solver: degrees and seconds

COLOURS = ["#c62828", "#1f5fa8", "#2e7d32", "#8e5a00"]
PANEL_WIDTH, PANEL_HEIGHT, LEFT, TOP = 340, 280, 70, 60


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["--:"] * (len(columns) - 1))


def note(text: str) -> None:
    print(f"\n{text}", flush=True)


def figure(value: float) -> str:
    return f"{value:.0f}" if value >= 99.5 else f"{value:.3g}"


def duration(seconds: float) -> str:
    factor, unit = next(((f, u) for f, u in ((1, "s"), (1e3, "ms")) if seconds * f >= 0.9995),
                        (1e6, "µs"))
    return f"{figure(seconds * factor)} {unit}"


def timing(run: Run | None) -> str:
    return "-" if run is None else "> " * run.capped + duration(run.seconds)


def memory(run: Run | None) -> str:
    return "-" if run is None or run.capped else f"{figure(run.mebibytes)} MiB"


def mean_ratio(pairs: Sequence[tuple[Run | None, Run | None]]) -> str:
    """The geometric mean of first over second. A capped first makes it a lower bound."""
    known = [(a, b) for a, b in pairs if a and b and not b.capped]
    if not known:
        return "-"
    mean = geometric_mean(a.seconds / b.seconds for a, b in known)
    return "> " * any(a.capped for a, _ in known) + f"{figure(mean)}x"


def ratio(a: Run | None, b: Run | None) -> str:
    return mean_ratio([(a, b)])


def panel(title: str, series: Series, decades: range) -> list[str]:
    degrees = sorted({degree for points in series.values() for degree, _ in points})

    def x(degree: int) -> float:
        share = log10(degree / degrees[0]) / (log10(degrees[-1] / degrees[0]) or 1)
        return round(15 + (PANEL_WIDTH - 30) * share, 1)

    def y(seconds: float) -> float:
        return round(PANEL_HEIGHT * (decades[-1] - log10(seconds)) / (len(decades) - 1), 1)

    parts = [f"<text y='-10' font-weight='bold'>{title}</text>",
             f"<text x='{PANEL_WIDTH}' y='{PANEL_HEIGHT + 36}' text-anchor='end'>degree</text>"]
    for seconds in (10.0 ** decade for decade in decades):
        parts += [f"<path d='M0 {y(seconds)}H{PANEL_WIDTH}' stroke='#ddd'/>",
                  f"<text x='-6' y='{y(seconds) + 4}' text-anchor='end'>{duration(seconds)}</text>"]
    parts += [f"<text x='{x(degree)}' y='{PANEL_HEIGHT + 18}' text-anchor='middle'>{degree}</text>"
              for degree in degrees]
    for colour, points in zip(COLOURS, series.values()):
        line = " ".join(f"{x(degree)},{y(seconds)}" for degree, seconds in points)
        parts += [f"<polyline points='{line}' stroke='{colour}' stroke-width='2' fill='none'/>"]
        parts += [f"<circle cx='{x(degree)}' cy='{y(seconds)}' r='3' fill='{colour}'/>"
                  for degree, seconds in points]
    return parts


def plot(panels: dict[str, Series]) -> str:
    """Panels side by side, on logarithmic axes, with the same solvers in each."""
    logs = [log10(seconds) for series in panels.values() for points in series.values()
            for _, seconds in points]
    decades = range(floor(min(logs)), ceil(max(logs)) + 1)
    width, height = len(panels) * (PANEL_WIDTH + LEFT) + 20, PANEL_HEIGHT + TOP + 50
    parts = [f"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' "
             "font-family='sans-serif' font-size='12'>",
             "<rect width='100%' height='100%' fill='#fff'/>"]
    for i, (colour, name) in enumerate(zip(COLOURS, next(iter(panels.values())))):
        parts.append(f"<text x='{LEFT + 100 * i}' y='22' fill='{colour}'>● {name}</text>")
    for i, (title, series) in enumerate(panels.items()):
        parts += [f"<g transform='translate({LEFT + i * (PANEL_WIDTH + LEFT)} {TOP})'>",
                  *panel(title, series, decades), "</g>"]
    return "\n".join([*parts, "</svg>\n"])
