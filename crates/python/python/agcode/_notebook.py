"""LaTeX and HTML for notebooks. Whatever a user has written stays text."""

from __future__ import annotations

import html
import re
from collections.abc import Iterable
from typing import Any

from ._agcode import Code, Curve, Field, LinearCode, QuantumCode

_TOKEN = re.compile(r"(?:\^|\*\*)\s*-?\d+|[^\W\d_]+_?\d*|.", re.DOTALL)
_WORDS = {"inf": r"P_\infty", "*": r"\,", ";": r";\quad", "\\": r"\backslash", "^": r"\wedge"}
_WORDS |= {"~": r"\sim", "<": r"\lt", ">": r"\gt"} | {c: "\\" + c for c in "$%&#_{}"}
_COLUMNS = ["decoder", "errors", "probability", "snr", "trials", "correct", "failed", "wrong"]


def _token(token: str) -> str:
    if token in _WORDS:
        return _WORDS[token] + " "
    if len(token) > 1 and token[0] in "^*":
        return f"^{{{token.lstrip('^* ')}}}"
    name = re.fullmatch(r"([^\W\d_]+)_?(\d*)", token)
    if name is None:
        return token
    letters, number = name.groups()
    text = letters if len(letters) == 1 else rf"\mathrm{{{letters}}}"
    return f"{text}_{{{number}}}" if number else text


def _latex(text: object) -> str:
    return "".join(map(_token, _TOKEN.findall(str(text))))


def _field(field: Field) -> str:
    return rf"\mathbb{{F}}_{{{field.order}}}"


def formula(value: object) -> str:
    """A function, a differential, a place or a divisor."""
    return f"${_latex(value)}$"


def curve(value: Curve) -> str:
    equations = _latex("; ".join(value.equations) or "line")
    return rf"${equations} \text{{ over }} {_field(value.field)},\ g = {value.genus}$"


def code(value: LinearCode) -> str:
    parameters = f"[{value.length}, {value.dimension}]_{{{value.field.order}}}"
    # The text names the kind of code, between its parameters and its curve or field.
    kind = re.split(" on | over ", repr(value).split("] ", 1)[1])[0]
    if isinstance(value, Code) and kind.startswith("code C_"):
        name = "C_L" if value.kind == "evaluation" else r"C_\Omega"
        on = _latex("; ".join(value.curve.equations) or "line")
        return rf"${parameters}\ {name}(D, {_latex(value.divisor)}) \text{{ on }} {on}$"
    name = "scaled code" if "scaled" in kind else kind
    return rf"${parameters} \text{{ {name}}}$"


def quantum_code(value: QuantumCode) -> str:
    return f"$[[{value.length}, {value.dimension}]]_{{{value.field.order}}}$"


def table(rows: Iterable[dict[str, Any]]) -> str:
    """The rows of a simulation, without the columns that are empty."""
    rows = list(rows)
    keys = [key for key in _COLUMNS if any(row.get(key) is not None for row in rows)]

    def line(tag: str, cells: Iterable[object]) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(str(cell))}</{tag}>' for cell in cells)}</tr>"

    def cells(row: dict[str, Any]) -> list[object]:
        low, high = row["failure_interval"]
        given = ["" if row.get(key) is None else row[key] for key in keys]
        return [*given, f"{row['failure_rate']:.3g}", f"{low:.3g} to {high:.3g}"]

    head = line("th", [*keys, "failure rate", "95% interval"])
    return f"<table>{head}{''.join(line('td', cells(row)) for row in rows)}</table>"
