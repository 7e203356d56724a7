"""What the system and the libraries say of a bad file, as messages. What is not listed stays in their words."""

import errno
import re
from collections.abc import Mapping
from typing import Any

from jointcheck.messages import Message, msg

_SYSTEM: dict[int | None, str] = {
    errno.EACCES: msg("Permission denied"),
    errno.ENOENT: msg("No such file or directory"),
    errno.EISDIR: msg("Is a directory"),
}
# tomllib has one type of error, so only its text tells them apart.
_TOML = {
    str(message): message
    for message in (
        msg("Invalid value"),
        msg("Invalid statement"),
        msg("Invalid initial character for a key part"),
        msg("Invalid hex value"),
        msg("Cannot overwrite a value"),
        msg("Expected '=' after a key in a key/value pair"),
        msg("Expected ']' at the end of a table declaration"),
        msg("Expected newline or end of document after a statement"),
        msg('Expected "\'"'),
        msg("Unclosed array"),
        msg("Unclosed inline table"),
        msg("Unterminated string"),
        msg("Unescaped '\\' in a string"),
    )
}
_TOML_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)
_WRONG_TYPE = {
    "bool_parsing": msg("input should be a valid boolean, unable to interpret input"),
    "bool_type": msg("input should be a valid boolean"),
    "dict_type": msg("input should be a valid dictionary"),
    "finite_number": msg("input should be a finite number"),
    "float_parsing": msg("input should be a valid number, unable to parse string as a number"),
    "float_type": msg("input should be a valid number"),
    "int_from_float": msg("input should be a valid integer, got a number with a fractional part"),
    "int_parsing": msg("input should be a valid integer, unable to parse string as an integer"),
    "int_type": msg("input should be a valid integer"),
    "string_type": msg("input should be a valid string"),
    "tuple_type": msg("input should be a valid tuple"),
}


def cannot_open(error: OSError) -> Message:
    return msg("cannot be opened ({reason})", reason=_SYSTEM.get(error.errno, error.strerror))


def toml_complaint(error: Exception) -> str:
    if not (placed := _TOML_PLACE.fullmatch(str(error))):
        return str(error)
    fault, line, column = placed.groups()
    if character := re.fullmatch("Illegal character (.+)", fault):
        fault = msg("Illegal character {character}", character=character[1])
    elif table := re.fullmatch("Cannot declare (.+) twice", fault):
        fault = msg("Cannot declare {table} twice", table=table[1])
    else:
        fault = _TOML.get(fault, fault)
    if not line:
        return msg("{fault} (at end of document)", fault=fault)
    return msg("{fault} (at line {line}, column {column})", fault=fault, line=line, column=column)


def validation_complaint(error: Mapping[str, Any]) -> str:
    """Return what is wrong, in the user's words, for one entry of pydantic's `ValidationError.errors()`."""
    context = error.get("ctx", {})
    match error["type"]:
        case "greater_than":
            return msg("input should be greater than {limit:g}", limit=context["gt"])
        case "greater_than_equal":
            return msg("input should be greater than or equal to {limit:g}", limit=context["ge"])
        case "less_than_equal":
            return msg("input should be less than or equal to {limit:g}", limit=context["le"])
        case "too_short" if context["min_length"] == 1:
            return msg("tuple should have at least 1 item after validation, not 0")
        case "model_type":
            return msg("input should be a valid dictionary or instance of {table}", table=context["class_name"].lower())
        case "value_error":
            return msg("value error, {reason}", reason=context["error"].args[0])
    return _WRONG_TYPE.get(error["type"], str(error["msg"]).lower())
