// node first-answer.js situ|eye prints the classes of Socrates, and the time from the import to that answer.

const INPUT = `@prefix : <http://example.org/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Philosopher rdfs:subClassOf :Human .
:Human rdfs:subClassOf :Mortal .
:taught rdfs:domain :Teacher .
:taught rdfs:range :Pupil .
:Socrates a :Philosopher .
:Socrates :taught :Plato .
:Plato :taught :Aristotle .
:Aristotle a :Philosopher .
`;

// eye-js gets only the rules that the input needs.
const RULES = `
{ ?c rdfs:subClassOf ?d . ?x a ?c } => { ?x a ?d } .
{ ?p rdfs:domain ?c . ?x ?p ?y } => { ?x a ?c } .
{ ?p rdfs:range ?c . ?x ?p ?y } => { ?y a ?c } .
`;

const contestants = {
  async situ() {
    const { createReasoner } = await import("situ");
    const reasoner = await createReasoner();
    await reasoner.load(INPUT);
    const solutions = await reasoner.query("SELECT ?class { :Socrates a ?class }");
    return solutions.map((solution) => solution.class.value.replace("http://example.org/", ""));
  },
  async eye() {
    const { n3reasoner } = await import("../peers/eye.js");
    const query = "@prefix : <http://example.org/> . { :Socrates a ?class } => { :Socrates a ?class } .";
    const answer = await n3reasoner(INPUT + RULES, query);
    return Array.from(answer.matchAll(/:Socrates a :(\w+)/g), ([, name]) => name);
  },
};

const start = performance.now();
const classes = await contestants[process.argv[2]]();
console.log(JSON.stringify({ milliseconds: performance.now() - start, classes: classes.sort() }));
