"""A staff list, and who its members are among the people."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path

from graph_and.errors import InputError
from graph_and.export.containers import check_table_name
from graph_and.library import steps
from graph_and.library.base import Base, as_texts
from graph_and.library.inputs import PathLike
from graph_and.model.results.people import CorrectionResult
from graph_and.model.results.roster import Roster


class RosterMethods(Base):
    def roster(
        self,
        file: PathLike | None = None,
        *,
        encoding: str | None = None,
        columns: Mapping[str, str] | None = None,
        affiliation: str | None = None,
        replace: bool = False,
        out: PathLike | None = None,
    ) -> Roster:
        """Load or update the roster and link its members to people, or only list them.

        Args:
            file: A table or a workbook with an id and a name for each member.
            encoding: The encoding of a file that does not declare one, such as `cp1252`.
            columns: The file's own column for some fields, such as `{"id": "Payroll"}`.
            affiliation: The institution of the members for whom the file names none.
            replace: Remove the members who are not in the file. By default they are kept.
            out: Also write the members to this file, as CSV or as its extension says.
        """
        inputs = [] if file is None else [Path(file)]
        path = None if out is None else check_table_name(self._check_out(out, inputs))
        if file is not None:
            read = steps.roster.read_roster(Path(file), encoding=encoding, columns=columns)
            with self._writing(create=True) as store:
                roster = steps.roster.load(store, read, affiliation, replace, self._progress)
        elif encoding or columns or affiliation or replace:
            raise InputError("Give the file that these options are for.")
        else:
            roster = Roster(members=steps.member_list.list_members(self._open()))
        if path is not None:
            steps.member_list.write_members(roster.members, path)
        return roster

    def link_member(
        self, member_id: str, person: str | None, *, by: str | None = None, as_of: str | None = None
    ) -> CorrectionResult:
        """Say which person a member is. Any other that they are linked to is unlinked.

        Args:
            member_id: Their id in the roster.
            person: A person's id or an authorship, or None to say only that the present is wrong.
            by: Who says so. By default `GRAPH_AND_USER`, and then the login name.
            as_of: A `bookmark`. If the people have changed since, `ConflictError` is raised.
        """
        with self._writing() as store:
            drafts = steps.roster.linking(store, member_id, person)
            return steps.corrections.record(store, drafts, by, as_of, self._progress)

    def remove_members(self, member_ids: str | Iterable[str]) -> Roster:
        """Take members off the roster. Their people and papers stay.

        Args:
            member_ids: One id in the roster, or several.
        """
        with self._writing() as store:
            return steps.roster.remove(store, as_texts(member_ids), self._progress)
