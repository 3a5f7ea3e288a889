// From format 4 to format 5.

ALTER TABLE Correction ADD IF NOT EXISTS step STRING;
ALTER TABLE Correction ADD IF NOT EXISTS revision INT64;
ALTER TABLE Correction ADD IF NOT EXISTS made_by STRING;
ALTER TABLE Correction ADD IF NOT EXISTS made_at STRING;
ALTER TABLE Correction ADD IF NOT EXISTS description STRING;
ALTER TABLE Correction ADD IF NOT EXISTS snapshot STRING;
ALTER TABLE Change ADD IF NOT EXISTS papers STRING[];

CREATE NODE TABLE IF NOT EXISTS Member (
  id STRING PRIMARY KEY, name STRING, other_names STRING[], orcids STRING[], emails STRING[],
  source_ids STRING[], dois STRING[], affiliation STRING, department STRING, start_year INT64,
  end_year INT64, status STRING, basis STRING[], candidates STRING[], linked_as STRING,
  revision INT64
);
CREATE REL TABLE IF NOT EXISTS LINKED_TO (FROM Member TO Person);
