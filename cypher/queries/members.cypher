// The roster's members, each with their person and how many papers that person has.

MATCH (member:GraphAndMember)
OPTIONAL MATCH (member)-[:LINKED_TO]->(person:GraphAndPerson)-[:AUTHORED]->(paper:GraphAndPaper)
RETURN member.id AS id, member.name AS name, member.status AS status, person.id AS person_id,
  count(paper) AS papers
ORDER BY papers DESC, id;
