"""Makes the exports in sample_exports/. Run `python -m tools.samples` from the project's root."""
