"""The docstrings under a class's fields, which Python does not keep."""

import ast
import inspect
import textwrap
from functools import cache
from itertools import zip_longest


@cache
def field_docstrings(model: type) -> dict[str, str]:
    """Of the fields that the class itself declares; empty for one without a docstring."""
    try:
        (definition,) = ast.parse(textwrap.dedent(inspect.getsource(model))).body
    except (OSError, TypeError):  # not written in a file
        return {}
    assert isinstance(definition, ast.ClassDef)
    found = {}
    for pair in zip_longest(definition.body, definition.body[1:]):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=name)), ast.Expr(value=ast.Constant(value=str(text))):
                found[name] = inspect.cleandoc(text)
            case ast.AnnAssign(target=ast.Name(id=name)), _:
                found[name] = ""
    return found
