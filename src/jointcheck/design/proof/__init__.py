"""Step 4: the proof. The chosen bars and sizes go in, and the `Proposal` that the reports read comes out.

Start at `read_back.py`, which writes the schedule, reads it back and checks it as a user's would be. Every ratio that
is reported is from that check. `reporting.py` makes the proposal, with `describing.py`, `size_table.py` and `notes.py`.
"""
