"""The link to an ETABS or SAP2000 that is running, through its COM interface on Windows.

Tables come out as an ordinary export file, and a selection goes in. Start at `open_model.py`; `com.py` makes the calls.
The link never unlocks, runs, saves or edits the model. It has not been tried against the programs themselves.
"""
