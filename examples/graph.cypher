// An invented graph, for docs/link.md. As in most, one Author node stands for all who print a name.
UNWIND [
  ['firn14', 2014, 'Meltwater storage in the firn of the Greenland ice sheet', 'Journal of Polar Ice',
    ['Wei Wang', 'Ingrid Solbakken', 'Tomas Hrubec']],
  ['firn16', 2016, 'Refreezing of meltwater in Greenland firn', 'Journal of Polar Ice',
    ['W. Wang', 'Ingrid Solbakken']],
  ['radar18', 2018, 'Radar sounding of firn aquifers in the ice sheet', 'Journal of Polar Ice',
    ['Tomas Hrubec', 'Wei Wang', 'Ingrid Solbakken']],
  ['joins15', 2015, 'Adaptive join ordering for graph queries', 'Data Systems Letters',
    ['Wei Wang', 'Priya Raghunathan', 'Mateo Quiroga']],
  ['joins17', 2017, 'Cardinality estimates for joins in graph databases', 'Data Systems Letters',
    ['Priya Raghunathan', 'Wei Wang']],
  ['index19', 2019, 'Path indexes for graph query engines', 'Data Systems Letters',
    ['Wei Wang', 'Mateo Quiroga', 'Priya Raghunathan']]
] AS row
CREATE (article:Article {key: row[0], published: date({year: row[1]}), title: row[2]})
MERGE (journal:Journal {name: row[3]})
CREATE (article)-[:IN]->(journal)
WITH article, row[4] AS names
UNWIND range(1, size(names)) AS rank
MERGE (author:Author {name: names[rank - 1]})
CREATE (article)-[:BY {rank: rank}]->(author);
