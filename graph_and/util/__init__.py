"""Helpers that know nothing of papers."""
