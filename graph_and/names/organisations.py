"""Telling the names of bodies from the names of people."""

_BODY_WORDS = frozenset(
    """
    academy administration agency alliance association associates authority bureau center centre
    coalition collaboration collaborations collaborative collaborators college commission committee
    company consortia consortium corp corporation council department division federation foundation
    gmbh group groups hospital inc initiative institut institute institutes institution instituto
    investigators laboratories laboratory llc ltd ministry museum network observatory office
    organisation organization panel partnership program programme project secretariat service
    services society staff study subcommittee survey taskforce team teams trialists universidad
    universidade universita universitat universite university workgroup
    """.split()
)
_NOBODY = frozenset({"anon", "anonymous", "et al", "others", "unknown", "various"})


def is_organisation(folded: str) -> bool:
    """Whether a folded name stands for a body, or for nobody in particular."""
    words = folded.split()
    if _BODY_WORDS.isdisjoint(words):
        return folded in _NOBODY
    # "Center, J. L." is somebody's surname and initials.
    return len(words) == 1 or sum(len(word) > 1 for word in words) > 1
