// Authors are a list on the paper: (:Paper {id, title, year, authors: ['Ann Lee', 'Bo Ek']}).
// Put in your own labels and properties, and keep the names after AS.
// Only paper, id and authors are required. A property that you lack reads as null.
MATCH (paper:Paper)
RETURN
  paper,
  paper.id AS id,
  paper.title AS title,
  paper.year AS year,
  paper.venue AS venue,
  paper.doi AS doi,
  paper.abstract AS abstract,
  paper.keywords AS keywords,
  COLLECT { MATCH (paper)-[:CITES]->(cited:Paper) RETURN cited.id ORDER BY cited.id } AS references,
  paper.authors AS authors
