"""Serves a stand-in through COM, in a process of its own: python com_server.py LIBRARY.tlb OPTIONS

It runs under Wine and registers itself there. OPTIONS are the stand-in's, as JSON. It prints "ready", answers each line
of its input with the stand-in's state, and stops when its input ends.
"""

import json
import sys
import winreg
from ctypes import byref, c_ulong, oledll
from pathlib import Path

sys.coinit_flags = 0  # calls are served by COM's own threads, while this one waits for input
sys.path.insert(0, str(Path(__file__).parents[1]))

import comtypes  # noqa: E402
import comtypes.client  # noqa: E402
from comtypes import typeinfo  # noqa: E402
from comtypes.automation import IDispatch  # noqa: E402
from comtypes.server import IClassFactory  # noqa: E402

from exchange.signatures import NAMES, identifier, implementation, signatures  # noqa: E402
from exchange.stand_in import StandIn  # noqa: E402


def com_object(library, part, methods):
    """Return a pointer to a new object. Its methods take the calls' raw arguments, after `this`."""
    interface = getattr(library, f"c{part}")
    attributes = {"_com_interfaces_": [interface], "_reg_typelib_": library.Library._reg_typelib_, **methods}
    return type(part, (comtypes.COMObject,), attributes)().QueryInterface(interface)


def unpacked(argument, parameter):
    if not parameter.startswith("&"):
        return argument
    is_array = parameter[1].isupper()
    return argument[0].unpack() if is_array else argument[0]


def raw_method(function, signature):
    """Return a COM method that unpacks its arguments, calls the function, and stores the reply through the pointers."""
    *parameters, _ = signature.split()
    filled = [place for place, parameter in enumerate(parameters) if parameter.startswith("&")]

    def method(self, this, *arguments):
        reply = function(*map(unpacked, arguments, parameters))
        for place, value in zip([*filled, -1], reply if filled else [reply], strict=True):
            arguments[place][0] = value
        return 0

    return method


def giving(pointer):
    """Return a COM method whose result is this object."""

    def method(self, this, *arguments):
        arguments[-1][0] = pointer
        return 0

    return method


def running_object(library, stand_in):
    def methods(part, calls):
        return {call: raw_method(implementation(stand_in, part, call), calls[call]) for call in calls}

    parts = signatures(stand_in.program)
    model = methods("SapModel", parts.pop("SapModel"))
    model |= {f"_get_{part}": giving(com_object(library, part, methods(part, parts[part]))) for part in parts}
    return com_object(library, "OAPI", {"_get_SapModel": giving(com_object(library, "SapModel", model))})


def register_helper(program, helper):
    class Factory(comtypes.COMObject):
        _com_interfaces_ = (IClassFactory,)

        def CreateInstance(self, this, outer, interface_id, result):
            return helper._IUnknown__com_QueryInterface(interface_id, result)

        def LockServer(self, this, lock):
            return 0

    class_id, factory = f"{{{identifier(program, 'helper class')}}}", Factory().QueryInterface(IClassFactory)
    winreg.SetValue(winreg.HKEY_CLASSES_ROOT, f"{NAMES[program][0]}.Helper\\CLSID", winreg.REG_SZ, class_id)
    many_clients = 1
    oledll.ole32.CoRegisterClassObject(
        byref(comtypes.GUID(class_id)), factory, comtypes.CLSCTX_LOCAL_SERVER, many_clients, byref(c_ulong())
    )
    return factory


def main(library_file, options):
    if not hasattr(oledll.ntdll, "wine_get_version"):
        raise SystemExit("On Windows itself this would take over the programs' registration.")
    stand_in = StandIn(**json.loads(options))
    typeinfo.LoadTypeLibEx(library_file, typeinfo.REGKIND_REGISTER)
    comtypes.client.gen_dir = None  # the client must make its own module, as it does on first use
    library = comtypes.client.GetModule(library_file)
    program = running_object(library, stand_in)
    helper = com_object(library, "Helper", {"GetObject": giving(program)})
    _factory = register_helper(stand_in.program, helper.QueryInterface(IDispatch))
    print("ready", flush=True)
    for _ in sys.stdin:
        print(json.dumps({"state": stand_in.state, "selected": stand_in.selected}), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
