"""What the outputs share: type marks, ratios, the working in print, and the words for names in the tables.

In: an `Outcome`. Out: sentences, rankings and small tables that several reports show, so that all say the same. Start
at `statement.py`, which has the findings that every report opens with.
"""
