"""Limits far above real use, past which a file is more likely broken or hostile than large."""

from graph_and.errors import InputError

RECORD_CHARACTERS = 32_000_000
AUTHORS = 100_000
# Neo4j cannot index more than about 8,000 bytes.
KEY_BYTES = 8_000
KEY_CHARACTERS = KEY_BYTES // 4
BLANK_LINES = 2_000_000
"""A spreadsheet can leave a million empty rows."""
REPEATED_LINES = 500_000
BAD_LINES_IN_A_ROW = 100_000
NESTED_ARCHIVES = 4
UNPACKED_BYTES = 256_000_000
"""What any file may unpack to. A large one may also grow by `UNPACKED_RATIO`."""
UNPACKED_RATIO = 200
SHEET_BYTES = 2_000_000_000
"""The memory for reading a workbook, besides `SHEET_RATIO` times its unpacked size."""
SHEET_RATIO = 20


def too_long(file: str, line: int) -> InputError:
    return InputError(
        f"{file}, line {line}: a record has more than {RECORD_CHARACTERS:,} characters, "
        "or lacks its end"
    )
