// The shapes of the server's replies (src/serve/routes.rs).

/**
 * @typedef {{ home: string, given: string | null, largest_upload: number, projects: { id: string, name: string, path: string, models: number }[] }} Shelf
 * @typedef {{ name: string, path: string, revision: string, error: string | null, warnings: string[], earlier: string[], has_survey: boolean, last_change: string | null,
 *   models: { name: string, bytes: number }[], documents: { id: string, title: string, needs: string }[] }} State
 * @typedef {{ figure: string, item: string | null, title: string, section: string | null, value: string, tone: string, status: string,
 *   rule: string, note: string | null, elements: number }} Field
 * @typedef {{ gap: number, subject: string, message: string, hint: string | null, is_missing: boolean, figure: string | null,
 *   setting: string | null, table: string | null, elements: number }} Task
 * @typedef {{ key: string, title: string, unit: string | null, kind: string, choices: string[], typed: string, otherwise: string,
 *   status: string | null, is_optional: boolean, note: string | null }} Question
 * @typedef {{ section: string, title: string, building: string | null, entry: number, is_repeated: boolean, questions: Question[] }} Group
 * @typedef {{ name: string, title: string, is_common: boolean, takes_xml: boolean, columns: string[], hints: string[], files: string[] }} UserTable
 * @typedef {{ title: string, unit: string | null, bars: [string, number, string][] }} Chart
 * @typedef {{ title: string, subtitles: string[], fields: Field[], tables: { title: string, rows: number, note: string | null }[], charts: Chart[],
 *   notes: string[], gaps: number, exchanges: string[][], parts: (string | null)[], scenarios?: { number: string, title: string }[] }} Outline
 * @typedef {{ headers: string[], found: number, length: number, step: number,
 *   rows: { kind: string, source?: number | null, cells: [string, string, number][] }[] }} Rows
 * @typedef {{ element: number, name: string | null, elevation: number | null, building: number | null, building_name: string | null, rooms: number }} Storey
 * @typedef {{ element: number, building: number | null, storey: number | null, kind: string, label: string | null, entrance: string | null,
 *   is_unconfirmed: boolean, is_number_provisional: boolean }} Unit
 * @typedef {{ storeys: Storey[], units: Unit[], kinds: { kind: string, title: string }[] }} Storeys
 * @typedef {{ element: number, number: string | null, name: string | null, kind: string, kind_title: string, area: string | null, unit: number | null }} Room
 * @typedef {{ path: string, element: number, color: string, title: string | null, group: string | null, is_contour: boolean, label: string[],
 *   anchor: [number[], number] | null }} Shape
 * @typedef {{ size: number[], shapes: Shape[], legend: string[][], rooms: Room[] }} Floor
 * @typedef {{ classes: string[], storeys: (number | null)[], same_as: (number | null)[], volumes: number[] }} Elements
 * @typedef {Record<string, string | null>} Texts
 * @typedef {{ element: Texts, properties: (string | null)[][], quantities: Texts[], materials: Texts[], adjustments: Texts[], lines: string[][] }} Card
 * @typedef {"floor" | "wall" | "ceiling" | "reveal" | "skirting"} Surface
 * @typedef {{ kind: string, title: string, name: string | null, rooms: number } & Record<Surface, number | null>} RoomGroup
 * @typedef {{ rooms: RoomGroup[], rules: { kind: string | null, name: string | null, surface: Surface, works: string }[],
 *   works: { name: string, unit: string, amount: number | null }[] }} Finishes
 * @typedef {{ name: string, copies: { building: string | null, is_ready: boolean, remarks: string[] }[] }} Template
 * @typedef {{ code: string, name: string, measure: string }} Norm
 * @typedef {{ line_key: string, number: number, section_title: string, name: string, unit: string, quantity: number, work_code: string | null,
 *   norm_name: string | null, norm_unit: string | null, norm_quantity: number | null, lack: string | null, is_chosen: boolean }} Line
 * @typedef {{ norms: number, lines: Line[], candidates: (Norm & { line_key: string })[] }} NormLines
 *
 * @typedef {{ projects: Shelf, create: string, sample: string, state: State, revision: string, progress: string, available: string[],
 *   headlines: Field[], todo: { count: number, items: Task[] }, form: Group[], settings: Group[], "try-edit": string | null, tables: UserTable[],
 *   document: Outline, rows: Rows, storeys: Storeys, floor: Floor, elements: Elements, element: Card,
 *   templates: { templates: Template[], names: string[][] }, finishes: Finishes, "norm-lines": NormLines, "norm-search": { norms: Norm[], count: number, others: number },
 *   selection: { keys: number[], count: number }, marks: { keys: number[], marks: string[] } }} Replies
 *
 * A screen draws itself into an element. What it returns brings it up to date after a change.
 * @typedef {(root: HTMLElement) => (() => unknown) | void} Screen
 */

export {};
