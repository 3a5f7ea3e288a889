"""Measurements of accuracy and speed, and the recipe for the shipped model."""
