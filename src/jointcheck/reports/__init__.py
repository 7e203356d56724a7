"""Presents an outcome. Nothing here computes an engineering result."""
