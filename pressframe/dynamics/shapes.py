"""From a load's shape and timing in the project to its waveform."""

import math
from functools import lru_cache

import numpy as np

from pressframe.dynamics.arrays import Floats
from pressframe.dynamics.waveform import Waveform, polyline, sine_pulse
from pressframe.model import schema
from pressframe.model.errors import quoted
from pressframe.model.evaluation import is_bare_zero
from pressframe.model.measures import FORCE, MOMENT, NUMBER, TIME, Measure
from pressframe.model.reader import Reader
from pressframe.model.units import PURE, Quantity, recounted

# Corners as shares of the duration and of the peak.
_CORNERS = {
    "sawtooth": ((0, 1), (0, 1)),
    "triangle": ((0, 0.5, 1), (0, 1, 0)),
    "rectangle": ((0, 1), (1, 1)),
}
_ROUNDING = 1 + 1e-9


@lru_cache(maxsize=16)
def _standard(shape: str, peak: float, duration: float, release: float, period: float | None) -> Waveform:
    if shape in _CORNERS:
        times, forces = np.array(_CORNERS[shape], float)
        return polyline(times * duration, forces * peak, period)
    cycle = {"half_sine": 2 * duration, "blanking": 4 * duration}.get(shape, period)
    assert cycle
    return sine_pulse(peak, math.tau / cycle, duration, release, period)


def _period(load: schema.Load, fields: Reader) -> float | None:
    if load.rate is None:
        return fields.optional("period")
    if load.period is not None:
        raise fields.refusal("give either rate or period, not both", "period")
    fields.number("rate")
    rate = fields.quantity(load.rate, "rate")
    if rate.counts is None:
        raise fields.refusal(
            f"{quoted(load.rate)} is ambiguous: it could count cycles or radians. Give the rate in "
            "Hz, spm, rpm or rad/s, directly or as one bare parameter; for a formula use period",
            "rate",
        )
    return 1 / recounted(rate, "cycles")


def _measure(size: Quantity) -> Measure:
    return MOMENT if size.dimension == MOMENT.dimension else FORCE


def _table(load: schema.Load, fields: Reader) -> tuple[Floats, Floats, Measure]:
    if not load.points or len(load.points) < 2:
        raise fields.refusal('a table needs two points or more, such as ["10 ms", "500 kN"]', "points")
    sizes = (fields.quantity(force, "points", i) for i, (_, force) in enumerate(load.points))
    first = next((size for size in sizes if not is_bare_zero(size)), Quantity(0.0))
    measure = column = _measure(first)
    scale = 1.0
    if load.peak is not None:
        if first.dimension != PURE:
            raise fields.refusal(
                "the points give the force already; leave it out, or make them shares", "peak"
            )
        measure, column = _measure(fields.quantity(load.peak, "peak")), NUMBER
        scale = fields.number("peak", measure)
    times, forces = np.array(
        [
            (fields.value(t, TIME, "not negative", "points", i), fields.value(f, column, "any", "points", i))
            for i, (t, f) in enumerate(load.points)
        ]
    ).T
    if (back := np.flatnonzero(times[1:] * _ROUNDING < times[:-1])).size:
        raise fields.refusal("its time is before that of the point before it", "points", int(back[0]) + 1)
    if times[-1] == times[0]:
        raise fields.refusal("all points have the same time", "points")
    return np.maximum.accumulate(times), forces * scale, measure


def _check_fit(end: float, period: float | None, fields: Reader, key: str) -> None:
    if period and end > period * _ROUNDING:
        raise fields.refusal(
            f"the force lasts {TIME.show(end)}, longer than the period of {TIME.show(period)}", key
        )


def read_waveform(load: schema.Load, fields: Reader) -> tuple[Waveform, Measure]:
    """The waveform, and whether it is a force or a moment."""
    for key, shape in (("points", "table"), ("release", "blanking")):
        if getattr(load, key) is not None and load.shape != shape:
            raise fields.refusal(f"belongs to the shape {shape}, not to {load.shape}", key)
    period, duration = _period(load, fields), fields.optional("duration")
    _check_fit(duration or 0, period, fields, "duration")
    if load.shape == "table":
        times, forces, measure = _table(load, fields)
        if duration and duration * _ROUNDING < times[-1]:
            keep = int(np.searchsorted(times, duration))
            last = np.interp(duration, times[: keep + 1], forces[: keep + 1], left=0) if keep else 0
            times, forces = np.r_[times[:keep], duration], np.r_[forces[:keep], last]
        _check_fit(times[-1], period, fields, "points")
        return polyline(np.minimum(times, period or np.inf), forces, period), measure
    if load.shape == "harmonic" and period is None:
        raise fields.refusal("is missing; a harmonic load needs a rate or a period", "rate")
    duration = duration or period
    if duration is None:
        raise fields.refusal(
            "is missing; one hit needs a duration, a repeating load a rate or period", "duration"
        )
    release = 0.0
    if load.shape == "blanking":
        release = fields.number("release", why="blanking needs the time in which the force falls to zero")
    _check_fit(duration + release, period, fields, "duration")
    measure = FORCE if load.peak is None else _measure(fields.quantity(load.peak, "peak"))
    return _standard(load.shape, fields.number("peak", measure), duration, release, period), measure
