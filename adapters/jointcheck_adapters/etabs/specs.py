"""The tables of ETABS 9, 2013 to 2017, and 18 on. Their headers differ, and are listed together.

The last headers of a column may be field keys, such as SectProp, which the programming interface gives.
"""

from jointcheck.messages import msg
from jointcheck.model import topics
from jointcheck_adapters.tables.finding import Catalogue
from jointcheck_adapters.tables.spec import ANY_BUT_REMARKS, ANY_FORCE, Spec, columns

_UNIQUE = "Unique Name"
_STORY = columns("text", story="Story", tower="Tower")
_MEMBER = _STORY + columns("text", label="Label|Line|Column|Beam|Brace|BayID|ColLine", name=_UNIQUE)
_POINT = _STORY + columns("text", label="Label|Joint Label|Point|Joint", name=_UNIQUE)
_STEP = columns("text", case_type="Case Type", step_type="Step Type", step_number="Step Number|StepNum")
_CASE = columns("text", "required", case="Output Case|Load Case/Combo|Load")
_FORCES = (
    *_STORY,
    *columns("text", label="Column|Beam|Label", name=_UNIQUE),
    *columns("length", "required", station="Station|Loc"),
    *columns("force", "filled", p="P", v2="V2", v3="V3"),
    *columns("moment", "filled", m2="M2", m3="M3"),
)
_DESIGNED = (
    *_MEMBER,
    *columns("text", section="DesignSect|Design Section|SecID|Section", status="Status", error="ErrMsg|Errors"),
)
_SECTION = columns("text", "required", section="Name|Frame Property|Section Name")
_BAR_MATERIALS = columns(
    "text",
    bar_material="Longitudinal Bar Material|Longitudinal Rebar Material|Long. Rebar Material|RebarMatL",
    tie_material="Tie Bar Material|Confinement Rebar Material|Tie Rebar Material|Tran. Rebar Material|RebarMatC",
)
_SPRING = columns("text", spring="SpringProp|Spring Property|Spring|Line Spring|Point Spring")
_FRAME_TYPE = "Frame Type|Framing Type"
_DEFINITIONS = "framese(ction(property)?definitions|cdef)"

SPECS = (
    Spec("program", "programcontrol", columns("text", program="ProgramName", version="Version"), ("program",)),
    Spec(
        "stories",
        "story(definitions|data)",
        (
            *columns("text", "required", story="Name|Story"),
            *columns("text", tower="Tower"),
            *columns("length", height="Height", elevation="Elevation"),
        ),
        ("height",),
    ),
    Spec(
        "base",
        "towerandbasestory",
        (*columns("text", tower="Tower", story="BSName"), *columns("length", "required", elevation="BSElev")),
        ("elevation",),
    ),
    Spec(
        "grid_systems",
        "grid(definitionsgeneral|systems)",
        (
            *columns("text", "required", system="Name"),
            *columns("text", kind="Type"),
            *columns("length", x="Ux|X Origin", y="Uy|Y Origin"),
            *columns("number", turn="Rz|Rotation"),
        ),
    ),
    Spec(
        "grid_lines",
        "grid(definitionsgrid)?lines",
        (
            *columns(
                "text",
                system="Name|Grid System",
                direction="Grid Line Type|Grid Direction|LineType",
                label="ID|Grid ID",
            ),
            *columns("length", ordinate="Ordinate", x1="X1", y1="Y1", x2="X2", y2="Y2"),
        ),
        ("ordinate",),
    ),
    Spec(
        "points",
        "pointobjectconnectivity|objectsandelementsjoints",
        (
            *columns("text", "required", name=f"{_UNIQUE}|Element Name|Element Label|ElmName"),
            *_STORY,
            *columns("text", label="PointBay|Object Label|ObjLabel", object_type="Object Type|ObjType"),
            *columns("length", "required", x="X|Global X", y="Y|Global Y", z="Z|Global Z"),
        ),
        ("label",),
    ),
    Spec(
        "frames",
        "(column|beam|brace)objectconnectivity",
        (
            *_STORY,
            *columns("text", name=_UNIQUE, column="ColumnBay", beam="BeamBay", brace="BraceBay"),
            *columns("text", "required", point_i="UniquePtI", point_j="UniquePtJ"),
            *columns("text", curve="Curve Type"),
        ),
        ("column", "beam", "brace"),
    ),
    Spec(
        "frames",
        "(column|beam|brace)connectivity$",
        (*_MEMBER, *columns("text", "required", points="Points"), *columns("text", curve="Curve Type")),
    ),
    Spec(
        "elements",
        "objectsandelementsframes",
        (
            *_STORY,
            *columns(
                "text", label="Object Label|ObjLabel", name="Object Name|ObjName", object_type="Object Type|ObjType"
            ),
            *columns("text", "required", point_i="Elm JtI|Joint I", point_j="Elm JtJ|Joint J"),
        ),
        ("object_type",),
    ),
    Spec(
        "point_bays",
        "pointbays|pointcoordinates|jointcoordinatesdata",
        (
            *columns("text", "required", label="Label|Point"),
            *columns("length", "required", x="X", y="Y"),
            *columns("length", below="DZBelow|ΔZ Below"),
        ),
        ("below",),
    ),
    Spec(
        "line_bays",
        "(column|beam|brace)(bays|connectivitydata)",
        (
            *columns(
                "text", label="Label", column="Column", beam="Beam", brace="Brace", kind="Line Type", start="IEndStory"
            ),
            *columns(
                "text", "required", point_i="PointBayI|IEndPt|I-End Point", point_j="PointBayJ|JEndPt|J-End Point"
            ),
        ),
        ("point_i",),
    ),
    Spec(
        "walls",
        "wallobjectconnectivity",
        columns("text", wall="WallBay", **{f"point_{n}": f"UniquePt{n}" for n in range(1, 5)}),
        ("wall",),
    ),
    Spec(
        "floors",
        "(floor|nullarea)objectconnectivity",
        (
            *_STORY,
            *columns("text", name=_UNIQUE, label="FloorBay|NullAreaBay|AreaBay"),
            *columns("text", **{f"point_{n}": f"UniquePt{n}" for n in range(1, 5)}),
        ),
        dispensable=True,
    ),
    Spec(
        "floor_elements",
        "objectsandelements(areas|shells)",
        (
            *_STORY,
            *columns("text", label="Object Label|Area Label|ObjLabel", name="Object Name|ObjName"),
            *columns("text", **{f"point_{n}": f"Elm Jt{n}|Joint {n}" for n in range(1, 5)}),
        ),
        dispensable=True,
    ),
    Spec(
        "area_assignments",
        "(area|shell)assign(ment)?s(sect|summary)",
        (*_STORY, *columns("text", label="Label", name=_UNIQUE, section="Section Property|Section|SectProp")),
        dispensable=True,
    ),
    Spec(
        "slab_sections",
        "slabpropertydefinitions|shellsectionsslab",
        (
            *columns("text", section="Name", material="Material", form="Property Type|Slab Type|PropType"),
            *columns("text", kind="Modeling Type|Element Type|ModelType"),
            *columns("size", thickness="Slab Thickness|Thickness"),
        ),
        dispensable=True,
    ),
    Spec(
        "supports",
        "(joint|jt)assign(ment)?srestraints|supportrestraints?",
        (*_POINT, *columns("flag", "required", held="UZ")),
        (),
    ),
    Spec("supports", "(joint|jt)assign(ment)?s(point)?springs", (*_POINT, *_SPRING)),
    Spec("line_springs", "frameassign(ment)?s(line)?springs", (*_MEMBER, *_SPRING)),
    Spec(
        "assignments",
        "frame(assign(ment)?s(sect|summary)|sectionassignments)",
        (
            *_MEMBER,
            *columns(
                "text",
                section="Analysis Section|AnalysisSect|Section Property|SectProp",
                design_section="Design Section|DesignSect",
            ),
            *columns("text", any_release="Releases"),
            *columns("number", angle="Axis Angle"),
        ),
        ("section",),
        could_matter="angle|releas",
    ),
    Spec(
        "assignments",
        "frameassign(ment)?slocalaxes|framelocalax",
        (*_MEMBER, *columns("number", "required", angle="Angle|Axis Angle")),
        ("angle",),
    ),
    Spec(
        "assignments",
        "frameassign(ment)?s(insertion|offsets)|frameinsertion",
        (
            *_MEMBER,
            *columns(
                "text",
                cardinal="Cardinal Point|CardinalPt",
                offset_axes="Offset Coordinate System|Offset CSys|Coordinate System|Coord Sys",
            ),
            *columns("flag", mirror2="Mirror2", mirror3="Mirror3"),
            *columns(
                "size",
                **{
                    f"offset_{axis}{end}": (
                        f"{axis} Offset {end}|Offset {axis}{end}|{end}-End {axis} Offset|{axis}{end} "
                        f"Offset|JtOffset{axis}{end}|{axis}{end}"
                    )
                    for axis in "xyz"
                    for end in "ij"
                },
            ),
        ),
        ("cardinal",),
        must_be_read="[xyz123]offset|offset([ij](end)?)?[xyz123]|^[xyz123][ij]$",
    ),
    Spec(
        "releases",
        "frameassign(ment)?s(frame)?releases|framerelease",
        (
            *_MEMBER,
            *columns("flag", **{f"release_{m}_{end}": f"{m}{end}" for m in ("m2", "m3") for end in "ij"}),
            *columns(
                "number",
                **{
                    f"spring_{m}_{end}": f"{m}{end} Spring|{m}{end} Partial Fixity|{m}{end} Stiffness"
                    for m in ("m2", "m3")
                    for end in "ij"
                },
            ),
        ),
        ("release_m3_i", "release_m3_j"),
        must_be_read="m[23]|moment|major|minor",
    ),
    Spec(
        "assignments",
        "conc.*(frame|frm|column|beam|col|bm).*over",
        (*_MEMBER, *columns("text", frame_type=_FRAME_TYPE)),
        could_matter="fram.*type",
    ),
    Spec(
        "assignments",
        "(steel|stl).*(frame|frm|column|beam|col|bm).*over",
        (*_MEMBER, *columns("text", steel_frame_type=_FRAME_TYPE)),
        could_matter="fram.*type",
    ),
    Spec(
        "steel_preferences",
        "(steel|stl)(frame|frm)(design)?pref",
        columns(
            "text", frame_type=_FRAME_TYPE, item="Item|Multi-Response Design|Seismic Design Category|SDC", value="Value"
        ),
    ),
    Spec(
        "column_bars",
        f"{_DEFINITIONS}conc(rete)?col(umn)?reinf|concretecolumn(rebardata|properties)",
        (
            *_SECTION,
            *_BAR_MATERIALS,
            *columns(
                "text",
                bar_size="Longitudinal Bar Size|BarSize|BarSizeLong",
                corner_bar_size="Corner Bar Size|BarSizeCorn",
                tie_size="Tie Bar Size|BarSizeConf",
            ),
            *columns(
                "text",
                designed="Is Designed?|Design Option|Design/Check|Design or Check|Reinforcement Type",
                tie_type="Tie Bar Type|Confinement Type|LatReinf|Tran. Rebar Type|IsSpiral",
            ),
            *columns(
                "size",
                clear_cover="Clear Cover to Ties|Cover",
                tie_spacing="Tie Bar Spacing|Tran. Rebar Spacing|SpacingConf",
            ),
            *columns(
                "area",
                bar_area="Longitudinal Bar Area|Long. Bar Area|Long. Rebar Area|Bar Area",
                corner_bar_area="Corner Bar Area",
                tie_area="Tran. Rebar Area",
            ),
            *columns(
                "number",
                bars_along_width="Number Bars 3-Dir|# Long. Bars 3-axis|NumBars3Dir",
                bars_along_depth="Number Bars 2-Dir|# Long. Bars 2-axis|NumBars2Dir",
            ),
            *columns(
                "number",
                bars_in_circle=(
                    "Number Bars Circular|Number Circular Bars|Number of Bars|Number Bars|# Long. Bars|NumBarsCirc"
                ),
            ),
            *columns(
                "number",
                legs_along_width="Number Ties 3-Dir|# Tran. Bars 3-axis|NumCBars3",
                legs_along_depth="Number Ties 2-Dir|# Tran. Bars 2-axis|NumCBars2",
            ),
        ),
        ("bars_along_depth", "bars_in_circle"),
        could_matter=ANY_BUT_REMARKS,
    ),
    Spec(
        "beam_bars",
        f"{_DEFINITIONS}conc(rete)?beamreinf|concretebeam(rebardata|properties)",
        (
            *_SECTION,
            *_BAR_MATERIALS,
            *columns("size", top_cover="Top Cover", bottom_cover="Bottom Cover|BotCover"),
            *columns(
                "area",
                **{
                    f"{face}_area_{end}": f"{face} {end}-End Area|{face} Area {end}-End|{face[:3]}{end}EndArea"
                    for face in ("top", "bottom")
                    for end in "ij"
                },
            ),
        ),
        ("top_cover",),
        could_matter=ANY_BUT_REMARKS,
    ),
    Spec(
        "sections",
        (
            f"{_DEFINITIONS}(summary|conc(rete)?(rect|circ|tee|l$)|steel(i|tube|pipe))|framepropsummary|framesections$|framesectionproperties(?![0-9])"
        ),
        (
            *_SECTION,
            *columns("text", material="Material", shape_name="Shape", design_type="Design Type"),
            *columns(
                "size",
                depth="Depth|Total Depth|t3|Diameter|Outside Diameter",
                width="Width|Total Width|Top Flange Width|t2|WidthTop",
            ),
            *columns(
                "size",
                flange_thickness="Top Flange Thickness|Flange Thickness|tf|FlangeThickTop|Horizontal Leg Thickness",
            ),
            *columns(
                "size",
                web_thickness=(
                    "Web Thickness|Wall Thickness|tw|WebThick|Web Thickness At Flange|Vertical Leg Thickness At Corner"
                ),
            ),
            *columns(
                "size",
                bottom_flange_width="Bottom Flange Width|t2b",
                bottom_flange_thickness="Bottom Flange Thickness|tfb",
            ),
            *columns("size", fillet_radius="Fillet Radius|FilletRad"),
            *columns("area", area="Area"),
            *columns("modulus", z33="Z33", z22="Z22"),
        ),
        ("depth", "z33"),
        could_matter="^(section|overall|total|outer)?(depth|width|height|diam|[bdh]$)|^material",
    ),
    Spec(
        "bar_sizes",
        "reinforcingbarsizes|rebarsizes",
        (
            *columns("text", "required", name="Name|RebarID"),
            *columns("size", "required", diameter="Diameter"),
            *columns("area", "required", area="Area"),
        ),
        ("diameter",),
    ),
    Spec(
        "materials",
        "mat(erial)?prop(erties|ertydata)?(general|summary|concrete|rebar|steel|$)",
        (
            *columns("text", "required", material="Material|Name"),
            *columns("text", kind="Type", design_type="DesignType", symmetry="SymType|Grade"),
            *columns(
                "stress",
                fc="Fc|ConcFc",
                fy="Fy|RebarFy",
                fyt="RebarFys",
                steel_fy="SteelFy",
                fu="Fu|SteelFu",
                fye="Fye",
            ),
            *columns("flag", lightweight="LtWtConc|Lightweight?"),
        ),
        ("fc", "fy", "symmetry"),
        could_matter="^f[cy]|(compressive|yield)str|lightw",
    ),
    Spec(
        "patterns",
        "loadpattern(definitions|s$)|staticloadcases",
        (
            *columns("text", "required", pattern="Name|Case"),
            *columns("text", load="Type", self_weight="Self Weight Multiplier|SWMultiplier|SelfWtMult"),
        ),
        ("self_weight",),
    ),
    Spec(
        "cases",
        "loadcase(definition)?ssummary",
        (*columns("text", "required", case="Name"), *columns("text", analysis="Type")),
    ),
    Spec(
        "case_loads",
        "loadcase(definition)?s(linear|nonlinear)?static",
        columns("text", case="Name", load_type="Load Type", pattern="Load Name"),
    ),
    Spec(
        "combinations",
        "loadcombination(definitions|s$)",
        (
            *columns(
                "text",
                combination="Name|Combo",
                rule="Type",
                term="Load Name|Load Case/Combo|Case",
                auto="Is Auto|Auto",
            ),
            *columns("number", factor="SF|Scale Factor|Factor"),
        ),
        ("auto",),
    ),
    Spec(
        "forces",
        "elementforces(columns|beams)|(column|beam)forces",
        (*_FORCES, *_CASE, *_STEP),
        ("m3", "p"),
        could_matter=ANY_FORCE,
    ),
    Spec(
        "design_forces",
        "designforces(columns|beams)|(column|beam)designforces",
        (*_FORCES, *columns("text", "required", case="Combo")),
        ("m3", "p"),
        could_matter=ANY_FORCE,
    ),
    Spec(
        "reactions",
        "jointreactions|supportreactions",
        (
            *_POINT,
            *_CASE,
            *_STEP,
            *columns("force", "filled", fx="FX", fy="FY"),
            *columns("force", "required", fz="FZ"),
        ),
        ("fz",),
    ),
    Spec(
        "beam_design",
        "conc(rete)?(beam|bm)(design)?(sum|flexureenv|flxenv)|concretedesign2",
        (
            *_DESIGNED,
            *columns("length", station="Station|StnLoc"),
            *columns("text", location="Location"),
            *columns("text", top_combination="AsTopCombo|-ve Moment Combo"),
            *columns("text", bottom_combination="AsBotCombo|+ve Moment Combo"),
            *columns("area", top_area="AsTopTotal|As Top", bottom_area="AsBotTotal|As Bot|As Bottom"),
        ),
        ("top_area",),
        could_matter="^(as)?(top|bot|bottom)(as|area|rebar|steel)",
    ),
    Spec(
        "column_design",
        "conc(rete)?col(umn)?(design)?sum|concretedesign1",
        (
            *_DESIGNED,
            *columns("length", station="Station|StnLoc"),
            *columns("area", area="As"),
            *columns("text", combination="PMMCombo"),
        ),
        ("combination",),
    ),
    Spec(
        "joint_design",
        "conc(rete)?(joint|jt)(design)?sum",
        (
            *_MEMBER,
            *columns(
                "text",
                status="Status",
                error="ErrMsg|Errors",
                warning="WarnMsg|Warnings",
                shear_major="JSMajRatio",
                shear_minor="JSMinRatio",
                scwb_major="BCMajRatio",
                scwb_minor="BCMinRatio",
            ),
        ),
        ("shear_major", "scwb_major"),
    ),
)

CATALOGUE = Catalogue(
    "ETABS",
    SPECS,
    lookalikes=(
        "area|shell|link|tendon|pier|spandrel|(joint|jt)(assign|design|load)|assembled|materiallist|nullline|(slab|deck|wall)prop|framesecdef"
    ),
)

WAYS_TO_EXPORT: dict[str, str] = {
    topics.GEOMETRY: (
        msg(
            "Point, Column and Beam Object Connectivity, and Frame Assignments - Section Properties; or the "
            "model text (.e2k)"
        )
    ),
    topics.SECTIONS: msg("Frame Section Property Definitions: Summary, and the table of each shape in use"),
    topics.MATERIALS: msg("Material Properties: General, Concrete Data, Rebar Data and Steel Data"),
    topics.REINFORCEMENT: (
        msg(
            "Frame Section Property Definitions: Concrete Column Reinforcing and Concrete Beam Reinforcing; "
            "Reinforcing Bar Sizes"
        )
    ),
    topics.LOAD_DEFINITIONS: msg("Load Pattern Definitions, Load Case Definitions and Load Combination Definitions"),
    topics.COLUMN_FORCES: "Element Forces - Columns",
    topics.BEAM_FORCES: "Element Forces - Beams",
    topics.REACTIONS: "Joint Reactions",
    topics.DESIGN_RESULTS: (
        msg("Concrete Beam Design Summary and Concrete Column Design Summary; not needed with a rebar schedule")
    ),
}
