// Authors are nodes: (:Author {name})-[:WROTE {position}]->(:Paper {id, title, year}).
// Put in your own labels and properties, and keep the names after AS and before the colons.
// Only paper, id and the authors' names are required. A property that you lack reads as null.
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
  [(author:Author)-[wrote:WROTE]->(paper) | {
    node: author,
    name: author.name,
    position: wrote.position,
    affiliation: coalesce(wrote.affiliation, author.affiliation),
    email: coalesce(wrote.email, author.email),
    orcid: coalesce(wrote.orcid, author.orcid)
  }] AS authors
