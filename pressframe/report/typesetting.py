"""LaTeX mathematics as SVG, with no LaTeX installed."""

import threading
from functools import lru_cache
from typing import NamedTuple

_LOCK = threading.Lock()  # ziamath reads its font through one shared file position.


class Typeset(NamedTuple):
    svg: str
    width: float
    height: float
    baseline: float
    """How far the picture reaches below the line of text."""


@lru_cache(maxsize=2048)
def typeset(line: str, size: float = 16, colour: str = "black") -> Typeset:
    import ziamath

    with _LOCK:
        ziamath.config.svg2 = False  # Qt reads SVG 1.1 only.
        formula = ziamath.zmath.Latex(line, size=size, color=colour)
        root = formula.svgxml()
        _, top, width, height = map(float, root.attrib["viewBox"].split())
        return Typeset(formula.svg(), width, height, height + top)
