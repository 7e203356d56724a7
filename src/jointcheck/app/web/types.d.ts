// What the server sends to the app's page. The Python module that makes each is named.

type Choices = [string, string][];
/** A file, a sheet and an address. */
type CellName = [string, string, string];

/** queries.py */
interface Fixed {
  lang: string;
  texts: Record<string, string>;
  limits: { bytes: number; files: number; suffixes: string[] };
  choices: Record<string, Choices>;
  pageRows: number;
}

/** answers.py */
interface QuestionCard {
  text: string;
  setting: string;
  choices: [string, Record<string, unknown>, boolean][];
  boxes: [string, string, string, string][];
}

/** state.py */
interface ProjectState {
  version: string;
  name: string;
  isSample: boolean;
  hasOtherProjects: boolean;
  folder: string;
  title: string;
  undo: string[];
  canRedo: boolean;
  error: string | null;
  isScheduleError: boolean;
  hasLastResults: boolean;
  files: [string, string, boolean][];
  exports: string[];
  model: { program: string; missing: [string, string][]; warnings: string[] } | null;
  hasLiveLink: boolean;
  settings: Record<string, string>;
  basics: { cover: number | null; slabThickness: number | null; slabBars: string };
  questionCards: Record<string, QuestionCard>;
  sheets: [string, string][];
  hasSchedule: boolean;
  canStartSchedule: boolean;
  scheduleQuestions: number;
  columns: { sections: { section: string; depth: number; width: number; fc: number; stories: string[] }[] } | null;
  facts: {
    geometry: string;
    forces: { state: string; text: string };
    hasRequiredSteel: boolean;
    materials: string[];
    frameTypes: string;
    covers: number[];
    slabs: number[];
  } | null;
  design: { lacks: string[]; canStart: boolean; refusal: string | null } | null;
  noWriteBack: string;
  trial: string | null;
}

/** trials.py */
interface SizeChange {
  change: string[];
  places: [string, string][];
}

/** proposals.py */
interface Review {
  changes: string[][];
  notes: string[];
  framing: string[];
  shortNotes: string[];
  sizeGroups: string[][];
  sheets: [string, string[][]][];
  resized: unknown;
  changesNothing: boolean;
  addedSteel: number;
}

/** queries.py */
interface Progress {
  task?: string;
  status?: string;
  activity?: string;
  error?: string | null;
  seconds?: number;
  lang?: string;
  withSizes?: boolean;
  downloads?: Choices;
  review?: Review;
}

/** sheets.py: a text, its meaning, its problem, its state and its question's id. */
type SheetCell = [string, string, string, string, string];

interface SheetPage {
  locked: string;
  pages: number;
  first: number;
  letters: string[];
  headers: string[];
  examples: string[];
  merged: [number, number, number, number][];
  rows: SheetCell[][];
  listed?: [string, ...SheetCell][];
  outside?: [string, ...SheetCell][];
}

/** reinforcement.py */
interface ScheduleQuestion {
  id: string;
  state: string;
  cause: string;
  reading: string;
  remedy: string;
  header: string;
  cells: CellName[];
  cellCount: number;
  joints: number;
  names: string[];
}

interface NameToMap {
  id: string;
  kind: string;
  name: string;
  guess: string;
  size?: string;
  choices: Choices;
  cells: CellName[];
}

interface Sketch {
  width: number;
  depth: number;
  isRound: boolean;
  cover: number;
  /** By top, bottom or bars: each layer's number of bars and their diameter. */
  layers: Record<string, [number, number][]>;
  legs: number;
  hasTies: boolean;
  /** Bars along the depth and the width, and then legs along each. Zero is not stated. */
  along: number[];
}

interface TypeCard {
  kind: string;
  name: string;
  storeys: string;
  size: string;
  lines: Choices;
  members: number;
  sketch: Sketch;
}

interface Reinforcement {
  questions: ScheduleQuestion[];
  names: NameToMap[];
  unreadFiles: string[];
  unknownWords: string[];
  /** The usual meanings of a header, and then the rest. */
  teachable: Choices;
  teachableOthers: Choices;
  words: Choices;
  types: TypeCard[];
  typeCount: number;
}

/** member_bars.py */
interface EditableMember {
  id: string;
  role: string;
  section: string;
  size: string;
  storeys: string;
  fields: { name: string; label: string; example: string; text: string; cell: CellName | null; isEditable: boolean }[];
}

/** cures.py */
interface Cures {
  bars: {
    member: string;
    section: string;
    field: string;
    label: string;
    before: string;
    text: string;
    ratio: number | null;
    failing: number[];
    unfitting: number[];
  }[];
  column: { section: string; width: number; depth: number } | null;
}

/** controls.py */
interface Control {
  name: string;
  label: string;
  kind: string;
  value: any;
  isDefault: boolean;
  unit: string;
  choices: [unknown, string][];
  offered: string[];
}

/** library.py */
interface ProjectEntry {
  name: string;
  folder: string;
  changed: number;
  isSample: boolean;
  summary: { title: string; counts: Record<string, number>; plan: [number, number, string][] } | null;
}
