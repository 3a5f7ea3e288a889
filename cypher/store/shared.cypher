// Statements that both stores run. One with columns after its name runs once for each of a batch
// of rows, and sees the columns as variables. On Neo4j, :Paper stands for :GraphAndPaper, and so on.
//
// To step from the rows' nodes, use OPTIONAL MATCH: Ladybug plans a plain MATCH as a scan of every
// relationship, a hundred times slower in a large library.

// name: format
MATCH (library:Library) RETURN library.format;

// name: set_format(format)
MATCH (library:Library) SET library.format = format;

// name: set_generation(number)
MATCH (library:Library) SET library.generation = number;

// name: next_revision
MATCH (library:Library) SET library.revision = library.revision + 1 RETURN library.revision;

// name: next_load
MATCH (library:Library) SET library.loads = library.loads + 1 RETURN library.loads;

// name: next_correction
MATCH (library:Library)
SET library.corrections = library.corrections + 1
RETURN library.corrections;

// name: state
MATCH (library:Library)
RETURN library.revision, library.loads, library.resolved_loads, library.resolver,
  library.generation, coalesce(library.learned_loads, 0), coalesce(library.learned_key, '');

// name: mark_resolved(resolver, number)
MATCH (library:Library) SET library.resolved_loads = number, library.resolver = resolver;

// name: mark_learned(key, number)
MATCH (library:Library) SET library.learned_loads = number, library.learned_key = key;

// name: count_organisations
MATCH (author:Author)-[wrote:WROTE]->(:Paper) WHERE wrote.organisation
RETURN count(DISTINCT author.name);

// name: count_papers
MATCH (paper:Paper) RETURN count(*);

// name: count_people
MATCH (person:Person) RETURN count(*);

// name: count_authorships
MATCH (:Author)-[:WROTE]->(:Paper) RETURN count(*);

// name: count_personal_authorships
MATCH (:Author)-[wrote:WROTE]->(:Paper) WHERE NOT wrote.organisation RETURN count(*);

// name: count_resolved
MATCH (:Person)-[:AUTHORED]->(:Paper) RETURN count(*);

// name: provenance(id)
MATCH (paper:Paper {id: id})
RETURN paper.id, paper.sources, paper.digest, paper.source_format, paper.source_database,
  paper.records, paper.load_number;

// name: variant_ids
MATCH (paper:Paper) WHERE paper.id CONTAINS '~' RETURN paper.id;

// name: titles
MATCH (paper:Paper) RETURN paper.id, paper.title, paper.volume, paper.pages;

// name: merged_papers
MATCH (paper:Paper) WHERE size(paper.sources) > 1 OR paper.records IS NOT NULL RETURN paper.id;

// name: sources_of_merged_papers
MATCH (paper:Paper) WHERE size(paper.sources) > 1 OR paper.records IS NOT NULL
UNWIND paper.sources AS source
RETURN paper.id, source;

// name: papers_with_dois(key)
MATCH (paper:Paper) WHERE paper.doi = key RETURN paper.id, paper.digest, paper.doi, paper.pmid;

// name: papers_with_pmids(key)
MATCH (paper:Paper) WHERE paper.pmid = key RETURN paper.id, paper.digest, paper.doi, paper.pmid;

// name: in_lower_case(key)
RETURN DISTINCT toLower(key);

// name: authors
MATCH (author:Author) RETURN author.name, author.folded, author.surname;

// name: refile_authors(name, folded, surname)
MATCH (author:Author {name: name}) SET author.folded = folded, author.surname = surname;

// name: people
MATCH (person:Person) RETURN person.id, person.name;

// name: papers_loaded_after(number)
MATCH (paper:Paper) WHERE paper.load_number > number RETURN paper.id;

// name: digests_loaded_after(number)
MATCH (paper:Paper) WHERE paper.load_number > number RETURN paper.id, paper.digest;

// name: some_papers(id)
MATCH (paper:Paper {id: id})
RETURN paper.id, paper.title, paper.year, paper.venue, paper.doi, paper.url, paper.abstract,
  paper.keywords, paper.subjects, paper.classification, paper.references, paper.pmid, paper.sources,
  paper.type, paper.volume, paper.issue, paper.pages, paper.times_cited, paper.grants,
  paper.cited_works;

// name: authorships_on_papers(paper_id)
MATCH (paper:Paper {id: paper_id})
OPTIONAL MATCH (author:Author)-[wrote:WROTE]->(paper)
RETURN paper_id, wrote.position, author.name,
  wrote.affiliation, wrote.email, wrote.orcid, wrote.organisation, wrote.source_id, wrote.dates,
  coalesce(wrote.corresponding, false), wrote.role, wrote.original_name;

// name: decisions_on_papers(paper_id)
MATCH (paper:Paper {id: paper_id})
OPTIONAL MATCH (person:Person)-[authored:AUTHORED]->(paper)
RETURN paper_id, authored.position, person.id, authored.confidence, authored.method;

// name: names_with_surnames(surname)
MATCH (author:Author) WHERE author.surname = surname RETURN author.name;

// name: name_uses
MATCH (author:Author)-[:WROTE]->(:Paper) RETURN author.name, count(*);

// name: orcid_marks
MATCH (author:Author)-[wrote:WROTE]->(:Paper) WHERE wrote.orcid IS NOT NULL
RETURN DISTINCT author.name, wrote.orcid;

// name: source_id_marks
MATCH (author:Author)-[wrote:WROTE]->(:Paper) WHERE wrote.source_id IS NOT NULL
RETURN DISTINCT author.name, wrote.source_id;

// name: person_marks
MATCH (person:Person)-[:KNOWN_AS]->(author:Author) RETURN author.name, person.id;

// name: papers_of_authors(name)
MATCH (author:Author {name: name})
OPTIONAL MATCH (author)-[:WROTE]->(paper:Paper)
RETURN paper.id;

// name: people_known_as(name)
MATCH (author:Author {name: name})
OPTIONAL MATCH (person:Person)-[:KNOWN_AS]->(author)
RETURN person.id;

// name: people_of_names(name)
MATCH (author:Author {name: name})
OPTIONAL MATCH (person:Person)-[:KNOWN_AS]->(author)
RETURN name, person.id;

// name: retired_ids
MATCH (retired:RetiredId) RETURN retired.id;

// name: successors(id)
MATCH (retired:RetiredId {id: id})
OPTIONAL MATCH (retired)-[:MERGED_INTO]->(person:Person)
RETURN retired.id, person.id;

// name: predecessors(person_id)
MATCH (person:Person {id: person_id})
OPTIONAL MATCH (retired:RetiredId)-[:MERGED_INTO]->(person)
RETURN retired.id, person_id;

// name: changes_after(number)
MATCH (change:Change) WHERE change.revision > number
RETURN change.revision, change.kind, change.person_id, change.other_id, change.authorships,
  change.papers;

// name: changes_of_people(person_id)
MATCH (change:Change) WHERE change.person_id = person_id
RETURN change.revision, change.kind, change.person_id, change.other_id, change.authorships,
  change.papers;

// name: remove_retired_ids(id)
MATCH (retired:RetiredId {id: id}) DETACH DELETE retired;

// name: remove_merged_into(id)
MATCH (retired:RetiredId {id: id})
OPTIONAL MATCH (retired)-[merged:MERGED_INTO]->(:Person)
DELETE merged;

// name: correction_log
MATCH (correction:Correction)
RETURN correction.id, correction.kind, correction.one, correction.other, correction.step,
  correction.revision, correction.made_by, correction.made_at, correction.description;

// name: snapshots(id)
MATCH (correction:Correction {id: id}) RETURN correction.snapshot;

// name: corrections_on_papers(paper_id)
MATCH (paper:Paper {id: paper_id})
OPTIONAL MATCH (correction:Correction)-[:CONCERNS]->(paper)
RETURN DISTINCT correction.id;

// name: concerns_of(id)
MATCH (correction:Correction {id: id})
OPTIONAL MATCH (correction)-[concerns:CONCERNS]->(paper:Paper)
RETURN correction.id, paper.id, concerns.position, concerns.side;

// name: remove_corrections(id)
MATCH (correction:Correction {id: id}) DETACH DELETE correction;

// name: kept_apart
MATCH (pair:KeptApart) RETURN pair.id, pair.one, pair.other;

// name: remove_kept_apart(id)
MATCH (pair:KeptApart {id: id}) DETACH DELETE pair;

// name: remove_papers(paper_id)
MATCH (paper:Paper {id: paper_id}) DETACH DELETE paper;

// name: stored_papers(id)
MATCH (paper:Paper {id: id}) RETURN paper.id;

// name: stored_authors(name)
MATCH (author:Author {name: name}) RETURN author.name;

// name: stored_venues(name)
MATCH (venue:Venue {name: name}) RETURN venue.name;

// name: stored_people(id)
MATCH (person:Person {id: id}) RETURN person.id, person.name;

// name: names_on_papers(paper_id)
MATCH (paper:Paper {id: paper_id})
OPTIONAL MATCH (author:Author)-[wrote:WROTE]->(paper)
WITH paper_id, wrote.position AS position, author.name AS name WHERE name IS NOT NULL
RETURN paper_id, position, name;

// name: venues_of_papers(paper_id)
MATCH (paper:Paper {id: paper_id}) WHERE paper.venue IS NOT NULL RETURN DISTINCT paper.venue;

// name: people_on_papers(paper_id)
MATCH (paper:Paper {id: paper_id})
OPTIONAL MATCH (person:Person)-[authored:AUTHORED]->(paper)
WITH paper_id, authored.position AS position, person.id AS person_id WHERE person_id IS NOT NULL
RETURN paper_id, position, person_id;

// name: decisions_of_people(person_id)
MATCH (person:Person {id: person_id})
OPTIONAL MATCH (person)-[authored:AUTHORED]->(paper:Paper)
RETURN paper.id, authored.position, person_id, authored.confidence, authored.method;

// name: name_forms(person_id)
MATCH (person:Person {id: person_id})
OPTIONAL MATCH (person)-[:KNOWN_AS]->(author:Author)
RETURN person_id, author.name;

// name: rename_people(id, name)
MATCH (person:Person {id: id}) SET person.name = name;

// name: remove_authored(person_id, paper_id, position)
MATCH (person:Person {id: person_id})
OPTIONAL MATCH (person)-[authored:AUTHORED]->(paper:Paper)
WHERE paper.id = paper_id AND authored.position = position
DELETE authored;

// name: remove_known_as(person_id, name)
MATCH (person:Person {id: person_id})
OPTIONAL MATCH (person)-[known:KNOWN_AS]->(author:Author) WHERE author.name = name
DELETE known;

// name: remove_people(person_id)
MATCH (person:Person {id: person_id}) DETACH DELETE person;

// name: remove_unused_authors(name)
MATCH (author:Author {name: name})
WHERE NOT EXISTS { MATCH (author)-[:WROTE]->(:Paper) }
DETACH DELETE author;

// name: remove_unused_venues(name)
MATCH (venue:Venue {name: name})
WHERE NOT EXISTS { MATCH (:Paper)-[:PUBLISHED_IN]->(venue) }
DETACH DELETE venue;

// name: titles_loaded_after(number)
MATCH (paper:Paper) WHERE paper.load_number > number
RETURN paper.id, paper.title, paper.volume, paper.pages;

// name: paper_ids
MATCH (paper:Paper) RETURN paper.id;
