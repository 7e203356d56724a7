"""What the code families share: members as a check sees them, and the statics of a swaying frame.

A `JointSet` goes in, and a `Calculation` with its rows and first steps comes out. Start at `beam_ends.at_beams`,
`column_ends.at_columns` or `sway.plane_calculation`, one of which begins most checks.
"""
