//! Matches the headings of a table to the columns that are expected.

use indexmap::IndexMap;

use super::{ColumnSpec, Grid, LINE_COLUMN};
use crate::error::{Error, Result};
use crate::read::cell::{Cell, Row};
use crate::text::{closest, fold_name};

/// The expected columns under every heading that they may have.
pub(super) struct Names<'a> {
    specs: &'a [ColumnSpec],
    positions: IndexMap<String, usize>,
}

/// A column of the result, and where it stands in the file, if it does.
pub(super) struct BoundColumn {
    pub spec: ColumnSpec,
    pub index: Option<usize>,
}

impl<'a> Names<'a> {
    pub(super) fn new(specs: &'a [ColumnSpec]) -> Self {
        let mut positions = IndexMap::new();
        for (position, spec) in specs.iter().enumerate() {
            positions.insert(heading_key(&spec.id), position);
            for alias in &spec.aliases {
                positions.entry(heading_key(alias)).or_insert(position);
            }
        }
        for (position, spec) in specs.iter().enumerate() {
            for (alias, unit) in
                spec.aliases.iter().flat_map(|a| spec.units.iter().map(move |u| (a, u)))
            {
                positions.entry(heading_key(&format!("{alias} {unit}"))).or_insert(position);
            }
        }
        Self { specs, positions }
    }

    /// Whether no columns are expected, so that any are taken.
    pub(super) fn is_open(&self) -> bool {
        self.specs.is_empty()
    }

    /// Whether the row would do as the header, and how many columns it names.
    pub(super) fn fit(&self, row: &Row) -> (bool, usize) {
        let mut named: Vec<usize> = row.cells.iter().filter_map(|c| self.position(c)).collect();
        named.sort_unstable();
        named.dedup();
        let mut specs = self.specs.iter().enumerate();
        let has_required =
            specs.all(|(position, spec)| !spec.required || named.contains(&position));
        (has_required && !named.is_empty(), named.len())
    }

    pub(super) fn position(&self, heading: &Cell) -> Option<usize> {
        self.positions.get(&heading_key(&heading.text()?)).copied()
    }

    fn listed(&self) -> String {
        let described = self.specs.iter().map(|spec| match spec.aliases.first() {
            Some(alias) => format!("{} («{alias}»)", spec.id),
            None => spec.id.clone(),
        });
        format!("столбцы этой таблицы: {}", described.collect::<Vec<_>>().join(", "))
    }
}

/// The form in which headings and choices are compared. Bare signs, «№» or «%», stay as they are.
pub(super) fn heading_key(text: &str) -> String {
    Some(fold_name(text)).filter(|key| !key.is_empty()).unwrap_or_else(|| text.trim().to_owned())
}

pub(super) fn bind(
    grid: &Grid,
    names: &Names,
    warnings: &mut Vec<Error>,
) -> Result<Vec<BoundColumn>> {
    let columns =
        if names.is_open() { take_as_found(grid) } else { match_specs(grid, names, warnings) };
    columns.map_err(|error| error.at(grid.row_place(&grid.header)))
}

fn headings<'a>(grid: &'a Grid) -> impl Iterator<Item = (usize, String)> + 'a {
    let cells = grid.header.cells.iter().enumerate();
    cells.filter_map(|(index, cell)| Some((index, cell.text()?.into_owned())))
}

fn take_as_found(grid: &Grid) -> Result<Vec<BoundColumn>> {
    let mut columns: Vec<BoundColumn> = Vec::new();
    for (index, id) in headings(grid) {
        if id == LINE_COLUMN || columns.iter().any(|column| column.spec.id == id) {
            let cause = format!("название столбца «{id}» уже занято");
            let hint =
                format!("названия не должны повторяться, а {LINE_COLUMN} — это номер строки");
            return Err(Error::new(cause).hint(hint));
        }
        let spec = ColumnSpec { id, ..ColumnSpec::default() };
        columns.push(BoundColumn { spec, index: Some(index) });
    }
    Ok(columns)
}

fn match_specs(grid: &Grid, names: &Names, warnings: &mut Vec<Error>) -> Result<Vec<BoundColumn>> {
    let unbound = |spec: &ColumnSpec| BoundColumn { spec: spec.clone(), index: None };
    let mut columns: Vec<BoundColumn> = names.specs.iter().map(unbound).collect();
    let mut unknown = Vec::new();
    for (index, heading) in headings(grid) {
        let Some(position) = names.position(grid.header.cell(index)) else {
            unknown.push(heading);
            continue;
        };
        if let Some(earlier) = columns[position].index.replace(index) {
            let (earlier, id) = (grid.header.cell(earlier), &columns[position].spec.id);
            let cause = format!("столбцы «{earlier}» и «{heading}» означают одно и то же: {id}");
            return Err(Error::new(cause).hint("удалите или переименуйте один из них"));
        }
    }
    let is_absent = |position: usize| columns[position].index.is_none();
    let absent = || names.positions.iter().filter(|(_, p)| is_absent(**p)).map(|(key, _)| &**key);
    let misspelt = unknown.iter().filter_map(|heading| {
        let key = closest(&heading_key(heading), absent())?;
        Some((heading, &names.specs[names.positions[key]].id))
    });
    let misspelt: Vec<_> = misspelt.collect();
    let rename = |heading, id| format!("если «{heading}» — это {id}, переименуйте столбец");
    if let Some(missing) = columns.iter().find(|c| c.spec.required && c.index.is_none()) {
        let id = &missing.spec.id;
        let likely = misspelt.iter().find(|(_, meant)| *meant == id);
        let hint = likely.map_or_else(|| names.listed(), |(heading, id)| rename(*heading, *id));
        return Err(Error::new(format!("в заголовке нет обязательного столбца {id}")).hint(hint));
    }
    if columns.iter().all(|column| column.index.is_none()) {
        return Err(Error::new("не найдена строка с названиями столбцов").hint(names.listed()));
    }
    for (heading, id) in misspelt {
        let warning = Error::new(format!("столбец «{heading}» неизвестен и пропущен"));
        warnings.push(warning.at(grid.row_place(&grid.header)).hint(rename(heading, id)));
    }
    Ok(columns)
}
