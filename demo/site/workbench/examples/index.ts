import { EMPTY, type Project } from "../state/project.js";
import babylon from "./babylon.trig";
import disagreement from "./disagreement.trig";
import marriages from "./marriages.tuples";
import saussure from "./saussure.trig";

export const EXAMPLES: [Project, ...Project[]] = [
  {
    ...EMPTY,
    title: "Saussure",
    files: [{ name: "saussure.trig", content: saussure }],
    queries: {
      sparql:
        "# Who was a professor, when, and according to whom?\n" +
        "SELECT ?who ?_start ?_end ?_source\nWHERE { ?who a :Professor }\nORDER BY ?_start\n",
      hfc: "SELECT ?place ?from ?until\nWHERE :Saussure :livedIn ?place ?from ?until\n",
    },
    rules: {
      sparql:
        "# teaching: one taught at a school while the other studied there\n" +
        "CONSTRUCT { ?teacher :taught ?pupil }\nWHERE { ?teacher :taughtAt ?school . ?pupil :studiedAt ?school }\n",
      hfc: "",
    },
  },
  {
    ...EMPTY,
    title: "Babylon",
    files: [{ name: "babylon.trig", content: babylon }],
    queries: {
      sparql:
        "# Who ruled Babylon while it was a capital?\n" +
        "SELECT ?ruler ?_start ?_end ?_source\nWHERE { :Babylon :ruledBy ?ruler ; a :Capital }\nORDER BY ?_start\n",
      hfc: "",
    },
  },
  {
    ...EMPTY,
    title: "Two sources that disagree",
    files: [{ name: "printer.trig", content: disagreement }],
    queries: {
      sparql: "SELECT ?status ?_start ?_end ?_source\nWHERE { :Aleid a ?status }\nORDER BY ?_start\n",
      hfc: "",
    },
  },
  {
    ...EMPTY,
    title: "Marriages and degrees",
    files: [{ name: "marriages.tuples", content: marriages }],
    queries: {
      sparql: "SELECT ?who ?partner ?_start ?_end\nWHERE { ?who :marriedTo ?partner }\nORDER BY ?_start\n",
      hfc:
        "SELECT DISTINCT ?partner\nWHERE :peter :marriedTo ?partner ?start ?end\n" +
        "FILTER GreaterEqual ?start 1997 & LessEqual ?end 2010\nAGGREGATE ?partners = Count ?partner\n",
    },
    rules: {
      sparql: "",
      hfc: "# a degree makes an alumnus of its school\n$alumni\n?who :obtains ?degree ?school ?year\n->\n?who :alumnusOf ?school ?year ..\n",
    },
  },
  { ...EMPTY, title: "An empty project" },
];
