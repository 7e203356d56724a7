"""The tables of SAP2000 14 to 26."""

from jointcheck.messages import msg
from jointcheck.model import topics
from jointcheck_adapters.tables.finding import Catalogue
from jointcheck_adapters.tables.spec import ANY_BUT_REMARKS, ANY_FORCE, Spec, columns

_FRAME = columns("text", "required", name="Frame")
_JOINT = columns("text", "required", name="Joint")
_SECTION = columns("text", "required", section="SectionName")
_CASE = (
    *columns("text", "required", case="OutputCase"),
    *columns("text", case_type="CaseType", step_type="StepType", step_number="StepNum"),
)
_BAR_MATERIALS = columns("text", bar_material="RebarMatL", tie_material="RebarMatC")
_DESIGNED = (
    *_FRAME,
    *columns("text", section="DesignSect", status="Status", error="ErrMsg"),
    *columns("length", station="Location"),
)
_MOMENTS = {f"{m}_{end}": f"{m}{end}" for m in ("m2", "m3") for end in "ij"}
_PROPERTIES = "frame(sectionproperties|props)"

SPECS = (
    Spec(
        "program",
        "programcontrol",
        columns("text", program="ProgramName", version="Version", units="CurrUnits", design_code="ConcCode"),
        ("program",),
    ),
    Spec("formats", "databaseformattypes", columns("text", quantity="FormatType", unit="Units", current="UnitsCurr")),
    Spec(
        "systems",
        "coordinatesystems",
        (
            *columns("text", "required", name="Name"),
            *columns("length", x="X", y="Y", z="Z"),
            *columns("number", about_z="AboutZ", about_y="AboutY", about_x="AboutX"),
        ),
        ("about_z",),
    ),
    Spec(
        "grid_lines",
        "gridlines",
        (
            *columns("text", system="CoordSys", direction="AxisDir", label="GridID"),
            *columns("length", ordinate="XRYZCoord"),
        ),
        ("ordinate",),
    ),
    Spec(
        "points",
        "jointcoordinates",
        (
            *_JOINT,
            *columns("text", system="CoordSys", form="CoordType"),
            *columns("length", u="XorR|X", v="Y", w="Z", x="GlobalX", y="GlobalY", z="GlobalZ"),
            *columns("number", turn="T"),
        ),
        ("form", "x"),
    ),
    Spec(
        "frames",
        "connectivityframe",
        (*_FRAME, *columns("text", "required", node_i="JointI", node_j="JointJ"), *columns("flag", curved="IsCurved")),
        ("node_i",),
    ),
    Spec(
        "areas",
        "connectivityarea",
        columns("text", area="Area", **{f"point_{n}": f"Joint{n}" for n in range(1, 5)}),
        ("point_3",),
    ),
    Spec(
        "area_assignments",
        "areasectionassign",
        columns("text", area="Area", section="Section", material="MatProp"),
        dispensable=True,
    ),
    Spec(
        "area_thicknesses",
        "area(overwrites)?thick",
        columns("text", area="Area", overwritten="ThickOver|ThickType|Thickness1|Thick1"),
        dispensable=True,
    ),
    Spec(
        "slab_sections",
        "areasectionproperties$",
        (
            *columns("text", section="Section", material="Material", kind="AreaType", form="Type"),
            *columns("size", thickness="Thickness", bending_thickness="BendThick"),
        ),
        dispensable=True,
    ),
    Spec("supports", "jointrestraint", (*_JOINT, *columns("flag", held="U3"))),
    Spec("line_springs", "framespring", columns("text", name="Frame", kind="Type")),
    Spec("springs", "(joint|jt)spring", (*_JOINT, *columns("text", system="CoordSys"))),
    Spec(
        "assignments",
        "framesectionassign",
        (*_FRAME, *columns("text", section="AnalSect", design_section="DesignSect", material="MatProp")),
        ("section",),
    ),
    Spec(
        "assignments",
        "framelocalaxes(assignments)?1",
        (
            *_FRAME,
            *columns("number", "filled", angle="Angle"),
            *columns("flag", advanced="AdvanceAxes", mirror2="MirrorAbt2", mirror3="MirrorAbt3"),
        ),
        ("angle",),
    ),
    Spec("advanced_axes", "framelocalaxes(assignments)?2", (*_FRAME, *columns("text", plane="LocalPlane")), ("plane",)),
    Spec(
        "assignments",
        "frameinsertionpoint",
        (
            *_FRAME,
            *columns("text", cardinal="CardinalPt", offset_axes="CoordSys"),
            *columns("flag", mirror2="Mirror2", mirror3="Mirror3"),
            *columns("size", **{f"offset_{axis}{end}": f"JtOffset{axis}{end}" for axis in "xyz" for end in "ij"}),
        ),
        ("cardinal",),
        could_matter="offset",
    ),
    Spec(
        "assignments",
        "framerelease(assignment)?s1",
        (
            *_FRAME,
            *columns("flag", partial="PartialFix", **{f"release_{name}": header for name, header in _MOMENTS.items()}),
        ),
        ("release_m3_i",),
        could_matter="m[23]|moment",
    ),
    Spec(
        "assignments",
        "framerelease(assignment)?s2",
        (
            *_FRAME,
            *columns("number", **{f"spring_{name}": header for name, header in _MOMENTS.items()}),
            *columns("text", sprung="PI|PJ|V2I|V2J|V3I|V3J|TI|TJ"),
        ),
    ),
    Spec("assignments", "over(writes)?conc", (*_FRAME, *columns("text", frame_type="FrameType"))),
    Spec("assignments", "over(writes)?steel", (*_FRAME, *columns("text", steel_frame_type="FrameType"))),
    Spec("steel_preferences", "pref(erences)?steel", columns("text", frame_type="FrameType", other="THDesign|PatLLF")),
    Spec(
        "sections",
        f"{_PROPERTIES}01",
        (
            *_SECTION,
            *columns("text", material="Material", shape_name="Shape"),
            *columns("size", depth="t3", width="t2", flange_thickness="tf", web_thickness="tw"),
            *columns("size", bottom_flange_width="t2b", bottom_flange_thickness="tfb", fillet_radius="FilletRadius"),
            *columns("area", area="Area"),
            *columns("modulus", z33="Z33", z22="Z22"),
        ),
        ("shape_name",),
    ),
    Spec(
        "column_bars",
        f"{_PROPERTIES}02",
        (
            *_SECTION,
            *_BAR_MATERIALS,
            *columns("text", tie_type="LatReinf", bar_size="BarSizeL", tie_size="BarSizeC", designed="ReinfType"),
            *columns("size", clear_cover="Cover", tie_spacing="SpacingC"),
            *columns(
                "number", bars_along_width="NumBars3Dir", bars_along_depth="NumBars2Dir", bars_in_circle="NumBarsCirc"
            ),
            *columns("number", legs_along_depth="NumCBars2", legs_along_width="NumCBars3"),
        ),
        ("bar_size",),
        could_matter=ANY_BUT_REMARKS,
    ),
    Spec(
        "beam_bars",
        f"{_PROPERTIES}03",
        (
            *_SECTION,
            *_BAR_MATERIALS,
            *columns("size", top_cover="TopCover", bottom_cover="BotCover"),
            *columns(
                "area",
                top_area_i="TopLeftArea",
                top_area_j="TopRghtArea",
                bottom_area_i="BotLeftArea",
                bottom_area_j="BotRghtArea",
            ),
        ),
        ("top_cover",),
        could_matter=ANY_BUT_REMARKS,
    ),
    Spec(
        "drawn_sections",
        "(sectiondesignerproperties|sd)01",
        (*_SECTION, *columns("number", axis_angle="AxisAngle"), *columns("text", kind="DesignType")),
    ),
    Spec(
        "drawn_rectangles",
        "(sectiondesignerproperties|sd)12",
        (
            *_SECTION,
            *columns("text", material="ShapeMat"),
            *columns("size", depth="Height", width="Width"),
            *columns("number", turn="Rotation"),
        ),
    ),
    # Any shape but a rectangle, a bar or a reference line.
    Spec(
        "drawn_others",
        r"(sectiondesignerproperties|sd)\d\d(shape)?(?!shape|solidrect|reinf|ref|general|fiber)",
        (
            *_SECTION,
            *columns("text", "required", shape="ShapeName"),
            # Of an I shape.
            *columns("text", material="ShapeMat"),
            *columns("size", depth="Height", width="TopWidth", flange_thickness="TopThick", web_thickness="WebThick"),
            *columns("size", bottom_width="BotWidth", bottom_thickness="BotThick"),
            *columns("size", centre_x="XCenter", centre_y="YCenter"),
            *columns("number", turn="Rotation"),
        ),
    ),
    Spec(
        "bar_sizes",
        "rebarsizes",
        (
            *columns("text", "required", name="RebarID"),
            *columns("area", area="Area"),
            *columns("size", diameter="Diameter"),
        ),
        ("name",),
    ),
    Spec(
        "materials",
        "mat(erialproperties|prop)(01general|03a|03b|03e)",
        (
            *columns("text", "required", material="Material"),
            *columns("text", kind="Type", symmetry="SymType"),
            *columns("stress", fc="Fc", fy="Fy", fu="Fu", fye="EffFy"),
            *columns("flag", lightweight="LtWtConc"),
            *columns("number", temperature="Temp"),
        ),
        ("fc", "fy", "symmetry"),
        could_matter="^f[cy]|(compressive|yield)str|lightw",
    ),
    Spec(
        "patterns",
        "loadpatterndefinitions",
        (*columns("text", "required", pattern="LoadPat"), *columns("text", load="DesignType")),
        ("load",),
    ),
    Spec(
        "cases",
        "loadcasedefinitions",
        (*columns("text", "required", case="Case"), *columns("text", analysis="Type", load="DesignType")),
        ("load",),
    ),
    Spec(
        "case_loads",
        "casestatic1",
        (*columns("text", "required", case="Case"), *columns("text", load_type="LoadType", pattern="LoadName")),
        ("pattern",),
    ),
    Spec(
        "combinations",
        "combinationdefinitions",
        (
            *columns("text", "required", combination="ComboName"),
            *columns("text", rule="ComboType", term="CaseName"),
            *columns("number", factor="ScaleFactor"),
        ),
        ("term",),
    ),
    Spec(
        "forces",
        "elementforcesframes",
        (
            *_FRAME,
            *_CASE,
            *columns("length", "required", station="Station"),
            *columns("force", "filled", p="P", v2="V2", v3="V3"),
            *columns("moment", "filled", m2="M2", m3="M3"),
        ),
        ("p", "m3"),
        could_matter=ANY_FORCE,
    ),
    Spec(
        "reactions",
        "jointreactions",
        (*_JOINT, *_CASE, *columns("force", "filled", fx="F1", fy="F2", fz="F3")),
        ("fz",),
    ),
    Spec(
        "beam_design",
        "conc(rete)?(design)?(sum)?2",
        (
            *_DESIGNED,
            *columns("area", top_area="FTopArea", bottom_area="FBotArea"),
            *columns("text", top_combination="FTopCombo", bottom_combination="FBotCombo"),
        ),
        ("top_area",),
    ),
    Spec(
        "column_design",
        "conc(rete)?(design)?(sum)?1",
        (*_DESIGNED, *columns("area", area="PMMArea"), *columns("text", combination="PMMCombo")),
        ("area",),
    ),
    Spec(
        "joint_design",
        "conc(rete)?(design)?(sum)?3",
        (
            *_FRAME,
            *columns(
                "text",
                status="Status",
                error="ErrMsg",
                warning="WarnMsg",
                shear_major="JSMajRatio|JSRatioMajor",
                shear_minor="JSMinRatio|JSRatioMinor",
                scwb_major="BCMajRatio|BCCRatioMajor",
                scwb_minor="BCMinRatio|BCCRatioMinor",
            ),
        ),
    ),
)

CATALOGUE = Catalogue(
    "SAP2000", SPECS, lookalikes="elementjoint|jointdispl|link|cable|tendon|area|objects|matprop|frameloads|frameprops"
)

WAYS_TO_EXPORT: dict[str, str] = {
    topics.GEOMETRY: msg(
        "Joint Coordinates, Connectivity - Frame and Frame Section Assignments; or the model as .s2k text"
    ),
    topics.SECTIONS: "Frame Section Properties 01 - General",
    topics.MATERIALS: msg("Material Properties 01, 03a, 03b and 03e"),
    topics.REINFORCEMENT: msg("Frame Section Properties 02 and 03, and Rebar Sizes"),
    topics.LOAD_DEFINITIONS: msg("Load Pattern Definitions, Load Case Definitions and Combination Definitions"),
    topics.FRAME_FORCES: "Element Forces - Frames",
    topics.REACTIONS: "Joint Reactions",
    topics.DESIGN_RESULTS: (
        msg("Concrete Design 1 - Column Summary Data and 2 - Beam Summary Data; not needed with a rebar schedule")
    ),
}
