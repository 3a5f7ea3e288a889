"""The published methods. docs/methods.md says where each departs from its paper."""
