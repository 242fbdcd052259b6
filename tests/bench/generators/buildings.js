import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { dataFolder } from "./data.js";

/** The Brick ontology and Soda Hall under as many names as there are copies, as N-Triples. */
export async function* buildings(copies) {
  const read = (name) => readFile(join(dataFolder("brick"), name), "utf8");
  yield await read("Brick.n3");
  const building = await read("soda_hall.n3");
  for (let copy = 0; copy < copies; copy++) yield building.replaceAll("building_example#", `building_example${copy}#`);
}
