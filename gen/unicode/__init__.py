"""Derives templates/unicode/tables.c from the Unicode Character Database; see __main__.py."""
