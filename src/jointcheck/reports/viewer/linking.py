"""Joins ES modules into one script, so that a page needs no build step and `report.html` stays one file.

A module may use only `import { a, b } from "./path.js";` and `export` before a function, class or constant.
"""

import posixpath
import re
from functools import cache
from importlib.resources import files

_IMPORT = re.compile(r'^import \{([^}]*)\} from "([^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|class|const) (\w+))", re.MULTILINE)


def read_asset(path: str) -> str:
    """Return the text of a file of the package, such as app/web/app.css."""
    return files("jointcheck").joinpath(*path.split("/")).read_text(encoding="utf-8")


@cache
def linked_script(entry: str) -> str:
    """Return the module `entry` and all that it imports, each in its own scope and after its imports."""
    scopes: dict[str, str] = {}
    _add_module(entry, scopes, ())
    return '"use strict";\n{\nconst modules = {};\n' + "".join(scopes.values()) + "}\n"


def _add_module(path: str, scopes: dict[str, str], importers: tuple[str, ...]) -> None:
    if path in importers:
        raise ValueError(f"The modules import each other in a circle: {', '.join((*importers, path))}")
    if path in scopes:
        return

    def as_constants(statement: re.Match[str]) -> str:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(path), statement[2]))
        _add_module(imported, scopes, (*importers, path))
        return f'const {{{statement[1]}}} = modules["{imported}"];'

    source = _IMPORT.sub(as_constants, read_asset(path))
    exported = ", ".join(name for _, name in _EXPORT.findall(source))
    body = _EXPORT.sub(r"\1", source)
    scopes[path] = f'modules["{path}"] = (() => {{\n{body}return {{ {exported} }};\n}})();\n'
