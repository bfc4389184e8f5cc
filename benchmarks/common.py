"""Timing, and the machine it was done on."""

import os
import platform
import statistics
import time
from pathlib import Path

CASE = Path(__file__).parent.parent / "tests" / "cases" / "blanking-on-isolators.toml"


def medians(*jobs, rounds):
    """Seconds per call. The jobs take turns, so that a busy spell slows all alike."""
    times = [[] for _ in jobs]
    for turn in range(rounds + 1):
        for job, spent in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job(turn)
            spent.append(time.perf_counter() - start)
    return [statistics.median(spent[1:]) for spent in times]


def machine():
    system = f"{platform.system()} {platform.machine()}"
    return f"{system}, {os.cpu_count()} cores, Python {platform.python_version()}"
