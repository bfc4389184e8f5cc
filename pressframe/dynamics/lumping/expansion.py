"""Expand a project's frame, or write the expansion into the project for good."""

from typing import Any

from pressframe.dynamics.lumping.closed import lump_closed
from pressframe.dynamics.lumping.open import lump_open
from pressframe.dynamics.lumping.parts import Expansion
from pressframe.model import editing
from pressframe.model.errors import InputError, quoted, suggestion
from pressframe.model.evaluation import evaluate
from pressframe.model.formula import is_formula, names_in
from pressframe.model.measures import ANGLE, LENGTH, RATIO, TILT_STIFFNESS, measure_of
from pressframe.model.project import Project
from pressframe.model.units import written
from pressframe.statics.frame import FrameValues, frame_values, material_sheets

FREED = "This network came from a frame; its stresses and bending are no longer checked."


def expand(frame: FrameValues) -> Expansion:
    expansion = (lump_open if frame.is_open else lump_closed)(frame)
    derived = [step.name for step in frame.sheet.steps.values() if step.formula]
    for name in frame.table.replaced:
        if name not in derived:
            cause = f"this frame derives no value {quoted(name)}{suggestion(name, derived)}"
            raise InputError(cause, "frame, replaced", ("frame", "replaced", name))
    return expansion


def as_free_network(project: Project) -> Project:
    """The frame's bodies and links as plain numbers, to be edited one by one."""
    frame = frame_values(project, material_sheets(project))
    assert frame
    bodies, links, work = expand(frame)

    def frozen(value: Any, key: str = "", axis: str = "") -> Any:
        if isinstance(value, dict):
            return {
                k: frozen(v, k, value.get("axis", ""))
                for k, v in value.items()
                if v is not False and v != "both"
            }
        if isinstance(value, list):
            return [frozen(entry, key) for entry in value]
        if not is_formula(value):
            return value
        quantity = evaluate(value, frame.sheet.scope)
        special = {"damping_ratio": RATIO, "at": LENGTH, "drawn_at": LENGTH}
        special |= {"stiffness": TILT_STIFFNESS, "gap": ANGLE} if axis == "tilt" else {}
        return written(
            quantity.value, special.get(key, measure_of(quantity.dimension)).unit_for(quantity.value), 8
        )

    changes: editing.Changes = {("frame",): None, ("materials",): None}
    for kind, entries in (("body", bodies), ("link", links)):
        changes[(kind,)] = [frozen(entry) for _, entry in entries] + (project.typed((kind,)) or [])
    changes |= {
        ("load", i, "on"): frozen(work) for i, load in enumerate(project.document.load) if not load.on
    }
    if project.document.limits.rated_force is None:
        changes["limits", "rated_force"] = frame.table.work.force
    changes["description",] = f"{FREED} {project.document.description}".strip()
    gone = editing.name_changes(
        project,
        dict.fromkeys(
            n for v in project.document.variant for n in v.values if n.startswith(("frame.", "materials."))
        ),
    )
    return _without_unused(project.edited(changes | gone), project)


def _without_unused(project: Project, before: Project) -> Project:
    """A slider that only shaped the frame would now do nothing."""

    def used(one: Project) -> set[str]:
        return {name for _, text in editing.formulas(one) for name in names_in(text)}

    while idle := (used(before) - used(project)) & set(project.scope):
        project = editing.deleted(project, ("parameters", min(idle)))
    return project
