// From format 2 to format 3.

CREATE CONSTRAINT graph_and_kept_apart_id IF NOT EXISTS
FOR (pair:GraphAndKeptApart) REQUIRE pair.id IS UNIQUE;
