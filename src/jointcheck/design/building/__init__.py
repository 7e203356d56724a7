"""The building as every step of a design sees it.

`sites.py` lists the members that may change, and is the place to start. `trials.py` runs the real checks on changed
members, and `fit.py` places their bars. `links.py` says which members meet, and `alike.py` which are to be the same.
"""
