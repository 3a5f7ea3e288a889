// The stored corrections, oldest first.

MATCH (correction:GraphAndCorrection)-[concerns:CONCERNS]->(:GraphAndPaper)
WHERE concerns.side = 0 OR correction.kind IN ['same', 'different']
RETURN correction.id AS id, correction.kind AS kind, correction.one AS one,
  correction.other AS other, count(*) AS authorships, correction.made_by AS made_by,
  correction.made_at AS made_at
ORDER BY size(id), id;
