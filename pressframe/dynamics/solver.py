"""Solve a project: choose the load and the method, and put the result together."""

import math
from typing import get_args

import numpy as np

from pressframe.dynamics import diagnosis
from pressframe.dynamics.assembly import build_network
from pressframe.dynamics.exact import ExactMotion
from pressframe.dynamics.fourier import TOLERANCE, fourier_series, most_harmonics
from pressframe.dynamics.network import Load, Network
from pressframe.dynamics.poles import Poles, split_into_poles
from pressframe.dynamics.response import Method, Motion, Response, seconds
from pressframe.dynamics.system import System, build_system
from pressframe.dynamics.waveform import Waveform
from pressframe.model.errors import InputError, Unsolvable, quoted, suggestion
from pressframe.model.measures import RATIO
from pressframe.model.project import Project

METHODS: tuple[Method, ...] = get_args(Method)


def solve(
    project: Project,
    *,
    load: str | None = None,
    method: Method | None = None,
    harmonics: int | None = None,
    until: str | float | None = None,
) -> Response:
    """The modes of a project and its response to one load, by default its first.

    `method` is "fourier" (the default for a repeating load), "periodic", or "transient" (the default
    for one hit). `until` ends a transient run; it is text with a unit, or seconds.
    """
    network = build_network(project)
    choose_load(network, load)
    return solve_system(project, build_system(network), load, method, harmonics, until)


def choose_load(network: Network, name: str | None) -> int:
    names = [load.name for load in network.loads]
    if not network.coordinates or not names:
        raise Unsolvable(diagnosis.missing_parts(network)[0])
    if name is not None and name not in names:
        raise InputError(f"unknown load {quoted(name)}{suggestion(name, names)}")
    return 0 if name is None else names.index(name)


def _choose_method(load: Load, method: Method | None, harmonics: int | None) -> Method:
    repeats = load.waveform.period is not None
    chosen = method or ("fourier" if harmonics is not None or repeats else "transient")
    if chosen not in METHODS:
        raise InputError(f"unknown method {quoted(chosen)}{suggestion(str(chosen), METHODS)}")
    if chosen != "transient" and not repeats:
        cause = (
            "one hit has no steady state; give the load a rate or a period, or solve from rest (transient)"
        )
        raise Unsolvable(cause, f"load {quoted(load.name)}", load.address)
    if harmonics is not None and chosen != "fourier":
        raise InputError(f"only the method fourier has harmonics, not {chosen}", "harmonics")
    return chosen


def _settling_time(parts: Poles, waveform: Waveform) -> float:
    """Long enough for the ringing to fade, but bounded where there is little or no damping."""
    speeds = np.abs(parts.poles)
    if not len(speeds):
        return 3 * (waveform.period or waveform.active)
    fade = 4 / max(-parts.poles.real.max(), 1e-30)
    affordable = 2e5 / speeds[parts.poles.imag > 0].max(initial=1e-30)
    if waveform.period:
        strokes = min(max(math.ceil(fade / waveform.period) + 1, 3), 20, affordable // waveform.period)
        return float(max(strokes, 1) * waveform.period)
    ringing = min(fade, 20 * math.tau / speeds.min(), affordable)
    return float(f"{waveform.active + max(ringing, waveform.active / 2):.2g}")


def run_length(until: str | float | None) -> float | None:
    try:
        length = None if until is None else seconds(until)
        if length is not None and length < 1e-12:
            raise InputError(f"must be positive, but is {quoted(until)}")
    except InputError as error:
        raise error.within("until") from None
    return length


def solve_system(
    project: Project,
    system: System,
    load_name: str | None = None,
    method: Method | None = None,
    harmonics: int | None = None,
    until: str | float | None = None,
) -> Response:
    index = choose_load(system.network, load_name)
    load = system.network.loads[index]
    chosen, length = _choose_method(load, method, harmonics), run_length(until)
    most = most_harmonics(len(system.at_rest))
    if harmonics is not None and not (isinstance(harmonics, int | np.integer) and 1 <= harmonics <= most):
        raise InputError(f"must be a whole number from 1 to {most}", "harmonics")
    diagnosis.check_load(system.network, load)
    diagnosis.check_preloads(system)
    parts = split_into_poles(system, system.matrices.loads[:, index])
    steady = chosen != "transient"
    notes = [
        *(project.source.notices if project.source else ()),
        *diagnosis.solver_warnings(system, parts, steady),
    ]
    if steady:
        diagnosis.check_steady(system, load, parts)
        if length:
            notes.append("A steady state covers one period, so the end time was not used; transient uses it.")
    end = None if steady else length or _settling_time(parts, load.waveform)
    exact = ExactMotion(parts, load.waveform, system.at_rest, end)
    motion: Motion = exact
    if chosen == "fourier":
        motion = series = fourier_series(system, exact, harmonics)
        if series.errors.max() > TOLERANCE:
            worst = list(system.network.outputs)[series.errors.argmax()]
            share = RATIO.show(series.errors.max(), digits=2)
            short = f"With {series.terms.shape[1]} harmonics {worst} may be off by {share} of its peak"
            if method is None and harmonics is None:
                motion, chosen = exact, "periodic"
                notes.append(f"{short}, so the exact steady state is given instead.")
            else:
                notes.append(f"{short}; the method periodic is exact.")
    extremes = motion.extremes()
    if not np.isfinite(extremes.values).all():
        raise Unsolvable("the values of the model are too far apart to compute with")
    notes = diagnosis.one_sided_warnings(system, extremes) + notes
    return Response(project, system, load, chosen, motion, exact, extremes, tuple(notes))
