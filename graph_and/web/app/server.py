"""Listening for browsers, with Waitress."""
