//! `CASE` and `COALESCE`, whose parts each see only some of the rows.

use sqlparser::ast::{BinaryOperator, CaseWhen, Expr};

use super::rows::Rows;
use super::{Outcome, operators};
use crate::frame::{Column, Kind, NULL};

impl Rows<'_> {
    /// Each result is worked out only for the rows that take it.
    pub fn case(
        &self,
        operand: Option<&Expr>,
        branches: &[CaseWhen],
        otherwise: Option<&Expr>,
    ) -> Outcome<Column> {
        let (mut rest, mut parts) = (Vec::from_iter(0..self.height as u32), Vec::new());
        for CaseWhen { condition, result } in branches {
            let truths = self.among(rest.clone(), |rows| match operand {
                None => rows.condition(condition),
                Some(operand) => {
                    let sides = [rows.value(operand)?, rows.value(condition)?];
                    operators::binary(&BinaryOperator::Eq, sides, self.scope.texts)
                }
            })?;
            let taking = operators::split_off(&mut rest, &truths);
            parts.push((self.among(taking.clone(), |rows| rows.value(result))?, taking));
        }
        if let Some(result) = otherwise {
            parts.push((self.among(rest.clone(), |rows| rows.value(result))?, rest));
        }
        operators::woven(parts, self.height, self.scope.texts)
    }

    /// Each argument is worked out only for the rows that the earlier ones leave empty.
    pub fn coalesce(&self, arguments: &[&Expr]) -> Outcome<Column> {
        let Some((first, others)) = arguments.split_first() else {
            return Ok(Column::same(Kind::Null, NULL, self.height));
        };
        let (known, texts) = (self.value(first)?, self.scope.texts);
        if others.is_empty() {
            return Ok(known);
        }
        let empty = match known.constant() {
            Some(NULL) => Vec::from_iter(0..self.height as u32),
            Some(_) => Vec::new(),
            None => operators::true_rows(known.words().iter().map(|it| *it == NULL), self.height),
        };
        let filling = self.among(empty.clone(), |rows| rows.coalesce(others))?;
        let kind = known.kind.joint(filling.kind);
        let (known, filling) = (known.cast(kind, texts)?, filling.cast(kind, texts)?);
        if filling.len() == self.height {
            return Ok(filling);
        } else if empty.is_empty() || filling.constant() == Some(NULL) {
            return Ok(known);
        }
        let mut words = known.words().into_owned();
        empty.iter().zip(&*filling.words()).for_each(|(row, word)| words[*row as usize] = *word);
        Ok(Column::new(kind, words))
    }
}
