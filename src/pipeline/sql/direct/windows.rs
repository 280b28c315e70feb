//! Functions with `OVER`: a value for each row, from the rows of its partition.

use std::cell::OnceCell;
use std::rc::Rc;

use sqlparser::ast::{NamedWindowExpr, WindowSpec, WindowType};

use super::call::Call;
use super::rows::Rows;
use super::source::Partitions;
use super::{Outcome, aggregates, decline, operators};
use crate::frame::{Column, Groups, Kind, Members, NULL, Picks, Word, as_float, of_float};

/// `fill` gets each partition's rows in order, and the words of all rows.
fn by_partition(kind: Kind, members: &Members, fill: impl Fn(&[u32], &mut [Word])) -> Column {
    let mut words = vec![NULL; members.rows.len()];
    members.iter().for_each(|rows| fill(rows, &mut words));
    Column::new(kind, words)
}

impl<'a> Rows<'a> {
    fn specification<'b>(&self, window: &'b WindowType) -> Outcome<&'b WindowSpec>
    where
        'a: 'b,
    {
        let own = match window {
            WindowType::WindowSpec(own) => Some(own),
            WindowType::NamedWindow(name) => self.windows.iter().find_map(|it| match &it.1 {
                NamedWindowExpr::WindowSpec(own) if it.0.value == name.value => Some(own),
                _ => None,
            }),
        };
        let is_running = |it: &&WindowSpec| {
            it.window_name.is_none()
                && it.window_frame.as_ref().is_none_or(|frame| {
                    let start = format!("{} {}", frame.units, frame.start_bound);
                    frame.end_bound.is_none() && start == "ROWS UNBOUNDED PRECEDING"
                })
        };
        own.filter(is_running).map_or_else(|| decline(window), Ok)
    }

    fn partitions(&self, window: &WindowSpec) -> Outcome<Rc<Partitions>> {
        if let Some((_, known)) = self.source.windows.borrow().iter().find(|(own, _)| own == window)
        {
            return Ok(known.clone());
        }
        let groups = Groups::of(&self.values(&Vec::from_iter(&window.partition_by))?, self.height);
        let mut keys = self.keys(&window.order_by)?;
        // Polars does so within a window, whatever the query says.
        keys.iter_mut().for_each(|key| key.has_nulls_first = true);
        let partitions = Rc::new(Partitions { groups, keys, members: OnceCell::new() });
        self.source.windows.borrow_mut().push((window.clone(), partitions.clone()));
        Ok(partitions)
    }

    pub fn window(&self, call: &Call, window: &WindowType) -> Outcome<Column> {
        let (specification, name) = (self.specification(window)?, call.name.as_str());
        let Partitions { groups, keys, members } = &*self.partitions(specification)?;
        if keys.is_empty() && aggregates::NAMES.contains(&name) {
            return Ok(self.aggregate(call, groups)?.take(&Picks::new(groups.of_row.clone())));
        }
        let members = members.get_or_init(|| groups.members().sorted(keys, self.scope.texts));
        let arguments = self.values(&call.arguments)?;
        Ok(match (name, &arguments[..]) {
            ("row_number", []) => by_partition(Kind::UInt32, members, |rows, words| {
                rows.iter().zip(1..).for_each(|(row, number)| words[*row as usize] = number)
            }),
            ("dense_rank", []) => by_partition(Kind::UInt32, members, |rows, words| {
                let cells = |row: u32| keys.iter().map(move |key| key.column.get(row as usize));
                let ties = rows.chunk_by(|a, b| cells(*a).eq(cells(*b)));
                for (tie, rank) in ties.filter(|tie| !cells(tie[0]).eq([NULL])).zip(1..) {
                    tie.iter().for_each(|row| words[*row as usize] = rank);
                }
            }),
            ("first_value", [values]) => by_partition(values.kind, members, |rows, words| {
                rows.iter().for_each(|row| words[*row as usize] = values.get(rows[0] as usize))
            }),
            ("lead", [values]) => by_partition(values.kind, members, |rows, words| {
                rows.windows(2).for_each(|it| words[it[0] as usize] = values.get(it[1] as usize))
            }),
            ("sum", [values]) if values.constant() == Some(NULL) => values.clone(),
            ("sum", [values]) if values.kind == Kind::Float || values.kind.is_integer() => {
                let add = |a: Word, b: Word| match values.kind {
                    _ if a == NULL || b == NULL => a.min(b),
                    Kind::Float => of_float(as_float(a) + as_float(b)),
                    kind => operators::wrapped(kind, a.wrapping_add(b)),
                };
                by_partition(values.kind, members, |rows, words| {
                    rows.iter().map(|row| *row as usize).fold(NULL, |sum, row| {
                        words[row] = add(sum, values.get(row));
                        words[row]
                    });
                })
            }
            _ => return decline(name),
        })
    }
}
