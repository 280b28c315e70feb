//! `FROM` and `WHERE`: tables joined and filtered.

use sqlparser::ast::{
    BinaryOperator, Expr, Ident, Join, JoinConstraint, JoinOperator, Select, TableFactor,
};

use super::rows::Rows;
use super::source::Source;
use super::{Outcome, Scope, Stop, decline, operators};
use crate::frame::{Column, Matches};

fn conjuncts<'a>(condition: &'a Expr, all: &mut Vec<&'a Expr>) {
    match condition {
        Expr::Nested(inner) => conjuncts(inner, all),
        Expr::BinaryOp { left, op: BinaryOperator::And, right } => {
            conjuncts(left, all);
            conjuncts(right, all);
        }
        other => all.push(other),
    }
}

impl Scope<'_> {
    /// With `WHERE` applied: each of its conditions as soon as the tables that it names are joined.
    pub(super) fn source(&self, select: &Select) -> Outcome<Source> {
        let (mut source, joins) = match &select.from[..] {
            [] => (Source::one_row(), &[][..]),
            [from] => (self.relation(&from.relation)?, &from.joins[..]),
            _ => return decline("a list of tables"),
        };
        let mut conditions = Vec::new();
        select.selection.iter().for_each(|it| conjuncts(it, &mut conditions));
        let is_full = |join: &Join| matches!(join.join_operator, JoinOperator::FullOuter(_));
        for join in joins {
            if !joins.iter().any(is_full) {
                self.filter_early(&mut source, &mut conditions)?;
            }
            self.join(&mut source, join)?;
        }
        conditions.into_iter().try_for_each(|condition| self.filter(&mut source, condition))?;
        Ok(source)
    }

    fn relation(&self, relation: &TableFactor) -> Outcome<Source> {
        let (frame, name, alias) = match relation {
            TableFactor::Table { name, alias, args: None, .. } => {
                let Some(name) = name.0.first().and_then(|part| part.as_ident()) else {
                    return decline(name);
                };
                (self.table(name)?, name.value.as_str(), alias)
            }
            TableFactor::Derived { lateral: false, subquery, alias, .. } => {
                (self.query(subquery)?, "", alias)
            }
            other => return decline(other),
        };
        match alias {
            Some(alias) if !alias.columns.is_empty() => decline(alias),
            _ => Ok(Source::of(frame, alias.as_ref().map_or(name, |alias| &alias.name.value))),
        }
    }

    fn filter(&self, source: &mut Source, condition: &Expr) -> Outcome<()> {
        let truths = Rows::of(self, source).condition(condition)?;
        if truths.constant() != Some(1) {
            source.keep_where(truths.words().iter().map(|word| *word == 1));
        }
        Ok(())
    }

    /// Leaves the conditions that name further tables, which a trial on no rows shows.
    fn filter_early(&self, source: &mut Source, conditions: &mut Vec<&Expr>) -> Outcome<()> {
        for condition in std::mem::take(conditions) {
            match Rows::of(self, source).among(Vec::new(), |none| none.value(condition)) {
                Ok(_) => self.filter(source, condition)?,
                Err(Stop::Declined(_)) => conditions.push(condition),
                Err(other) => return Err(other),
            }
        }
        Ok(())
    }

    fn join(&self, left: &mut Source, join: &Join) -> Outcome<()> {
        use JoinOperator::*;
        let right = self.relation(&join.relation)?;
        let (Join(on) | Inner(on) | CrossJoin(on) | Left(on) | LeftOuter(on) | FullOuter(on)
        | Semi(on) | Anti(on)) = &join.join_operator
        else {
            return decline(join);
        };
        let matches = Matches::new(&self.keys(left, &right, on)?, [left.height, right.height]);
        let pairs = match &join.join_operator {
            Semi(_) | Anti(_) => {
                let is_wanted = matches!(join.join_operator, Semi(_));
                left.keep_where(matches.are_found().map(|is_found| is_found == is_wanted));
                return Ok(());
            }
            Left(_) | LeftOuter(_) => matches.pairs(true, false),
            FullOuter(_) => matches.pairs(true, true),
            _ => matches.pairs(false, false),
        };
        left.join(right, pairs);
        Ok(())
    }

    /// The joined table is on the right of each equality: see [`super::super::joins`].
    fn keys(
        &self,
        left: &Source,
        right: &Source,
        on: &JoinConstraint,
    ) -> Outcome<Vec<[Column; 2]>> {
        let key = |ours: &Expr, theirs: &Expr| {
            let sides = [Rows::of(self, left).value(ours)?, Rows::of(self, right).value(theirs)?];
            operators::comparable(sides, self.texts)
        };
        match on {
            JoinConstraint::None => Ok(Vec::new()),
            JoinConstraint::Using(names) => {
                let names = names.iter().map(|name| Expr::Identifier(Ident::new(name.to_string())));
                names.map(|name| key(&name, &name)).collect()
            }
            JoinConstraint::On(condition) => {
                let mut equalities = Vec::new();
                conjuncts(condition, &mut equalities);
                let of_equality = |equality: &Expr| match equality {
                    Expr::BinaryOp { left, op: BinaryOperator::Eq, right } => key(left, right),
                    other => decline(other),
                };
                equalities.into_iter().map(of_equality).collect()
            }
            JoinConstraint::Natural => decline("NATURAL JOIN"),
        }
    }
}
