"""What ETABS and SAP2000 share in writing changes into a copy of a model's text.

`Changes` go in, and a `ChangedText` comes out. Start at `writer.py`; each program's `writer.py` fills in its records.
"""
