"""Chooses the load combinations and reads their forces at member ends."""
