"""Checks every beam-column joint of an ETABS or SAP2000 building."""
