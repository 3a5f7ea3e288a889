// The embedded store's own statements, in the form that shared.cypher describes.
//
// COPY takes the columns in the order of the schema. A transaction adds either by COPY or by
// create.cypher, never both: Ladybug would join relationships to the wrong nodes.
//
// A statement with $number takes one row. The engine writes that integer into the text, because
// only by a literal does Ladybug pass over the parts of a table that cannot match.
//
// A result column named after a table holds offsets in it, which the engine swaps for the nodes'
// keys. That is several times quicker than having Ladybug join the text. A statement that
// returns offsets is read by a path that loses nulls, so it gives '' for missing text.
//
// A statement that scans a table is skipped if its test, named any_ and its name, gives no row.
// The test reads only the columns that it asks about, which costs next to nothing if they are empty.

// name: tables
CALL show_tables() RETURN name;

// name: add_library(format)
CREATE (:Library {
  id: 'library', format: format, generation: 0, revision: 0, corrections: 0,
  loads: 0, resolved_loads: 0, resolver: ''
});

// name: keys_of_Paper
MATCH (node:Paper) RETURN offset(id(node)), node.id;

// name: keys_of_Author
MATCH (node:Author) RETURN offset(id(node)), node.name;

// name: keys_of_Person
MATCH (node:Person) RETURN offset(id(node)), node.id;

// name: papers
MATCH (paper:Paper)
RETURN paper.id, paper.title, paper.year, paper.venue, paper.doi, paper.url, paper.abstract,
  paper.keywords, paper.subjects, paper.classification, paper.references, paper.pmid, paper.sources,
  paper.type, paper.volume, paper.issue, paper.pages, paper.times_cited, paper.grants,
  paper.cited_works;

// name: authorships
MATCH (author:Author)-[wrote:WROTE]->(paper:Paper)
RETURN offset(id(paper)) AS Paper, wrote.position, offset(id(author)) AS Author,
  coalesce(wrote.affiliation, ''), coalesce(wrote.email, ''), coalesce(wrote.orcid, ''),
  wrote.organisation, coalesce(wrote.source_id, ''), coalesce(wrote.dates, ''),
  coalesce(wrote.corresponding, false), coalesce(wrote.role, ''), coalesce(wrote.original_name, '');

// name: printed_names
MATCH (author:Author)-[wrote:WROTE]->(paper:Paper)
RETURN offset(id(paper)) AS Paper, wrote.position, offset(id(author)) AS Author, wrote.organisation;

// name: authored
MATCH (person:Person)-[authored:AUTHORED]->(paper:Paper)
RETURN offset(id(paper)) AS Paper, authored.position,
  offset(id(person)) AS Person, authored.confidence, authored.method;

// name: add_papers(id, title, year, venue, doi, url, abstract, keywords, subjects, classification, references, digest, load_number, pmid, sources, type, volume, issue, pages, times_cited, grants, cited_works, source_format, source_database, records)
COPY Paper FROM $rows;

// name: clear_papers(paper_id)
MATCH (paper:Paper {id: paper_id}) DETACH DELETE paper;

// name: refill_papers(id, title, year, venue, doi, url, abstract, keywords, subjects, classification, references, digest, load_number, pmid, sources, type, volume, issue, pages, times_cited, grants, cited_works, source_format, source_database, records)
COPY Paper FROM $rows;

// name: add_authors(name, folded, surname)
COPY Author FROM $rows;

// name: add_venues(name)
COPY Venue FROM $rows;

// name: add_people(id, name)
COPY Person FROM $rows;

// name: add_wrote(name, paper_id, position, affiliation, email, orcid, organisation, source_id, dates, corresponding, role, original_name)
COPY WROTE FROM $rows;

// name: add_published_in(id, venue)
COPY PUBLISHED_IN FROM $rows;

// name: add_cites(citing, cited)
COPY CITES FROM $rows;

// name: add_authored(person_id, paper_id, position, confidence, method)
COPY AUTHORED FROM $rows;

// name: add_known_as(person_id, name)
COPY KNOWN_AS FROM $rows;

// name: add_retired_ids(id)
COPY RetiredId FROM $rows;

// name: add_merged_into(id, person_id)
COPY MERGED_INTO FROM $rows;

// name: add_corrections(id, kind, one, other, step, revision, made_by, made_at, description, snapshot)
COPY Correction FROM $rows;

// name: add_kept_apart(id, one, other)
COPY KeptApart FROM $rows;

// name: add_concerns(id, paper_id, position, side)
COPY CONCERNS FROM $rows;

// name: add_changes(id, revision, kind, person_id, other_id, authorships, papers)
COPY Change FROM $rows;

// name: add_members(id, name, other_names, orcids, emails, source_ids, dois, affiliation, department, start_year, end_year, status, basis, candidates, linked_as, revision)
COPY Member FROM $rows;

// name: add_linked_to(id, person_id)
COPY LINKED_TO FROM $rows;

// name: authorships_with_orcids(orcid)
MATCH (:Author)-[wrote:WROTE]->(paper:Paper) WHERE wrote.orcid IS NOT NULL
WITH paper.id AS id, wrote.position AS position, wrote.orcid AS printed
LOAD FROM $rows WHERE orcid = printed
RETURN id, position;

// name: authorships_with_email
MATCH (:Author)-[wrote:WROTE]->(paper:Paper)
WHERE wrote.email IS NOT NULL AND lower(wrote.email) CONTAINS $address
RETURN paper.id, wrote.position, wrote.email;

// name: ids_starting_with
MATCH (node:Person:RetiredId) WHERE node.id STARTS WITH $start
RETURN node.id ORDER BY node.id LIMIT 100;

// name: names_containing
MATCH (author:Author)
WHERE concat(' ', author.folded) CONTAINS $first
  AND concat(' ', author.folded) CONTAINS $second AND concat(' ', author.folded) CONTAINS $third
MATCH (author)-[:WROTE]->(:Paper)
WITH author, count(*) AS papers
RETURN author.name, author.folded, papers
ORDER BY size(author.folded) = $length DESC, papers DESC, author.name LIMIT 400;

// name: decisions_of_people(person_id)
// The filter makes Ladybug step only from these people, and the hint saves a join.
MATCH (person:Person {id: person_id}) WHERE person.id <> ''
WITH person, person_id
MATCH (person)-[authored:AUTHORED]->(paper:Paper) HINT (person JOIN authored) JOIN paper
RETURN paper.id, authored.position, person_id, authored.confidence, authored.method;

// name: papers_loaded_after(number)
MATCH (paper:Paper) WHERE paper.load_number > $number RETURN paper.id;

// name: digests_loaded_after(number)
MATCH (paper:Paper) WHERE paper.load_number > $number RETURN paper.id, paper.digest;

// name: changes_after(number)
MATCH (change:Change) WHERE change.revision > $number
RETURN change.revision, change.kind, change.person_id, change.other_id, change.authorships,
  change.papers;

// name: references_to(key)
// Only an equality of two plain columns is joined by hashing, so the keys come in lower case.
MATCH (paper:Paper) WHERE size(paper.references) > 0
UNWIND paper.references AS reference
WITH paper.id AS id, reference, lower(reference) AS folded
LOAD FROM $rows WHERE key = folded
RETURN id, reference;

// name: any_references_to
MATCH (paper:Paper) WHERE size(paper.references) > 0 RETURN true LIMIT 1;

// name: any_sources_of_merged_papers
MATCH (paper:Paper) WHERE size(paper.sources) > 1 OR paper.records IS NOT NULL RETURN true LIMIT 1;

// name: any_papers_with_dois
MATCH (paper:Paper) WHERE paper.doi IS NOT NULL RETURN true LIMIT 1;

// name: any_papers_with_pmids
MATCH (paper:Paper) WHERE paper.pmid IS NOT NULL RETURN true LIMIT 1;

// name: remove_some_nodes
MATCH (node:Person:Paper:Author:Venue:RetiredId:Correction:KeptApart:`Change`:Member)
DETACH DELETE node
RETURN count(*);

// name: papers_between
// A statement with no columns after its name may take one row, as parameters.
MATCH (paper:Paper) WHERE paper.id >= $first AND paper.id <= $last
RETURN paper.id, paper.title, paper.year, paper.venue, paper.doi, paper.url, paper.abstract,
  paper.keywords, paper.subjects, paper.classification, paper.references, paper.pmid, paper.sources,
  paper.type, paper.volume, paper.issue, paper.pages, paper.times_cited, paper.grants,
  paper.cited_works;

// name: authorships_between
MATCH (author:Author)-[wrote:WROTE]->(paper:Paper)
WHERE paper.id >= $first AND paper.id <= $last
RETURN paper.id, wrote.position, author.name,
  wrote.affiliation, wrote.email, wrote.orcid, wrote.organisation, wrote.source_id, wrote.dates,
  coalesce(wrote.corresponding, false), wrote.role, wrote.original_name;

// name: printed_names_between
MATCH (author:Author)-[wrote:WROTE]->(paper:Paper)
WHERE paper.id >= $first AND paper.id <= $last
RETURN paper.id, wrote.position, author.name, wrote.organisation;

// name: decisions_between
MATCH (person:Person)-[authored:AUTHORED]->(paper:Paper)
WHERE paper.id >= $first AND paper.id <= $last
RETURN paper.id, authored.position, person.id, authored.confidence, authored.method;
