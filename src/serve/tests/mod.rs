//! The page's calls, made as the page makes them.

mod access;
mod arrivals;
mod check;
mod corrections;
mod elements;
mod forms;
mod grid;
mod history;
mod outlines;
mod plans;
mod prices;
mod projects;
mod screens;
mod sets;
mod viewer;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use super::access::Access;
use super::call::Reply;
use super::shelf::Shelf;
use super::{Server, http, routes};
use crate::error::Result;
use crate::runtime::threads::lock;

/// A file of this repository.
fn own(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A server with a home of its own, and the project that a tab has open.
struct Tab {
    home: TempDir,
    server: Arc<Server>,
    project: String,
}

impl Tab {
    /// On a new, empty project.
    fn new() -> Self {
        let home = TempDir::new().unwrap();
        let shelf = Shelf::new(home.path(), None).unwrap();
        let project = shelf.create("Дом").unwrap();
        Self { home, server: Server::new(Access::new(8000).unwrap(), shelf), project }
    }

    /// On a project that holds these files of the repository.
    fn with(files: &[&str]) -> Self {
        let tab = Self::new();
        for file in files.iter().map(|it| own(it)) {
            std::fs::copy(&file, tab.path("").join(file.file_name().unwrap())).unwrap();
        }
        tab
    }

    fn path(&self, name: &str) -> PathBuf {
        self.home.path().join("Дом").join(name)
    }

    fn text(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).expect(name)
    }

    fn send(&self, name: &str, revision: &Json, request: Json) -> Result<Reply> {
        let body = json!({ "project": self.project, "revision": revision, "request": request });
        routes::call(&self.server, name, body.to_string().as_bytes())
    }

    /// At the revision that the files have now.
    fn try_call(&self, name: &str, request: Json) -> Result<Json> {
        let parsed = |reply| match reply {
            Reply::Json(bytes) => serde_json::from_slice(&bytes).unwrap(),
            Reply::File(file) => json!(file.name),
        };
        let revision = self.send("revision", &json!(""), json!({})).map_or(json!(""), parsed);
        self.send(name, &revision, request).map(parsed)
    }

    #[track_caller]
    fn call(&self, name: &str, request: Json) -> Json {
        self.try_call(name, request).expect(name)
    }

    #[track_caller]
    fn ask(&self, name: &str) -> Json {
        self.call(name, json!({}))
    }

    #[track_caller]
    fn refusal(&self, name: &str, request: Json) -> String {
        self.try_call(name, request).expect_err(name).to_string()
    }

    /// Uploads the files, and gives what the page learns of them.
    fn examine(&self, files: &[(&str, &[u8])], wanted: Json) -> Json {
        let folder = self.server.shelf.workspace(&self.project).unwrap().scratch().unwrap();
        for (name, bytes) in files {
            std::fs::write(folder.path().join(http::upload_name(name)), bytes).unwrap();
        }
        lock(&self.server.uploads).insert(BATCH.to_owned(), Arc::new(folder));
        self.call("examine", json!({ "batch": BATCH, "wanted": wanted }))
    }

    /// Takes each file that has a way in the way with this position.
    fn take(&self, arrivals: &Json, way: usize) -> Json {
        let taken = arrivals.as_array().unwrap().iter().filter(|it| it["refusal"].is_null());
        let ways = Vec::from_iter(taken.map(|it| json!([it["name"], it["ways"][way]])));
        let done = self.call("take", json!({ "batch": BATCH, "ways": ways }));
        self.call("discard", json!({ "batch": BATCH }));
        done
    }

    /// Drops a file, and agrees to what is offered.
    fn bring(&self, name: &str, bytes: impl AsRef<[u8]>) -> Json {
        self.take(&self.examine(&[(name, bytes.as_ref())], Json::Null), 0)
    }

    fn models(&self) -> Vec<String> {
        let state = self.ask("state");
        state["models"].as_array().unwrap().iter().map(|it| text(&it["name"]).to_owned()).collect()
    }

    /// The column `value` of a query.
    fn column(&self, sql: &str) -> Vec<String> {
        let snapshot = self.server.shelf.workspace(&self.project).unwrap().current();
        let frame = snapshot.project().unwrap().query(sql).unwrap();
        let values = crate::pipeline::column_values(&frame, "value").unwrap();
        values.iter().map(|it| it.display(0)).collect()
    }

    /// A headline figure of `tep`, as it is shown.
    #[track_caller]
    fn headline(&self, figure: &str) -> String {
        let all = self.call("headlines", json!({ "document": "tep" }));
        find(&all, "figure", figure)["value"].as_str().unwrap().to_owned()
    }
}

/// The first of a list whose field has this text.
#[track_caller]
fn find<'a>(list: &'a Json, field: &str, text: &str) -> &'a Json {
    list.as_array().unwrap().iter().find(|it| it[field] == text).expect(text)
}

#[track_caller]
fn text(value: &Json) -> &str {
    value.as_str().unwrap()
}

/// The building is `#4`.
fn opening_records() -> Vec<String> {
    let records = [
        "IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)",
        "IFCUNITASSIGNMENT((#1))",
        "IFCPROJECT(@,$,'Проект',$,$,$,$,$,#2)",
        "IFCBUILDING(@,$,'Дом',$,$,$,$,$,$,$,$,$)",
        "IFCRELAGGREGATES(@,$,$,$,#3,(#4))",
        "IFCDIRECTION((0.,0.,1.))",
    ];
    records.map(str::to_owned).into()
}

/// From the centre of its base. `add` takes a record and gives its reference.
fn block_shape(add: &mut impl FnMut(String) -> String, centre: [f64; 3], size: [f64; 3]) -> String {
    let ([x, y, z], [length, width, height]) = (centre, size);
    let point = add(format!("IFCCARTESIANPOINT(({x:?},{y:?},{z:?}))"));
    let axes = add(format!("IFCAXIS2PLACEMENT3D({point},$,$)"));
    let profile = add(format!("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{length:?},{width:?})"));
    let solid = add(format!("IFCEXTRUDEDAREASOLID({profile},{axes},#6,{height:?})"));
    let body = add(format!("IFCSHAPEREPRESENTATION($,'Body','SweptSolid',({solid}))"));
    add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,({body}))"))
}

/// Records are numbered from 1, and each `@` becomes a GlobalId.
fn step_file(records: &[String]) -> String {
    let line = |(record, id): (&String, u32)| {
        format!("#{id}={};\n", record.replace('@', &format!("'0{id:021}'")))
    };
    let data: String = records.iter().zip(1..).map(line).collect();
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// The model [`FLAT`] with another area of its room.
fn flat(area: u32) -> String {
    std::fs::read_to_string(own(FLAT)).unwrap().replace("$,$,20.,$", &format!("$,$,{area}.,$"))
}

/// Two apartments that only the numbers of their rooms tell apart.
fn unmarked(guid: &str) -> String {
    let rooms =
        [(7, "1.1", "Спальня"), (8, "1.2", "Кухня"), (9, "2.1", "Спальня"), (13, "2.2", "Кухня")];
    let room = |(id, number, name)| {
        format!("#{id}=IFCSPACE('0guid{id:017}',$,'{number}',$,$,$,$,'{name}',.ELEMENT.,$,$);")
    };
    let line = |line: &str| {
        let own = rooms.into_iter().find(|it| line.starts_with(&format!("#{}=", it.0)));
        own.map_or(line.replace("(#7,#8)", "(#7,#8,#9,#13)"), room)
    };
    let text = Vec::from_iter(flat(20).lines().map(line)).join("\n");
    text.replace("0guid", guid).replace("'Дом'", &format!("'{guid}'"))
}

const BATCH: &str = "1";
const AREA: &str = "tep.apartments_total_area";

/// The request that gives a setting a value.
fn setting(key: &str, value: &str) -> Json {
    json!([{ "section": "settings", "key": key, "entry": 0, "value": value }])
}

/// One apartment: a room of 20 m² and a loggia of 4 m².
const FLAT: &str = "tests/released/1/model.ifc";
