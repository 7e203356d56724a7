"""What each choice costs. All prices are in kg of steel, so that they can be added."""

# Faults. Each is dearer than any likely amount of steel.
FORBIDDEN = 1_000_000.0  # to break something that holds at the start of a step
BROKEN_RULE = 50_000.0  # of detailing
MISFIT = 20_000.0  # a joint whose bars do not fit
FAILURE = 10_000.0  # a row of a check
DEEPER_FAILURE = 15_000.0  # a row that fails already, and gets worse
UNPROVEN = 1_000.0  # a row that is left unchecked, where another option would let it pass

# Work on site, for each member.
CHANGE = 20.0  # of bars that are drawn
OTHER_BAR_SIZE = 300.0  # than is drawn
PLACING_A_BAR = 2.0  # so that a few large bars come before many small ones

# Sizes, for each member.
RESIZING = 50.0
CONCRETE = 100.0  # a cubic metre more
