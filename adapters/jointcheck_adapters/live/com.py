"""Attaches to a running program, and makes calls on its model."""

from contextlib import suppress
from importlib import import_module
from typing import Any

from jointcheck.errors import InputError
from jointcheck.messages import msg

EXPORT_INSTEAD = msg("Close any open dialog in the program and try again, or export the tables from its File menu.")


class CallError(InputError):
    """The program answered a call with an error code."""


class Api:
    """A call is named by its path from SapModel, such as "DatabaseTables.GetAvailableTables".

    The parameters that a call only fills in are left out, and comtypes supplies them.
    """

    def __init__(self, program: str, sap_model: Any, com_errors: tuple[type[Exception], ...] = ()) -> None:
        self.program, self._sap_model = program, sap_model
        self._errors: tuple[type[Exception], ...] = (AttributeError, OSError, *com_errors)
        self._parts: dict[str, Any] = {}

    def _method(self, call: str) -> Any:
        """Return the call's method. Each part of the model is fetched once, as fetching it is a call too."""
        part, _, name = call.rpartition(".")
        if part and part not in self._parts:
            self._parts[part] = self._method(part)
        return getattr(self._parts[part] if part else self._sap_model, name)

    def has(self, call: str) -> bool:
        """Return whether this version of the program has the call."""
        try:
            self._method(call)
        except self._errors:
            return False
        return True

    def value(self, call: str, *arguments: object) -> Any:
        """Return the reply as it comes."""
        try:
            return self._method(call)(*arguments)
        except self._errors as error:
            cause = msg("it did not answer the call {call} ({reason})", call=call, reason=str(error)[:120])
            raise InputError(cause, self.program, remedy=EXPORT_INSTEAD) from None

    def ask(self, call: str, *arguments: object) -> list[Any]:
        """Return the values that a call fills in. They come before its return code, which is zero for success."""
        reply = self.value(call, *arguments)
        *values, code = reply if isinstance(reply, list | tuple) else [reply]
        if code:
            cause = msg("it answered the call {call} with the error code {code}", call=call, code=code)
            raise CallError(cause, self.program, remedy=EXPORT_INSTEAD)
        return values


def attach(program: str, library: str, object_name: str) -> Api | None:
    """Return the running program's model, or None if it is not running. The program is never started."""
    import comtypes
    import comtypes.client

    # The app calls from a thread of its own. COM stays started there, as the replies outlive this call.
    with suppress(OSError):
        comtypes.CoInitialize()

    def through_helper() -> Any:
        helper = comtypes.client.CreateObject(f"{library}.Helper")
        # comtypes writes this module when it first meets the helper.
        return helper.QueryInterface(import_module(f"comtypes.gen.{library}").cHelper).GetObject(object_name)

    for find in (through_helper, lambda: comtypes.client.GetActiveObject(object_name)):
        with suppress(OSError, comtypes.COMError, ImportError, AttributeError):
            if running := find():
                return Api(program, running.SapModel, (comtypes.COMError,))
    return None
