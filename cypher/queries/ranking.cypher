// People by papers, citations, h_index, fractional or first_author, in a range of years.
// A paper's citations are the highest count among its sources.
// :param {by: 'h_index', from_year: 2015, to_year: 2024, limit: 25}
// By default: by=papers from_year=0 to_year=9999 limit=25

MATCH (paper:GraphAndPaper)
WHERE coalesce(paper.year, 0) >= $from_year AND coalesce(paper.year, 9999) <= $to_year
WITH paper,
  COUNT { (:GraphAndAuthor)-[wrote:WROTE]->(paper) WHERE NOT coalesce(wrote.organisation, false) } AS team,
  reduce(most = -1, cited IN [each IN coalesce(paper.times_cited, []) | toInteger(split(each, ':')[1])] |
    CASE WHEN cited > most THEN cited ELSE most END) AS highest
MATCH (person:GraphAndPerson)-[authored:AUTHORED]->(paper)
WITH person, paper, nullIf(highest, -1) AS cited, toFloat(count(*)) / max(team) AS share,
  min(authored.position) AS position
ORDER BY cited DESC
WITH person, count(*) AS papers, collect(cited) AS counts, round(sum(share), 4) AS fractional,
  count(CASE position WHEN 1 THEN 1 END) AS first_author
WITH person, papers, fractional, first_author,
  CASE WHEN counts <> [] THEN reduce(total = 0, cited IN counts | total + cited) END AS citations,
  CASE WHEN counts <> [] THEN size([n IN range(1, size(counts)) WHERE counts[n - 1] >= n]) END AS h_index
RETURN person.id AS id, person.name AS name, papers, citations, h_index, fractional, first_author
ORDER BY
  coalesce(CASE $by WHEN 'papers' THEN papers WHEN 'citations' THEN citations WHEN 'h_index' THEN h_index
    WHEN 'fractional' THEN fractional WHEN 'first_author' THEN first_author END, -1) DESC,
  coalesce(citations, -1) DESC, papers DESC, name, id
LIMIT $limit;
