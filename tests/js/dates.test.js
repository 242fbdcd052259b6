import assert from "node:assert/strict";
import { test } from "node:test";
import { compareStarts, describeInterval } from "../../dist/dates.js";

test("intervals read as a historian writes them", () => {
  for (const [start, end, expected] of [
    [undefined, undefined, ""],
    ["1891", undefined, "from 1891"],
    [undefined, "1913-02", "until February 1913"],
    ["1891", "..", "from 1891"],
    ["1891", "1913", "1891–1913"],
    ["1810", "1810", "1810"],
    ["1804-05-18", "1804-05-18", "18 May 1804"],
    ["1804-05-18", "1813", "18 May 1804 – 1813"],
    ["1804-05", "1804-05-01", "1 May 1804"],
    ["1804-02-29", "1804-02", "29 February 1804"],
    ["1900-02-28", "1900-02", "28 February 1900"],
    ["1804", "1804-05", "January 1804 – May 1804"],
    ["1804-05-18T12:00:05Z", "1804-05-18T12:00:05Z", "18 May 1804 12:00:05 UTC"],
    ["0000", "0000", "1 BCE"],
    ["-0043-03-15", "-0043-03-15", "15 March 44 BCE"],
    ["-0099", "-0043", "100–44 BCE"],
    ["-0026", "0014", "27 BCE – 14 CE"],
    ["-13798000000", undefined, "from 13,798,000,001 BCE"],
  ]) {
    assert.equal(describeInterval(start, end), expected);
  }
});

test("what is no bound of a context is refused", () => {
  for (const bound of [1891, new Date(0), "soon", "1891-13", "1891-1913"]) {
    assert.throws(() => describeInterval(bound, undefined), { code: "option" });
    assert.throws(() => describeInterval("1800", bound), { code: "option" });
  }
});

test("starts are ordered by time, not by spelling", () => {
  const ordered = ["-0099", "-0043", "0000", "1804", "1804-01-02", "1804-05", "10000"];
  assert.deepEqual(ordered.toReversed().sort(compareStarts), ordered);
  assert.ok(compareStarts(undefined, "-0099") < 0);
});
