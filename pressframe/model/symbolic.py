"""A parsed formula as a SymPy expression, built node by node: no text goes through sympify."""

from typing import Any

import sympy

from pressframe.model.formula import Call, Constant, Name, Node, Power, Product, Sum

_RENAMED = {"abs": "Abs", "min": "Min", "max": "Max", "ceil": "ceiling", "ln": "log"}


def to_sympy(node: Node, symbols: dict[str, Any]) -> Any:
    """Quantities become their SI values."""
    match node:
        case Constant(quantity):
            value = quantity.value
            return (
                sympy.Integer(int(value)) if value.is_integer() and abs(value) < 1e6 else sympy.Float(value)
            )
        case Name(name):
            return symbols.get(name, sympy.pi)
        case Sum(terms):
            return sympy.Add(*(sign * to_sympy(term, symbols) for sign, term in terms))
        case Product(factors):
            return sympy.Mul(*(to_sympy(factor, symbols) ** power for power, factor in factors))
        case Power(base, exponent):
            return sympy.Pow(to_sympy(base, symbols), to_sympy(exponent, symbols), evaluate=False)
        case Call(function, arguments):
            parts = [to_sympy(argument, symbols) for argument in arguments]
            if function == "hypot":
                return sympy.sqrt(sympy.Add(*(part**2 for part in parts)))
            if function == "log10":
                return sympy.log(parts[0], 10, evaluate=False)
            return getattr(sympy, _RENAMED.get(function, function))(*parts)
