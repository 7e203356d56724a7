"""The calls that the link makes, with their signatures in CSI's type library, and that library as IDL.

A parameter is a letter for its type: i for an integer, d a double, s a text, b a boolean. A capital is an array of
them, & marks one that the call fills in, and =value a default. Nothing here can change a model.
"""

import uuid

_TYPES = {"i": "long", "d": "double", "s": "BSTR", "b": "VARIANT_BOOL"}
_OPTIONS = {
    "ETABS": ("OutputOptionsForDisplay", "b d d d b i i b i i i i i i i"),
    "SAP2000": ("TableOutputOptionsForDisplay", "d d d b i i b i i i i i i i i i i i"),
}
# By program: its library, and the name of its running object.
NAMES = {"ETABS": ("ETABSv1", "CSI.ETABS.API.ETABSObject"), "SAP2000": ("SAP2000v1", "CSI.SAP2000.API.SapObject")}


def signatures(program):
    """Return, by part of SapModel, each call's parameters and then its result. SapModel's own calls come last."""
    options, option_types = _OPTIONS[program]
    exact_units = {"GetPresentUnits_2": "&i &i &i i", "SetPresentUnits_2": "i i i i"} if program == "ETABS" else {}
    return {
        "DatabaseTables": {
            "GetAvailableTables": "&i &S &S &I i",
            "GetAllFieldsInTable": "s &i &i &S &S &S &S &B i",
            "GetTableForDisplayArray": "s &S s &i &S &i &S i",
            "GetLoadCasesSelectedForDisplay": "&i &S i",
            "SetLoadCasesSelectedForDisplay": "&S i",
            "GetLoadCombinationsSelectedForDisplay": "&i &S i",
            "SetLoadCombinationsSelectedForDisplay": "&S i",
            f"Get{options}": " ".join(f"&{letter}" for letter in option_types.split()) + " i",
            f"Set{options}": f"{option_types} i",
        },
        "Analyze": {"GetCaseStatus": "&i &S &I i"},
        "RespCombo": {"GetNameList": "&i &S i"},
        "DesignConcrete": {"GetResultsAvailable": "b"},
        "SelectObj": {"ClearSelection": "i"},
        "PointObj": {"SetSelected": "s b i=0 i"},
        "FrameObj": {"SetSelected": "s b i=0 i"},
        "View": {"RefreshView": "i=0 b=-1 i"},
        "SapModel": {
            "GetModelFilename": "b=-1 s",
            "GetProgramInfo": "&s &s &s i",
            "GetPresentUnits": "i",
            "SetPresentUnits": "i i",
            **exact_units,
        },
    }


def implementation(stand_in, part, call):
    """Return the stand-in's function for a call. Points and frames have a call of the same name."""
    if call == "SetSelected":
        return lambda *arguments: stand_in.SetSelected(part.removesuffix("Obj"), *arguments)
    return getattr(stand_in, call)


def identifier(program, name):
    """Return a made-up identifier, so that no real program's registration is met."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, f"jointcheck stand-in {program} {name}")).upper()


def idl(program):
    methods = {part: [_method(*call) for call in calls.items()] for part, calls in signatures(program).items()}
    methods["SapModel"] += [_property(part) for part in methods if part != "SapModel"]
    methods["OAPI"] = [_property("SapModel")]
    methods["Helper"] = ["HRESULT GetObject([in] BSTR typeName, [out, retval] cOAPI** result);"]
    interfaces = (
        f"[object, dual, oleautomation, uuid({identifier(program, part)})] interface c{part} : IDispatch {{\n"
        + "\n".join(lines)
        + "\n};\n"
        for part, lines in methods.items()
    )
    library = f"[uuid({identifier(program, 'library')}), version(1.0)] library {NAMES[program][0]}"
    return f'import "oaidl.idl";\n{library} {{\nimportlib("stdole2.tlb");\n{"".join(interfaces)}}};\n'


def _property(part):
    return f"[propget] HRESULT {part}([out, retval] c{part}** result);"


def _method(name, signature):
    *parameters, result = signature.split()
    declared = [_parameter(text, f"p{number}") for number, text in enumerate(parameters)]
    return f"HRESULT {name}({', '.join([*declared, f'[out, retval] {_TYPES[result]}* result'])});"


def _parameter(text, name):
    letter, _, default = text.lstrip("&").partition("=")
    kind = _TYPES[letter] if letter.islower() else f"SAFEARRAY({_TYPES[letter.lower()]})"
    if text.startswith("&"):
        return f"[in, out] {kind}* {name}"
    return f"[in{f', optional, defaultvalue({default})' if default else ''}] {kind} {name}"
