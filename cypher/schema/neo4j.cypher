// The database may hold other data with labels such as :Person. So each of a library's nodes has
// a second label, such as :GraphAndPerson, and only those labels are constrained and indexed.

CREATE CONSTRAINT graph_and_library_id IF NOT EXISTS
FOR (library:GraphAndLibrary) REQUIRE library.id IS UNIQUE;

CREATE CONSTRAINT graph_and_paper_id IF NOT EXISTS
FOR (paper:GraphAndPaper) REQUIRE paper.id IS UNIQUE;

CREATE CONSTRAINT graph_and_author_name IF NOT EXISTS
FOR (author:GraphAndAuthor) REQUIRE author.name IS UNIQUE;

CREATE CONSTRAINT graph_and_venue_name IF NOT EXISTS
FOR (venue:GraphAndVenue) REQUIRE venue.name IS UNIQUE;

CREATE CONSTRAINT graph_and_person_id IF NOT EXISTS
FOR (person:GraphAndPerson) REQUIRE person.id IS UNIQUE;

CREATE CONSTRAINT graph_and_retired_id IF NOT EXISTS
FOR (retired:GraphAndRetiredId) REQUIRE retired.id IS UNIQUE;

CREATE CONSTRAINT graph_and_correction_id IF NOT EXISTS
FOR (correction:GraphAndCorrection) REQUIRE correction.id IS UNIQUE;

CREATE CONSTRAINT graph_and_kept_apart_id IF NOT EXISTS
FOR (pair:GraphAndKeptApart) REQUIRE pair.id IS UNIQUE;

CREATE CONSTRAINT graph_and_member_id IF NOT EXISTS
FOR (member:GraphAndMember) REQUIRE member.id IS UNIQUE;

CREATE INDEX graph_and_change_revision IF NOT EXISTS
FOR (change:GraphAndChange) ON (change.revision);

CREATE INDEX graph_and_change_person IF NOT EXISTS
FOR (change:GraphAndChange) ON (change.person_id);

CREATE INDEX graph_and_paper_load IF NOT EXISTS FOR (paper:GraphAndPaper) ON (paper.load_number);

CREATE INDEX graph_and_author_folded IF NOT EXISTS FOR (author:GraphAndAuthor) ON (author.folded);

CREATE INDEX graph_and_author_surname IF NOT EXISTS FOR (author:GraphAndAuthor) ON (author.surname);

CREATE INDEX graph_and_paper_doi IF NOT EXISTS FOR (paper:GraphAndPaper) ON (paper.doi);

CREATE INDEX graph_and_paper_pmid IF NOT EXISTS FOR (paper:GraphAndPaper) ON (paper.pmid);
