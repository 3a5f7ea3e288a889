"""The kinds of correction."""

SAME, DIFFERENT = "same", "different"
MOVE, REJECT, CONFIRM = "move", "reject", "confirm"
RENAME, LINK, UNLINK = "rename", "link", "unlink"

PAIRS = (SAME, DIFFERENT)
"""Their sides are 0 for `one` and 1 for `other`."""
PLACEMENTS = (MOVE, REJECT, CONFIRM)
"""Side 0 has the authorships placed, 1 the person whom they are with, and 2 the one they left."""
