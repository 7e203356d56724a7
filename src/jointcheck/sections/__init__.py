"""Section mechanics. Nothing here knows a design code."""
