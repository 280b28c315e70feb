//! Arithmetic, comparisons and logic on whole columns.

use std::cmp::Ordering;
use std::sync::Arc;

use sqlparser::ast::BinaryOperator;

use super::{Outcome, decline};
use crate::frame::{Column, Kind, NULL, Texts, Word, as_float, float_order, of_float};

#[inline]
pub(super) fn truth(is_so: bool) -> Word {
    is_so.into()
}

pub(super) fn not(column: &Column) -> Column {
    column.map(Kind::Boolean, |word| if word == NULL { NULL } else { word ^ 1 })
}

/// With no branch for a processor to guess wrong.
pub(super) fn true_rows(truths: impl Iterator<Item = bool>, height: usize) -> Vec<u32> {
    let (mut rows, mut count) = (vec![0; height + 1], 0);
    for (is_true, row) in truths.zip(0..) {
        rows[count] = row;
        count += usize::from(is_true);
    }
    rows.truncate(count);
    rows.shrink_to_fit();
    rows
}

/// Takes out the rows whose cells are true.
pub(super) fn split_off(rows: &mut Vec<u32>, truths: &Column) -> Vec<u32> {
    match truths.constant() {
        Some(1) => return std::mem::take(rows),
        Some(_) => return Vec::new(),
        None => {}
    }
    let (mut taken, mut count) = (vec![0; rows.len()], 0);
    for (at, word) in truths.words().iter().enumerate() {
        (taken[count], rows[at - count]) = (rows[at], rows[at]);
        count += usize::from(*word == 1);
    }
    taken.truncate(count);
    rows.truncate(rows.len() - count);
    taken
}

/// One column from parts, each with the rows that it fills. The other rows are null.
pub(super) fn woven(
    parts: Vec<(Column, Vec<u32>)>,
    height: usize,
    texts: &Arc<Texts>,
) -> Outcome<Column> {
    let (columns, places): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    let (kind, columns) = alike(columns, texts)?;
    if let Some(whole) = columns.iter().find(|column| column.len() == height) {
        return Ok(whole.clone());
    } else if places.iter().all(Vec::is_empty) {
        return Ok(Column::same(kind, NULL, height));
    }
    let mut words = vec![NULL; height];
    for (column, rows) in columns.iter().zip(places) {
        rows.iter().zip(&*column.words()).for_each(|(row, word)| words[*row as usize] = *word);
    }
    Ok(Column::new(kind, words))
}

/// The columns in the kind that holds them all.
pub(super) fn alike(columns: Vec<Column>, texts: &Arc<Texts>) -> Outcome<(Kind, Vec<Column>)> {
    let kind = columns.iter().fold(Kind::Null, |kind, column| kind.joint(column.kind));
    Ok((kind, columns.iter().map(|it| it.cast(kind, texts)).collect::<Result<_, _>>()?))
}

/// [`alike`], unless one is a text and the other a number.
pub(super) fn comparable([left, right]: [Column; 2], texts: &Arc<Texts>) -> Outcome<[Column; 2]> {
    let kind = left.kind.joint(right.kind);
    if kind == Kind::Text
        && [left.kind, right.kind].iter().any(|it| ![kind, Kind::Null].contains(it))
    {
        return decline("a text beside a number");
    }
    Ok([left.cast(kind, texts)?, right.cast(kind, texts)?])
}

/// Of two words of one kind, neither null.
#[inline]
pub(super) fn compare(kind: Kind, texts: &Texts, a: Word, b: Word) -> Ordering {
    match kind {
        Kind::Text if a != b => texts.get(a).cmp(&texts.get(b)),
        Kind::Float => float_order(a).cmp(&float_order(b)),
        _ => a.cmp(&b),
    }
}

/// A null on either side gives a null.
fn strict([left, right]: &[Column; 2], kind: Kind, work: impl Fn(Word, Word) -> Word) -> Column {
    if left.constant() == Some(NULL) || right.constant() == Some(NULL) {
        return Column::same(kind, NULL, left.len());
    }
    left.zip(right, kind, |a, b| if a == NULL || b == NULL { NULL } else { work(a, b) })
}

pub(super) fn on_floats(
    sides: [Column; 2],
    texts: &Arc<Texts>,
    work: impl Fn(f64, f64) -> f64,
) -> Outcome<Column> {
    if sides.iter().any(|side| side.kind == Kind::Text) {
        return decline("arithmetic on a text");
    }
    let sides = [sides[0].cast(Kind::Float, texts)?, sides[1].cast(Kind::Float, texts)?];
    Ok(strict(&sides, Kind::Float, |a, b| of_float(work(as_float(a), as_float(b)))))
}

/// Integers of 32 bits wrap around, as in Polars.
#[inline]
pub(super) fn wrapped(kind: Kind, word: Word) -> Word {
    match kind {
        Kind::UInt32 => (word as u32).into(),
        Kind::Literal | Kind::Int32 => (word as i32).into(),
        _ => word,
    }
}

pub(super) fn binary(
    operator: &BinaryOperator,
    sides: [Column; 2],
    texts: &Arc<Texts>,
) -> Outcome<Column> {
    use BinaryOperator::*;
    let sides = comparable(sides, texts)?;
    let kind = sides[0].kind;
    let ordered = |wanted: [bool; 3]| {
        let answer = |a, b| truth(wanted[(compare(kind, texts, a, b) as i8 + 1) as usize]);
        strict(&sides, Kind::Boolean, answer)
    };
    let on_integers =
        |work: fn(Word, Word) -> Word| strict(&sides, kind, |a, b| wrapped(kind, work(a, b)));
    let is_logic = matches!(kind, Kind::Boolean | Kind::Null);
    Ok(match operator {
        Eq => strict(&sides, Kind::Boolean, |a, b| truth(a == b)),
        NotEq => strict(&sides, Kind::Boolean, |a, b| truth(a != b)),
        Lt => ordered([true, false, false]),
        LtEq => ordered([true, true, false]),
        Gt => ordered([false, false, true]),
        GtEq => ordered([false, true, true]),
        And if is_logic => {
            sides[0].zip(&sides[1], Kind::Boolean, |a, b| if a.min(b) == 0 { 0 } else { a.max(b) })
        }
        Or if is_logic => sides[0]
            .zip(&sides[1], Kind::Boolean, |a, b| if a == 1 || b == 1 { 1 } else { a.max(b) }),
        Plus if kind.is_integer() => on_integers(Word::wrapping_add),
        Minus if kind.is_integer() => on_integers(Word::wrapping_sub),
        Multiply if kind.is_integer() => on_integers(Word::wrapping_mul),
        Modulo if kind.is_integer() && sides[1].constant().is_some_and(|it| it > 0) => {
            on_integers(Word::rem_euclid)
        }
        Plus if kind == Kind::Float => on_floats(sides, texts, |a, b| a + b)?,
        Minus if kind == Kind::Float => on_floats(sides, texts, |a, b| a - b)?,
        Multiply if kind == Kind::Float => on_floats(sides, texts, |a, b| a * b)?,
        Modulo if kind == Kind::Float => on_floats(sides, texts, |a, b| a - b * (a / b).floor())?,
        Divide => on_floats(sides, texts, |a, b| a / b)?,
        other => return decline(other),
    })
}
