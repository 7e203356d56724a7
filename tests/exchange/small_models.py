"""A frame of two bays and two storeys as model text, in the records that real exports use. No program wrote these."""

import re
from itertools import product

# By name: its words in each program, newtons in its force, and millimetres in its length.
UNITS = {
    "kN-m": ('"KN"  "M"', "KN, m, C", 1e3, 1e3),
    "N-mm": ('"N"  "MM"', "N, mm, C", 1.0, 1.0),
    "tonf-m": ('"TON"  "M"', "Tonf, m, C", 9806.65, 1e3),
    "kip-in": ('"KIP"  "IN"', "Kip, in, F", 4448.2216152605, 25.4),
}
FORMATS = ("etabs9", "etabs21", "sap2000")

_ETABS_START = """$ File C:\\Proyék\\frame.e2k saved 1/2/2020

$ PROGRAM INFORMATION
  PROGRAM  "ETABS"  VERSION "{version}"

$ CONTROLS
  UNITS  {units}

$ STORIES - IN SEQUENCE FROM TOP
  STORY "L2"  HEIGHT <3600 L>
  STORY "L1"  HEIGHT <4000 L>
  STORY "Base"  ELEV 0

"""
_BAR_SIZES = """$ REBAR DEFINITIONS
  REBARDEFINITION  "10d"  AREA  <78.5 A>  DIA  <10 L>
  REBARDEFINITION  "25d"  AREA  <491 A>  DIA  <25 L>

"""
_PROPERTIES = {
    "etabs9": """$ MATERIAL PROPERTIES
  MATERIAL  "CONC"  M 0.2448  W 2.4026  TYPE "ISOTROPIC"  E <25000 S>  U 0.2
  MATERIAL  "CONC"  DESIGNTYPE "CONCRETE"  FY <400 S>  FC <25 S>  FYS <400 S>

$ FRAME SECTIONS
  FRAMESECTION  "K1 Ø"  MATERIAL "CONC"  SHAPE "Rectangular"  D <600 L>  B <500 L>
  FRAMESECTION  "B40X60"  MATERIAL "CONC"  SHAPE "Rectangular"  D <600 L>  B <400 L>
  FRAMESECTION  "K1 Ø"  JMOD 0.001  I2MOD 0.7  I3MOD 0.7

"""
    + _BAR_SIZES
    + """$ CONCRETE SECTIONS
  CONCRETESECTION  "K1 Ø"  TYPE "COLUMN"  PATTERN "R-3-3"  TRANSREINF "TIES"  COVER <65 L>  REBAR "25d"  DESIGNCHECK "DESIGN"
  CONCRETESECTION  "B40X60"  TYPE "BEAM"  COVERTOP <60 L>  COVERBOTTOM <60 L>  ATI 0  ABI 0  ATJ 0  ABJ 0

""",  # noqa: E501
    "etabs21": """$ MATERIAL PROPERTIES
  MATERIAL  "CONC"    TYPE "Concrete"    GRADE "f'c 25"    WEIGHTPERVOLUME 2.4
  MATERIAL  "CONC"    SYMTYPE "Isotropic"  E <25000 S>  U 0.2
  MATERIAL  "CONC"    FC <25 S>
  MATERIAL  "S400"    TYPE "Rebar"    WEIGHTPERVOLUME 7.8
  MATERIAL  "S400"  FY <400 S>  FU <600 S> FYE <440 S>  FUE <660 S>

"""
    + _BAR_SIZES
    + """$ FRAME SECTIONS
  FRAMESECTION  "K1 Ø"  MATERIAL "CONC"  SHAPE "Concrete Rectangular"  D <600 L> B <500 L> NOTIONALUSERVALUE 0.1
  FRAMESECTION  "B40X60"  MATERIAL "CONC"  SHAPE "Concrete Rectangular"  D <600 L> B <400 L>
  FRAMESECTION  "K1 Ø"  JMOD 0.001 I2MOD 0.7 I3MOD 0.7

$ CONCRETE SECTIONS
  CONCRETESECTION  "K1 Ø"  LONGBARMATERIAL "S400"  CONFINEBARMATERIAL "S400"  TYPE "Column"  PATTERN "R-3-3"  TRANSREINF "TIES"  DESIGNCHECK "DESIGN"  COVER <40 L> LONGBARAREA <491 A> CONFINEBARAREA <78.5 A> CONFINEBARSPACING <150 L> NUMCONFINEBARS3 3 NUMCONFINEBARS2 3
  CONCRETESECTION  "B40X60"  LONGBARMATERIAL "S400"  CONFINEBARMATERIAL "S400"  TYPE "Beam"  COVERTOP <60 L> COVERBOTTOM <60 L> ATI 0 ABI 0 ATJ 0 ABJ 0

""",  # noqa: E501
}
_SAP_PROPERTIES = """File C:\\Proyék\\frame.s2k was saved on m/d/yy at h:mm:ss

TABLE:  "PROGRAM CONTROL"
   ProgramName=SAP2000   Version=24.2.0   CurrUnits="{units}"

TABLE:  "MATERIAL PROPERTIES 01 - GENERAL"
   Material=CONC   Type=Concrete   Grade="f'c 25"   SymType=Isotropic   GUID=959e04a8   Notes="Added for 25 MPa"
   Material=S400   Type=Rebar   SymType=Uniaxial

TABLE:  "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES"
   Material=CONC   UnitWeight=2.4   E1=<25000 S>   G12=<10000 S>   U12=0.25

TABLE:  "MATERIAL PROPERTIES 03B - CONCRETE DATA"
   Material=CONC   Fc=<25 S>   eFc=<30 S>   LtWtConc=No

TABLE:  "MATERIAL PROPERTIES 03E - REBAR DATA"
   Material=S400   Fy=<400 S>   Fu=<600 S>   EffFy=<440 S>   EffFu=<660 S>

TABLE:  "FRAME SECTION PROPERTIES 01 - GENERAL"
   SectionName="K1 Ø"   Material=CONC   Shape=Rectangular   t3=<600 L>   t2=<500 L>   Area=<300000 A>   TotalWt=5 _
        FromFile=No   JMod=0.001   I2Mod=0.7   I3Mod=0.7   GUID=8bfeb2d5
   SectionName=B40X60   Material=CONC   Shape=Rectangular   t3=<600 L>   t2=<400 L>   Area=<240000 A>

TABLE:  "FRAME SECTION PROPERTIES 02 - CONCRETE COLUMN"
   SectionName="K1 Ø"   RebarMatL=S400   RebarMatC=S400   ReinfConfig=Rectangular   LatReinf=Ties   Cover=<40 L> _
        NumBars3Dir=3   NumBars2Dir=3   BarSizeL=25d   BarSizeC=10d   SpacingC=<150 L>   NumCBars2=3   NumCBars3=3 _
        ReinfType=Design

TABLE:  "FRAME SECTION PROPERTIES 03 - CONCRETE BEAM"
   SectionName=B40X60   RebarMatL=S400   RebarMatC=S400   TopCover=<60 L>   BotCover=<60 L>   TopLeftArea=0 _
        TopRghtArea=0   BotLeftArea=0   BotRghtArea=0

TABLE:  "REBAR SIZES"
   RebarID=10d   Area=<78.5 A>   Diameter=<10 L>
   RebarID=25d   Area=<491 A>   Diameter=<25 L>

"""


def model_text(form, units="N-mm", decimal_mark="."):
    """Return the text. ETABS has columns C1 to C3 and beams B1 and B2 at L1 and L2; SAP2000 has C1L1 to B2L2."""
    etabs_units, sap_units, force, length = UNITS[units]
    if form == "sap2000":
        text = _SAP_PROPERTIES.format(units=sap_units) + _sap_frame()
    else:
        version = "9.7.4" if form == "etabs9" else "21.0.0"
        text = _ETABS_START.format(version=version, units=etabs_units) + _PROPERTIES[form] + _etabs_frame()
    sizes = {"L": length, "A": length**2, "S": force / length**2}
    text = re.sub(r"<([\d.]+) (\w)>", lambda value: f"{float(value[1]) / sizes[value[2]]:.12G}", text)
    return re.sub(r"(?<=[ =])(\d+)\.(\d+(E-?\d+)?)(?!\S)", rf"\1{decimal_mark}\2", text)


def _etabs_frame():
    lines = ["$ POINT COORDINATES", *(f'  POINT "{n}"  <{6000 * (n - 1)} L> 0' for n in (1, 2, 3)), ""]
    lines += ["$ LINE CONNECTIVITIES", *(f'  LINE  "C{n}"  COLUMN  "{n}"  "{n}"  1' for n in (1, 2, 3))]
    lines += [*(f'  LINE  "B{n}"  BEAM  "{n}"  "{n + 1}"  0' for n in (1, 2)), ""]
    lines += ["$ POINT ASSIGNS", *(f'  POINTASSIGN  "{n}"  "Base"  RESTRAINT "UX UY UZ RX RY RZ"' for n in (1, 2, 3))]
    lines += ["", "$ LINE ASSIGNS"]
    for story, label in product(("L1", "L2"), ("C1", "C2", "C3", "B1", "B2")):
        section = '"K1 Ø"  ANG  0' if label[0] == "C" else '"B40X60"  CARDINALPT 8'
        lines.append(f'  LINEASSIGN  "{label}"  "{story}"  SECTION {section}  MESH "POINTSANDLINES"  ')
    lines += ["", "$ LOG", "  STARTCOMMENTS", '  LINEASSIGN  "C1"  "L1"  SECTION "K1 Ø"', "  ENDCOMMENTS", ""]
    return "\n".join([*lines, "  END", "$ END OF MODEL FILE", ""])


def _sap_frame():
    levels = {"L0": 0, "L1": 4000, "L2": 7600}
    frames = {}
    for below, story in (("L0", "L1"), ("L1", "L2")):
        frames |= {f"C{n}{story}": (f"{n}{below}", f"{n}{story}", '"K1 Ø"') for n in (1, 2, 3)}
        frames |= {f"B{n}{story}": (f"{n}{story}", f"{n + 1}{story}", "B40X60") for n in (1, 2)}
    lines = ['TABLE:  "JOINT COORDINATES"']
    lines += [
        f"   Joint={n}{story}   CoordSys=GLOBAL   CoordType=Cartesian   XorR=<{6000 * (n - 1)} L>   Y=0   Z=<{z} L>"
        for (story, z), n in product(levels.items(), (1, 2, 3))
    ]
    lines += [" ", 'TABLE:  "CONNECTIVITY - FRAME"']
    lines += [f"   Frame={name}   JointI={i}   JointJ={j}   IsCurved=No" for name, (i, j, _) in frames.items()]
    lines += [" ", 'TABLE:  "JOINT RESTRAINT ASSIGNMENTS"', *(f"   Joint={n}L0   U3=Yes" for n in (1, 2, 3))]
    lines += [" ", 'TABLE:  "FRAME SECTION ASSIGNMENTS"']
    lines += [
        f"   Frame={name}   AutoSelect=N.A.   AnalSect={section}   DesignSect={section}   MatProp=Default"
        for name, (_, _, section) in frames.items()
    ]
    return "\n".join([*lines, " ", "END TABLE DATA", ""])
