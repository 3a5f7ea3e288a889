// Adding nodes and relationships row by row, in the form that shared.cypher describes. Neo4j adds
// everything so, and the embedded store the few rows that it only logs.
// The caller has worked out what is new, so these CREATE and need not MERGE.

// name: add_papers(id, title, year, venue, doi, url, abstract, keywords, subjects, classification, references, digest, load_number, pmid, sources, type, volume, issue, pages, times_cited, grants, cited_works, source_format, source_database, records)
CREATE (:Paper {
  id: id, title: title, year: year, venue: venue, doi: doi, url: url, abstract: abstract,
  keywords: keywords, subjects: subjects, classification: classification,
  references: references, digest: digest, load_number: load_number,
  pmid: pmid, sources: sources, type: type, volume: volume, issue: issue, pages: pages,
  times_cited: times_cited, grants: grants, cited_works: cited_works,
  source_format: source_format, source_database: source_database, records: records
});

// name: add_authors(name, folded, surname)
CREATE (:Author {name: name, folded: folded, surname: surname});

// name: add_venues(name)
CREATE (:Venue {name: name});

// name: add_people(id, name)
CREATE (:Person {id: id, name: name});

// name: add_wrote(name, paper_id, position, affiliation, email, orcid, organisation, source_id, dates, corresponding, role, original_name)
MATCH (author:Author {name: name})
MATCH (paper:Paper {id: paper_id})
CREATE (author)-[:WROTE {
  position: position, affiliation: affiliation, email: email, orcid: orcid,
  organisation: organisation, source_id: source_id, dates: dates,
  corresponding: corresponding, role: role, original_name: original_name
}]->(paper);

// name: add_published_in(id, venue)
MATCH (paper:Paper {id: id})
MATCH (outlet:Venue {name: venue})
CREATE (paper)-[:PUBLISHED_IN]->(outlet);

// name: add_cites(citing, cited)
MATCH (source:Paper {id: citing})
MATCH (target:Paper {id: cited})
CREATE (source)-[:CITES]->(target);

// name: add_authored(person_id, paper_id, position, confidence, method)
MATCH (person:Person {id: person_id})
MATCH (paper:Paper {id: paper_id})
CREATE (person)-[:AUTHORED {position: position, confidence: confidence, method: method}]->(paper);

// name: add_known_as(person_id, name)
MATCH (person:Person {id: person_id})
MATCH (author:Author {name: name})
CREATE (person)-[:KNOWN_AS]->(author);

// name: add_retired_ids(id)
CREATE (:RetiredId {id: id});

// name: add_merged_into(id, person_id)
MATCH (retired:RetiredId {id: id})
MATCH (person:Person {id: person_id})
CREATE (retired)-[:MERGED_INTO]->(person);

// name: add_corrections(id, kind, one, other, step, revision, made_by, made_at, description, snapshot)
CREATE (:Correction {
  id: id, kind: kind, one: one, other: other, step: step, revision: revision, made_by: made_by,
  made_at: made_at, description: description, snapshot: snapshot
});

// name: add_kept_apart(id, one, other)
CREATE (:KeptApart {id: id, one: one, other: other});

// name: add_concerns(id, paper_id, position, side)
MATCH (correction:Correction {id: id})
MATCH (paper:Paper {id: paper_id})
CREATE (correction)-[:CONCERNS {position: position, side: side}]->(paper);

// name: add_changes(id, revision, kind, person_id, other_id, authorships, papers)
CREATE (:Change {
  id: id, revision: revision, kind: kind, person_id: person_id, other_id: other_id,
  authorships: authorships, papers: papers
});

// name: add_members(id, name, other_names, orcids, emails, source_ids, dois, affiliation, department, start_year, end_year, status, basis, candidates, linked_as, revision)
CREATE (:Member {
  id: id, name: name, other_names: other_names, orcids: orcids, emails: emails,
  source_ids: source_ids, dois: dois, affiliation: affiliation, department: department,
  start_year: start_year, end_year: end_year, status: status, basis: basis,
  candidates: candidates, linked_as: linked_as, revision: revision
});

// name: add_linked_to(id, person_id)
MATCH (member:Member {id: id})
MATCH (person:Person {id: person_id})
CREATE (member)-[:LINKED_TO]->(person);
