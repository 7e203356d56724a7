import assert from "node:assert/strict";
import { test } from "node:test";
import { addTexts, grouped, ratioText, splitSymbol, t } from "../../src/jointcheck/reports/viewer/web/format.js";
import { shade } from "../../src/jointcheck/reports/viewer/web/parts.js";
import { combined, toneOf } from "../../src/jointcheck/reports/viewer/web/report.js";

const row = (check, tone, ratio) => ({ check, tone, ratio });

test("a failure by a hair never reads as 1.00", () => {
  assert.deepEqual([0.996, 1, 1.001, 11.23, Infinity, NaN].map(ratioText), ["1.00", "1.00", "1.01", "11.2", "∞", ""]);
});

test("the shade follows the ratio that is shown, on both sides of each limit", () => {
  assert.deepEqual(
    [1.25, 1.26, NaN].map((ratio) => shade({ tone: "fail", ratio })),
    ["fail", "fail dark", "fail dark"],
  );
  assert.deepEqual(
    [0.89, 0.9].map((ratio) => shade({ tone: "pass", ratio })),
    ["pass", "pass dark"],
  );
});

test("a check met with bars that are not as drawn is no pass", () => {
  assert.deepEqual(
    [toneOf("pass", "detailed"), toneOf("pass", "required"), toneOf("not_checked", "")],
    ["pass", "provisional", "incomplete"],
  );
});

test("a family shows its failure, and otherwise the ratio that tells of its margin", () => {
  const [cover, shear] = [row("cover", "pass", 1), row("shear", "pass", 0.6)];
  assert.deepEqual(combined([cover, shear], ["shear"]), { tone: "pass", ratio: 0.6, check: "shear" });
  assert.deepEqual(combined([row("cover", "fail", 1.6), shear], ["shear"]), {
    tone: "fail",
    ratio: 1.6,
    check: "cover",
  });
  assert.deepEqual(combined([row("cover", "incomplete", NaN), shear], ["shear"]), {
    tone: "incomplete",
    ratio: 0.6,
    check: "shear",
  });
  assert.deepEqual(combined([row("shear", "fail", 0.6)], ["shear"]), { tone: "fail", ratio: NaN, check: "shear" });
});

test("symbols get their subscripts", () => {
  const split = ["φVn", "ΣMnc", "Ash,req", "h,below", "f'c1", "ρ,min", "gap,max", "α"].map((symbol) =>
    splitSymbol(symbol).join("|"),
  );
  assert.deepEqual(split, ["φV|n", "ΣM|nc", "A|sh,req", "h|below", "f'|c1", "ρ|min", "gap|max", "α|"]);
});

test("a text takes its singular, and a value is never read as a blank", () => {
  addTexts({ joints: "{count} joints at {place}", jointsOne: "1 joint" });
  assert.equal(t("joints", { count: 1 }), "1 joint");
  assert.equal(t("joints", { count: 1212, place: "{count}" }), "1\u202f212 joints at {count}");
  assert.equal(grouped(-1234567.891, 2), "-1\u202f234\u202f567.89");
});
