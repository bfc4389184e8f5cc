"""Ćirković 2007: tables of the mean plus one harmonic at one instant.

Its sawtooth has the period 2π/Ω and the number F_n/t_ob as its peak in newtons.
"""

import csv
from collections import defaultdict

import numpy as np
import pytest
from support import DATA, case

import pressframe as pf
from pressframe.dynamics.harmonics import spectrum


def table(name):
    with (DATA / name).open() as file:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def test_column_terms():
    """Appendices 31 to 37, to 1e-5 once amplitudes are scaled by π/3.14, the π that it used."""
    groups = defaultdict(list)
    for row in table("column-terms.csv"):
        groups[tuple(row[key] for key in ("F_n", "f_p", "t_ob", "m", "omega", "Omega", "delta"))].append(row)
    assert sum(map(len, groups.values())) == 2449
    for (force, share, time, mass, omega, rate, delta), rows in groups.items():
        values = {"m": f"{mass} kg", "omega": f"{omega} rad/s", "delta": f"{delta} 1/s"}
        values |= {"side_force.peak": f"{share * force / time} N", "side_force.rate": f"{rate} rad/s"}
        n = np.array([int(row["n"]) for row in rows])
        out = pf.solve(case("column-sawtooth").with_values(**values), harmonics=int(n.max()))["column.x"]
        terms = out.mean + np.pi / 3.14 * out.amplitude[n - 1] * np.cos(n * rate - out.phase[n - 1])
        assert terms == pytest.approx([row["x"] for row in rows], rel=1e-5, abs=0)


@pytest.mark.parametrize("force", [50, 100, 150])
def test_traverse_terms(force):
    """Printed to six decimals of a metre."""
    rows = table("traverse-terms.csv")
    steady = pf.solve(
        case("two-mass-free").with_values(**{"stroke.peak": f"{force / 0.4} N"}), method="periodic"
    )
    terms = spectrum(steady, "traverse.z", 200).single_terms(10.0)
    assert len(rows) == 200
    assert terms == pytest.approx([row[f"z_F{force}"] for row in rows], abs=1e-6, rel=0)
