"""A calculation sheet in print: each formula, the same with numbers put in, and the result.

Both are written from the tree that was evaluated, so they cannot differ from the calculation.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from pressframe.model.formula import Call, Constant, Name, Node, Power, Product, Sum
from pressframe.model.measures import UnitSystem
from pressframe.model.sheet import Sheet, Step
from pressframe.report import latex

_SUM, _PRODUCT, _ATOM = range(3)
"""How tightly a piece of text holds together."""
_Text = tuple[str, int]
_DIGITS = 5


class Line(NamedTuple):
    label: str
    maths: tuple[str, ...]
    """LaTeX. A long calculation takes a line for its symbols and one for its numbers."""


def _held(text: _Text, least: int) -> str:
    return text[0] if text[1] >= least else rf"\left({text[0]}\right)"


def _amount(text: str) -> _Text:
    """A negative number or one with a unit needs brackets under a power: (−3)², (2 m)²."""
    return text, _SUM if text.startswith("-") else _PRODUCT if "\\" in text else _ATOM


def _product(factors: list[_Text]) -> str:
    if len(factors) == 1:
        return factors[0][0]
    return r" \cdot ".join(_held(factor, _PRODUCT) for factor in factors) or "1"


def written(node: Node, name: Callable[[str], _Text]) -> _Text:
    match node:
        case Constant(quantity):
            unit = quantity.unit
            return _amount(
                latex.quantity(quantity.value, unit, 9) if unit else latex.number(quantity.value, 9)
            )
        case Name(text):
            return name(text)
        case Sum(terms):
            parts = (
                f"{'+' if sign > 0 else '-'} {_held(written(term, name), _PRODUCT)}" for sign, term in terms
            )
            return " ".join(parts).removeprefix("+ "), _SUM
        case Product(factors):
            above, below = (
                [written(factor, name) for power, factor in factors if power == side] for side in (1, -1)
            )
            return rf"\frac{{{_product(above)}}}{{{_product(below)}}}" if below else _product(above), _PRODUCT
        case Power(base, exponent):
            return f"{{{_held(written(base, name), _ATOM)}}}^{{{written(exponent, name)[0]}}}", _PRODUCT
        case Call(function, arguments):
            inside = ", ".join(written(argument, name)[0] for argument in arguments)
            if function == "sqrt":
                return rf"\sqrt{{{inside}}}", _PRODUCT
            return rf"\text{{{function}}}\left({inside}\right)", _PRODUCT


def _value(step: Step, units: UnitSystem, digits: int, value: float | None = None) -> str:
    value = step.value if value is None else value
    return latex.quantity(value, step.measure.unit_for(value, units), digits)


def line_of(sheet: Sheet, step: Step, units: UnitSystem) -> Line:
    symbol, result = latex.symbol(step.name), _value(step, units, 4)
    if step.formula is None:
        return Line(step.label, (f"{symbol} = {_value(step, units, _DIGITS)}",))

    def number(name: str) -> _Text:
        return (
            _amount(_value(sheet.steps[name], units, _DIGITS))
            if name in sheet.steps
            else (latex.symbol(name), _ATOM)
        )

    symbols = written(step.formula.tree, lambda name: (latex.symbol(name), _ATOM))[0]
    numbers, derived = written(step.formula.tree, number)[0], _value(step, units, 4, step.replaced)
    maths: tuple[str, ...] = (f"{symbol} = {symbols}", f"= {numbers} = {derived}")
    if not step.formula.names or isinstance(step.formula.tree, Name):
        maths = (f"{symbol} = {symbols} = {derived}",)
    elif len(step.formula.text) < 20 and len(step.formula.names) < 4:
        maths = (" ".join(maths),)
    if step.replaced is None:
        return Line(step.label, maths)
    return Line(f"{step.label}; REPLACED by a typed or measured value", (*maths, f"{symbol} = {result}"))


def lines_of(sheet: Sheet, units: UnitSystem, steps: Iterable[Step] | None = None) -> tuple[Line, ...]:
    return tuple(line_of(sheet, step, units) for step in (sheet.steps.values() if steps is None else steps))
