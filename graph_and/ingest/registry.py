"""The choices of `--merge-doubles`, the default first."""

MERGE_DOUBLES = ("across-sources", "all", "none")
