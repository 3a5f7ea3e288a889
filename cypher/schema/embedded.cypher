// The graph in the embedded store. COPY fills a table's columns in the order given here.

CREATE NODE TABLE Library (
  id STRING PRIMARY KEY, format INT64, generation INT64, revision INT64, corrections INT64,
  loads INT64, resolved_loads INT64, resolver STRING, learned_loads INT64, learned_key STRING
);

CREATE NODE TABLE Paper (
  id STRING PRIMARY KEY, title STRING, year INT64, venue STRING, doi STRING, url STRING,
  abstract STRING, keywords STRING[], subjects STRING[], classification STRING[],
  references STRING[], digest STRING, load_number INT64, pmid STRING, sources STRING[],
  type STRING, volume STRING, issue STRING, pages STRING, times_cited STRING[], grants STRING[],
  cited_works STRING[], source_format STRING, source_database STRING, records STRING
);
CREATE NODE TABLE Author (name STRING PRIMARY KEY, folded STRING, surname STRING);
CREATE NODE TABLE Venue (name STRING PRIMARY KEY);
CREATE NODE TABLE Person (id STRING PRIMARY KEY, name STRING);
CREATE NODE TABLE RetiredId (id STRING PRIMARY KEY);
CREATE NODE TABLE Correction (
  id STRING PRIMARY KEY, kind STRING, one STRING, other STRING, step STRING, revision INT64,
  made_by STRING, made_at STRING, description STRING, snapshot STRING
);
CREATE NODE TABLE KeptApart (id STRING PRIMARY KEY, one STRING, other STRING);
CREATE NODE TABLE Change (
  id STRING PRIMARY KEY, revision INT64, kind STRING, person_id STRING, other_id STRING,
  authorships INT64, papers STRING[]
);
CREATE NODE TABLE Member (
  id STRING PRIMARY KEY, name STRING, other_names STRING[], orcids STRING[], emails STRING[],
  source_ids STRING[], dois STRING[], affiliation STRING, department STRING, start_year INT64,
  end_year INT64, status STRING, basis STRING[], candidates STRING[], linked_as STRING,
  revision INT64
);

CREATE REL TABLE WROTE (
  FROM Author TO Paper,
  position INT64, affiliation STRING, email STRING, orcid STRING, organisation BOOLEAN,
  source_id STRING, dates STRING, corresponding BOOLEAN, role STRING, original_name STRING
);
CREATE REL TABLE PUBLISHED_IN (FROM Paper TO Venue);
CREATE REL TABLE CITES (FROM Paper TO Paper);
CREATE REL TABLE AUTHORED (FROM Person TO Paper, position INT64, confidence DOUBLE, method STRING);
CREATE REL TABLE KNOWN_AS (FROM Person TO Author);
CREATE REL TABLE MERGED_INTO (FROM RetiredId TO Person);
CREATE REL TABLE CONCERNS (FROM Correction TO Paper, position INT64, side INT64);
CREATE REL TABLE LINKED_TO (FROM Member TO Person);
