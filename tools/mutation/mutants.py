"""The small changes that can be made to a module: to its figures, operators and guards, never to its wording."""

import ast
from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from types import CodeType

_OPERATORS = [(ast.Add, ast.Sub), (ast.Mult, ast.Div), (ast.BitAnd, ast.BitOr), (ast.And, ast.Or)]
_OTHER_OPERATOR = {a: b for pair in _OPERATORS for a, b in (pair, pair[::-1])} | {
    ast.Pow: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
}
# An inequality is moved to the other side of its limit, and reversed.
_OTHER_COMPARISONS = {
    ast.Lt: (ast.LtE, ast.GtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.GtE: (ast.Gt, ast.Lt),
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
}
_FUNCTIONS = "minimum/maximum min/max fmin/fmax nanmin/nanmax argmin/argmax any/all floor/ceil reaches/exceeds"
_OTHER_FUNCTION = {a: b for pair in _FUNCTIONS.split() for a, b in (pair.split("/"), pair.split("/")[::-1])}
_WORDING = {"msg", "counted", "label", "ValueError", "InputError"}
_NOT_ENGINEERING = {"dataclass", "isinstance", "TypeVar"}
_GUARDS = ("fail", "waive", "mark_missing", "withhold_pass", "limit_basis", "set_aside", "need_", "qualify_")
_SKIPPED_FIELDS = {"annotation", "returns", "decorator_list", "bases"}


@dataclass(frozen=True)
class Mutant:
    path: Path
    tree: ast.Module
    ancestors: tuple[ast.AST, ...]
    original: ast.AST
    replacement: ast.AST
    description: str  # unique in the module, and free of line numbers, so that it outlives edits elsewhere

    @property
    def in_function(self) -> bool:
        chain = (*self.ancestors, self.original)
        return any(
            isinstance(node, ast.FunctionDef | ast.Lambda) and child is not node.args for node, child in pairwise(chain)
        )

    @property
    def lines(self) -> range:
        """Of the statement that holds it; of a compound statement, only the heading."""
        statement = next(n for n in reversed((*self.ancestors, self.original)) if isinstance(n, ast.stmt))
        body = getattr(statement, "body", None)
        return range(statement.lineno, body[0].lineno if body else statement.end_lineno + 1)

    @property
    def names(self) -> list[str]:
        """By which other code reads it, the nearest first."""
        return [name for node in reversed(self.ancestors) if (name := _name_given(node))]

    def compiled(self) -> CodeType:
        tree = _replaced(self.ancestors, self.original, self.replacement)
        return compile(ast.fix_missing_locations(tree), str(self.path), "exec", dont_inherit=True)


def mutants_of(path: Path) -> list[Mutant]:
    tree, found, seen = ast.parse(path.read_text(encoding="utf-8")), [], Counter[str]()
    for ancestors, node in _walk(tree, ()):
        for replacement in _replacements(node):
            description = _describe(ancestors, node, ast.copy_location(replacement, node))
            seen[description] += 1
            repeat = f" #{seen[description]}" if seen[description] > 1 else ""
            found.append(Mutant(path, tree, ancestors, node, replacement, description + repeat))
    return found


def name_read(node: ast.AST) -> str:
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""


def _name_given(node: ast.AST) -> str:
    if isinstance(node, ast.Assign | ast.AnnAssign):
        target = node.targets[0] if isinstance(node, ast.Assign) else node.target
        return " ".join(filter(None, map(name_read, ast.walk(target))))
    return getattr(node, "arg", None) or getattr(node, "name", "")


def _walk(node: ast.AST, ancestors: tuple[ast.AST, ...]) -> Iterator[tuple[tuple[ast.AST, ...], ast.AST]]:
    if isinstance(node, ast.Call) and name_read(node.func) in _WORDING | _NOT_ENGINEERING:
        return
    if isinstance(node, ast.JoinedStr) or (isinstance(node, ast.keyword) and node.arg == "strict"):
        return
    yield ancestors, node
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and field not in _SKIPPED_FIELDS:
                yield from _walk(child, (*ancestors, node))


def _changed(node: ast.AST, **fields: object) -> ast.AST:
    changed = copy(node)
    vars(changed).update(fields)
    return changed


def _other_number(value: float) -> float:
    """A small whole number may be a count or an index, so it stays whole. Any other grows by a twentieth."""
    if value == 0 or (isinstance(value, int) and value < 20):
        return value + 1
    return round(value * 1.05) if isinstance(value, int) else float(f"{value * 1.05:.6g}")


def _other_comparisons(node: ast.Compare) -> Iterator[ast.AST]:
    """Yield copies of the comparison, each with one operator changed."""
    for index, op in enumerate(node.ops):
        for other in _OTHER_COMPARISONS.get(type(op), ()):
            yield _changed(node, ops=[*node.ops[:index], other(), *node.ops[index + 1 :]])


def _replacements(node: ast.AST) -> Iterator[ast.AST]:
    """Yield each small change that can be made to the node."""
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value) | float(value)):
            yield ast.Constant(_other_number(value))
        case ast.BinOp(op=op) | ast.BoolOp(op=op) | ast.AugAssign(op=op) if type(op) in _OTHER_OPERATOR:
            yield _changed(node, op=_OTHER_OPERATOR[type(op)]())
        case ast.UnaryOp(operand=operand):
            yield copy(operand)
        case ast.Compare():
            yield from _other_comparisons(node)
        case ast.Call(func=func, args=[operand]) if name_read(func) in ("abs", "magnitude"):
            yield copy(operand)
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in _OTHER_FUNCTION:
            yield _changed(node, attr=_OTHER_FUNCTION[name])
        case ast.Name(id=name, ctx=ast.Load()) if name in _OTHER_FUNCTION:
            yield ast.Name(_OTHER_FUNCTION[name], ast.Load())
        case ast.Expr(value=ast.Call(func=func)) if name_read(func).startswith(_GUARDS):
            yield ast.Pass()


def _replaced(ancestors: tuple[ast.AST, ...], old: ast.AST, new: ast.AST) -> ast.AST:
    """A copy of the first ancestor, with one descendant replaced."""
    for parent in reversed(ancestors):
        fields = {
            field: [new if item is old else item for item in value] if isinstance(value, list) else new
            for field, value in ast.iter_fields(parent)
            if value is old or isinstance(value, list)
        }
        old, new = parent, _changed(parent, **fields)
    return new


def _describe(ancestors: tuple[ast.AST, ...], node: ast.AST, replacement: ast.AST) -> str:
    scope = ".".join(n.name for n in ancestors if isinstance(n, ast.ClassDef | ast.FunctionDef))
    shown = ancestors[-1:] if isinstance(node, ast.Constant | ast.Name | ast.Attribute) else ()
    before = ast.unparse(shown[0] if shown else node)
    after = ast.unparse(_replaced(shown, node, replacement))
    if isinstance(node, ast.Constant | ast.Name | ast.Attribute) and len(before) > 60:
        before, after = ast.unparse(node), ast.unparse(replacement)
    elif isinstance(replacement, ast.Pass):
        before = before[:70]
    return f"{scope or 'module'}: {before} -> {after}"
