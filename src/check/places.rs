//! Where the elements of a letter are: their names and storeys, and pictures of them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use serde::Deserialize;

use crate::model::Mesh;
use crate::render::{Backdrop, Raster, Stage};

/// A row of the query `letter_elements`.
#[derive(Deserialize)]
pub(crate) struct Element {
    pub(super) element: u32,
    guid: Option<String>,
    pub(super) class: Option<String>,
    name: Option<String>,
    long_name: Option<String>,
    pub(super) file: Option<String>,
    storey: Option<u32>,
    pub(super) storey_name: Option<String>,
    is_solid: bool,
}

/// A row of the query `letter_parts`.
#[derive(Deserialize)]
pub(crate) struct Part {
    whole: u32,
    part: u32,
}

#[derive(Default)]
pub(super) struct View {
    /// Each with its caption.
    pub pictures: Vec<(Arc<Raster>, String)>,
    /// The one that tells most.
    pub snapshot: Option<Arc<Raster>>,
    /// The centre and the diagonal of what is lit.
    pub extent: Option<([f64; 3], f64)>,
}

pub(crate) struct Places {
    /// By key.
    elements: Vec<Element>,
    keys: HashMap<String, Vec<u32>>,
    parts: HashMap<u32, Vec<u32>>,
    solid: Vec<u32>,
    stage: Stage,
    /// By storey; with none, of the whole.
    backdrops: HashMap<Option<u32>, Option<Backdrop>>,
    views: HashMap<Vec<u32>, View>,
    pub(super) has_several_files: bool,
}

impl Element {
    pub(super) fn title(&self) -> String {
        let long_name = self.long_name.iter().filter(|it| Some(*it) != self.name.as_ref());
        Vec::from_iter(self.name.iter().chain(long_name).map(String::as_str)).join(" ")
    }
}

impl Places {
    pub fn new(elements: Vec<Element>, members: &[Part], mesh: Mesh) -> Self {
        let (mut keys, mut parts) = (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for it in &elements {
            it.guid.iter().for_each(|guid| keys.entry(guid.clone()).or_default().push(it.element));
        }
        members.iter().for_each(|it| parts.entry(it.whole).or_default().push(it.part));
        let stage = Stage::new(mesh);
        let drawn = || elements.iter().filter(|it| stage.has_body(it.element));
        // A model of rooms alone is drawn by its rooms.
        let has_solids = drawn().any(|it| it.is_solid);
        let solid = drawn().filter(|it| it.is_solid || !has_solids).map(|it| it.element).collect();
        let has_several_files =
            BTreeSet::from_iter(elements.iter().flat_map(|it| &it.file)).len() > 1;
        let (backdrops, views) = Default::default();
        Self { elements, keys, parts, solid, stage, backdrops, views, has_several_files }
    }

    pub(super) fn element(&self, guid: &str) -> Option<&Element> {
        self.elements.get(*self.keys.get(guid)?.first()? as usize)
    }

    /// The names of the buildings, or else of the files.
    pub(super) fn subject(&self) -> String {
        let buildings =
            self.elements.iter().filter(|it| it.class.as_deref() == Some("IfcBuilding"));
        let names = BTreeSet::from_iter(buildings.map(Element::title).filter(|it| !it.is_empty()));
        let files = || self.elements.iter().filter_map(|it| it.file.clone()).collect();
        let (kind, names) =
            if names.is_empty() { ("Модель", files()) } else { ("Объект", names) };
        format!("{kind}: {}", Vec::from_iter(names).join("; "))
    }

    pub(super) fn cover(&mut self) -> Option<Arc<Raster>> {
        self.view(&[]).snapshot.clone()
    }

    /// The bodies of these elements and of their parts, sorted.
    fn bodies(&self, guids: &[&str]) -> Vec<u32> {
        let mut waiting =
            Vec::from_iter(guids.iter().filter_map(|it| self.keys.get(*it)).flatten());
        let mut found = BTreeSet::new();
        while let Some(key) = waiting.pop() {
            if found.insert(*key) {
                waiting.extend(self.parts.get(key).into_iter().flatten());
            }
        }
        found.into_iter().filter(|it| self.stage.has_body(*it)).collect()
    }

    fn storey(&self, key: u32) -> Option<u32> {
        self.elements.get(key as usize)?.storey
    }

    /// The storey that has most of them, and those that it has.
    fn busiest_storey(&self, lit: &[u32]) -> Option<(u32, Vec<u32>)> {
        let mut by_storey: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        for key in lit {
            self.storey(*key)
                .into_iter()
                .for_each(|it| by_storey.entry(it).or_default().push(*key));
        }
        by_storey.into_iter().rev().max_by_key(|it| it.1.len())
    }

    fn backdrop(&self, storey: Option<u32>, lit: &[u32]) -> Option<Backdrop> {
        let own = self.solid.iter().copied().filter(|it| self.storey(*it) == storey);
        match storey {
            Some(_) => self.stage.plan(&Vec::from_iter(own), &self.solid, lit),
            None => self.stage.overview(&self.solid, lit),
        }
    }

    fn picture(&mut self, storey: Option<u32>, lit: &[u32]) -> Option<Arc<Raster>> {
        /// Each takes some ten megabytes.
        const MOST_KEPT: usize = 6;
        if !self.backdrops.contains_key(&storey) {
            if self.backdrops.len() == MOST_KEPT {
                self.backdrops.retain(|storey, _| storey.is_none());
            }
            self.backdrops.insert(storey, self.backdrop(storey, &[]));
        }
        Some(Arc::new(
            match self.backdrops[&storey].as_ref().filter(|it| self.stage.fits(it, lit)) {
                Some(usual) => self.stage.picture(usual, lit),
                None => self.stage.picture(&self.backdrop(storey, lit)?, lit),
            },
        ))
    }

    /// Of a few elements that stand together.
    pub(super) fn snapshot(&mut self, guids: &[&str]) -> Option<Arc<Raster>> {
        let lit = self.bodies(guids);
        self.picture(self.busiest_storey(&lit).map(|it| it.0), &lit)
    }

    /// What has no body, such as the building itself, has no pictures but the snapshot of the whole.
    pub(super) fn view(&mut self, guids: &[&str]) -> &View {
        let lit = self.bodies(guids);
        if !self.views.contains_key(&lit) {
            let snapshot = self.picture(None, &lit);
            let extent = self.stage.extent(if lit.is_empty() { &self.solid } else { &lit });
            let whole = snapshot.clone().filter(|_| !lit.is_empty());
            let pictures = Vec::from_iter(whole.map(|it| (it, "Общий вид".to_owned())));
            let mut view = View { pictures, snapshot, extent };
            if let Some((storey, own)) = self.busiest_storey(&lit)
                && let Some(plan) = self.picture(Some(storey), &own)
            {
                let name = self.elements[storey as usize].name.clone().unwrap_or_default();
                let is_all = own.len() == lit.len();
                let rest = if is_all { "" } else { ", где их больше всего" };
                view.snapshot = if is_all { Some(plan.clone()) } else { view.snapshot };
                view.pictures.push((plan, format!("План этажа «{name}»{rest}")));
            }
            self.views.insert(lit.clone(), view);
        }
        &self.views[&lit]
    }
}
