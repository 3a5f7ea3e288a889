// From format 4 to format 5.

CREATE INDEX graph_and_change_person IF NOT EXISTS
FOR (change:GraphAndChange) ON (change.person_id);

CREATE CONSTRAINT graph_and_member_id IF NOT EXISTS
FOR (member:GraphAndMember) REQUIRE member.id IS UNIQUE;
