"""The fields that databases put in a record's notes, for lack of a tag."""

import re
from collections import defaultdict

from graph_and.loaders.io.tagged import TaggedRecord

Notes = defaultdict[str, list[str]]

# Those that are not read are here to end the one before.
_HEADINGS = (
    "Cited By|Times Cited(?: in Web of Science Core Collection)?|Total Times Cited|References"
    "|Cited References|Cited Reference Count|Correspondence Address|Funding details"
    r"|Funding text(?:\s\d+)?|Export Date|CODEN|Conference (?:name|code|date)|Chemicals/CAS"
    "|Tradenames|Manufacturers|Molecular Sequence Numbers|Sponsors|Accession Number"
    "|Affiliations?|Source Info|Issue Info|PMID|M1"
)
_HEADING = re.compile(rf"(?:^|(?<=[;.] )|(?<=;  )|(?<=\n))((?i:{_HEADINGS})) ?:")
_PARAGRAPH = re.compile(r"</?p>|<br ?/?>")


def notes_of(record: TaggedRecord) -> Notes:
    """The texts under each heading, which is in lower case. Line ends are kept."""
    notes: Notes = defaultdict(list)
    for tag, lines in record.fields:
        if tag == "N1":
            _, *parts = _HEADING.split(_PARAGRAPH.sub("\n", "\n".join(lines)))
            for heading, text in zip(parts[::2], parts[1::2], strict=True):
                notes[heading.lower()].append(text.strip(" ;\n"))
    return notes
