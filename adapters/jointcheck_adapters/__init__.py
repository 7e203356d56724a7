"""Readers of analysis programs' exports: files in, model out."""
