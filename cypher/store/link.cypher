// What `link` runs on a user's own graph, in the form that shared.cypher describes.
// Only a :GraphAndLinkedPerson, and the relationships that start at one, are ever written.

// name: database_id
CALL db.info() YIELD id RETURN id;

// name: constrained_labels
SHOW CONSTRAINTS YIELD entityType, labelsOrTypes WHERE entityType = 'NODE' RETURN labelsOrTypes[0];

// name: add_constraint
CREATE CONSTRAINT graph_and_linked_person_id IF NOT EXISTS
FOR (person:GraphAndLinkedPerson) REQUIRE person.id IS UNIQUE;

// name: remove_constraint
DROP CONSTRAINT graph_and_linked_person_id IF EXISTS;

// name: claim
// Never committed.
CREATE (:GraphAndLinkedPerson {id: 'lock'});

// name: has_people
RETURN EXISTS { (:GraphAndLinkedPerson) };

// name: has_other_people_as_authors
RETURN EXISTS { (person:Person)-[:AUTHORED]->() WHERE NOT person:GraphAndLinkedPerson };

// name: library_papers
MATCH (paper:GraphAndPaper) RETURN elementId(paper);

// name: existing_nodes(node_id)
MATCH (node) WHERE elementId(node) = node_id RETURN collect(elementId(node));

// name: people
MATCH (person:GraphAndLinkedPerson)
RETURN person.id, toStringOrNull(person.name), person.link, person:Person, elementId(person);

// name: authored(person_id)
MATCH (:GraphAndLinkedPerson {id: person_id})-[authored:AUTHORED]->(paper)
RETURN collect([
  person_id, elementId(paper), toIntegerOrNull(authored.position),
  toStringOrNull(authored.authorship), toFloatOrNull(authored.confidence), elementId(authored)
]);

// name: known_as(person_id)
MATCH (:GraphAndLinkedPerson {id: person_id})-[known:KNOWN_AS]->(author)
RETURN collect([person_id, elementId(author), elementId(known)]);

// name: add_people(person_id, name, link, has_label)
CREATE (person:GraphAndLinkedPerson {id: person_id, name: name, link: link})
WITH person WHERE has_label
SET person:Person;

// name: change_people(person_id, name, link, has_label)
MATCH (person:GraphAndLinkedPerson {id: person_id})
SET person.name = name, person.link = link
REMOVE person:Person
WITH person WHERE has_label
SET person:Person;

// name: remove_people(person_id)
MATCH (person:GraphAndLinkedPerson {id: person_id}) DETACH DELETE person;

// name: add_authored(person_id, paper_node, position, authorship, confidence)
MATCH (person:GraphAndLinkedPerson {id: person_id})
MATCH (paper) WHERE elementId(paper) = paper_node
CREATE (person)-[:AUTHORED {position: position, authorship: authorship, confidence: confidence}]->(paper);

// name: change_authored(element_id, authorship, confidence)
MATCH (:GraphAndLinkedPerson)-[authored]->() WHERE elementId(authored) = element_id
SET authored.authorship = authorship, authored.confidence = confidence;

// name: add_known_as(person_id, author_node)
MATCH (person:GraphAndLinkedPerson {id: person_id})
MATCH (author) WHERE elementId(author) = author_node
CREATE (person)-[:KNOWN_AS]->(author);

// name: remove_relationships(element_id)
MATCH (:GraphAndLinkedPerson)-[relationship]->() WHERE elementId(relationship) = element_id
DELETE relationship;

// name: remove_some_people
MATCH (person:GraphAndLinkedPerson)
WITH person LIMIT 2000
WITH person, COUNT { (person)-[:AUTHORED|KNOWN_AS]->() } AS relationships
DETACH DELETE person
RETURN count(*), sum(relationships);
