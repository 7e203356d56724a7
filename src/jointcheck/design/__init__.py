"""Designs the joints of a building, for `design` and `fix`. A checked `Outcome` goes in, and a `Proposal` comes out.

It works as an engineer does, in four steps. Each step is a package, and runs once:

1. `sizes`: the sizes of beams and columns, with first bars that prove them.
2. `bars`: the main bars within those sizes.
3. `hoops`: the hoops and stirrups for those bars.
4. `proof`: the schedule is written, read back and checked as a user's would be.

Steps 2 and 3 share `optimiser`. All steps look at the building through `building`, which runs the real checks and the
real placement of bars. Start at `proposing.py`, which calls the steps in order.
"""
