// The state of each stage, and the next useful step, which is the page's one primary button. It changes nothing.

/** Checks that depend only on the members' lengths and plates, which no bars and no larger column cure. */
export const FRAMING_CHECKS = new Set([
  "beam_clear_span",
  "beam_width",
  "beam_width_thickness",
  "column_width_thickness",
]);

/**
 * @typedef {object} Situation
 * @property {string} screen
 * @property {ProjectState} state
 * @property {Cause[]} causes of the results on show
 * @property {Tone} tone of those results
 * @property {Progress} progress
 * @property {boolean} showsTrial
 * @property {boolean} isJustDesigned nothing has changed since a design or a repair was accepted
 */

/**
 * Tells whether a cause is settled by an answer on its own card.
 * @param {Cause} cause
 */
export const isQuestion = ({ kind, subject }) => kind === "question" || (kind === "bars" && subject === "cover");

/** @param {Situation} situation */
export const hasPackage = ({ progress, showsTrial }) =>
  progress.task === "package" && progress.status === "done" && progress.withSizes === showsTrial;

/** @param {Situation} situation @returns {Record<string, Tone>} */
export function stageTones(situation) {
  const { state, causes, tone } = situation;
  const lacksBars = causes.some(({ kind }) => kind === "bars");
  /** @type {[unknown, Tone][]} */
  const reinforcement = [
    [state.isScheduleError, "fail"],
    [state.scheduleQuestions, "provisional"],
    [!state.hasSchedule, "none"],
    [lacksBars, "incomplete"],
  ];
  /** @type {[unknown, Tone][]} */
  const model = [
    [state.error && !state.isScheduleError, "fail"],
    [!state.model, "none"],
    [state.facts && state.facts.forces.state !== "present", "incomplete"],
  ];
  const first = (/** @type {[unknown, Tone][]} */ cases) => cases.find(([holds]) => holds)?.[1] ?? "pass";
  return {
    model: first(model),
    reinforcement: first(reinforcement),
    results: state.error ? "none" : tone,
    issue: hasPackage(situation) ? tone : "none",
  };
}

/** @param {Situation} situation */
function stepInDesign({ state, progress }) {
  const isProposal = progress.task === "design" || progress.task === "fix";
  if (isProposal && progress.status === "running") return "wait";
  if (isProposal && progress.status === "done") return progress.review?.changesNothing ? "dismiss" : "accept";
  if (isProposal && progress.status === "failed") return "dismiss";
  if (state.design?.canStart) return "startDesign";
  return state.scheduleQuestions ? "answerSchedule" : "addFiles";
}

/** @param {Situation} situation */
function stepInResults({ state, causes, showsTrial, isJustDesigned }) {
  const has = (/** @type {(cause: Cause) => boolean} */ test) => causes.some(test);
  const lacksBars = has(({ kind }) => kind === "bars");
  if (lacksBars && !state.hasSchedule) return state.design?.canStart ? "design" : "addBars";
  // An answer may change what fails, so it comes before a repair.
  // Without the right forces no answer brings a pass.
  if (has(isQuestion) && !showsTrial && !has(({ kind }) => kind === "forces")) return "answerQuestion";
  const isCurable = has(({ kind, subject }) => (kind === "failure" && !FRAMING_CHECKS.has(subject)) || kind === "fit");
  if (isCurable && !showsTrial && !isJustDesigned && state.design?.canStart) return "repair";
  return lacksBars && !isJustDesigned && !showsTrial ? "completeSchedule" : "issue";
}

/**
 * Returns the name of the next step, or nothing where the screen has its own.
 * @param {Situation} situation
 */
export function nextStep(situation) {
  const { screen, state, progress } = situation;
  if (screen === "home") return "";
  if (screen === "settings") return "done";
  if (!state.model || (state.error && !state.isScheduleError)) return "addFiles";
  if (state.isScheduleError) return screen === "reinforcement" ? "nextQuestion" : "answerSchedule";
  if (screen === "design") return stepInDesign(situation);
  if (screen === "sizes") return "results";
  if (screen === "issue") return progress.task === "package" && progress.status === "running" ? "wait" : "download";
  if (state.scheduleQuestions) return screen === "reinforcement" ? "nextQuestion" : "answerSchedule";
  if (screen === "reinforcement" && !state.hasSchedule) return state.design?.canStart ? "design" : "startSchedule";
  return screen === "results" ? stepInResults(situation) : "results";
}
