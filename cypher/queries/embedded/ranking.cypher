// The same rows as ../ranking.cypher. A count of -1 stands for none.

MATCH (:Author)-[wrote:WROTE]->(paper:Paper)
WHERE coalesce(paper.year, 0) >= $from_year AND coalesce(paper.year, 9999) <= $to_year
  AND NOT coalesce(wrote.organisation, false)
WITH paper.id AS paper_id, paper.times_cited AS given, count(*) AS team
UNWIND list_append(coalesce(given, [':-1']), ':-1') AS each
WITH paper_id, team, max(CAST(regexp_extract(each, '-?[0-9]+$') AS INT64)) AS cited
MATCH (person:Person)-[authored:AUTHORED]->(paper:Paper) WHERE paper.id = paper_id
WITH person.id AS id, person.name AS name, paper_id, cited, team, count(*) AS places,
  min(authored.position) AS position
WITH id, name, count(*) AS papers, collect(cited) AS counts, max(cited) AS highest,
  sum(CASE WHEN cited > 0 THEN cited ELSE 0 END) AS total,
  round(sum(1.0 * places / team), 4) AS fractional,
  count(CASE WHEN position = 1 THEN 1 END) AS first_author
WITH id, name, papers, fractional, first_author, highest, total, list_reverse_sort(counts) AS ranked
UNWIND range(1, papers) AS n
WITH id, name, papers, fractional, first_author, highest, total,
  count(CASE WHEN ranked[n] >= n THEN 1 END) AS h
WITH id, name, papers, fractional, first_author,
  CASE WHEN highest >= 0 THEN CAST(total AS INT64) END AS citations,
  CASE WHEN highest >= 0 THEN h END AS h_index
RETURN id, name, papers, citations, h_index, fractional, first_author
ORDER BY
  coalesce(CASE $by WHEN 'papers' THEN 1.0 * papers WHEN 'citations' THEN 1.0 * citations
    WHEN 'h_index' THEN 1.0 * h_index WHEN 'fractional' THEN fractional
    WHEN 'first_author' THEN 1.0 * first_author END, -1.0) DESC,
  coalesce(citations, -1) DESC, papers DESC, name, id
LIMIT $limit;
