// Generated from src/serve/routes.rs by `UPDATE_TYPES=1 cargo test --lib serve::typescript`.

export type Calls = {
  "projects": { request: Nothing, reply: Projects },
  "create": { request: NewProject, reply: string },
  "sample": { request: Nothing, reply: string },
  "abandon": { request: Id, reply: boolean },
  "remove-project": { request: Id, reply: string },
  "restore-project": { request: Id, reply: string },
  "erase-project": { request: Id, reply: null },
  "quit": { request: Nothing, reply: null },
  "state": { request: Nothing, reply: State },
  "revision": { request: Nothing, reply: string },
  "progress": { request: Nothing, reply: string },
  "cancel": { request: Nothing, reply: null },
  "retry": { request: Nothing, reply: null },
  "examine": { request: Examination, reply: Array<Arrival> },
  "discard": { request: Batch, reply: null },
  "available": { request: AvailableRequest, reply: Array<string> },
  "headlines": { request: DocumentId, reply: Array<Figure> },
  "document": { request: Subject, reply: Outline },
  "rows": { request: RowsRequest, reply: Rows },
  "sheet": { request: SheetRequest, reply: ShownSheet },
  "standards": { request: Nothing, reply: Standards },
  "findings": { request: FindingsRequest, reply: Findings },
  "todo": { request: TodoRequest, reply: Todo },
  "needs": { request: Subject, reply: Array<FileNeeds> },
  "form": { request: DocumentId, reply: Array<Group> },
  "settings": { request: Nothing, reply: Array<Group> },
  "try-edit": { request: Edit, reply: string | null },
  "storeys": { request: Nothing, reply: Storeys },
  "floor": { request: FloorRequest, reply: Floor },
  "alike": { request: Correction, reply: AlikePlaces },
  "corrections": { request: Nothing, reply: Corrections },
  "element-corrections": { request: Nothing, reply: Corrections },
  "elements": { request: Nothing, reply: Elements },
  "element": { request: CardRequest, reply: Card },
  "selection": { request: SelectionRequest, reply: Selected },
  "things": { request: Nothing, reply: Things },
  "colouring": { request: ColourBy, reply: Colouring },
  "colour-choices": { request: Nothing, reply: ColourChoices },
  "takeoff": { request: TakeoffRequest, reply: Takeoff },
  "finishes": { request: Nothing, reply: Finishes },
  "norm-lines": { request: Nothing, reply: NormLines },
  "norm-search": { request: NormSearch, reply: FoundNorms },
  "price-lines": { request: Nothing, reply: Array<PricedLine> },
  "ruled-bill": { request: Nothing, reply: RuledBill },
  "describe-elements": { request: ChosenElements, reply: Description },
  "try-rule": { request: WorkRule, reply: RulePreview },
  "tables": { request: Nothing, reply: Array<UserTable> },
  "grid": { request: TableName, reply: TableGrid },
  "check-rows": { request: TypedRows, reply: Array<Array<string | null>> },
  "reading": { request: SheetPath, reply: SheetReading },
  "templates": { request: Nothing, reply: Templates },
};

export type Changes = {
  "undo": { request: Nothing, reply: Done },
  "redo": { request: Nothing, reply: Done },
  "take": { request: Taking, reply: Done },
  "remove-file": { request: Removal, reply: Done },
  "edit": { request: Array<Edit>, reply: Done },
  "correct": { request: CorrectionRequest, reply: Done },
  "correct-element": { request: ElementCorrection, reply: Done },
  "confirm": { request: Nothing, reply: Done },
  "enter": { request: BillEntry, reply: Done },
  "change-rule": { request: RuleChange, reply: Done },
  "adopt": { request: Adoption, reply: Done },
  "change-rows": { request: RowChanges, reply: Done },
  "set-row": { request: RowMeaning, reply: Done },
  "set-column": { request: ColumnMeaning, reply: Done },
};

export type Downloads = {
  "download-sheet": { request: SheetRequest, reply: null },
  "download": { request: DownloadRequest, reply: null },
  "download-all": { request: Nothing, reply: null },
  "letter": { request: Subject, reply: null },
  "mesh": { request: Nothing, reply: null },
  "rule-library": { request: Nothing, reply: null },
  "saved-rows": { request: TableName, reply: null },
  "blank": { request: TableName, reply: null },
  "download-template": { request: CopyRequest, reply: null },
};

export type Adjustment = { reason: string | null, other_name: string | null, volume: string | null, element: number, cause: string, other: number | null, };

export type Adoption = {
/**
 * The id of the other project.
 */
from: string, };

export type AlikePlaces = { count: number, storeys: number, };

export type Amount = { title: string | null, quantity: number, unit: string,
/**
 * That of the whole line, if this is only a part of it.
 */
whole: number | null, };

export type Arrival = { name: string,
/**
 * The likeliest first.
 */
ways: Array<Way>,
/**
 * Whether the user must choose: we have guessed, or a file would be replaced.
 */
is_asked: boolean,
/**
 * Why there is no way.
 */
refusal: string | null, };

export type AvailableRequest = { only_first: boolean, };

export type BarChart = { title: string, unit: string | null,
/**
 * Each is a label, a value and the value as it is printed.
 */
bars: Array<[string, number, string]>, };

export type Batch = { batch: string, };

export type BillEntry = { "entry": "price", line: string, text: string, } | { "entry": "drawings", section: string, text: string, };

export type BinEntry = { id: string, name: string,
/**
 * The day.
 */
removed: string,
/**
 * Whether its folder is in the bin. One from elsewhere stays where it was.
 */
is_moved: boolean, };

export type Bookmark = { words: Array<string>,
/**
 * Among the places with these words.
 */
turn: number, };

export type Candidate = { line_key: string, code: string, name: string, measure: string, };

export type Card = { element: Identity, class_title: string | null,
/**
 * Each is a set, a name and a value.
 */
properties: Array<[string | null, string | null, string | null]>,
/**
 * What we worked out about a room.
 */
reasons: Array<Reason>, quantities: Array<Quantity>, materials: Array<Layer>, adjustments: Array<Adjustment>,
/**
 * The decisions of the count that the user has undone.
 */
undone: Array<Undone>,
/**
 * A space has none.
 */
nature: Nature | null, roles: Array<Choice>, makes: Array<Choice>,
/**
 * Each is the title of a table that counts it, and the first cells of the row.
 */
lines: Array<[string, string]>, };

export type CardRequest = { subject: Subject, element: number, };

export type Choice = { value: string, title: string, family: string | null, };

export type ChosenElements = { elements: Array<number>, };

export type ColourBy = { "kind": "work" } | { "kind": "material" } | { "kind": "marks" } | { "kind": "trait", name: string, } | { "kind": "property",
/**
 * With none, the property is meant in whichever set it stands.
 */
set: string | null, name: string, };

export type ColourChoices = {
/**
 * Those that some element has.
 */
traits: Array<string>,
/**
 * The commonest first.
 */
properties: Array<PropertyChoice>, };

export type Colouring = { entries: Array<LegendEntry>,
/**
 * Whether the entries are rising numbers.
 */
is_scale: boolean, notes: Array<string>, };

export type ColumnMeaning = { path: string, key: string, meaning: string | null, };

export type CopyRequest = { name: string, building: string | null, };

export type Correction = { "action": "kind", rooms: Array<number>, kind: string, namesakes: boolean, } | { "action": "move", rooms: Array<number>, unit: number | null, } | { "action": "new_unit", rooms: Array<number>, label: string, } | { "action": "split", room: number, line: [[number, number], [number, number]], } | { "action": "join", rooms: Array<number>, } | { "action": "erase", rooms: Array<number>, } | { "action": "number", unit: number, label: string, entrance: string, neighbours: boolean, } | { "action": "number_all", first: number, } | { "action": "reassign", key: string, rooms: Array<number>, } | { "action": "drop", key: string | null, } | { "action": "accept" } | { "action": "finish", name: string, kind: string, surface: string, works: string, } | { "action": "norm", line: string, code: string, };

export type CorrectionRequest = {
/**
 * In every alike place too.
 */
everywhere?: boolean, } & ({ "action": "kind", rooms: Array<number>, kind: string, namesakes: boolean, } | { "action": "move", rooms: Array<number>, unit: number | null, } | { "action": "new_unit", rooms: Array<number>, label: string, } | { "action": "split", room: number, line: [[number, number], [number, number]], } | { "action": "join", rooms: Array<number>, } | { "action": "erase", rooms: Array<number>, } | { "action": "number", unit: number, label: string, entrance: string, neighbours: boolean, } | { "action": "number_all", first: number, } | { "action": "reassign", key: string, rooms: Array<number>, } | { "action": "drop", key: string | null, } | { "action": "accept" } | { "action": "finish", name: string, kind: string, surface: string, works: string, } | { "action": "norm", line: string, code: string, });

export type CorrectionState = "holds" | "carried" | "lost";

export type Corrections = { holding: number, carried: number, lost: number, listed: Array<MadeCorrection>, };

export type Description = {
/**
 * What the elements have in common and others lack.
 */
common: string,
/**
 * How many elements that were not chosen it picks too.
 */
others: number,
/**
 * These very elements.
 */
exact: string,
/**
 * How many of the chosen ones are in no line of the bill.
 */
unbilled: number, };

export type DocumentEntry = { id: string, title: string, needs: string, };

export type DocumentId = { document: string, };

export type Done = {
/**
 * With none, nothing was changed.
 */
title: string | null,
/**
 * What else the change brought about.
 */
remarks: Array<string>,
/**
 * What it had to leave undone, and why.
 */
refusals: Array<string>,
/**
 * Of the files that it left.
 */
revision: string, };

export type DownloadRequest = { subject: Subject, format: string, };

export type DrawnPlan = { size: [number, number],
/**
 * From the drawing to the project's coordinates, in the order of an SVG matrix.
 */
to_model: [number, number, number, number, number, number], shapes: Array<Shape>,
/**
 * Colours with their meanings.
 */
legend: Array<[string, string, Look]>,
/**
 * The length of a side, its centre, its angle in degrees and the height of its letters.
 */
dimensions: Array<[string, [number, number], number, number]>, };

export type Edit = { section: string,
/**
 * With none, the edit adds the entry if it is the next one, and removes it otherwise.
 */
key: string | null, building: string | null,
/**
 * Of a repeated section, from 0.
 */
entry: number,
/**
 * How many entries the user saw. Their positions mean nothing once that has changed.
 */
entries?: number,
/**
 * As typed. Blank takes the value back.
 */
value: string, };

export type ElementCorrection = { "action": "nature", element: number, fact: Trait, value: string, of_type: boolean, } | { "action": "keep", element: number, cause: string, other: number | null, } | { "action": "unkeep", guid: string, other_guid: string | null, } | { "action": "reassign", key: string, element: number, } | { "action": "drop", key: string | null, } | { "action": "accept" };

export type Elements = { classes: Array<string>, storeys: Array<number | null>, same_as: Array<number | null>,
/**
 * The keys of the bodies that only stand for a building's volume, and of the derived things.
 */
volumes: Array<number>,
/**
 * Each is a piece, and the element that is counted for it.
 */
owners: Array<[number, number]>, };

export type Examination = { batch: string,
/**
 * What the place where the files were given asks for.
 */
wanted: Role | null, };

export type Figure = { figure: string, item: string | null, title: string, section: string | null, value: string, tone: string, status: string, rule: string, note: string | null,
/**
 * For the modeller.
 */
details: string | null, elements: number, };

export type FileNeeds = { title: string, building: string | null, items: Array<Task>, };

export type FilledCopy = { building: string | null, is_ready: boolean, remarks: Array<string>, };

export type Finding = {
/**
 * Its position in the document, which is its rank.
 */
gap: number, title: string, summary: string,
/**
 * The titles of what it stands in the way of, and the same in brief.
 */
blocks: Array<string>, blocks_in_brief: string,
/**
 * Paragraphs that name classes and properties.
 */
for_modeller: Array<string>, elements: number, };

export type Findings = { count: number,
/**
 * How many the search leaves.
 */
found: number, items: Array<Finding>, };

export type FindingsRequest = { subject: Subject, search: string, offset: number, };

export type FinishRule = { kind: string | null, name: string | null, surface: string, works: string | null, };

export type FinishWork = { name: string | null, unit: string | null, amount: number | null, };

export type Finishes = { rooms: Array<RoomGroup>, rules: Array<FinishRule>, works: Array<FinishWork>, };

export type Floor = { rooms: Array<Room>, size: [number, number],
/**
 * From the drawing to the project's coordinates, in the order of an SVG matrix.
 */
to_model: [number, number, number, number, number, number], shapes: Array<Shape>,
/**
 * Colours with their meanings.
 */
legend: Array<[string, string, Look]>,
/**
 * The length of a side, its centre, its angle in degrees and the height of its letters.
 */
dimensions: Array<[string, [number, number], number, number]>, };

export type FloorRequest = { storey: number,
/**
 * With these, the plan has its slabs and columns too, and a point for each of them that has
 * no outline.
 */
lit?: Array<number>, };

export type FoundNorms = {
/**
 * The first of those in the line's unit.
 */
norms: Array<Norm>, count: number,
/**
 * How many were found in other units.
 */
others: number, };

export type GanttBar = { title: string, color: string, start: number, length: number, };

export type GanttLayout = {
/**
 * Colours with their meanings.
 */
legend: Array<[string, string]>, ticks: Array<[number, string]>,
/**
 * Each is a label, with the upper and the lower bar.
 */
rows: Array<[string, [GanttBar | null, GanttBar | null]]>, };

export type GridColumn = { title: string,
/**
 * What files may call it.
 */
headings: Array<string>, about: string | null,
/**
 * All that it takes, and else what is offered.
 */
choices: Array<string>, offers: Array<string>,
/**
 * Stored values, each with the words that stand for it.
 */
names: Array<[string, string]>,
/**
 * Whether a value is picked by its name.
 */
is_named: boolean, is_pattern: boolean, is_advanced: boolean, is_first: boolean, is_number: boolean, };

export type GridRow = { cells: Array<string>,
/**
 * In its file.
 */
line: number, is_locked: boolean,
/**
 * How many things it matched, where that can be counted.
 */
matched: number | null, remarks: Array<string>,
/**
 * The built-in rows that would have matched them.
 */
overrides: Array<number>, };

export type Group = { section: string, title: string, building: string | null, entry: number, is_repeated: boolean, questions: Array<Question>, };

export type HandleValues = { name: string,
/**
 * With how many works have each, the commonest first. A blank is no value.
 */
values: Array<[string, number]>, count: number, };

export type Id = { id: string, };

export type Identity = { guid: string | null, class: string, name: string | null, long_name: string | null, type_name: string | null, file: string | null, storey: string | null, whole: string | null, };

export type Kind = "number" | "integer" | "text" | "boolean" | "date" | "inn" | "ogrn" | "snils" | "cadastral" | "guid";

export type Layer = { material: string | null, thickness: string | null, };

export type LegendEntry = { title: string,
/**
 * Unless any will do.
 */
color: string | null, elements: Array<number>,
/**
 * Those of them that take its colour. An element has many works and layers, and one colour.
 */
painted: Array<number>, amounts: Array<Amount>, notes: Array<string>, };

export type Line = { line_key: string, number: number, section_title: string | null, name: string | null, unit: string, quantity: number | null, work_code: string | null, norm_name: string | null, norm_unit: string | null, norm_quantity: number | null, lack: string | null, is_chosen: boolean, };

export type Look = "area" | "cut" | "lines" | "hidden" | "contour";

export type MadeCorrection = { key: string, state: CorrectionState,
/**
 * What a lost one needs in order to hold: a `room`, a `unit` or an `element`.
 */
lacks: string | null, title: string, cause: string | null, storey: number | null, element: number | null, };

export type Meaning = "record" | "continuation" | "total" | "header" | "heading" | "repeat" | "skipped";

export type Nature = { role: string, role_title: string, role_evidence: string | null, make: string | null, make_evidence: string | null, material: string | null, material_evidence: string | null, is_external: boolean | null, is_underground: boolean | null, is_inferred: boolean, type_label: string | null,
/**
 * How many elements are of its type.
 */
of_type: number,
/**
 * The columns of `natures` in which the user has spoken of it, with spaces between.
 */
supplied: string | null, };

export type NewProject = { name: string, };

export type Norm = { code: string, name: string, measure: string, };

export type NormLines = {
/**
 * How many are loaded.
 */
norms: number, lines: Array<Line>, candidates: Array<Candidate>, };

export type NormSearch = { text: string, unit: string,
/**
 * Also in the units that it can be converted to.
 */
converted?: boolean, };

export type Nothing = Record<symbol, never>;

export type Outline = {
/**
 * Its own formats, each with its title.
 */
exchanges: Array<[string, string]>,
/**
 * The building of each part.
 */
parts: Array<string | null>, title: string, subtitles: Array<string>, fields: Array<Figure>, tables: Array<TableHead>, charts: Array<BarChart>,
/**
 * With their titles.
 */
gantts: Array<[string, GanttLayout]>,
/**
 * The titles of its sheets, or of its plans if it has none.
 */
sheets: Array<string>,
/**
 * Whether those are sheets, each of which can be had as a file.
 */
has_sheets: boolean, notes: Array<string>, gaps: number, };

export type PricedLine = { line_key: string, number: number, section: string, section_title: string,
/**
 * What is typed for its section.
 */
drawings: string | null, name: string | null, unit: string, quantity: number | null,
/**
 * For one of the line's units.
 */
price: number | null, cost: number | null,
/**
 * Why it has no price, or where that comes from.
 */
note: string | null,
/**
 * Precast units take a price in only one of their two lines.
 */
is_needed: boolean, };

export type ProjectEntry = { id: string, name: string, path: string, models: number, };

export type ProjectFile = { name: string,
/**
 * Within the project.
 */
path: string, bytes: number, };

export type Projects = { home: string,
/**
 * The id of the folder of the command line.
 */
given: string | null, projects: Array<ProjectEntry>, bin: Array<BinEntry>, largest_upload: number, };

export type PropertyChoice = { name: string,
/**
 * In Russian, of a name that we know.
 */
title: string | null,
/**
 * How many things have it.
 */
count: number, sets: Array<string>, };

export type Quantity = {
/**
 * With its unit.
 */
name: string, value: string | null, source: string | null, declared: string | null, measured: string | null, };

export type Question = { key: string, title: string, unit: string | null, kind: Kind,
/**
 * All that it takes: values with their titles.
 */
choices: Array<[string, string]>,
/**
 * Whether a pattern may be typed in place of a choice.
 */
is_pattern: boolean,
/**
 * Some of what it takes.
 */
offers: Array<string>,
/**
 * What it takes, in words.
 */
expected: string | null,
/**
 * Where its limits come from.
 */
sources: string | null,
/**
 * Of a setting's effect.
 */
example: string | null,
/**
 * What is wrong with the value that the file holds.
 */
fault: string | null,
/**
 * What the user has given.
 */
typed: string,
/**
 * What stands when the user gives nothing.
 */
otherwise: string, status: Status | null, is_optional: boolean, note: string | null, };

export type ReadColumn = {
/**
 * With none, its meaning cannot be changed.
 */
key: string | null, title: string, meaning: string, meaning_title: string, is_chosen: boolean, };

export type ReadRow = { key: string | null, sheet: string | null, line: number, cells: Array<string>, meaning: Meaning, meaning_title: string,
/**
 * The premise and the storey that it was taken to be about.
 */
subject: string | null, is_chosen: boolean, remarks: Array<string>, };

export type ReadTable = { columns: Array<ReadColumn>, rows: Array<ReadRow>, };

export type Reason = { name: string | null, value: string | null, };

export type Remedy = { "kind": "fact",
/**
 * As `section.key`.
 */
figure: string,
/**
 * The building whose own value it is, if the project has several.
 */
building: string | null, } | { "kind": "setting",
/**
 * Such as `quantities`.
 */
name: string, } | { "kind": "table",
/**
 * Such as `prices`.
 */
name: string, } | { "kind": "room" } | { "kind": "model" };

export type Removal = { path: string, };

export type Role = { "kind": "model" } | { "kind": "earlier" } | { "kind": "table", name: string, } | { "kind": "form" } | { "kind": "requirements" } | { "kind": "project_file" };

export type Room = { element: number, number: string | null, name: string | null, kind: string, kind_title: string | null, area: string | null, unit: number | null, origin: string | null, evidence: string | null, };

export type RoomGroup = { kind: string, title: string, name: string | null, rooms: number, floor: number | null, wall: number | null, ceiling: number | null, reveal: number | null, skirting: number | null, };

export type RoomKind = { kind: string, title: string, };

export type RowChange = { before: Array<string> | null, after: Array<string> | null, };

export type RowChanges = { table: string, changes: Array<RowChange>, takes_over: boolean, };

export type RowMeaning = { path: string, key: string,
/**
 * With none, it is read as the program would.
 */
meaning: Meaning | null, };

export type RowWindow = { search: string,
/**
 * Among the shown columns.
 */
sort: number | null, descending: boolean, offset: number,
/**
 * Whether the modeller's columns are wanted.
 */
unfolded: boolean, };

export type Rows = { headers: Array<string>, rows: Array<ShownRow>,
/**
 * Of data rows.
 */
found: number,
/**
 * With headings and totals.
 */
length: number, step: number,
/**
 * Whether the table has columns for the modeller.
 */
has_folded: boolean, };

export type RowsRequest = { subject: Subject, table: number, window: RowWindow, };

export type RuleChange = { old?: WorkRule, rule?: WorkRule, };

export type RulePart = { title: string | null, unit: string, elements: number, quantity: number, };

export type RulePreview = { elements: Array<number>,
/**
 * How many of them lack a size that the formula needs.
 */
unmeasured: number, parts: Array<RulePart>, handles: Array<HandleValues>, };

export type RuledBill = { lines: Array<RuledLine>, rules: Array<StoredRule>, unmodelled: Array<UnmodelledWork>, };

export type RuledLine = { number: number, section: string, name: string, short_name: string, unit: string, quantity: number | null, row: number | null, pick: string | null, };

export type Scenario = { number: string, title: string, };

export type Selected = {
/**
 * With the rooms of units and the parts of assemblies.
 */
keys: Array<number>,
/**
 * Of the elements that the document names.
 */
count: number,
/**
 * None if the document no longer has the place.
 */
bookmark: Bookmark | null,
/**
 * The first cells of a row that has moved, since its number is among them.
 */
title: string | null, };

export type SelectionRequest = { subject: Subject, spot: Spot,
/**
 * From an earlier reply. With it, the place is meant wherever it stands now.
 */
bookmark?: Bookmark, };

export type Shape = { path: string, element: number | null, color: string, title: string | null, group: string | null, look: Look, is_contour: boolean, label: Array<string>,
/**
 * The centre of the label, and the height of its letters.
 */
anchor: [[number, number], number] | null, };

export type SheetPath = {
/**
 * Within the project.
 */
path: string, };

export type SheetReading = { tables: Array<ReadTable>, remarks: Array<string>,
/**
 * The key and the place of each choice that no longer finds its row or column.
 */
unplaced: Array<[string, string]>,
/**
 * What may be chosen, with titles.
 */
row_meanings: Array<[Meaning, string]>, column_meanings: Array<[string, string]>, };

export type SheetRequest = { subject: Subject, sheet: number, };

export type ShownRow = { kind: string,
/**
 * Its position in the table, if there are elements behind it.
 */
source: number | null, cells: Array<[string, string, number]>, };

export type ShownSheet = { drawing: DrawnPlan | null,
/**
 * Its heading and its notes, and its table too if it has no drawing.
 */
lines: Array<string>, };

export type Spot = { "kind": "field", field: number, } | { "kind": "gap", gap: number, } | { "kind": "row", table: number, row: number, };

export type Standards = { scenarios: Array<Scenario>, files: Array<ProjectFile>, };

export type State = { name: string, path: string, revision: string,
/**
 * Why the project cannot be read.
 */
error: string | null, warnings: Array<string>, models: Array<ProjectFile>,
/**
 * With the models, each with what it is in the user's words.
 */
files: Array<[ProjectFile, string]>, has_survey: boolean,
/**
 * The files of the version to compare with.
 */
earlier: Array<ProjectFile>, documents: Array<DocumentEntry>,
/**
 * The titles of the change to undo and of the change to redo.
 */
last_change: string | null, undone_change: string | null, };

export type Status = "model" | "measured" | "computed" | "supplied" | "estimated" | "missing";

export type StoredRule = { row: number, elements: number, found_name: string | null, found_quantity: number | null, found_unit: string | null, set_name: string | null, pick: string, added: boolean, split: string | null, name: string | null, section: string | null, unit: string | null, formula: string | null, factor: number | null, quantity: number | null, norms: string | null, };

export type Storey = { element: number, name: string | null, elevation: number | null, building: number | null, building_name: string | null, rooms: number, };

export type Storeys = { storeys: Array<Storey>, units: Array<Unit>, kinds: Array<RoomKind>,
/**
 * Differs whenever the derived rooms were edited, which changes their keys and bodies.
 */
outlines: string, };

export type Subject = { document: string,
/**
 * Of one for each building and then a summary. With none, it is the last.
 */
part?: number,
/**
 * Of the check. With none, all.
 */
scenarios?: Array<string>,
/**
 * The name of the IDS file that the check runs alone.
 */
ids?: string, };

export type TableGrid = { title: string, columns: Array<GridColumn>, rows: Array<GridRow>,
/**
 * Whether the whole table is for the modeller.
 */
is_advanced: boolean,
/**
 * What the matches of a row are.
 */
things: string | null,
/**
 * In a survey, the premises of the uploaded files stand for the built-in rows.
 */
is_survey: boolean, built_in: Array<Array<string>>,
/**
 * The workbooks among its files. Their rows cannot be changed until they are taken over.
 */
workbooks: Array<string>, };

export type TableHead = { title: string,
/**
 * What its tab says.
 */
label: string, rows: number, note: string | null, };

export type TableName = { table: string, };

export type Takeoff = { amounts: Array<Amount>,
/**
 * How many lines are not among them.
 */
more: number,
/**
 * How many of the elements are in no line.
 */
unbilled: number, };

export type TakeoffRequest = { elements: Array<number>, };

export type Taking = { batch: string,
/**
 * By the file's name.
 */
ways: Array<[string, Way]>, };

export type Task = {
/**
 * Its position in the document.
 */
gap: number, subject: string, message: string, advice: string | null,
/**
 * For the modeller.
 */
details: string | null,
/**
 * Of the user's table that it is about.
 */
line: number | null, is_missing: boolean,
/**
 * Each with the title of its fact, setting or table.
 */
remedies: Array<[Remedy, string | null]>, elements: number, };

export type TemplateEntry = { name: string,
/**
 * Within the project.
 */
path: string, copies: Array<FilledCopy>, };

export type Templates = { templates: Array<TemplateEntry>,
/**
 * What a workbook may name, each with its title.
 */
names: Array<[string, string]>, };

export type Things = { elements: Array<number>, roles: Array<string>, types: Array<string>, names: Array<string>, guids: Array<string>,
/**
 * What else the search reads.
 */
words: Array<string>, };

export type Todo = { count: number, items: Array<Task>, };

export type TodoRequest = { subject: Subject, offset: number, };

export type Trait = "role" | "make" | "material" | "external" | "underground";

export type TypedRows = { table: string, rows: Array<Array<string>>, };

export type Undone = { reason: string, other_name: string | null, guid: string, other_guid: string | null, };

export type Unit = { element: number, building: number | null, storey: number | null, kind: string, label: string | null, entrance: string | null, is_unconfirmed: boolean, is_number_provisional: boolean, };

export type UnmodelledSize = { work: string, title: string, about: string, usual: number, lowest: number, highest: number, };

export type UnmodelledWork = { work: string, set_name: string, title: string, section: string, name: string, unit: string, assumption: string, row: number | null, sizes: Array<UnmodelledSize>, };

export type UserTable = { name: string, title: string, is_common: boolean, takes_xml: boolean, is_advanced: boolean, columns: Array<string>, hints: Array<string>, files: Array<ProjectFile>, };

export type Way = { role: Role,
/**
 * In the user's words.
 */
title: string,
/**
 * These two are paths within the project.
 */
target: string, replaces: Array<string>, };

export type WorkRule = { set_name: string | null, pick: string, added: boolean, split: string | null, name: string | null, section: string | null, unit: string | null, formula: string | null, factor: number | null, quantity: number | null, norms: string | null, };
