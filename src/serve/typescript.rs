//! Writes the page's types from the routes.

use std::any::TypeId;
use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use super::routes::ROUTES;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/page/calls.d.ts");
const UPDATE: &str = "UPDATE_TYPES=1 cargo test --lib serve::typescript";

pub(super) struct Signature {
    /// The type that lists the routes of its kind.
    list: &'static str,
    declare: fn(&mut Declarations) -> String,
}

impl Signature {
    pub fn of<Request: TS + 'static, Reply: TS + 'static>(list: &'static str) -> Self {
        let declare = |all: &mut Declarations| {
            all.visit::<Request>();
            all.visit::<Reply>();
            let (request, reply) = (Request::name(&all.config), Reply::name(&all.config));
            format!("{{ request: {request}, reply: {reply} }}")
        };
        Self { list, declare }
    }
}

struct Declarations {
    config: Config,
    by_name: BTreeMap<String, (TypeId, String)>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only a derived type has a path. Lists, options and numbers need no declaration.
        if T::output_path().is_some() {
            let (name, own) = (T::ident(&self.config), (TypeId::of::<T>(), T::decl(&self.config)));
            if let Some(known) = self.by_name.insert(name.clone(), own.clone()) {
                return assert!(known == own, "two of the page's types are called {name}");
            }
            T::visit_dependencies(self);
        }
        T::visit_generics(self);
    }
}

fn declarations() -> String {
    let config = Config::new().with_large_int("number");
    let mut all = Declarations { config, by_name: BTreeMap::new() };
    let mut lists: BTreeMap<&str, String> = BTreeMap::new();
    for route in ROUTES.iter() {
        let line = format!("  \"{}\": {},\n", route.name, (route.signature.declare)(&mut all));
        lists.entry(route.signature.list).or_default().push_str(&line);
    }
    let lists = lists.iter().map(|(name, lines)| format!("type {name} = {{\n{lines}}};"));
    let types = lists.chain(all.by_name.into_values().map(|(_, text)| text));
    let text: String = types.map(|it| format!("\nexport {it}\n")).collect();
    let text: String = text.lines().map(|line| format!("{}\n", line.trim_end())).collect();
    format!("// Generated from src/serve/routes.rs by `{UPDATE}`.\n{text}")
}

#[test]
fn the_pages_types_are_those_of_the_routes() {
    if std::env::var_os("UPDATE_TYPES").is_some() {
        std::fs::write(FILE, declarations()).unwrap();
    }
    let committed = std::fs::read_to_string(FILE).unwrap().replace("\r\n", "\n");
    assert!(committed == declarations(), "page/calls.d.ts is stale: run `{UPDATE}`");
}
