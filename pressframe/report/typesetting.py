"""LaTeX mathematics as SVG, with no LaTeX installed."""

import threading
from functools import lru_cache
from typing import NamedTuple

_LOCK = threading.Lock()  # ziamath reads its font through one shared file position.


class Typeset(NamedTuple):
    svg: str
    width: float
    height: float


@lru_cache(maxsize=2048)
def typeset(line: str, size: float = 16, colour: str = "black") -> Typeset:
    from ziamath.config import config
    from ziamath.zmath import Latex

    with _LOCK:
        config.svg2 = False  # Qt reads SVG 1.1 only.
        formula = Latex(line, size=size, color=colour)
        root = formula.svgxml()
        _, _, width, height = map(float, root.attrib["viewBox"].split())
        return Typeset(formula.svg(), width, height)
