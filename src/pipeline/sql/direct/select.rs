//! One `SELECT`: its groups, its columns and their order.

use sqlparser::ast::{
    Distinct, Expr, GroupByExpr, OrderByExpr, Select, SelectItem, SelectItemQualifiedWildcardKind,
};

use super::call::{Call, count};
use super::rows::Rows;
use super::source::Source;
use super::{Outcome, Scope, Stop, decline, distinct, distinct_on, operators};
use crate::frame::{Column, Frame, Groups, Name, Picks};

type Columns = Vec<(Name, Column)>;

impl Scope<'_> {
    pub(super) fn select(&self, select: &Select, order: &[OrderByExpr]) -> Outcome<Frame> {
        let keys = match &select.group_by {
            _ if select.qualify.is_some() || select.top.is_some() || select.exclude.is_some() => {
                return decline(select);
            }
            GroupByExpr::Expressions(keys, modifiers) if modifiers.is_empty() => keys,
            other => return decline(other),
        };
        let source = self.source(select)?;
        let rows = Rows { windows: &select.named_window, ..Rows::of(self, &source) };
        let frame = match keys.is_empty().then(|| rows.projected(select, order)) {
            Some(Err(Stop::Ungrouped)) => {
                rows.grouped(&Groups::whole(source.height), false, |it| it.projected(select, order))
            }
            Some(outcome) => outcome,
            None => {
                let keys = keys.iter().map(|key| rows.value(meant(key, select, &source)));
                let groups = Groups::of(&keys.collect::<Outcome<Vec<_>>>()?, source.height);
                rows.grouped(&groups, true, |it| it.projected(select, order))
            }
        }?;
        match &select.distinct {
            None | Some(Distinct::All) => Ok(frame),
            Some(Distinct::Distinct) => Ok(distinct(frame)),
            Some(Distinct::On(keys)) => {
                let own = Source::of(frame.clone(), "");
                let keys = keys.iter().map(|key| Rows::of(self, &own).value(key));
                Ok(distinct_on(frame, &keys.collect::<Outcome<Vec<_>>>()?))
            }
        }
    }
}

/// A key of `GROUP BY` may be the position or the alias of a column.
fn meant<'a>(key: &'a Expr, select: &'a Select, source: &Source) -> &'a Expr {
    let item = match key {
        Expr::Identifier(name) if source.owner(&name.value).is_none() => {
            select.projection.iter().find(|item| output_name(item) == Some(&name.value))
        }
        _ => count(key).and_then(|position| select.projection.get(position.checked_sub(1)?)),
    };
    match item {
        Some(SelectItem::UnnamedExpr(expr) | SelectItem::ExprWithAlias { expr, .. }) => expr,
        _ => key,
    }
}

fn call_of<'a>(expr: &'a Expr, name: &str) -> Option<Call<'a>> {
    let Expr::Function(function) = expr else { return None };
    Call::of(function).ok().filter(|call| call.name == name)
}

fn output_name(item: &SelectItem) -> Option<&String> {
    match item {
        SelectItem::ExprWithAlias { alias: name, .. }
        | SelectItem::UnnamedExpr(Expr::Identifier(name)) => Some(&name.value),
        SelectItem::UnnamedExpr(Expr::CompoundIdentifier(parts)) => Some(&parts.last()?.value),
        _ => None,
    }
}

impl Rows<'_> {
    fn projected(&self, select: &Select, order: &[OrderByExpr]) -> Outcome<Frame> {
        let Some(having) = &select.having else { return self.ordered(select, order) };
        let truths = self.condition(having)?;
        let kept = operators::true_rows(truths.words().iter().map(|it| *it == 1), self.height);
        self.among(kept, |kept| kept.ordered(select, order))
    }

    fn ordered(&self, select: &Select, order: &[OrderByExpr]) -> Outcome<Frame> {
        let columns = self.columns(&select.projection)?;
        let height = columns.first().map_or(self.height, |(_, column)| column.len());
        let frame = self.scope.frame(columns, height);
        match order {
            [] => Ok(frame),
            _ if height != self.height => decline("ORDER BY beside UNNEST"),
            _ => Ok(frame.take(Rows { output: Some(&frame), ..*self }.order(order)?)),
        }
    }

    fn columns(&self, items: &[SelectItem]) -> Outcome<Columns> {
        let (mut columns, mut unnested) = (Columns::new(), None);
        for item in items {
            let table = match item {
                SelectItem::UnnamedExpr(expr) | SelectItem::ExprWithAlias { expr, .. } => {
                    let name = output_name(item).map_or(Name::EMPTY, |name| name.as_str().into());
                    let column = match self.unnest(expr)? {
                        Some((parts, rows)) if unnested.is_none() => {
                            unnested = Some((columns.len(), rows));
                            parts
                        }
                        _ => self.value(expr)?,
                    };
                    columns.push((name, column));
                    continue;
                }
                _ if self.is_grouped() => return decline(item),
                SelectItem::Wildcard(_) if item.to_string() == "*" => None,
                SelectItem::QualifiedWildcard(
                    SelectItemQualifiedWildcardKind::ObjectName(name),
                    more,
                ) if more.to_string().is_empty() => Some(name.to_string()),
                other => return decline(other),
            };
            for (table, name, column) in self.source.star(table.as_deref()) {
                let is_taken = columns.iter().any(|(own, _)| own == name)
                    || items
                        .iter()
                        .any(|it| output_name(it).is_some_and(|own| own == name.as_str()));
                let name = if is_taken { format!("{name}:{table}").into() } else { name.clone() };
                columns.push((name, column));
            }
        }
        if let Some((own, rows)) = unnested {
            let others = columns.iter_mut().enumerate().filter(|(at, _)| *at != own);
            others.for_each(|(_, (_, column))| *column = column.take(&rows));
        }
        Ok(columns)
    }

    /// Of `UNNEST(STRING_TO_ARRAY(text, separator))`: the parts, and the row that each came from.
    fn unnest(&self, expr: &Expr) -> Outcome<Option<(Column, Picks)>> {
        let outer = call_of(expr, "unnest");
        let inner = outer.and_then(|it| call_of(it.arguments.first()?, "string_to_array"));
        let Some([whole, separator]) = inner.as_ref().map(|it| &it.arguments[..]) else {
            return Ok(None);
        };
        let (wholes, separators, texts) =
            (self.text(whole)?, self.text(separator)?, self.scope.texts);
        let (mut parts, mut rows) = (Vec::new(), Vec::new());
        for row in 0..self.height {
            match texts.get(wholes.get(row)).zip(texts.get(separators.get(row))) {
                Some((whole, separator)) => parts.extend(whole.split(separator).map(Some)),
                None => parts.push(None),
            }
            rows.resize(parts.len(), row as u32);
        }
        Ok(Some((Column::of_texts(parts.into_iter(), texts), Picks::new(rows))))
    }
}
