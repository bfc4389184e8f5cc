"""Laws that must hold on any network."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import simpson
from scipy.linalg import eigh
from support import RandomNetwork

import pressframe as pf
from pressframe.dynamics.participation import participation

seeds = st.integers(0, 10**6)


@given(seeds, st.booleans())
def test_lagrange_gives_the_matrices_assembled_by_hand(seed, grounded):
    net = RandomNetwork(seed, grounded)
    result = pf.solve(net.project, method="transient", until=0.1)
    for name in ("mass", "damping", "stiffness", "stretch"):
        assert getattr(result.system.matrices, name) == pytest.approx(getattr(net, name), abs=1e-9)
    assert result.system.matrices.loads[:, 0] == pytest.approx(net.vector)
    squares = eigh(net.stiffness, net.mass, eigvals_only=True)
    assert [(2 * np.pi * mode.frequency_hz) ** 2 for mode in result.modes] == pytest.approx(squares, abs=1e-8)
    rigid = len(squares) - np.linalg.matrix_rank(net.stretch)
    assert sum(mode.frequency_hz == 0 for mode in result.modes) == rigid
    shares = participation(result.system)
    assert shares.effective_mass["z"].sum() == pytest.approx(shares.total_mass["z"])
    assert shares.strain_energy[:, rigid:].sum(axis=0) == pytest.approx(1)


@settings(max_examples=25)
@given(seeds, st.booleans(), st.booleans())
def test_run_from_rest_matches_runge_kutta(seed, grounded, damped):
    net = RandomNetwork(seed, grounded, damped)
    times = np.linspace(0, 2.3 * net.period, 20001)
    result = pf.solve(net.project, method="transient", until=times[-1])
    for name, values in net.reference(times).items():
        peak = np.abs(values).max() + 1e-9
        assert np.abs(result[name].at(times) - values).max() <= 1e-6 * peak
        assert result[name].mean == pytest.approx(simpson(values, x=times) / times[-1], abs=1e-5 * peak)


@given(seeds, st.sampled_from(["fourier", "periodic", "transient"]))
def test_extremes_are_reached_and_never_passed(seed, method):
    result = pf.solve(
        RandomNetwork(seed).project, method=method, **({"until": 1.1} if method == "transient" else {})
    )
    dense = result.exact.at(np.arange(len(result)), np.linspace(0, result.duration, 30001))
    slack = 1e-3 if method == "fourier" else 1e-6
    for out, values in zip(result.values(), dense, strict=True):
        noise = 1e-14 + slack * out.peak
        assert out.min - noise <= values.min() <= values.max() <= out.max + noise
        assert out.at([out.time_of_max, out.time_of_min]) == pytest.approx(
            [out.max, out.min], abs=1e-14 + 2e-5 * out.peak
        )


@given(seeds)
def test_fourier_agrees_with_exact_within_its_stated_error(seed):
    net = RandomNetwork(seed)
    series, exact = pf.solve(net.project), pf.solve(net.project, method="periodic")
    times, rows = np.r_[np.linspace(0, net.period, 97), net.corners[:4]], np.arange(len(exact))
    peaks = np.abs(exact.extremes.values).max(axis=0)
    errors = np.abs(series.motion.at(rows, times) - exact.motion.at(rows, times)).max(axis=1)
    assert series.method == "fourier"
    assert series.truncation_error <= 1e-3
    assert (errors <= (series.truncation_error + 1e-9) * peaks + 1e-14).all()
    curve = series.curves(net.names[:1], 0.3 * net.period, 0.6 * net.period)
    assert curve.values[0] == pytest.approx(exact[net.names[0]].at(curve.times), abs=1e-3 * peaks[0] + 1e-14)


@given(seeds)
def test_harmonics_match_a_direct_solution(seed):
    net = RandomNetwork(seed)
    result = pf.solve(net.project, harmonics=5)
    times = (np.arange(5000) + 0.5) / 5000 * net.period
    force = np.array([net.force(t) for t in times])
    for n in range(1, 6):
        w = 2 * np.pi * n / net.period
        per_newton = np.linalg.solve(net.stiffness + 1j * w * net.damping - w**2 * net.mass, net.vector)
        got = [result[name].amplitude[n - 1] * np.exp(-1j * result[name].phase[n - 1]) for name in net.names]
        # The midpoint rule misses up to half a sample at a jump: 0.01 N of amplitude.
        assert got == pytest.approx(
            per_newton * 2 * np.mean(force * np.exp(-1j * w * times)), abs=0.02 * np.abs(per_newton).max()
        )


@settings(max_examples=20)
@given(seeds, st.booleans(), st.booleans())
def test_work_done_is_stored_or_dissipated(seed, grounded, damped):
    net = RandomNetwork(seed, grounded, damped)
    end = 0.95 * net.period
    result = pf.solve(net.project, method="transient", until=end)

    def state(times):
        q, early, late = (
            np.array([result[name].at(times + dt) for name in net.names]) for dt in (0, -1e-7, 1e-7)
        )
        return q, (late - early) / 2e-7

    work = lost = 0
    edges = np.unique([0, end, *(corner for corner in net.corners if corner < end)])
    for start, stop in itertools.pairwise(edges):
        times = np.linspace(start + 1e-12, stop - 1e-12, 1501)
        q, v = state(times)
        work += simpson(np.array([net.force(t) for t in times]) * (net.vector @ v), x=times)
        lost += simpson((v * (net.damping @ v)).sum(axis=0), x=times)
    stored = (v[:, -1] @ net.mass @ v[:, -1] + q[:, -1] @ net.stiffness @ q[:, -1]) / 2
    assert stored + lost == pytest.approx(work, rel=1e-5, abs=1e-9)


@given(seeds, st.booleans())
def test_reciprocity(seed, grounded):
    net = RandomNetwork(seed, grounded)
    ends = [(f"b{body}", axis) for body, axis in net.coordinates if axis != "tilt"]
    times = np.linspace(0, 1, 50)

    def motion(pushed, watched):
        on = [{"body": pushed[0], "axis": pushed[1]}]
        result = pf.solve(net.project.edited({("load", 0, "on"): on}), method="transient", until=1.0)
        return result[".".join(watched)].at(times)

    forth, back = motion(ends[0], ends[-1]), motion(ends[-1], ends[0])
    assert forth == pytest.approx(back, abs=1e-8 * np.abs(motion(ends[0], ends[0])).max())
