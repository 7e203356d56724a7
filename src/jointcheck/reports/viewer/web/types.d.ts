// The data that reports/viewer/contents.py sends, and what the page makes of it. Lengths are in mm.

/** A column of a table: its distinct values, and each row's position among them. */
interface Packed<Value = any> {
  values: Value[];
  codes: Record<number, number> | null;
}
type Table = Record<string, Packed>;
type Point = [number, number];
type Point3 = [number, number, number];
type Tone = "fail" | "small" | "incomplete" | "provisional" | "pass" | "enough" | "none";

interface Unit {
  typeset: string;
  size: number;
  decimals: number;
}

interface Cause {
  id: string;
  kind: string;
  subject: string;
  tone: Tone | "note";
  title: string;
  text: string;
  place: string;
  advice: string;
  joints: number[];
  lens: string;
  values: Record<string, unknown> | null;
}

interface Family {
  id: string;
  heading: string;
  title: string;
  checks: string[];
  telling: string[];
}

interface Step {
  name: string;
  symbol: string;
  meaning: string;
  quantity: string;
  size: number;
  shown: Packed<number>;
  values: Packed;
  formula: Packed<[string, string]> | null;
}

interface Calculation {
  ratio: string;
  steps: Step[];
  compared: [string, string];
}

/** A bar's kind, its diameter, and then x, y and z of each point. */
type Bar = [string, ...number[]];

interface Cage {
  joint: string;
  bars: Bar[];
  ties: Bar[];
  levels: number[];
  solids: [number, number, Point[]][];
  callouts: string[][];
}

interface Interaction {
  curves: number[][][];
  curve: Packed<number>;
  firstAxis: Packed<string>;
  combinations: string[];
  seismic: boolean[];
  loads: Packed<number>[];
  moments: Packed<number>[];
}

interface ProgramRow {
  check: string;
  direction: string;
  ratios: (number | string)[];
  why: string;
}

/** What a joint's own screen needs. report.html has it for every joint, and the app asks for one joint's. */
interface JointContents {
  mark?: string;
  checks: Table;
  calculations: Record<number, Calculation>;
  details: Record<string, string>;
  cages: Record<string, Cage>;
  clearances: Record<number, string[]>;
  program: Record<number, ProgramRow[]>;
  interaction: Interaction;
  confined: Record<number, [number[], number[]]>;
}

interface LimitContents {
  limits: { count: number; rows: Table };
  sizeCauses: Cause[];
}

interface Contents extends Partial<LimitContents>, Partial<Omit<JointContents, "checks">> {
  title: string;
  codes: string[];
  programName: string;
  words: Record<string, string>;
  texts: Record<string, string>;
  titles: Record<string, string>;
  units: Record<string, Unit>;
  formulaUnits: string;
  warnings: string[];
  assumptions: string[];
  stories: string[];
  grids: [string, number, number, number, number][];
  members: { ends: number[] } & Record<"story" | "angle" | "kind" | "shape" | "section" | "depth" | "width", Packed>;
  floors: [string, boolean, number[]][];
  joints: Table;
  checks: Table;
  families: Family[];
  causes: Cause[];
  awaitsBars: boolean;
  duties: Packed<string[]>;
  strength: string[];
  made: string[];
  main: string[];
}

interface Joint {
  index: number;
  name: string;
  storey: string;
  at: Point3;
  position: string;
  material: string;
  section: string;
  verdict: string;
  ratio: number;
  rank: number;
  /** Its rows of `Contents.checks`. */
  checks: number[];
}

interface Member {
  kind: string;
  shape: string;
  section: string;
  storey: string;
  from: Point3;
  to: Point3;
  depth: number;
  width: number;
  /** In degrees: of a column's depth, anticlockwise from X. */
  angle: number;
}

interface GridLine {
  label: string;
  from: Point;
  to: Point;
}

/** How one joint stands under one lens. */
interface Reading {
  tone: Tone;
  ratio: number;
  /** The check that gives the ratio. */
  check?: string;
}

interface CheckRow {
  index: number;
  check: string;
  direction: string;
  status: string;
  tone: Tone;
  ratio: number;
  basis: string;
}

interface Results {
  contents: Contents;
  /** Every node where columns and beams meet, also those that are no moment joint. */
  nodes: Joint[];
  joints: Joint[];
  members: Member[];
  grids: GridLine[];
  /** From the top down, with each one's height. */
  storeys: { name: string; z: number }[];
  remembered: Map<string, any>;
}

interface Size {
  width: number;
  height: number;
}

interface Camera {
  zoom: number;
  x: number;
  y: number;
  turn: number;
  tilt: number;
  dragging: boolean;
  size: Size;
}

/** What the reader has chosen to look at. It outlives a change of the results. */
interface View {
  /** Null until the reader chooses, and then the first cause leads. */
  choice: { cause: string; lens: string } | null;
  storey: string;
  mode: string;
  line: string;
  search: string;
  joint: string;
  jointTab: string;
  /** The check whose working is shown. */
  working: string;
  hover: string;
  hiddenBars: Set<string>;
  cameras: Record<string, Camera>;
}

/** The buttons that change things. The app supplies them, and report.html has none. */
interface Host {
  causeActions?(cause: Cause, isChosen: boolean): Children;
  jointActions?(joint: Joint): Children;
  jointBars?(joint: Joint): Children;
}

type Props = Record<string, any>;
interface VNode {
  tag: string;
  /** A node takes over the element of the earlier node with the same identity. */
  identity: string;
  props: Props;
  children: VNode[];
  text?: string;
  element?: any;
}
type Children = VNode | string | number | false | null | undefined | Children[];
