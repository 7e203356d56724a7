"""Plain words for the messages that name a command, a flag or a setting, which only the terminal's user has."""

from jointcheck.messages import Message, msg

# By id. The plain wording is given the values of the message that it replaces, so those written here are blanks.
PLAIN_WORDS: dict[str, Message] = {
    'Export it with its units row, or give them under [input] in jointcheck.toml, as in force_unit = "kN" and'
    ' length_unit = "m".': msg("Export it with its units row, or state its units in the settings."),
    "The model's steel design preferences make its steel frames {frame_type}, which waives checks of a "
    "special frame. If that is only the program's default, give frame_type in the settings.": msg(
        "The model's steel design preferences make its steel frames {frame_type}, which waives checks of a "
        "special frame. If that is only the program's default, state the frame type.",
        frame_type="",
    ),
    "provisional until {setting} is stated": msg("provisional until this is stated: {setting}", setting=""),
    "{ratio:.2f} under the adverse reading of {setting}, which is not stated": msg(
        "{ratio:.2f} in the worst case of what is not stated: {setting}", ratio=0, setting=""
    ),
    "The pattern '{pattern}' of the setting 'exclude' matches no member.": msg(
        "'{pattern}' is named as outside the seismic system, but matches no member.", pattern=""
    ),
    "The pattern '{pattern}' of the setting 'gravity' matches no column.": msg(
        "'{pattern}' is named as part of a gravity frame, but matches no column.", pattern=""
    ),
    "The pattern '{pattern}' of the setting '{name}' matches no steel column.": msg(
        "'{pattern}' matches no steel column ({name}).", pattern="", name=""
    ),
    "The pattern '{pattern}' of the setting '{setting}' matches no combination.": msg(
        "'{pattern}' matches no combination ({setting}).", pattern="", setting=""
    ),
    "setting '{name}'": msg("“{name}”", name=""),
    "No bars fit at the modelled sizes. The folder resized has its detail, at those of sizes.csv.": msg(
        "No bars fit at the modelled sizes. It is detailed at the proposed sizes."
    ),
    "Excluded columns are not checked. If these are columns of the building and not piles, name them under "
    "`gravity` instead, as seismic design categories D to F ask for their hoops too: {joints}.": msg(
        "Excluded columns are not checked. If these are columns of the building and not piles, name them as "
        "columns of gravity frames, as seismic design categories D to F ask for their hoops too: {joints}.",
        joints="",
    ),
    "Run `jointcheck check`, which sizes a jacket for each failing joint, or choose a design code.": msg(
        "The results give a jacket for each failing joint. To design bars, choose a design code."
    ),
    "Where no slab bars are given, the beams' strength leaves them out, which favours the strong-column rule."
    " Give them under [slab].": msg(
        "Where no slab bars are given, the beams' strength leaves them out, which favours the strong-column rule."
    ),
    "a few columns so lightly loaded may be named in steel.exempt_columns": msg(
        "a few columns so lightly loaded may be named as exempt"
    ),
    "{code} is applied with its {system} coefficients and limits; --units chooses.": msg(
        "{code} is applied with its {system} coefficients and limits.", code="", system=""
    ),
    "the code's other way is to leave these columns out of the lateral system, and name them under `gravity`": msg(
        "the code's other way is to leave these columns out of the lateral system, as columns of a gravity frame"
    ),
    "fyt of the hoops is not known; give it in the schedule or under [rebar]": msg(
        "fyt of the hoops is not known; give it in the schedule or the settings"
    ),
    "fy of its bars is not known; give it in the schedule or under [rebar]": msg(
        "fy of its bars is not known; give it in the schedule or the settings"
    ),
    "fy of its plain bars is not known; give it in the schedule, or as fy_plain under [rebar]": msg(
        "fy of its plain bars is not known; give it in the schedule or the settings"
    ),
    "Give Slab thickness, or `thickness` under [slab].": msg(
        "Give the slab's thickness, in the schedule or the settings."
    ),
    "link {label} ({section}) carries beam {beam}, which is not counted; draw that beam to the column, with a"
    " joint offset, or name both in the setting 'exclude'": msg(
        "link {label} ({section}) carries beam {beam}, which is not counted; draw that beam to the column, with a"
        " joint offset, or name both as outside the seismic system",
        label="",
        section="",
        beam="",
    ),
    "beam {label} is drawn over beam {other}; delete one in the model, or name it in the setting 'exclude' if"
    " it carries no load": msg(
        "beam {label} is drawn over beam {other}; delete one in the model, or name it as outside the seismic "
        "system if it carries no load",
        label="",
        other="",
    ),
    "beam {label} ({section}) seems to be a dummy or a rigid link and is not counted; if so, name it in the "
    "setting 'exclude'": msg(
        "beam {label} ({section}) seems to be a dummy or a rigid link and is not counted; if so, name it as "
        "outside the seismic system",
        label="",
        section="",
    ),
    "Columns of section {sections} stand on springs. If they are piles, name them in the setting 'exclude': "
    "{joints}.": msg(
        "Columns of section {sections} stand on springs. If they are piles, name them as outside the seismic "
        "system: {joints}.",
        sections="",
        joints="",
    ),
    "beam {label} ({section}) and column {column} ({column_section}) are of different materials, and "
    "composite joints are not covered; if one is no part of the frame, name it in the setting 'exclude'": msg(
        "beam {label} ({section}) and column {column} ({column_section}) are of different materials, and "
        "composite joints are not covered; if one is no part of the frame, name it as outside the seismic system",
        label="",
        section="",
        column="",
        column_section="",
    ),
    "Under [loads], give dead, and seismic_x or seismic_y.": msg(
        "Name the dead load cases and the earthquake cases in the settings."
    ),
    "Under [loads], give dead, sds, and seismic_x or seismic_y.": msg(
        "Give SDS, the dead load cases and the earthquake cases in the settings."
    ),
    "The forces are of load cases only ({cases}), and an unfactored case is never used as a combination. "
    "Export the combinations, or name the cases under [loads] in jointcheck.toml.": msg(
        "The forces are of load cases only ({cases}), and an unfactored case is never used as a combination. "
        "Export the combinations, or name the cases in the settings.",
        cases="",
    ),
    "No seismic combination was found among {combinations}. Name them with --seismic.": msg(
        "No seismic combination was found among {combinations}. Name them in the settings.", combinations=""
    ),
    "the sizes of its shape {shape} are not known; give them in a table, named as `shapes` under [steel]": msg(
        "the sizes of its shape {shape} are not known; give them in your own table of shapes", shape=""
    ),
    "Give Name, Depth, Width, Flange thickness and Web thickness in mm; see docs/steel.md.": msg(
        "Give Name, Depth, Width, Flange thickness and Web thickness in mm."
    ),
    "Check the export's units, and `[input]` in jointcheck.toml for tables that state none.": msg(
        "Check the export's units. For tables that state none, give them in the settings."
    ),
    "Material {name} has an f'c of {fc:.4g} MPa, which seems to be its cube strength; as a cylinder strength "
    "that grade is about {cylinder:.4g} MPa. State its f'c under [strengths].": msg(
        "Material {name} has an f'c of {fc:.4g} MPa, which seems to be its cube strength; as a cylinder strength "
        "that grade is about {cylinder:.4g} MPa.",
        name="",
        fc=0,
        cylinder=0,
    ),
    "Correct the value or its unit, or state it in MPa under [strengths] in jointcheck.toml.": msg(
        "Correct the value or its unit, or state the material's strength in the settings."
    ),
    "Passed over, as neither an export nor a schedule nor {settings}: {files}.": msg(
        "Not read, as they are no export, schedule or settings: {files}.", files=""
    ),
    "Write the model's name for it, or give that in the template's sheet of storeys.": msg(
        "Say which of the model's storeys it is."
    ),
    "Give its Section, or none, in the template's sheet of marks.": msg(
        "Say which of the model's sections it is, or that it is not in the model."
    ),
    "There is no rebar schedule. `jointcheck template` writes one to fill in.": msg("There is no rebar schedule."),
    "That is chosen for this drawing: upper_layer is not stated.": msg(
        "That is chosen for this drawing, as it is not stated which bars lie higher."
    ),
    'If the frame is special, set frame_type = "special".': msg("If the frame is special, it must be checked as one."),
    "Run `jointcheck template`, fill in its schedule from the drawings, and check again with it.": msg(
        "Fill in a rebar schedule from the drawings, and check again with it."
    ),
    "If no bars are drawn yet, `jointcheck design` chooses them.": msg(
        "If no bars are drawn yet, they can be designed."
    ),
    "If no bars are drawn yet, export {tables}; `jointcheck design` then chooses them.": msg(
        "If no bars are drawn yet, export {tables}; the bars can then be designed.", tables=""
    ),
    "Run `jointcheck fix` for the least change that cures each failing joint.": msg(
        "Change the bars or the sizes at the failing joints."
    ),
    "State {setting} in jointcheck.toml; it decides {joints}.": msg(
        "Answer the first open question; it decides {joints}.", joints=""
    ),
    "To check to it, add {flags}.": msg("Choose it in the settings, if it is the one that applies."),
    "Use a stronger concrete. If the model's is wrong, correct it there or under [strengths].": msg(
        "Use a stronger concrete. If the model's is wrong, correct it there or in the settings."
    ),
    "{count} node looks like part of a wall that is modelled as a lattice, and is not checked. If it is, name its "
    "sections in the setting 'exclude': {sections}.": msg(
        "Some nodes ({count}) look like part of a wall that is modelled as a lattice, and are not checked. If they "
        "are, name their sections as outside the seismic system: {sections}.",
        count=0,
        sections="",
    ),
    'Teach the header under [schedule.words], as {line}: give the header that it means, or "ignore".': msg(
        "Say which header it means, or that it may be ignored."
    ),
    "Check a new export without {flag}.": msg(
        "Put the new sizes into the model, analyse it again, and check the new export."
    ),
}
