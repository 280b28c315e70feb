//! Answers queries about one model, working out each view and figure once.

mod cache;
pub(super) mod cells;
pub(super) mod facts;
pub(super) mod figures;
pub(super) mod global_ids;
mod inheritance;
mod inputs;
pub(super) mod native;
mod old_copies;
pub(super) mod outcome;
mod release;
mod statements;
mod user_rows;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::sync::{Arc, LazyLock, Mutex, OnceLock};
use std::thread::ThreadId;

use chrono::NaiveDate;
use polars::prelude::{Column, DataFrame};

use self::cache::Cache;
use self::cells::column_values;
use self::facts::{Facts, PropertyIndex};
use self::global_ids::Register;
use self::inheritance::{Read, Reads};
use self::outcome::Outcome;
use self::release::Demand;
use self::user_rows::FileRemarks;
use crate::document::Value;
use crate::error::{Error, Result};
use crate::model::{self, Model};
use crate::pipeline::setup::Setup;
use crate::pipeline::setup::definitions::Decimals;
use crate::pipeline::setup::named_elements::NAMED_ELEMENTS;
use crate::pipeline::sql::{self, FoundRows, Inputs, Query};
use crate::runtime::threads::{lock, on_all_cores};
use crate::text::suggestion;

/// The longest chain of views and figures, each built on the next.
const MAX_CHAIN: usize = 80;
/// The rows of a table whose sources are worth letting go at once.
const LARGE_TABLE: usize = 10_000;

/// Which rows a query sees, in every table that has a `building` column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Scope {
    Project,
    Building(u32),
    /// What stands in no building.
    Outside,
    /// A further entry of a repeated section of the project file. It sees the whole project.
    Entry(u32),
}

pub(crate) struct Building {
    pub key: u32,
    /// Unique within the project.
    pub name: String,
}

pub(crate) struct Engine {
    pub setup: Setup,
    pub model: Model,
    /// The design-stage or older model, read on first use.
    pub design: Option<Box<LazyLock<Result<Engine>, DesignReader>>>,
    /// The survey that was given beside the model.
    pub survey: Option<Box<Engine>>,
    /// The date, once any query has asked for it.
    pub day: OnceLock<NaiveDate>,
    /// What each thread has begun under [`Self::unnested`].
    begun: Mutex<HashSet<(ThreadId, &'static str)>>,
    buildings: OnceLock<Vec<Building>>,
    global_ids: Arc<OnceLock<Result<Register>>>,
    properties: Arc<OnceLock<Result<PropertyIndex>>>,
    facts: Cache<String, Arc<Facts>>,
    /// These two keep with each value the length of the longest chain that ends in it.
    tables: Cache<String, (DataFrame, Arc<Reads>, usize)>,
    figures: Cache<(String, Scope), (Arc<Outcome>, usize)>,
    partitions: Cache<String, Arc<HashMap<Option<u32>, DataFrame>>>,
    /// Of the queries that documents ask more than once: conditions, and a building's part of a table.
    /// By the document, and the place in its file.
    pub(crate) answers: Cache<(String, usize, Scope), DataFrame>,
    row_remarks: Cache<String, Arc<[FileRemarks]>>,
    demand: Demand,
}

type DesignReader = Box<dyn FnOnce() -> Result<Engine> + Send>;

impl Engine {
    pub fn new(setup: Setup, model: Model) -> Self {
        let waits = Arc::default();
        Self {
            setup,
            model,
            design: None,
            survey: None,
            day: OnceLock::new(),
            begun: Mutex::default(),
            buildings: OnceLock::new(),
            global_ids: Arc::default(),
            properties: Arc::default(),
            facts: Cache::new(&waits),
            tables: Cache::new(&waits),
            partitions: Cache::new(&waits),
            figures: Cache::new(&waits),
            answers: Cache::new(&waits),
            row_remarks: Cache::new(&waits),
            demand: Demand::default(),
        }
    }

    /// Takes over what an engine of the same model has worked out, where it still holds.
    pub fn inherit(&mut self, earlier: &Self) {
        // An edit of derived rooms shifts their keys.
        if self.model.room_edits() != earlier.model.room_edits() {
            return;
        }
        self.global_ids = earlier.global_ids.clone();
        let [ours, theirs] = [&self.setup, &earlier.setup];
        if ours.preference() != theirs.preference()
            || ours.definitions.library != theirs.definitions.library
        {
            return;
        }
        self.properties = earlier.properties.clone();
        self.facts.inherit(&earlier.facts, |_| true);
        let is_same = |read: &Read| read.is_same_in(&self.setup, &earlier.setup);
        self.tables.inherit(&earlier.tables, |(_, reads, _)| reads.iter().all(is_same));
    }

    pub fn query(&self, text: &str) -> Result<DataFrame> {
        self.answer(Query::typed(text))
    }

    /// Runs `queries/NAME.sql`, in which `parameter('name')` stands for each of these values.
    pub fn named_query(&self, name: &str, parameters: &[(&str, Value)]) -> Result<DataFrame> {
        let file = self.setup.definitions.library.get(&format!("queries/{name}.sql"));
        let file = file.ok_or_else(|| Error::new(format!("нет запроса «{name}»")))?;
        self.answer(Query::whole(file).with(parameters))
    }

    /// With a value for every row, even of a constant column.
    fn answer(&self, query: Query) -> Result<DataFrame> {
        let frame = self.at(Scope::Project).run(query)?;
        let columns = frame.materialized_column_iter().map(|it| Column::Series(it.clone().into()));
        Ok(DataFrame::new(frame.height(), columns.collect())?)
    }

    /// A model table, a mapping table or a view, for the whole project.
    pub fn table(&self, name: &str) -> Result<DataFrame> {
        self.at(Scope::Project).table(name)
    }

    pub fn design(&self) -> Result<Option<&Self>> {
        self.design
            .as_ref()
            .map(|design| design.as_ref().as_ref().map_err(Clone::clone))
            .transpose()
    }

    pub fn at(&self, scope: Scope) -> Asker<'_> {
        Asker {
            engine: self,
            scope,
            chain: Vec::new(),
            depth: Cell::new(0),
            figures_used: RefCell::default(),
            reads: RefCell::default(),
            watched: None,
        }
    }

    /// `None` inside other work of this kind. For cycles that pass outside a chain of views.
    pub(crate) fn unnested<T>(&self, kind: &'static str, work: impl FnOnce() -> T) -> Option<T> {
        let mark = (std::thread::current().id(), kind);
        let is_first = lock(&self.begun).insert(mark);
        is_first.then(work).inspect(|_| _ = lock(&self.begun).remove(&mark))
    }

    pub fn global_ids(&self) -> Result<&Register> {
        self.global_ids.get_or_init(|| Register::new(&self.model)).as_ref().map_err(Clone::clone)
    }

    /// The rows of the view `buildings`.
    pub fn buildings(&self) -> Result<&[Building]> {
        if let Some(known) = self.buildings.get() {
            return Ok(known);
        }
        let read = || {
            let view = self.at(Scope::Project).table("buildings")?;
            let (keys, names) = (column_values(&view, "building")?, column_values(&view, "name")?);
            let mut buildings: Vec<Building> = Vec::new();
            for (key, name) in keys.iter().zip(&names) {
                let plain = name.display(0);
                let is_free = |name: &String| {
                    buildings.iter().all(|b| crate::text::fold(&b.name) != crate::text::fold(name))
                };
                let name = crate::store::names::free_name(&plain, is_free);
                buildings.extend(key.as_number().map(|key| Building { key: key as u32, name }));
            }
            self.setup
                .project_file
                .check_buildings(buildings.iter().map(|building| building.name.as_str()))?;
            Ok(buildings)
        };
        let buildings = self.unnested("buildings", read).unwrap_or_else(|| {
            Err(Error::new("таблица buildings не может зависеть от показателей и документов"))
        })?;
        Ok(self.buildings.get_or_init(|| buildings))
    }

    /// Each building's scope and name. A lone building is the whole project, site and all.
    pub fn building_scopes(&self) -> Result<Vec<(Scope, Option<&str>)>> {
        Ok(match self.buildings()? {
            [] => vec![(Scope::Project, None)],
            [only] => vec![(Scope::Project, Some(only.name.as_str()))],
            all => all
                .iter()
                .map(|building| (Scope::Building(building.key), Some(building.name.as_str())))
                .collect(),
        })
    }

    /// The name of the one building that a scope covers.
    pub fn building_name(&self, scope: Scope) -> Result<Option<&str>> {
        Ok(self
            .building_scopes()?
            .into_iter()
            .find(|(own, _)| *own == scope)
            .and_then(|(_, name)| name))
    }

    pub fn decimals(&self, decimals: Option<&Decimals>) -> Result<u8> {
        Ok(match decimals {
            None => 2,
            Some(Decimals::Fixed(decimals)) => *decimals,
            Some(Decimals::Setting(name)) => {
                self.at(Scope::Project).setting(name)?.0.as_number().unwrap_or(2.0) as u8
            }
        })
    }
}

fn too_long(chain: &[String]) -> Error {
    Error::new(format!("определения замкнуты в круг или слишком длинны: {}", chain.join(" → ")))
}

/// The engine as one query sees it.
pub(crate) struct Asker<'a> {
    pub engine: &'a Engine,
    pub scope: Scope,
    /// The views and figures being worked out, outermost first.
    chain: Vec<String>,
    /// The longest chain among what it has read.
    depth: Cell<usize>,
    figures_used: RefCell<Vec<Arc<Outcome>>>,
    reads: RefCell<Reads>,
    /// A table, and where the rows that `lookup` finds in it are noted.
    watched: Option<(String, FoundRows)>,
}

impl<'a> Asker<'a> {
    pub fn run(&self, query: Query) -> Result<DataFrame> {
        sql::run(query, self)
    }

    /// Runs a query, and gives also the figures that it read.
    pub(crate) fn run_traced(&self, query: Query) -> Result<(DataFrame, Vec<Arc<Outcome>>)> {
        self.figures_used.take();
        Ok((self.run(query)?, self.figures_used.take()))
    }

    pub fn outcome(&self, id: &str) -> Result<Arc<Outcome>> {
        self.outcome_at(id, self.scope)
    }

    pub(crate) fn outcome_at(&self, id: &str, scope: Scope) -> Result<Arc<Outcome>> {
        self.note(Read::Anything);
        let known = &self.engine.setup.definitions.figures;
        let Some(figure) = known.get(id) else {
            return Err(Error::new(format!("нет показателя «{id}»"))
                .hint(suggestion(id, known.keys().map(String::as_str))));
        };
        let (outcome, depth) = self.engine.figures.get((id.to_owned(), scope), || {
            // The project's figure is made of each building's, which is no cycle.
            let link =
                if scope == Scope::Project { id.to_owned() } else { format!("{id} здания") };
            let inner = self.deeper(link, scope)?;
            Ok((Arc::new(figures::work_out(&inner, id, figure)?), inner.depth.get() + 1))
        })?;
        self.rest_on(id, depth).map(|()| outcome)
    }

    /// A chain is too long whether or not another thread has worked out its end already.
    fn rest_on(&self, name: &str, depth: usize) -> Result<()> {
        self.depth.set(self.depth.get().max(depth));
        match self.chain.len() + depth > MAX_CHAIN {
            true => Err(too_long(&[self.chain.as_slice(), &[name.to_owned()]].concat())),
            false => Ok(()),
        }
    }

    fn deeper(&self, link: String, scope: Scope) -> Result<Asker<'a>> {
        let is_cycle = self.chain.contains(&link);
        let chain = [self.chain.as_slice(), &[link]].concat();
        match is_cycle || chain.len() > MAX_CHAIN {
            true => Err(too_long(&chain)),
            false => Ok(Asker { chain, ..self.engine.at(scope) }),
        }
    }

    fn property_index(&self) -> Result<&PropertyIndex> {
        let Engine { setup, model, properties, .. } = self.engine;
        let index = || on_all_cores(|| PropertyIndex::new(model, &setup.dialect));
        properties.get_or_init(index).as_ref().map_err(Clone::clone)
    }

    fn whole_table(&self, name: &str) -> Result<DataFrame> {
        let mut is_new = false;
        let (table, reads, depth) = self.engine.tables.get(name.to_owned(), || {
            is_new = true;
            let inner = self.deeper(name.to_owned(), Scope::Project)?;
            Ok((inner.make_table(name)?, Arc::new(inner.reads.take()), inner.depth.get() + 1))
        })?;
        if is_new && table.height() >= LARGE_TABLE {
            self.engine.release_tables();
        }
        self.reads.borrow_mut().extend(reads.iter().cloned());
        self.rest_on(name, depth).map(|()| table)
    }

    fn note(&self, read: Read) {
        self.reads.borrow_mut().insert(read);
    }

    fn make_table(&self, name: &str) -> Result<DataFrame> {
        let Engine { setup, model, .. } = self.engine;
        // A user's view or table may have had the name `places` before the model did.
        let is_users = || {
            setup.definitions.library.view(name).is_some()
                || setup.tables.get(name, &setup.definitions).is_some()
        };
        if name == "derived_places" {
            return model.table("places");
        } else if model::TABLES.contains(&name) && !(name == "places" && is_users()) {
            return model.table(name);
        }
        if let Some(table) = setup.tables.get(name, &setup.definitions) {
            self.note(Read::Table(name.to_owned()));
            return table;
        }
        if name == NAMED_ELEMENTS {
            self.note(Read::NamedElements);
            return Ok(setup.named_elements.clone());
        }
        if let Some(view) = setup.native_view(name) {
            let tables = view.reads().iter().map(|name| self.whole_table(name));
            return view.make(&tables.collect::<Result<Vec<_>>>()?, self.engine);
        }
        let is_prefix = |it: &&str| setup.dialect.keys.iter().any(|key| key.starts_with(it));
        if let Some(prefix) = name.strip_prefix("facts_").filter(is_prefix) {
            let index = self.property_index()?;
            return statements::table(prefix, index, &setup.dialect, &model.attributes);
        }
        let library = &setup.definitions.library;
        let view = library.view(name);
        if let Some(table) =
            name.strip_prefix("printed_").and_then(|name| self.engine.printed(name))
        {
            self.note(Read::Anything);
            return table;
        }
        if let Some(own) = name.strip_prefix("old_").filter(|_| view.is_none()) {
            self.note(Read::Anything);
            return match self.engine.design()? {
                Some(older) => older.at(Scope::Project).whole_table(own),
                None => Ok(self.whole_table(own)?.clear()),
            };
        }
        if let Some(own) = name.strip_prefix("surveyed_").filter(|_| view.is_none()) {
            self.note(Read::Anything);
            return match &self.engine.survey {
                Some(survey) => survey.at(Scope::Project).whole_table(own),
                None => Ok(self.whole_table(own)?.clear()),
            };
        }
        let Some(file) = view else {
            let mut known: Vec<&str> = library
                .views()
                .into_keys()
                .chain(model::TABLES)
                .chain(setup.native_views.iter().map(|it| it.name()))
                .chain(setup.tables.names())
                .collect();
            known.sort_unstable();
            return Err(Error::new(format!("нет таблицы «{name}»"))
                .hint(suggestion(name, known.iter().copied())));
        };
        let table = self.run(Query::whole(file))?;
        match library.replaced_view(name).filter(|it| !Query::whole(it).is_like(Query::whole(file)))
        {
            Some(ours) => self.completed(table, ours),
            None => Ok(table),
        }
    }
}
