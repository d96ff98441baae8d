"""Pictures of an answer and of a sweep."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from warnings import catch_warnings, filterwarnings

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from filpc.answer.answer import Answer
from filpc.base.choices import PLOT_SUFFIXES
from filpc.base.errors import error, printable, shorten
from filpc.base.number_text import interval_text, number_text
from filpc.base.numbers import Floats, Ints
from filpc.base.output import replacing
from filpc.interval_math.arithmetic import Constant
from filpc.model.interval_model import Catalog
from filpc.report.tables import largest, largest_across, sizes_of
from filpc.studies.sweep import Step

# Okabe and Ito's colours, which stay apart in print and for colour-blind readers.
_COLOURS = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9")
_GREY = "#777777"
_MOST_BARS = 24
_WIDTH_INCHES, _BAR_INCHES = 7.2, 0.26
_RELATIONS = ("≤", "=", "≥")


class _Series(NamedTuple):
    label: str
    values: Constant


def plot_answer(answer: Answer, path: Path) -> None:
    series = [_Series(part.title, part.values) for part in answer.parts.values() if part.values]
    if answer.values is not None and not answer.shows_parts:
        series = [_Series("", answer.values)]
    if not series:
        raise error(
            "E006", f"there is no plan to draw: the status is {answer.status}", "solve first"
        )
    model, row_count = answer.model, len(answer.model.relation) - 1 if answer.sides else 0
    shown = largest(np.maximum.reduce([sizes_of(own.values) for own in series]), _MOST_BARS)
    bar_count = max(len(shown), min(row_count, _MOST_BARS), 3)
    with _figure(path, 1.5 + _BAR_INCHES * bar_count) as figure:
        figure.suptitle(_title(answer), fontsize=10)
        panels = figure.subplots(1, 2 if row_count else 1, squeeze=False)[0]
        _bars(panels[0], _names(model.variables.catalog, shown), series, shown)
        panels[0].set_title(_caption("Variables", "largest", len(shown), len(model.variables)))
        if answer.sides is not None and row_count:
            left, right, slack, _ = answer.sides
            rows = _tightest(slack, np.maximum(sizes_of(left), sizes_of(right)))
            names = zip(_names(model.rows, rows), model.relation[rows], strict=True)
            labels = [f"{name} {_RELATIONS[relation + 1]}" for name, relation in names]
            _bars(
                panels[1], labels, [_Series("left side", left), _Series("right side", right)], rows
            )
            panels[1].set_title(_caption("Rows", "tightest", len(rows), row_count))
        if any(panel.get_legend_handles_labels()[0] for panel in panels):
            figure.legend(loc="outside lower right", ncols=2)


def plot_sweep(steps: Sequence[Step], path: Path) -> None:
    model, answers = steps[0].answer.model, [step.answer for step in steps]
    alphas = np.array([answer.alpha for answer in answers])
    objective = np.array([(*z, z.value) if (z := a.objective) else (np.nan,) * 3 for a in answers])
    shown = largest_across(steps, len(_COLOURS))
    with _figure(path, 5.2) as figure:
        top, bottom = figure.subplots(2, 1, sharex=True)
        top.fill_between(
            alphas, *objective.T[:2], color=_COLOURS[0], alpha=0.2, lw=0, label="interval"
        )
        top.vlines(alphas[_isolated(objective[:, 0])], *objective[_isolated(objective[:, 0])].T[:2])
        top.plot(alphas, objective[:, 2], "o-", color=_COLOURS[0], markersize=3, label="index")
        top.set_ylabel(f"objective {_names(model.rows, np.array([0]))[0]}")
        names = _names(model.variables.catalog, shown)
        for at, name, colour in zip(shown, names, _COLOURS, strict=False):
            ends = [[end[at] for end in a.values] if a.values else [np.nan] * 2 for a in answers]
            lo, hi = np.array(ends).T
            bottom.fill_between(alphas, lo, hi, color=colour, alpha=0.2, lw=0)
            bottom.plot(alphas, lo, ".-", alphas, hi, ".-", color=colour, lw=1, markersize=3)
            bottom.lines[-1].set_label(f" {name}")
        bottom.set_ylabel(_caption("variables", "largest", len(shown), len(model.variables)))
        bottom.set_xlabel("α, the weight of upper ends")
        for panel in (top, bottom):
            _mark_changes(panel, steps, alphas, is_labelled=panel is top)
            if panel.get_legend_handles_labels()[0]:
                panel.legend(loc="upper left", bbox_to_anchor=(1, 1))


@contextmanager
def _figure(path: Path, height: float) -> Iterator[Figure]:
    suffix = path.suffix.lower()
    if suffix not in PLOT_SUFFIXES:
        advice = f"end the name in one of {', '.join(PLOT_SUFFIXES)}"
        raise error("E006", f"{path} names no kind of picture", advice)
    style: Any = {
        "font.family": ["sans-serif", *_fallback_fonts()],
        "font.size": 8.5,
        "axes.titlesize": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.formatter.limits": (-4, 6),
        "legend.frameon": False,
        # Names stay text: a $ in a label starts no formula.
        "text.parse_math": False,
        "text.usetex": False,
        "pdf.fonttype": 42,
        "svg.hashsalt": "filpc",
    }
    undated = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(suffix)
    with rc_context(style), catch_warnings():
        filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure((_WIDTH_INCHES, height), layout="constrained")
        yield figure
        with replacing(path) as file:
            figure.savefig(file, format=suffix[1:], dpi=200, metadata=undated)


def _fallback_fonts() -> list[str]:
    """The installed fonts for scripts that matplotlib's own lacks."""
    pattern = "Noto Sans CJK|PingFang|Microsoft YaHei|Malgun Gothic|Arial Unicode"
    return sorted({font.name for font in fontManager.ttflist if re.match(pattern, font.name)})


def _bars(panel: Axes, labels: list[str], series: list[_Series], at: Ints) -> None:
    """A bar for each interval, with a tick at each end so that a point shows too."""
    offsets = (np.arange(len(series)) - (len(series) - 1) / 2) * 0.36
    thickness = 0.5 if len(series) == 1 else 0.3
    for (label, values), offset, colour in zip(series, offsets, _COLOURS, strict=False):
        lo, hi, places = values.lo[at], values.hi[at], np.arange(len(at)) + offset
        if len(at):
            panel.barh(places, hi - lo, thickness, lo, color=colour, alpha=0.6, label=label)
        for end in (lo, hi):
            panel.vlines(end, places - thickness / 2, places + thickness / 2, colour, linewidth=2)
    panel.axvline(0, color=_GREY, linewidth=0.6, zorder=0)
    panel.use_sticky_edges = False
    panel.set_yticks(np.arange(len(labels)), labels)
    panel.set_ylim(max(len(labels), 1) - 0.4, -0.6)
    panel.tick_params(axis="y", length=0)
    panel.locator_params(axis="x", nbins=5)
    panel.grid(color="#eeeeee")
    panel.set_axisbelow(True)


def _mark_changes(panel: Axes, steps: Sequence[Step], alphas: Floats, is_labelled: bool) -> None:
    """Shade where there is no optimum, and draw a line where a variable's sign changes."""
    edges = np.concatenate([alphas[:1], (alphas[1:] + alphas[:-1]) / 2, alphas[-1:]])
    hatches = {"infeasible": "///", "unbounded": "..."}
    seen = set()
    for at, (answer, changes, *_) in enumerate(steps):
        kind = "a sign changes" if answer.values is not None else answer.status
        label = kind if is_labelled and kind not in seen else None
        if answer.values is None:
            hatch = hatches.get(kind, "xx")
            panel.axvspan(
                *edges[at : at + 2], fc="none", ec="#bbbbbb", lw=0, hatch=hatch, label=label
            )
        elif changes and steps[at - 1].answer.values is not None:
            panel.axvline(edges[at], color=_GREY, linewidth=0.7, linestyle=":", label=label)
        else:
            continue
        seen.add(kind)
    panel.margins(x=0.01)


def _isolated(values: Floats) -> Ints:
    """The steps with an optimum whose neighbours have none; a band would not show there."""
    known = np.pad(~np.isnan(values), 1)
    return np.flatnonzero(known[1:-1] & ~known[:-2] & ~known[2:])


def _tightest(slack: Floats, sizes: Floats) -> Ints:
    """The rows with the least slack, and of those the largest."""
    return np.sort(np.lexsort((-sizes[1:], slack[1:]))[:_MOST_BARS]) + 1


def _names(catalog: Catalog, at: Ints) -> list[str]:
    return [shorten(printable(catalog.name(number)), 32) for number in at.tolist()]


def _caption(what: str, which: str, shown: int, total: int) -> str:
    return what if shown == total else f"{what}: {shown} {which} of {total:,}"


def _title(answer: Answer) -> str:
    z = answer.objective
    title = f"{shorten(z.name, 32)} = {interval_text(z.lo, z.hi, 7)}" if z else ""
    if z and z.value is not None and answer.alpha is not None:
        title += f",  index {number_text(z.value, 7)} at α = {number_text(answer.alpha, 6)}"
    elif not answer.method.ranks:
        title += f"  (method {answer.method.name})"
    return title if answer.status == "optimal" else f"{title}  [{answer.status}]"
