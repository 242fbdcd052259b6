// Households as many sources record them, as TriG. Each record is a graph of ten facts, with years and a source.

import { PREFIXES } from "../../js/support.js";
import { seeded } from "./random.js";

const FACTS_IN_RECORD = 10;
const RECORDS_IN_SOURCE = 100;
const GENERATIONS = 4;
const FAMILIES_IN_SOURCE = 12;
/** The rest of a source's families are in the next source too. */
const OWN_FAMILIES = 10;
const TOWNS_IN_SOURCE = 5;
const OFFICES = ["Bishopric", "Parish", "Judgeship", "Mayoralty", "Chair"];

const ONTOLOGY = `
:Bishopric rdfs:subClassOf :ChurchOffice . :Parish rdfs:subClassOf :ChurchOffice .
:Judgeship rdfs:subClassOf :CivilOffice . :Mayoralty rdfs:subClassOf :CivilOffice .
:heldOffice rdfs:domain :Official . :Official rdfs:subClassOf :Person .
[ owl:onProperty :heldOffice ; owl:someValuesFrom :ChurchOffice ] rdfs:subClassOf :Cleric .
:marriedTo a owl:SymmetricProperty ; rdfs:domain :Person .
:hasFather rdfs:subPropertyOf :hasAncestor ; owl:inverseOf :fatherOf .
:hasAncestor a owl:TransitiveProperty .
:livedIn owl:propertyChainAxiom ( :livedIn :partOf ) .
:servedIn owl:propertyChainAxiom ( :heldOffice :seatedIn ) .
`;

/** Towns and their offices hold everywhere. Each county changes realm once, according to every source. */
function* gazetteer(county, below) {
  for (let town = county * TOWNS_IN_SOURCE; town < (county + 1) * TOWNS_IN_SOURCE; town++) {
    yield `:town${town} :partOf :county${county} .\n`;
    yield `:office${town} a :${OFFICES[below(OFFICES.length)]} ; :seatedIn :town${town} .\n`;
  }
  const ceded = 1550 + below(250);
  for (const [era, years] of [`1400/${ceded}`, `${ceded + 1}/1950`].entries()) {
    const graph = `:county${county}era${era}`;
    yield `${graph} situ:during "${years}" .\n${graph} { :county${county} :partOf :realm${below(20)} }\n`;
  }
}

/** A generation is 25 years and a record spans 5 to 44, so those of a man, and of his father, often overlap. */
function record(source, number, below) {
  const family = source * OWN_FAMILIES + below(FAMILIES_IN_SOURCE);
  const generation = below(GENERATIONS);
  const start = 1500 + ((family * 37) % 250) + 25 * generation + below(20);
  const [man, wife, son] = [`m${generation}`, `w${generation}`, `m${generation + 1}`].map((p) => `:f${family}${p}`);
  const [home, seat] = [0, 1].map(() => source * TOWNS_IN_SOURCE + below(TOWNS_IN_SOURCE));
  const graph = `:source${source}record${number}`;
  return `${graph} situ:during "${start}/${start + 4 + below(40)}" ; situ:source :source${source} .
${graph} {
  ${man} :name "Man ${generation} of family ${family}" ; :livedIn :town${home} ; :heldOffice :office${seat} ;
    :marriedTo ${wife} ; :trade :trade${below(60)} ; :paidTax ${below(500)} .
  ${wife} :name "Wife ${generation} of family ${family}" ; :confession :church${below(4)} .
  ${son} :hasFather ${man} ; :hasMother ${wife} .
}
`;
}

/** The ontology, the gazetteer and the descriptions of the graphs come on top of the number of facts. */
export function* prosopography(facts) {
  const below = seeded(3);
  yield PREFIXES + ONTOLOGY;
  for (let source = 0; source < facts / FACTS_IN_RECORD / RECORDS_IN_SOURCE; source++) {
    yield* gazetteer(source, below);
    for (let number = 0; number < RECORDS_IN_SOURCE; number++) yield record(source, number, below);
  }
}
