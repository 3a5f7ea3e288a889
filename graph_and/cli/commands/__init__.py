"""A module for each feature, named as in `library/`: its commands, and the lines they print."""
