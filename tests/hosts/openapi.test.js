import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import { createHandler } from "../../dist/worker.js";

const file = readFileSync(new URL("../../docs/openapi.json", import.meta.url), "utf8");

test("docs/openapi.json is valid OpenAPI", async () => {
  assert.deepEqual(await new Validator().validate(JSON.parse(file)), { valid: true });
});

test("docs/openapi.json describes the routes as they are; make openapi rewrites it", async () => {
  assert.equal(await (await createHandler()(new Request("http://localhost/openapi.json"))).text(), file);
});
