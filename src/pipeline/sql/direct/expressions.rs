//! An expression's value in each of some rows.

use sqlparser::ast::{
    self, BinaryOperator, CastKind, CeilFloorKind, DataType, DateTimeField, Expr, OrderByExpr,
    UnaryOperator, Value,
};

use super::call::{Call, count};
use super::operators::{self, truth};
use super::rows::Rows;
use super::source::Source;
use super::{Outcome, Stop, aggregates, decline, scalars};
use crate::frame::{Column, Groups, Key, Kind, Matches, NULL, Word, of_float};

fn kind_named(data_type: &DataType) -> Outcome<Kind> {
    Ok(match data_type {
        DataType::Text => Kind::Text,
        DataType::Boolean => Kind::Boolean,
        DataType::Int(_) | DataType::Integer(_) => Kind::Int32,
        DataType::BigInt(_) => Kind::Int64,
        DataType::Double(_) => Kind::Float,
        DataType::Custom(name, _) if name.to_string() == "UINTEGER" => Kind::UInt32,
        other => return decline(other),
    })
}

impl Rows<'_> {
    pub fn keys(&self, order: &[OrderByExpr]) -> Outcome<Vec<Key>> {
        let key = |key: &OrderByExpr| {
            let is_descending = key.options.asc == Some(false);
            let has_nulls_first = key.options.nulls_first.unwrap_or(is_descending);
            match count(&key.expr) {
                Some(_) => decline("ORDER BY a position"),
                None => Ok(Key { column: self.value(&key.expr)?, is_descending, has_nulls_first }),
            }
        };
        order.iter().map(key).collect()
    }

    pub fn order(&self, order: &[OrderByExpr]) -> Outcome<Vec<u32>> {
        Ok(Groups::whole(self.height).members().sorted(&self.keys(order)?, self.scope.texts).rows)
    }

    pub fn condition(&self, expr: &Expr) -> Outcome<Column> {
        match self.value(expr)? {
            column if matches!(column.kind, Kind::Boolean | Kind::Null) => Ok(column),
            _ => decline(expr),
        }
    }

    pub fn text(&self, expr: &Expr) -> Outcome<Column> {
        Ok(self.value(expr)?.cast(Kind::Text, self.scope.texts)?)
    }

    pub fn values(&self, all: &[&Expr]) -> Outcome<Vec<Column>> {
        all.iter().map(|expr| self.value(expr)).collect()
    }

    pub fn value(&self, expr: &Expr) -> Outcome<Column> {
        let texts = self.scope.texts;
        let negated_if = |is_negated: bool, it| if is_negated { operators::not(&it) } else { it };
        let scalar = |name: &str, arguments: &[&Expr]| {
            scalars::call(name, self.values(arguments)?, self.height, texts)
        };
        const WHOLE: CeilFloorKind = CeilFloorKind::DateTimeField(DateTimeField::NoDateTime);
        Ok(match expr {
            Expr::Identifier(name) => self.column(None, &name.value)?,
            Expr::CompoundIdentifier(parts) if parts.len() == 2 => {
                self.column(Some(&parts[0].value), &parts[1].value)?
            }
            Expr::Value(literal) => self.literal(&literal.value)?,
            Expr::Nested(inner) => self.value(inner)?,
            Expr::IsNull(inner) => self.value(inner)?.map(Kind::Boolean, |it| truth(it == NULL)),
            Expr::IsNotNull(inner) => self.value(inner)?.map(Kind::Boolean, |it| truth(it != NULL)),
            Expr::IsDistinctFrom(left, right) => {
                let sides = [self.value(left)?, self.value(right)?];
                let [left, right] = operators::comparable(sides, texts)?;
                left.zip(&right, Kind::Boolean, |a, b| truth(a != b))
            }
            Expr::UnaryOp { op: UnaryOperator::Not, expr } => {
                operators::not(&self.condition(expr)?)
            }
            Expr::UnaryOp { op: UnaryOperator::Minus, expr } => {
                let operand = self.value(expr)?;
                let kind = if operand.kind == Kind::Literal { Kind::Int32 } else { Kind::Literal };
                let zero = Column::same(kind, 0, self.height);
                operators::binary(&BinaryOperator::Minus, [zero, operand], texts)?
            }
            Expr::BinaryOp { left, op: BinaryOperator::PGRegexMatch, right } => {
                scalar("~", &[left, right])?
            }
            Expr::BinaryOp { left, op: BinaryOperator::PGRegexNotMatch, right } => {
                operators::not(&scalar("~", &[left, right])?)
            }
            Expr::BinaryOp { left, op: BinaryOperator::StringConcat, right } => {
                scalar("||", &[left, right])?
            }
            Expr::BinaryOp { left, op, right } => {
                let left = self.value(left)?;
                // Where the left side has settled every row, the right one gives only its kind.
                let settling = match op {
                    BinaryOperator::And => Some(0),
                    BinaryOperator::Or => Some(1),
                    _ => None,
                };
                if left.kind == Kind::Boolean && settling.is_some() && left.constant() == settling {
                    return self.among(Vec::new(), |none| none.condition(right)).and(Ok(left));
                }
                operators::binary(op, [left, self.value(right)?], texts)?
            }
            Expr::Between { expr, negated, low, high } => {
                let value = self.value(expr)?;
                let side =
                    |op, bound| operators::binary(&op, [value.clone(), self.value(bound)?], texts);
                let sides = [side(BinaryOperator::GtEq, low)?, side(BinaryOperator::LtEq, high)?];
                negated_if(*negated, operators::binary(&BinaryOperator::And, sides, texts)?)
            }
            Expr::InList { expr, list, negated } => {
                let one = Source::one_row();
                let items = list.iter().map(|item| Rows::of(self.scope, &one).value(item));
                let (kind, items) = operators::alike(items.collect::<Outcome<_>>()?, texts)?;
                negated_if(*negated, self.is_in(self.value(expr)?, Column::stacked(kind, &items))?)
            }
            Expr::InSubquery { expr, subquery, negated } => match self.value(expr)? {
                _ if self.height == 0 => Column::same(Kind::Boolean, NULL, 0),
                value => match &self.scope.query(subquery)?.columns[..] {
                    [(_, set)] => negated_if(*negated, self.is_in(value, set.clone())?),
                    _ => return decline(subquery),
                },
            },
            Expr::Like { negated, any: false, expr, pattern, escape_char: None } => {
                negated_if(*negated, scalar("like", &[expr, pattern])?)
            }
            Expr::Cast { kind: CastKind::Cast, expr, data_type, format: None, .. } => {
                self.value(expr)?.cast(kind_named(data_type)?, texts)?
            }
            Expr::Floor { expr, field } if *field == WHOLE => scalar("floor", &[expr])?,
            Expr::Ceil { expr, field } if *field == WHOLE => scalar("ceil", &[expr])?,
            Expr::Case { operand, conditions, else_result, .. } => {
                self.case(operand.as_deref(), conditions, else_result.as_deref())?
            }
            Expr::Function(function) => self.call(function)?,
            other => return decline(other),
        })
    }

    fn literal(&self, value: &Value) -> Outcome<Column> {
        let (kind, word) = match value {
            Value::Null => (Kind::Null, NULL),
            Value::Boolean(it) => (Kind::Boolean, truth(*it)),
            Value::SingleQuotedString(text) => {
                (Kind::Text, self.scope.texts.word(&text.replace("''", "'")))
            }
            Value::Number(digits, _) => match (digits.parse::<Word>(), digits.parse()) {
                (Ok(whole), _) if i32::try_from(whole).is_ok() => (Kind::Literal, whole),
                (Ok(whole), _) => (Kind::Int64, whole),
                (_, Ok(number)) if digits.contains('.') => (Kind::Float, of_float(number)),
                _ => return decline(digits),
            },
            other => return decline(other),
        };
        Ok(Column::same(kind, word, self.height))
    }

    /// As SQL has it: unknown for a null, and for a stranger to a set that holds one.
    fn is_in(&self, value: Column, set: Column) -> Outcome<Column> {
        let [value, set] = operators::comparable([value, set], self.scope.texts)?;
        let members = set.words();
        let absent = if members.contains(&NULL) { NULL } else { 0 };
        let answer = |word: Word, is_found: bool| match word {
            NULL if !members.is_empty() => NULL,
            _ if is_found => 1,
            _ => absent,
        };
        if members.len() <= 8 {
            return Ok(value.map(Kind::Boolean, |word| answer(word, members.contains(&word))));
        }
        let matches = Matches::new(&[[value.clone(), set.clone()]], [self.height, set.len()]);
        let words = value.words();
        let answers = words.iter().zip(matches.are_found()).map(|(word, is)| answer(*word, is));
        Ok(Column::new(Kind::Boolean, answers.collect()))
    }

    fn call(&self, function: &ast::Function) -> Outcome<Column> {
        let call = Call::of(function)?;
        if let Some(window) = &function.over {
            return Ok(self.own(self.all().window(&call, window)?));
        } else if aggregates::NAMES.contains(&call.name.as_str()) {
            let (groups, _) = self.groups.ok_or(Stop::Ungrouped)?;
            return Ok(self.own(self.all().aggregate(&call, groups)?));
        } else if call.name == "coalesce" {
            return self.coalesce(&call.arguments);
        }
        let (arguments, texts) = (self.values(&call.arguments)?, self.scope.texts);
        match self.scope.registry.get(&call.name) {
            Some(ours) => Ok(ours.call(&call.name, arguments, self.height, texts)?),
            None => scalars::call(&call.name, arguments, self.height, texts),
        }
    }
}
