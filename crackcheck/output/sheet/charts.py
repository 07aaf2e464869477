"""Charts of crack width against steel stress, and of predicted against measured values."""

from collections.abc import Mapping, Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from crackcheck.engine.model_comparison import Sweep
from crackcheck.output.sheet.svg import FAINT, GRID, INK, RED, XY, Canvas
from crackcheck.units import figures

_COLOURS = ("#1f5c99", "#d1760a", "#2a7f4f", "#8b4a9c", "#0f8b99", "#7a5a3a", "#c23b78")
_DASHES = ("none", "6 3")


def _ticks(top: float) -> list[float]:
    power = 10.0 ** floor(log10(top / 5))
    step = next(power * m for m in (1, 2, 2.5, 5, 10) if top / (power * m) <= 6)
    return [step * i for i in range(ceil(top / step - 1e-9) + 1)]


class Axes(NamedTuple):
    """The axes of a chart, starting from zero, in a rectangle on the canvas."""

    left: float
    top: float
    width: float
    height: float
    xs: list[float]
    ys: list[float]

    def at(self, x: float, y: float) -> XY:
        """Return the canvas position of a data point."""
        canvas_x = self.left + self.width * x / self.xs[-1]
        return canvas_x, self.top + self.height * (1 - y / self.ys[-1])

    def draw(self, canvas: Canvas, title: str, x_label: str, y_label: str) -> None:
        """Draw the grid, the axes, their labels and the title."""
        bottom, right = self.top + self.height, self.left + self.width
        for x in self.xs:
            canvas.line(self.at(x, 0), self.at(x, self.ys[-1]), GRID)
            canvas.text((self.at(x, 0)[0], bottom + 12), figures(x), "middle", FAINT)
        for y in self.ys:
            canvas.line(self.at(0, y), self.at(self.xs[-1], y), GRID)
            canvas.text((self.left - 6, self.at(0, y)[1]), figures(y), "end", FAINT)
        canvas.path([(self.left, self.top), (self.left, bottom), (right, bottom)])
        canvas.text((self.left, self.top - 16), title, font_weight="bold")
        canvas.text((self.left + self.width / 2, bottom + 30), x_label, "middle")
        x, y = self.left - 46, self.top + self.height / 2
        canvas.text((x, y), y_label, "middle", transform=f"rotate(-90 {x:g} {y:g})")


def width_against_stress(sweeps: Sequence[Sweep]) -> Canvas:
    """Return a chart for each sweep, with one curve for each crack model."""
    canvas = Canvas(740, 420 * len(sweeps), "Crack width against steel stress")
    for index, (title, curves, limit, stress, (stress_unit, width_unit)) in enumerate(sweeps):
        points = [point for curve in curves.values() for point in curve]
        xs = _ticks(max(stress, *(x for x, _ in points)))
        ys = _ticks(max(limit, 1e-4, *(y for _, y in points)))
        axes = Axes(70, 420 * index + 40, 500, 330, xs, ys)
        labels = f"steel stress ({stress_unit})", f"greatest crack width ({width_unit})"
        axes.draw(canvas, title, *labels)
        canvas.line(axes.at(0, limit), axes.at(xs[-1], limit), RED, stroke_width=1.5)
        canvas.text((axes.left + 6, axes.at(0, limit)[1] - 9), f"limit {figures(limit)}", fill=RED)
        canvas.line(axes.at(stress, 0), axes.at(stress, axes.ys[-1]), INK, stroke_dasharray="2 3")
        canvas.text((axes.at(stress, 0)[0] - 5, axes.top + 10), "this member", "end")
        by_height = sorted(curves, key=lambda name: -curves[name][-1][1])
        for number, (name, curve) in enumerate(curves.items()):
            dash, colour = divmod(number, len(_COLOURS))
            style = {"stroke_width": 1.6, "stroke_dasharray": _DASHES[dash]}
            canvas.path((axes.at(*point) for point in curve), _COLOURS[colour], "none", **style)
            y = axes.top + 8 + 20 * by_height.index(name)
            canvas.line((585, y), (611, y), _COLOURS[colour], **style)
            canvas.text((617, y), name)
    return canvas


def predicted_against_measured(panels: Mapping[str, Mapping[str, Sequence[XY]]]) -> Canvas:
    """Return a chart for each data set, with each model's predictions against the measurements."""
    canvas = Canvas(1000, 350 * ceil(len(panels) / 2), "Predicted against measured")
    for index, (title, models) in enumerate(panels.items()):
        ticks = _ticks(max(max(point) for points in models.values() for point in points))
        axes = Axes(70 + 500 * (index % 2), 40 + 350 * (index // 2), 260, 260, ticks, ticks)
        axes.draw(canvas, title, "measured", "predicted")
        canvas.line(axes.at(0, 0), axes.at(ticks[-1], ticks[-1]), INK, stroke_dasharray="4 3")
        for number, (name, points) in enumerate(models.items()):
            hollow, index_of_colour = divmod(number, len(_COLOURS))
            colour, key = _COLOURS[index_of_colour], (axes.left + 278, axes.top + 8 + 18 * number)
            for centre in (key, *(axes.at(*point) for point in points)):
                canvas.dot(centre, 3, "none" if hollow else colour, stroke=colour, fill_opacity=0.6)
            canvas.text((key[0] + 9, key[1]), name)
    return canvas
