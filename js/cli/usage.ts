import { ENCODINGS, PUBLICATIONS } from "../encodings.js";
import { limitSchema } from "../options.js";

export const USAGE = `Usage: situ COMMAND FILE... [OPTION]...

Reasons under OWL 2 RL over facts that hold at some time and according to some source.
A FILE is TriG, Turtle, N-Quads, N-Triples, RDF/XML, JSON-LD, CSV, TSV or n-tuples, perhaps in gzip; - is standard input.
HFC's namespace files (.ns, .yml, .yaml) are loaded before the others.

situ facts: list what holds, and where
  --subject T, --predicate T, --object T
                       keep facts with this term, spelled as in Turtle: :Geneva, '"Genève"@fr'
  --at DIMENSION=VALUE keep facts that overlap it: time=1810, time=1804/1813, source=:atlas, :place=:Geneva
  --throughout         keep only facts that cover all of --at
  --all                include trivial inferences, such as x owl:sameAs x
  --json               print one JSON object for each fact

situ tuples: list the facts of any arity, triples included
  --predicate T, --subject T, --argument T
                       keep tuples with this predicate, this first argument, or this argument anywhere
  --at, --throughout, --all, --json
                       as for facts

situ schema: show the hierarchies of the classes and the properties, and the signatures
  --at DIMENSION=VALUE make the hierarchies from the axioms that overlap it
  --json               print them as one JSON object

situ check: list the conflicts
  --unique-names       also report two IRIs found equal that no asserted owl:sameAs links
  --explain            prove each conflict from the assertions
  --json               print one JSON object for each conflict

situ explain: prove a fact from the assertions
  --fact 'S P O'       the fact, spelled as in Turtle, or a tuple in infix order
  --at DIMENSION=VALUE keep the part of its contexts that overlaps it
  --json               print the proofs as one JSON object

situ query: answer a SPARQL or HFC query; ?_start, ?_end and ?_source say where each solution holds
  -q, --query QUERY    its text, or the file that holds it
  --at DIMENSION=VALUE keep solutions that overlap it
  --plain              standard SPARQL on the quads of an export, without contexts
  --all                include trivial inferences
  --to FORMAT          table (default), csv, tsv, json or xml; for CONSTRUCT and DESCRIBE, table or an RDF format
  --exact              in CSV and TSV, leave text that begins like a formula unguarded, as the standard has it
  -o, --output FILE    write to this file

situ reason: write the facts as RDF
  --to FORMAT          trig, nquads, turtle, ntriples, jsonld, csv, tsv or tuples; by default, by the ending of -o, or else trig
  --spelling SPELLING  of tuples: turtle (default) or hfc
  --only PART          inferred or asserted
  --all                include trivial inferences
  --reuse-graphs       put an inference in your own graph where one has exactly its context
  -o, --output FILE    write to this file, which is replaced only on success

situ encode: write the contexts as plain triples
  --as ENCODING        the pattern to write
  --to FORMAT          turtle or ntriples; by default, by the ending of -o, or else turtle
  --inferred           encode the inferred facts too
  --no-ontology        leave out the ontology of the pattern
  --module NAME        add an optional module of the NdFluents ontology
  --axioms KIND,...    the kinds of axiom that ndproperties-plus copies, or none; by default, all
  -o, --output FILE    write to this file

situ decode: write encoded triples as named graphs
  --from ENCODING      the pattern to read
  --to FORMAT          trig, nquads or tuples; by default, by the ending of -o, or else trig
  --spelling SPELLING  of tuples: turtle (default) or hfc
  -o, --output FILE    write to this file

situ compare: count what each encoding costs, and the inferences that it keeps, loses and leaks
  --as ENCODING        compare this one; repeatable; by default, all
  --json               print one JSON object for each encoding

situ preservation: compute which rules each encoding preserves; it takes no FILE
  --json               print one JSON object for each cell

situ serve: run the HTTP endpoint; the FILEs, if any, are its dataset, and --limit bounds each request
  --port N             by default, 8787; 0 takes any free port
  --host ADDRESS       by default, 127.0.0.1, which only this machine can reach
  --cors ORIGIN        let pages of this origin read the answers, or of any with '*'; repeatable

Every command that takes a FILE:
  --decode ENCODING    decode the files as they are loaded
  --global FILE        load this file too, with its graph names ignored
  --rules FILE         also apply these rules, written as SPARQL CONSTRUCT queries or in HFC's language
  --merge-sources      let facts of different sources combine
  --dates READING      read uncertain dates as possible (default) or certain
  --exclusive-end      leave the last unit of an interval out, so that 1880/1891 and 1891/1913 do not overlap
  --mapping FILE       which facts the rows of a table stand for; it applies to every table that is given
  --date-order ORDER   dmy or mdy, for a table with dates such as 03/04/1666
  --context URL=FILE   a remote context of JSON-LD; repeatable
  --lenient            skip and report the rows and statements that cannot be read
  --deprecated         with --decode wikidata, keep the deprecated statements
  --references-as-sources
                       with --decode wikidata, make the references the sources
  --profile NAME       owl-rl (default), rdfs or none
  --format FORMAT      trig, turtle, nquads, ntriples, rdfxml, jsonld, csv, tsv, tuples or namespaces; by default, by name and then by content
  --order ORDER        infix or prefix: of the output if that is tuples, and otherwise of the files
  --base IRI           what relative IRIs resolve against; by default, the file's URL
  --limit NAME=N       set a limit: ${Object.keys(limitSchema).join(", ")}
  -h, --help           print this text
  --version            print the version

An ENCODING is one of:
${ENCODINGS.join(", ").replace(/(.{1,100})(?: |$)/g, "  $1\n")}and for reading, also ${PUBLICATIONS.join(" or ")}.

Exit status: 0; 1 when check finds a conflict or explain finds that the fact does not hold; 2 for an error.
`;
