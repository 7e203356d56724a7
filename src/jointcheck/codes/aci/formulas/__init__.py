"""The formulas and limits that differ between editions of ACI 318, with one class for each subject.

`aci/edition.py` holds one object of each class, and the checks in `aci/` reach the formulas through that edition. So
nothing here imports the edition or a check. Each class states ACI 318-14. Another edition changes the class's fields,
or subclasses it. The module of checks that has the same name also exports the class.
"""
