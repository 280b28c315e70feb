//! What a record has of what a facet asks for.

use std::borrow::Cow;

use super::constraint::Found;
use super::{Cardinality, Constraint};

pub(super) enum Finding {
    Met,
    /// The record has nothing of the kind.
    Absent(&'static str),
    /// It has something else.
    Wrong(String),
}

impl Finding {
    pub fn is_met(&self) -> bool {
        matches!(self, Self::Met)
    }

    /// Why a requirement of this cardinality fails, if it does.
    pub fn objection(self, cardinality: Cardinality) -> Option<Cow<'static, str>> {
        match (self, cardinality) {
            (Self::Met, Cardinality::Prohibited) => Some("есть то, что запрещено".into()),
            (Self::Absent(reason), Cardinality::Required) => Some(reason.into()),
            (Self::Wrong(reason), Cardinality::Required | Cardinality::Optional) => {
                Some(reason.into())
            }
            _ => None,
        }
    }

    /// Met when any of the values is admitted.
    pub fn of_values(found: &[Found], wanted: Option<&Constraint>) -> Self {
        match wanted.is_none_or(|wanted| found.iter().any(|found| wanted.admits(*found))) {
            true => Self::Met,
            false if found.is_empty() => Self::Wrong("значение не задано".to_owned()),
            false => Self::Wrong(format!(
                "значение «{}»",
                found.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")
            )),
        }
    }
}
