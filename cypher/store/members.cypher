// The roster's statements, which both stores run, in the form that shared.cypher describes.

// name: count_members
MATCH (member:Member) RETURN count(*);

// name: members
MATCH (member:Member)
RETURN member.id, member.name, member.other_names, member.orcids, member.emails, member.source_ids,
  member.dois, member.affiliation, member.department, member.start_year, member.end_year,
  member.status, member.basis, member.candidates, member.linked_as, member.revision;

// name: linked_to
MATCH (member:Member)-[:LINKED_TO]->(person:Person) RETURN member.id, person.id;

// name: people_of_members(id)
MATCH (member:Member {id: id})
OPTIONAL MATCH (member)-[:LINKED_TO]->(person:Person)
RETURN member.id, person.id;

// name: members_of_people(person_id)
MATCH (person:Person {id: person_id})
OPTIONAL MATCH (member:Member)-[:LINKED_TO]->(person)
RETURN member.id, member.name, person_id;

// name: change_members(id, name, other_names, orcids, emails, source_ids, dois, affiliation, department, start_year, end_year, status, basis, candidates, linked_as, revision)
MATCH (member:Member {id: id})
SET member.name = name, member.other_names = other_names, member.orcids = orcids,
  member.emails = emails, member.source_ids = source_ids, member.dois = dois,
  member.affiliation = affiliation, member.department = department,
  member.start_year = start_year, member.end_year = end_year, member.status = status,
  member.basis = basis, member.candidates = candidates, member.linked_as = linked_as,
  member.revision = revision;

// name: remove_linked_to(id)
MATCH (member:Member {id: id})
OPTIONAL MATCH (member)-[linked:LINKED_TO]->(:Person)
DELETE linked;

// name: remove_members(id)
MATCH (member:Member {id: id}) DETACH DELETE member;

// name: publications(paper_id)
MATCH (paper:Paper {id: paper_id}) RETURN paper.id, paper.title, paper.year, paper.venue, paper.doi;

// name: email_marks
MATCH (author:Author)-[wrote:WROTE]->(:Paper) WHERE wrote.email IS NOT NULL
RETURN DISTINCT author.name, wrote.email;
