"""Expand a project into its network, refusing any value that is wrong in itself."""

from pressframe.dynamics.network import Attachment, Body, Link, Load, Network, Point, Target
from pressframe.dynamics.shapes import read_waveform
from pressframe.model import measures, schema
from pressframe.model.errors import InputError, quoted, suggestion
from pressframe.model.measures import Measure
from pressframe.model.project import Project
from pressframe.model.reader import Reader
from pressframe.model.schema import AXES, GROUND, Axis

MAX_COORDINATES = 200


def _body(body: schema.Body, fields: Reader) -> Body:
    if body.name == GROUND:
        raise fields.refusal(f"{quoted(GROUND)} is the fixed surroundings; choose another name", "name")
    if not body.dofs or len(set(body.dofs)) < len(body.dofs):
        raise fields.refusal("must list one or more of x, z and tilt, each once", "dofs")
    mass, inertia = fields.number("mass"), fields.optional("inertia")
    if "tilt" in body.dofs:
        inertia = fields.number("inertia", why="a body that tilts needs it")
    dofs = tuple(axis for axis in AXES if axis in body.dofs and not body.fixed)
    return Body(body.name, fields.address, dofs, mass, inertia or 0.0, fields.pair("at"), fields.pair("size"))


class _Bodies:
    def __init__(self, bodies: list[Body]) -> None:
        self.bodies = bodies
        self.index = {body.name: index for index, body in enumerate(bodies)}

    def point(self, name: str, axis: Axis, at: Point | None, fields: Reader, key: str) -> Attachment:
        if name not in self.index:
            known = [*self.index, GROUND] if key == "between" else self.index
            raise fields.refusal(f"unknown body {quoted(name)}{suggestion(name, known)}", key)
        body = self.bodies[self.index[name]]
        lever = None
        if at and axis != "tilt" and "tilt" in body.dofs:
            lever = at[0] - body.centre[0] if axis == "z" else body.centre[1] - at[1]
        return Attachment(self.index[name], axis, lever)


def _link(link: schema.Link, fields: Reader, bodies: _Bodies) -> Link:
    if link.between[0] == link.between[1]:
        raise fields.refusal(f"both ends are {quoted(link.between[0])}", "between")
    at = fields.pair("at")
    first, second = (
        None if name == GROUND else bodies.point(name, link.axis, at, fields, "between")
        for name in link.between
    )
    if link.damping is not None and link.damping_ratio is not None:
        raise fields.refusal("give either damping or damping_ratio, not both", "damping_ratio")
    if link.stiffness is None and link.damping is None:
        raise fields.refusal("is missing; a link needs a stiffness, a damping or both", "stiffness")
    stiffness, damping, preload, gap = (
        fields.optional(key) or 0.0 for key in ("stiffness", "damping", "preload", "gap")
    )
    ratio = fields.optional("damping_ratio")
    read = Link(
        *(link.name, fields.address, (first, second), link.axis, stiffness, damping, ratio),
        *(link.acts, preload, gap, at, link.look),
    )
    if gap and link.acts == "both":
        raise fields.refusal('only a one-sided link has a gap; set acts to "tension" or "compression"', "gap")
    if preload * read.side < 0:
        sign = "positive" if read.side > 0 else "negative"
        raise fields.refusal(f"must be {sign} in a link that carries {link.acts} only", "preload")
    return read


def _target(target: schema.Target, fields: Reader, bodies: _Bodies, measure: Measure) -> Target:
    at = fields.pair("at")
    point = bodies.point(target.body, target.axis, at, fields, "body")
    turns, is_moment = target.axis == "tilt", measure is measures.MOMENT
    if is_moment and not turns:
        raise fields.refusal(
            f"wrong dimension: the peak is a moment, but it acts along {target.axis}", "axis"
        )
    if (
        turns
        and not is_moment
        and fields.quantity(target.factor, "factor").dimension == measures.NUMBER.dimension
    ):
        raise fields.refusal(
            "wrong dimension: a force on tilt needs its lever here, or a peak in kN*m", "factor"
        )
    return Target(point, fields.number("factor", measures.LENGTH if turns and not is_moment else None), at)


def _load(load: schema.Load, fields: Reader, bodies: _Bodies) -> Load:
    waveform, measure = read_waveform(load, fields)
    targets = (_target(on, fields.inside(on, "on", i), bodies, measure) for i, on in enumerate(load.on))
    return Load(load.name, fields.address, load.shape, waveform, measure, tuple(targets))


def build_network(project: Project) -> Network:
    document, scope = project.document, project.scope
    count = sum(len(body.dofs) for body in document.body)
    if count > MAX_COORDINATES:
        raise InputError(f"the model has {count} degrees of freedom; the limit is {MAX_COORDINATES}")
    bodies = _Bodies([_body(b, Reader(project, scope, b, ("body", i))) for i, b in enumerate(document.body)])
    links = [_link(k, Reader(project, scope, k, ("link", i)), bodies) for i, k in enumerate(document.link)]
    loads = [_load(f, Reader(project, scope, f, ("load", i)), bodies) for i, f in enumerate(document.load)]
    return Network(tuple(bodies.bodies), tuple(links), tuple(loads))
