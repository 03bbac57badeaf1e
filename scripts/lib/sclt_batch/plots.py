"""Cactus and scatter plots, as SVG."""

import io
import math
from collections.abc import Sequence
from typing import Any

import matplotlib  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator  # type: ignore[import]

from .results import Results

# Okabe and Ito's colours, which stay apart with colour blindness.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")
MARKS = {"unsat": ("o", COLOURS[0]), "sat": ("^", COLOURS[1]), "unknown": ("s", COLOURS[-1])}
SHORTEST = 1e-4


def _axes(width: float, height: float) -> Any:
    figure = Figure(figsize=(width, height))
    figure.subplots_adjust(left=0.85 / width, right=1 - 0.15 / width, bottom=0.55 / height, top=1 - 0.15 / height)
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e6e6e6")
    axes.set_axisbelow(True)
    return axes


def _label_seconds(axis: Any) -> None:
    axis.set_major_formatter(FuncFormatter(lambda seconds, _: f"{seconds:g}"))
    axis.set_minor_locator(NullLocator())


def _span(times: Sequence[float], limit: float) -> tuple[float, float]:
    """From a power of ten below all times, up to the limit."""
    high = limit or max(times, default=1.0)
    return 10 ** math.floor(math.log10(max(SHORTEST, min([*times, high / 10])))), max(high, 10 * SHORTEST)


def _svg(axes: Any, name: str) -> str:
    out = io.StringIO()
    # The salt keeps the ids of several plots in one page apart.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        axes.figure.savefig(out, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    svg = out.getvalue()
    return svg[svg.index("<svg"):].replace("'DejaVu Sans'", "'DejaVu Sans', sans-serif")


def cactus(results: Results) -> str:
    """For each prover, the times of the problems that it solved, in rising order."""
    times = {prover: sorted(row.seconds for row in results.solved(prover).values()) for prover in results.provers}
    axes = _axes(9.5, 4.2)
    axes.figure.subplots_adjust(right=0.72)
    for index, (prover, seconds) in enumerate(times.items()):
        axes.plot(range(1, len(seconds) + 1), seconds, label=f"{prover}: {len(seconds)} of {len(results.runs(prover))}",
                  color=COLOURS[index % len(COLOURS)], linestyle=("-", "--", ":")[index // len(COLOURS) % 3],
                  marker="." if len(seconds) <= 100 else "")
    low, high = _span([one for seconds in times.values() for one in seconds], results.limits.seconds)
    axes.set(yscale="log", ylim=(low, high * 1.2), xlim=(0, max([1, *map(len, times.values())]) * 1.03),
             xlabel="problems solved", ylabel="seconds per problem")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    _label_seconds(axes.yaxis)
    if times:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return _svg(axes, "cactus")


def scatter(results: Results, ours: str, peer: str) -> str:
    """A point per problem that both ran and one solved. What a prover did not solve lies beyond the dashed line."""
    solved = results.solved(peer), results.solved(ours)
    low, high = _span([row.seconds for rows in solved for row in rows.values()], results.limits.seconds)
    beyond = high * (high / low) ** 0.05
    axes = _axes(4.6, 4.3)
    for expected, (marker, colour) in MARKS.items():
        points = [[rows[problem.name].seconds if problem.name in rows else beyond for rows in solved]
                  for problem, _ in results.runs(ours)
                  if problem.expected == expected and (problem.name, peer) in results.rows
                  and any(problem.name in rows for rows in solved)]
        if points:
            axes.plot(*zip(*points), linestyle="", marker=marker, markersize=4, color=colour, alpha=0.6, label=expected)
    axes.plot([low, high], [low, high], color="#888888", linewidth=0.8)
    axes.plot([low, high, high], [high, high, low], color="#888888", linewidth=0.8, linestyle="--")
    span = low, beyond * beyond / high
    axes.set(xscale="log", yscale="log", xlim=span, ylim=span, xlabel=f"{peer}, seconds", ylabel=f"{ours}, seconds")
    _label_seconds(axes.xaxis)
    _label_seconds(axes.yaxis)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(0, 0.9), handletextpad=0.1)
    return _svg(axes, f"scatter {peer}")
