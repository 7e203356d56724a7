"""Find, read and join the tables that ETABS and SAP2000 export.

Files go in, with a program's `Catalogue` of table descriptions (`spec.py`). A `Model` comes out. Start at
`finding.read_tables`, which gives a file's tables. `export.Export` collects them and converts their units, and
`assembly.complete_model` builds the model.
"""
