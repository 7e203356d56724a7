"""Applies an edition's provisions to every joint at once, and records each calculation."""
