// Neo4j's own statements, in the form that shared.cypher describes.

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

// name: authorships_with_orcids(orcid)
WITH collect(orcid) AS orcids
MATCH (:GraphAndAuthor)-[wrote:WROTE]->(paper:GraphAndPaper) WHERE wrote.orcid IN orcids
RETURN paper.id, wrote.position;

// name: authorships_with_email(address)
MATCH (:GraphAndAuthor)-[wrote:WROTE]->(paper:GraphAndPaper)
WHERE toLower(wrote.email) CONTAINS address
RETURN paper.id, wrote.position, wrote.email;

// name: ids_starting_with(start)
MATCH (node:GraphAndPerson|GraphAndRetiredId) WHERE node.id STARTS WITH start
WITH node.id AS id ORDER BY id LIMIT 100
RETURN id;

// name: names_containing(first, second, third, length)
// The first test lets Neo4j go through the index in place of the nodes.
MATCH (author:GraphAndAuthor) WHERE author.folded CONTAINS trim(first)
  AND all(part IN [first, second, third] WHERE ' ' + author.folded CONTAINS part)
WITH author, length, COUNT { (author)-[:WROTE]->() } AS papers
ORDER BY size(author.folded) = length DESC, papers DESC, author.name LIMIT 400
RETURN author.name, author.folded, papers;

// name: references_to(key)
WITH collect(key) AS keys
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
  |GraphAndCorrection|GraphAndKeptApart|GraphAndChange|GraphAndMember)
WITH node LIMIT 5000
DETACH DELETE node
RETURN count(*);
