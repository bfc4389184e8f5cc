"""From a changed parameter to curves and extremes, against solve_ivp at equal accuracy."""

import itertools

import numpy as np
from common import CASE, machine, medians
from scipy.integrate import solve_ivp

import pressframe as pf

UNTIL, ACCURACY = 0.7, 1e-6
CORNERS = [0, 0.04, 0.041, 0.5, 0.54, 0.541, UNTIL]
PLOTTED = ["traverse.z", "stand.z", "columns.stretch"]
project = pf.read(CASE)


def ours(turn):
    result = pf.solve(project.with_values(k_iso=f"{40 + turn / 1000} kN/mm"), method="transient", until=UNTIL)
    return result, result.curves(PLOTTED)


def force(t):
    t %= 0.5
    return 2e6 * (np.sin(np.pi * t / 0.08) if t < 0.04 else max(1 - (t - 0.04) / 0.001, 0))


def peer(method, rtol, matrices, times):
    """Given every help: ready matrices, a restart at each corner, and no search for extremes."""
    inverse = np.linalg.inv(matrices.mass)
    state_matrix = np.block(
        [[np.zeros((4, 4)), np.eye(4)], [-inverse @ matrices.stiffness, -inverse @ matrices.damping]]
    )
    drive = np.r_[np.zeros(4), inverse @ matrices.loads[:, 0]]
    atol = rtol * np.r_[[1e-5] * 4, [1e-2] * 4]
    state, parts = np.zeros(8), []
    for start, stop in itertools.pairwise(CORNERS):
        wanted = np.r_[times[(times >= start) & (times < stop)], stop]
        run = solve_ivp(
            lambda t, y: state_matrix @ y + drive * force(t),
            (start, stop),
            state,
            method,
            wanted,
            rtol=rtol,
            atol=atol,
        )
        state = run.y[:, -1]
        parts.append(run.y[:4, :-1])
    return np.hstack(parts)


def main():
    result, curves = ours(0)
    matrices, times = result.system.matrices, np.unique(curves.times[curves.times < UNTIL])
    truth = peer("DOP853", 1e-13, matrices, times)

    def error(positions):
        return (np.abs(positions - truth).max(axis=1) / np.abs(truth).max(axis=1)).max()

    print(machine())
    own = np.array([result[name].at(times) for name in list(result)[:4]])
    print(f"Pressframe: error {error(own):.0e} of the peak")
    for method in ("RK45", "DOP853", "LSODA"):
        tolerances = 10 ** np.arange(-4, -12, -0.5)
        rtol = next(r for r in tolerances if error(peer(method, r, matrices, times)) <= ACCURACY)
        theirs, mine = medians(
            lambda _, method=method, rtol=rtol: peer(method, rtol, matrices, times),
            lambda turn: [ours(20 * turn + i) for i in range(20)],
            rounds=9,
        )
        print(
            f"{method:7} rtol {rtol:.0e}: {1e3 * theirs:6.1f} ms "
            f"against {50 * mine:.2f} ms, {20 * theirs / mine:.0f} times"
        )


if __name__ == "__main__":
    main()
