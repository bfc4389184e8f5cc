"""Ćirković 2007: tables of the mean plus one harmonic at one instant.

Its sawtooth has the period 2π/Ω and the number F_n/t_ob as its peak in newtons.
"""

import pytest
from published import column_terms, traverse_terms


def test_column_terms():
    """Appendices 31 to 37, printed to six digits."""
    ours, printed = column_terms().T
    assert len(ours) == 2449
    assert ours == pytest.approx(printed, rel=1e-5, abs=0)


def test_traverse_terms():
    """Printed to six decimals of a metre."""
    ours, printed = traverse_terms().T
    assert len(ours) == 600
    assert ours == pytest.approx(printed, abs=1e-6, rel=0)
