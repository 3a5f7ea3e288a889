"""The parts that the published methods have in common. docs/methods.md describes the methods."""
