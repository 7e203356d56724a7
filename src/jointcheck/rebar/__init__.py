"""Reinforcement: the drawings' notation, the schedule, and the choice of a source for each member's bars."""
