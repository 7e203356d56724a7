"""Finds the least change that cures each failing joint, and proves it by checking again."""
