"""Step 1: the sizes. The building as modelled goes in. Its new sizes come out, with first bars that prove them.

The first bars are the fewest real bars that give the required steel. They are checked and placed at the new sizes, so
the later steps always have a choice that works.

Start at `choosing.py`, which goes through the rest in order: `grades.py`, then the beams (`lines.py`, `beams.py`), and
then the columns (`stacks.py`, `spans.py`, `plan.py`, `columns.py`). `framing.py` finds what no size can cure.
"""
