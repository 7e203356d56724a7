"""Read the exports of analysis programs, and write changes back to them.

Exported files go in, and a `jointcheck.model.Model` in N, mm and MPa comes out. Start at `ADAPTER` in `etabs` or
`sap2000`. Both read through `tables`, change model text through `writing`, and reach a running program through `live`.
"""
