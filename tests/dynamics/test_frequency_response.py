import numpy as np
import pytest
import sympy
from support import RandomNetwork, one_mass

import pressframe as pf
from pressframe.dynamics.frequency import GROUND_FORCE, frequency_response
from pressframe.model.measures import FORCE
from pressframe.report.equations import coefficient_formula
from pressframe.report.spectral_figures import frequency_figure


def system(ratio):
    return pf.solve(one_mass(c=80.0 * ratio, duration="1 s")).system


@pytest.mark.parametrize("ratio", [1e-6, 1e-3, 0.3])
def test_a_peak_is_resolved_however_sharp(ratio):
    found = frequency_response(system(ratio), np.ones(1), "mass.z")
    height = 1 / (800 * 2 * ratio * np.sqrt(1 - ratio**2))
    assert found.peaks == (pytest.approx((20 * np.sqrt(1 - 2 * ratio**2) / (2 * np.pi), height), rel=1e-6),)
    assert np.abs(found.transfer).max() == pytest.approx(height, rel=1e-6)


def test_an_undamped_peak_is_called_infinite():
    assert frequency_response(system(0), np.ones(1), "mass.z").peaks[0][1] == np.inf


@pytest.mark.parametrize("quantity", ["Compliance", "Dynamic stiffness", "Magnification", "Transmissibility"])
def test_one_mass_against_the_textbook(quantity):
    output = GROUND_FORCE if quantity == "Transmissibility" else "mass.z"
    size, phase = (
        p.series[0]
        for p in frequency_figure(system(0.1), np.ones(1), FORCE, output, quantity, "metric", "").panels
    )
    eta = size.x * 2 * np.pi / 20
    y = 1 / np.hypot(1 - eta**2, 0.2 * eta)
    wanted = {
        "Compliance": y / 800,
        "Dynamic stiffness": 800 / y,
        "Magnification": y,
        "Transmissibility": y * np.hypot(1, 0.2 * eta),
    }
    assert size.y == pytest.approx(wanted[quantity])
    assert phase.y == pytest.approx(
        np.arctan2(0.2 * eta, 1 - eta**2) - (output == GROUND_FORCE) * np.arctan(0.2 * eta)
    )


@pytest.mark.parametrize("seed", range(6))
def test_against_the_inverse_of_the_dynamic_stiffness(seed):
    net = RandomNetwork(seed, grounded=seed % 2)
    found = frequency_response(pf.solve(net.project, method="transient").system, net.vector, "k0.stretch")
    w = 2 * np.pi * found.hertz[:, None, None]
    wanted = (
        np.linalg.inv(net.stiffness + 1j * w * net.damping - w**2 * net.mass) @ net.vector @ net.stretch[0]
    )
    assert found.transfer == pytest.approx(wanted, abs=1e-8 * np.abs(wanted).max())


@pytest.mark.parametrize("shape", ["sawtooth", "rectangle", "triangle", "half_sine", "blanking", "harmonic"])
def test_the_printed_fourier_coefficients_are_those_that_are_solved(shape):
    release = "30 ms" if shape == "blanking" else None
    waveform = pf.solve(
        one_mass(shape=shape, duration="0.13 s", period="0.5 s", release=release)
    ).load.waveform
    for n in (2, 3, 17):
        values = dict(zip(sympy.symbols("s d r Omega"), (4j * np.pi * n, 0.13, 0.03, 4 * np.pi), strict=True))
        assert waveform.coefficients(n)[-1] == pytest.approx(
            complex(coefficient_formula(shape).subs(values)) * 10 / 0.5
        )
