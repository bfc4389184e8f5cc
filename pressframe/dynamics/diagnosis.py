"""What a model still needs before it can be solved, and what its user must know afterwards."""

import math

import numpy as np

from pressframe.dynamics.arrays import Floats
from pressframe.dynamics.extremes import Extremes
from pressframe.dynamics.network import Load, Network
from pressframe.dynamics.poles import Poles
from pressframe.dynamics.system import System
from pressframe.model.errors import Unsolvable, quoted
from pressframe.model.measures import FORCE, MOMENT, TIME


def missing_parts(network: Network) -> list[str]:
    """What a half-built model lacks, as things to do."""
    if not network.coordinates:
        return ["Add a body: nothing in the model can move yet."]
    needs = [] if network.loads else ["Add a load: the model has none yet."]
    return needs + loose_parts(network)


def loose_parts(network: Network) -> list[str]:
    linked = {end.body for link in network.links for end in link.points if end}
    notes = [
        f"Body {quoted(body.name)} has no link, so nothing holds it."
        for index, body in enumerate(network.bodies)
        if index not in linked and body.dofs
    ]
    return notes + [
        f"Link {quoted(link.name)} does nothing: neither end moves along {link.axis}."
        for link in network.links
        if not any(map(network.moves, link.points))
    ]


def check_load(network: Network, load: Load) -> None:
    item = f"load {quoted(load.name)}, on"
    if not any(network.bodies[target.point.body].dofs for target in load.targets):
        raise Unsolvable("name a movable body for the load to act on", item, (*load.address, "on"))
    for index, target in enumerate(load.targets):
        if not network.moves(target.point) and network.bodies[target.point.body].dofs:
            name, axis = quoted(network.bodies[target.point.body].name), target.point.axis
            cause = f"body {name} cannot move along {axis}; add {axis} to its dofs, or change the axis"
            raise Unsolvable(cause, item, (*load.address, "on", index, "axis"))


def check_preloads(system: System) -> None:
    network = system.network
    forces = np.array([link.rest_force for link in network.links])
    if not forces.any():
        return
    left = -forces @ system.matrices.stretch
    for row in np.flatnonzero(np.abs(left) > 1e-6 * (np.abs(forces) @ np.abs(system.matrices.stretch))):
        body, axis = network.bodies[network.coordinates[row][0]], network.coordinates[row][1]
        links = [network.links[i].name for i in np.flatnonzero(forces * system.matrices.stretch[:, row])]
        names = ", ".join(map(quoted, links[:6]))
        amount = (MOMENT if axis == "tilt" else FORCE).show(left[row])
        cause = f"the preloads of {names} do not balance: {amount} is left along {axis}"
        raise Unsolvable(cause, f"body {quoted(body.name)}", body.address)


def drifting(system: System, parts: Poles) -> str:
    """The coordinates that the load pushes away, for a message."""
    sizes = np.abs(parts.drift[: len(system.basis.omega)]).max(axis=1)
    names = [
        name for name, size in zip(system.network.outputs, sizes, strict=False) if size > 1e-6 * sizes.max()
    ]
    return ", ".join(names[:6]) + (", ..." if len(names) > 6 else "")


def check_steady(system: System, load: Load, parts: Poles) -> None:
    if parts.drifts and load.waveform.mean:
        raise Unsolvable(
            f"no steady state: the model is a mechanism, since no spring holds {drifting(system, parts)} "
            "against the mean force, so it would drift away. Link it to the ground, balance the load, "
            "or solve from rest",
            f"load {quoted(load.name)}",
            load.address,
        )


def solver_warnings(system: System, parts: Poles, steady: bool) -> list[str]:
    notes = loose_parts(system.network) + system.network.warnings
    if parts.drifts and not steady:
        notes.append(f"No spring holds {drifting(system, parts)}: the load moves them away as a rigid body.")
    undamped = parts.poles[(parts.poles.real > -1e-12 * np.abs(parts.poles)) & (parts.poles.imag > 0)]
    if steady and len(undamped):
        notes.append(
            f"The mode at {undamped.imag.min() / math.tau:.4g} Hz has no damping, so a start from rest never "
            "settles to this steady state and can swing further."
        )
    if parts.rounding > 1e-6:
        notes.append(
            "The stiffest and the softest parts of the model are so far apart that rounding may "
            f"change the results by about {parts.rounding:.0e} of their size."
        )
    return notes


def one_sided_warnings(system: System, extremes: Extremes) -> list[str]:
    """The solver keeps every link as it is at rest. Say where that is not true."""
    links = system.network.links
    first = len(system.basis.omega)
    notes = []
    for index, link in enumerate(links):
        if not link.side:
            continue
        force, stretch = first + index, first + len(links) + index
        spring: Floats = link.side * (link.spring_at_rest + link.stiffness * extremes.values[:, stretch])
        whole: Floats = link.side * extremes.values[:, force]
        if link.closed and min(spring.min(), whole.min()) < 0:
            row, sizes = (force, whole) if whole.min() <= spring.min() else (stretch, spring)
            when, verb = extremes.times[sizes.argmin(), row], "open"
            detail = f"its preload is {(MOMENT if link.axis == 'tilt' else FORCE).show(-sizes.min())} short"
        elif not link.closed and spring.max() > 0:
            when, verb, detail = extremes.times[spring.argmax(), stretch], "close", "its gap is used up"
        else:
            continue
        notes.append(
            f"Link {quoted(link.name)} would {verb}: {detail} at {TIME.show(when)}. The solver keeps it "
            f"{'closed' if link.closed else 'open'}, so these results are not valid for the real machine."
        )
    return notes
