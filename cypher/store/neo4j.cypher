// Neo4j's own statements, in the form that shared.cypher describes.
// The caller has worked out what is new, so these CREATE and need not MERGE.

// name: add_library(format)
MERGE (library:Library:GraphAndLibrary {id: 'library'})
ON CREATE SET library.format = format, library.generation = 0, library.revision = 0,
  library.corrections = 0, library.loads = 0, library.resolved_loads = 0, library.resolver = '';

// name: next_paper_ids(id)
// A statement that takes an id, and is given none, runs for every paper, a page at a time.
CALL (id) {
  MATCH (paper:GraphAndPaper) WHERE paper.id > id RETURN paper.id AS next ORDER BY next LIMIT 20000
}
RETURN collect(next);

// name: papers(id)
MATCH (paper:GraphAndPaper {id: id})
RETURN paper.id, paper.title, paper.year, paper.venue, paper.doi, paper.url, paper.abstract,
  paper.keywords, paper.subjects, paper.classification, paper.references, paper.pmid, paper.sources,
  paper.type, paper.volume, paper.issue, paper.pages, paper.times_cited, paper.grants,
  paper.cited_works;

// name: authorships(id)
MATCH (author:GraphAndAuthor)-[wrote:WROTE]->(:GraphAndPaper {id: id})
RETURN id, wrote.position, author.name,
  wrote.affiliation, wrote.email, wrote.orcid, wrote.organisation, wrote.source_id, wrote.dates,
  coalesce(wrote.corresponding, false), wrote.role, wrote.original_name;

// name: printed_names(id)
MATCH (author:GraphAndAuthor)-[wrote:WROTE]->(:GraphAndPaper {id: id})
RETURN id, wrote.position, author.name, wrote.organisation;

// name: authored(id)
MATCH (person:GraphAndPerson)-[authored:AUTHORED]->(:GraphAndPaper {id: id})
RETURN id, authored.position, person.id, authored.confidence, authored.method;

// name: add_papers(id, title, year, venue, doi, url, abstract, keywords, subjects, classification, references, digest, load_number, pmid, sources, type, volume, issue, pages, times_cited, grants, cited_works, source_format, source_database, records)
CREATE (:Paper:GraphAndPaper {
  id: id, title: title, year: year, venue: venue, doi: doi, url: url, abstract: abstract,
  keywords: keywords, subjects: subjects, classification: classification,
  references: references, digest: digest, load_number: load_number,
  pmid: pmid, sources: sources, type: type, volume: volume, issue: issue, pages: pages,
  times_cited: times_cited, grants: grants, cited_works: cited_works,
  source_format: source_format, source_database: source_database, records: records
});

// name: clear_papers(paper_id)
// The node stays, with whatever its users have attached to it.
MATCH (:GraphAndPaper {id: paper_id})
  -[link:WROTE|PUBLISHED_IN|CITES|CONCERNS]-
  (:GraphAndAuthor|GraphAndVenue|GraphAndPaper|GraphAndCorrection)
DELETE link;

// name: refill_papers(id, title, year, venue, doi, url, abstract, keywords, subjects, classification, references, digest, load_number, pmid, sources, type, volume, issue, pages, times_cited, grants, cited_works, source_format, source_database, records)
MATCH (paper:GraphAndPaper {id: id})
SET paper += {
  title: title, year: year, venue: venue, doi: doi, url: url, abstract: abstract,
  keywords: keywords, subjects: subjects, classification: classification,
  references: references, digest: digest, load_number: load_number,
  pmid: pmid, sources: sources, type: type, volume: volume, issue: issue, pages: pages,
  times_cited: times_cited, grants: grants, cited_works: cited_works,
  source_format: source_format, source_database: source_database, records: records
};

// name: add_authors(name, folded, surname)
CREATE (:Author:GraphAndAuthor {name: name, folded: folded, surname: surname});

// name: add_venues(name)
CREATE (:Venue:GraphAndVenue {name: name});

// name: add_people(id, name)
CREATE (:Person:GraphAndPerson {id: id, name: name});

// name: add_wrote(name, paper_id, position, affiliation, email, orcid, organisation, source_id, dates, corresponding, role, original_name)
MATCH (author:GraphAndAuthor {name: name})
MATCH (paper:GraphAndPaper {id: paper_id})
CREATE (author)-[:WROTE {
  position: position, affiliation: affiliation, email: email, orcid: orcid,
  organisation: organisation, source_id: source_id, dates: dates,
  corresponding: corresponding, role: role, original_name: original_name
}]->(paper);

// name: add_published_in(id, venue)
MATCH (paper:GraphAndPaper {id: id})
MATCH (outlet:GraphAndVenue {name: venue})
CREATE (paper)-[:PUBLISHED_IN]->(outlet);

// name: add_cites(citing, cited)
MATCH (source:GraphAndPaper {id: citing})
MATCH (target:GraphAndPaper {id: cited})
CREATE (source)-[:CITES]->(target);

// name: add_authored(person_id, paper_id, position, confidence, method)
MATCH (person:GraphAndPerson {id: person_id})
MATCH (paper:GraphAndPaper {id: paper_id})
CREATE (person)-[:AUTHORED {position: position, confidence: confidence, method: method}]->(paper);

// name: add_known_as(person_id, name)
MATCH (person:GraphAndPerson {id: person_id})
MATCH (author:GraphAndAuthor {name: name})
CREATE (person)-[:KNOWN_AS]->(author);

// name: add_retired_ids(id)
CREATE (:RetiredId:GraphAndRetiredId {id: id});

// name: add_merged_into(id, person_id)
MATCH (retired:GraphAndRetiredId {id: id})
MATCH (person:GraphAndPerson {id: person_id})
CREATE (retired)-[:MERGED_INTO]->(person);

// name: add_corrections(id, kind, one, other)
CREATE (:Correction:GraphAndCorrection {id: id, kind: kind, one: one, other: other});

// name: add_kept_apart(id, one, other)
CREATE (:KeptApart:GraphAndKeptApart {id: id, one: one, other: other});

// name: add_concerns(id, paper_id, position, side)
MATCH (correction:GraphAndCorrection {id: id})
MATCH (paper:GraphAndPaper {id: paper_id})
CREATE (correction)-[:CONCERNS {position: position, side: side}]->(paper);

// name: add_changes(id, revision, kind, person_id, other_id, authorships)
CREATE (:Change:GraphAndChange {
  id: id, revision: revision, kind: kind, person_id: person_id, other_id: other_id,
  authorships: authorships
});

// name: authorships_with_orcids(orcid)
WITH collect(orcid) AS orcids
MATCH (:GraphAndAuthor)-[wrote:WROTE]->(paper:GraphAndPaper) WHERE wrote.orcid IN orcids
RETURN paper.id, wrote.position;

// name: references_to(key)
WITH collect(toLower(key)) AS keys
MATCH (paper:GraphAndPaper)
UNWIND paper.references AS reference
WITH paper, reference, keys WHERE toLower(reference) IN keys
RETURN paper.id, reference;

// name: count_constraints
SHOW CONSTRAINTS YIELD name WHERE name = 'graph_and_library_id' RETURN count(*);

// name: claim
// Never committed.
CREATE (:GraphAndLibrary {id: 'lock'});

// name: remove_some_nodes
MATCH (node:GraphAndPerson|GraphAndPaper|GraphAndAuthor|GraphAndVenue|GraphAndRetiredId
  |GraphAndCorrection|GraphAndKeptApart|GraphAndChange)
WITH node LIMIT 5000
DETACH DELETE node
RETURN count(*);
