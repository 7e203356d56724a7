"""What the checks of steel joints assumed, and what the engineer should look into."""

from jointcheck.codes.aisc.strong_column import in_storeys, is_named
from jointcheck.gathering.jointset import JointSet
from jointcheck.messages import Message, msg


def assumptions(joints: JointSet) -> list[Message]:
    """Return the sentences that tell the user what the checks of these steel joints assumed."""
    options = joints.settings.steel
    return [
        msg("The steel columns' moments are carried to the beam's axis.")
        if options.project_columns
        else msg("The steel columns' moments are simply summed, at the beam's flanges."),
        msg("The panel zone's strength includes the column's flanges, as the analysis models its deformation.")
        if options.panel_zone_modelled
        else msg("The panel zone's strength is that of the web and doublers alone."),
        msg("Doublers and continuity plates have an Fy of {fy:g} MPa.", fy=options.plate_fy)
        if options.plate_fy
        else msg("Doublers and continuity plates are taken to be of the column's steel."),
    ]


def warnings(joints: JointSet) -> list[Message]:
    """Return a warning for each pattern of exempt columns or strong storeys that matches no steel column."""
    options = joints.settings.steel
    return [
        msg("The pattern '{pattern}' of the setting '{name}' matches no steel column.", pattern=pattern, name=name)
        for name, patterns, matching in (
            ("steel.exempt_columns", options.exempt_columns, is_named),
            ("steel.strong_storeys", options.strong_storeys, in_storeys),
        )
        for pattern in patterns
        if not matching(joints.lower, (pattern,)).any()
    ]
