import assert from "node:assert/strict";
import { test } from "node:test";
import { nextStep, stageTones } from "../../src/jointcheck/app/web/steps.js";

const READY = { model: {}, facts: { forces: { state: "present" } }, hasSchedule: true, design: { canStart: true } };
const failure = (subject) => ({ kind: "failure", subject });
const situation = ({ state, ...rest }) => ({
  screen: "results",
  causes: [],
  tone: "pass",
  progress: {},
  showsTrial: false,
  ...rest,
  state: { ...READY, ...state },
});

const CASES = {
  "no model": [{ state: { model: null } }, "addFiles"],
  "a model that cannot be read": [{ state: { error: "bad" } }, "addFiles"],
  "a schedule that stops the run": [{ state: { error: "bad", isScheduleError: true } }, "answerSchedule"],
  "open questions come before a repair": [
    { state: { scheduleQuestions: 2 }, causes: [failure("scwb")] },
    "answerSchedule",
  ],
  "no bars, with forces": [{ state: { hasSchedule: false }, causes: [{ kind: "bars" }] }, "design"],
  "no bars and no forces": [
    { state: { hasSchedule: false, design: { canStart: false } }, causes: [{ kind: "bars" }] },
    "addBars",
  ],
  "a failure that bars can cure": [{ causes: [failure("joint_shear")] }, "repair"],
  "a failure that no bars can cure": [{ causes: [failure("beam_clear_span")] }, "issue"],
  "what a repair has just left": [{ causes: [failure("joint_shear")], isJustDesigned: true }, "issue"],
  "an open question": [{ causes: [{ kind: "question" }] }, "answerQuestion"],
  "a design that runs": [{ screen: "design", progress: { task: "design", status: "running" } }, "wait"],
  "a design that is done": [{ screen: "design", progress: { task: "fix", status: "done" } }, "accept"],
  "a package is no proposal": [{ screen: "design", progress: { task: "package", status: "done" } }, "startDesign"],
  "a design that lacks forces": [{ screen: "design", state: { design: { canStart: false } } }, "addFiles"],
  "a question comes before a repair": [{ causes: [failure("scwb"), { kind: "question" }] }, "answerQuestion"],
  "a repair that found nothing": [
    { screen: "design", progress: { task: "fix", status: "done", review: { changesNothing: true } } },
    "dismiss",
  ],
  "a search that stopped": [{ screen: "design", progress: { task: "fix", status: "failed" } }, "dismiss"],
  "no question is pressed while the forces are missing": [
    { causes: [{ kind: "question" }, { kind: "forces" }] },
    "issue",
  ],
  "all pass": [{}, "issue"],
};
for (const [name, [given, step]] of Object.entries(CASES))
  test(name, () => assert.equal(nextStep(situation(given)), step));

test("an error takes the tick from the results, and marks the stage that has it", () => {
  const tones = stageTones(situation({ state: { error: "bad", isScheduleError: true } }));
  assert.deepEqual(tones, { model: "pass", reinforcement: "fail", results: "none", issue: "none" });
});

test("a package of a building that fails gets no tick", () => {
  const progress = { task: "package", status: "done", withSizes: false };
  assert.equal(stageTones(situation({ progress, tone: "fail" })).issue, "fail");
});

test("a package of the other sizes does not tick Issue", () => {
  const progress = { task: "package", status: "done", withSizes: false };
  assert.deepEqual(
    [false, true].map((showsTrial) => stageTones(situation({ progress, showsTrial })).issue),
    ["pass", "none"],
  );
});
