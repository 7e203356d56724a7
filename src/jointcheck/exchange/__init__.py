"""Carries results back to the analysis program, and reads the model that is open in it.

`write_back.py` turns an `Outcome` into a changed copy of the model's text. `live.py` saves the open model's tables, and
selects the failing joints in it. The adapters know the formats and the calls, and need offer neither ability.
"""
