// Statements that both stores run to copy a whole graph, in the form that shared.cypher describes.

// name: library
MATCH (library:Library)
RETURN library.id, library.format, library.generation, library.revision, library.corrections,
  library.loads, library.resolved_loads, coalesce(library.learned_loads, 0), library.resolver;

// name: set_library(format, generation, revision, corrections, loads, resolved_loads, learned_loads, resolver)
MATCH (library:Library)
SET library.format = format, library.generation = generation, library.revision = revision,
  library.corrections = corrections, library.loads = loads,
  library.resolved_loads = resolved_loads, library.learned_loads = learned_loads,
  library.resolver = resolver;

// name: count_writes
MATCH (library:Library) RETURN library.loads + library.revision;

// name: whole_papers
MATCH (paper:Paper)
RETURN paper.id, paper.title, paper.year, paper.venue, paper.doi, paper.url, paper.abstract,
  paper.keywords, paper.subjects, paper.classification, paper.references, paper.pmid, paper.sources,
  paper.type, paper.volume, paper.issue, paper.pages, paper.times_cited, paper.grants,
  paper.cited_works, paper.digest, paper.source_format, paper.source_database, paper.records,
  paper.load_number;

// name: venues
MATCH (venue:Venue) RETURN venue.name;

// name: correction_nodes
MATCH (correction:Correction)
RETURN correction.id, correction.kind, correction.one, correction.other, correction.step,
  correction.revision, correction.made_by, correction.made_at, correction.description,
  correction.snapshot;

// name: change_nodes
MATCH (change:Change)
RETURN change.id, change.revision, change.kind, change.person_id, change.other_id,
  change.authorships, change.papers;

// name: published_in
MATCH (paper:Paper)-[:PUBLISHED_IN]->(venue:Venue) RETURN paper.id, venue.name;

// name: cites
MATCH (citing:Paper)-[:CITES]->(cited:Paper) RETURN citing.id, cited.id;

// name: known_as
MATCH (person:Person)-[:KNOWN_AS]->(author:Author) RETURN person.id, author.name;

// name: merged_into
MATCH (retired:RetiredId)-[:MERGED_INTO]->(person:Person) RETURN retired.id, person.id;

// name: concerns
MATCH (correction:Correction)-[concerns:CONCERNS]->(paper:Paper)
RETURN correction.id, paper.id, concerns.position, concerns.side;
