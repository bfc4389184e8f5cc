"""A cross-section's area, second moment, section modulus and shear area."""

from pressframe.model import measures as m
from pressframe.model.frame_schema import Section
from pressframe.model.reader import Reader
from pressframe.model.sheet import Sheet

# Area, second moment and shear area. Round sections take Cowper's shear factor for ν = 0.3.
_FORMULAS = {
    "rectangle": ("b_{p} * d_{p}", "b_{p} * d_{p}^3 / 12", "5 * A_{p} / 6"),
    "box": (
        "b_{p} * d_{p} - (b_{p} - 2 * t_{p}) * (d_{p} - 2 * t_f{p})",
        "(b_{p} * d_{p}^3 - (b_{p} - 2 * t_{p}) * (d_{p} - 2 * t_f{p})^3) / 12",
        "min(2 * t_{p} * d_{p}, 5 * A_{p} / 6)",
    ),
    "I": (
        "b_{p} * d_{p} - (b_{p} - t_{p}) * (d_{p} - 2 * t_f{p})",
        "(b_{p} * d_{p}^3 - (b_{p} - t_{p}) * (d_{p} - 2 * t_f{p})^3) / 12",
        "min(t_{p} * d_{p}, 5 * A_{p} / 6)",
    ),
    "circle": ("pi * d_{p}^2 / 4", "pi * d_{p}^4 / 64", "7.8 * A_{p} / 8.8"),
    "tube": (
        "pi * t_{p} * (d_{p} - t_{p})",
        "pi * (d_{p}^4 - (d_{p} - 2 * t_{p})^4) / 64",
        "7.8 * A_{p} / (8.8 + 23.6 * (d_{p} * (d_{p} - 2 * t_{p}) / (d_{p}^2 + (d_{p} - 2 * t_{p})^2))^2)",
    ),
}


def _within(fields: Reader, key: str, most: float, what: str) -> float:
    size = fields.number(key)
    if size > most * (1 + 1e-12):
        raise fields.refusal(f"{m.LENGTH.show(size)} is more than {what}, {m.LENGTH.show(most)}", key)
    return size


def _given(sheet: Sheet, fields: Reader, p: str) -> None:
    area = sheet.given(f"A_{p}", "Area", m.AREA, fields.number("A"))
    moment = sheet.given(f"I_{p}", "Second moment of area", m.SECOND_MOMENT, fields.number("I"))
    modulus = sheet.given(f"W_{p}", "Section modulus", m.SECTION_MODULUS, fields.number("W"))
    if modulus**2 > area * moment * (1 + 1e-9):
        raise fields.refusal("no section has a W above the square root of A times I", "W")
    sheet.derive(f"d_{p}", "Depth", m.LENGTH, f"2 * I_{p} / W_{p}")
    if shear := fields.optional("shear_area"):
        sheet.given(f"A_s{p}", "Shear area", m.AREA, shear)
    else:
        sheet.derive(f"A_s{p}", "Shear area", m.AREA, f"5 * A_{p} / 6")


def add_section(sheet: Sheet, section: Section, fields: Reader, p: str) -> None:
    """Adds d, A, I, W and A_s, each with the subscript `p`."""
    fields.refuse_unused()
    shape = section.shape
    if shape == "given":
        return _given(sheet, fields, p)
    is_round = shape in ("circle", "tube")
    depth = sheet.given(
        f"d_{p}",
        "Diameter" if is_round else "Depth",
        m.LENGTH,
        fields.number("diameter" if is_round else "depth"),
    )
    across = depth if is_round else sheet.given(f"b_{p}", "Thickness", m.LENGTH, fields.number("thickness"))
    if shape in ("box", "tube"):
        most = min(across, depth if section.flange is None else across) / 2
        sheet.given(f"t_{p}", "Wall", m.LENGTH, _within(fields, "wall", most, f"half the {shape}"))
    elif shape == "I":
        sheet.given(f"t_{p}", "Web", m.LENGTH, _within(fields, "web", across, "the section's thickness"))
    if shape in ("box", "I"):
        key = "wall" if shape == "box" and section.flange is None else "flange"
        sheet.given(f"t_f{p}", "Flange", m.LENGTH, _within(fields, key, depth / 2, "half the depth"))
    area, moment, shear = _FORMULAS[shape]
    rules = (
        ("A_{p}", "Area", m.AREA, area),
        ("I_{p}", "Second moment of area", m.SECOND_MOMENT, moment),
        ("W_{p}", "Section modulus", m.SECTION_MODULUS, "2 * I_{p} / d_{p}"),
        ("A_s{p}", "Shear area", m.AREA, shear),
    )
    return sheet.follow(rules, p=p)
