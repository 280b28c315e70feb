//! buildingSMART IDS 1.0: specifications, and the verdict of a model on each.

mod constraint;
mod describe;
mod export;
mod facets;
mod finding;
mod parse;
mod properties;
mod subject;

use std::borrow::Cow;
use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use self::constraint::{Constraint, Limit};
pub(crate) use self::export::export;
pub(crate) use self::parse::parse;
use self::subject::Subject;
use crate::read::step::{RecordId, StepFile};

#[derive(Debug, Clone)]
pub(crate) struct Specification {
    pub name: String,
    pub instructions: Option<String>,
    /// Whether the model must, may or must not have objects that it applies to.
    pub cardinality: Cardinality,
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Requirement>,
}

#[derive(Debug, Clone)]
pub(crate) struct Requirement {
    pub facet: Facet,
    pub cardinality: Cardinality,
    pub instructions: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cardinality {
    Required,
    Optional,
    Prohibited,
}

#[derive(Debug, Clone)]
pub(crate) enum Facet {
    Entity(Entity),
    Attribute {
        name: Constraint,
        value: Option<Constraint>,
    },
    Property(Box<Property>),
    Classification {
        system: Option<Constraint>,
        value: Option<Constraint>,
    },
    Material {
        value: Option<Constraint>,
    },
    /// With no relation, any of them, in any mixture.
    PartOf {
        relation: Option<String>,
        whole: Entity,
    },
}

#[derive(Debug, Clone)]
pub(crate) struct Entity {
    /// In upper case. Subclasses do not match.
    pub name: Constraint,
    pub predefined_type: Option<Constraint>,
}

#[derive(Debug, Clone)]
pub(crate) struct Property {
    pub set: Constraint,
    pub name: Constraint,
    /// In upper case. An IDS file can give only a simple value here.
    pub data_type: Option<Constraint>,
    pub value: Option<Constraint>,
}

/// What a project's files show about one specification.
#[derive(Debug, Default)]
pub(crate) struct Verdict {
    pub applicable: usize,
    /// How many of the applicable objects fail.
    pub failed: usize,
    pub failures: Vec<Failure>,
}

#[derive(Debug)]
pub(crate) struct Failure {
    /// The position of the requirement; `None` when the object itself is prohibited.
    pub requirement: Option<usize>,
    pub reason: Cow<'static, str>,
    /// Shared, since one object may fail dozens of requirements.
    pub object: Arc<Object>,
}

#[derive(Debug, Clone)]
pub(crate) struct Object {
    pub file: usize,
    pub step_id: u64,
    pub guid: Option<String>,
    pub class: String,
    pub name: Option<String>,
}

impl Facet {
    /// IDS has no optional entity or whole.
    pub fn may_be_optional(&self) -> bool {
        !matches!(self, Self::Entity(_) | Self::PartOf { .. })
    }
}

impl Verdict {
    pub fn lacks_objects(&self, specification: &Specification) -> bool {
        self.applicable == 0 && specification.cardinality == Cardinality::Required
    }

    pub fn passes(&self, specification: &Specification) -> bool {
        self.failed == 0 && !self.lacks_objects(specification)
    }
}

/// Adds what one file shows to the verdicts, which are in the order of the specifications.
pub(crate) fn judge(
    file: &StepFile,
    position: usize,
    specifications: &[Specification],
    verdicts: &mut [Verdict],
) {
    let subject = Subject::new(file);
    specifications.par_iter().zip(verdicts).for_each(|(specification, verdict)| {
        let mut objects = subject.candidates(&specification.applicability);
        for facet in &specification.applicability {
            let mut examiner = subject.examiner(facet);
            objects.retain(|id| examiner.examine(*id).is_met());
        }
        let mut examiners: Vec<_> = specification
            .requirements
            .iter()
            .map(|required| subject.examiner(&required.facet))
            .collect();
        verdict.applicable += objects.len();
        for id in objects {
            let before = verdict.failures.len();
            let mut shared = None;
            let mut fail = |requirement, reason| {
                let object = shared.get_or_insert_with(|| Arc::new(object(file, position, id)));
                verdict.failures.push(Failure { requirement, reason, object: Arc::clone(object) })
            };
            if specification.cardinality == Cardinality::Prohibited {
                fail(None, "такого объекта не должно быть в модели".into());
            } else {
                for (at, (required, examiner)) in
                    specification.requirements.iter().zip(&mut examiners).enumerate()
                {
                    if let Some(reason) = examiner.examine(id).objection(required.cardinality) {
                        fail(Some(at), reason);
                    }
                }
            }
            verdict.failed += usize::from(verdict.failures.len() > before);
        }
    });
}

fn object(file: &StepFile, position: usize, id: RecordId) -> Object {
    let record = file.record(id);
    let text = |attribute: &str| record.get(attribute).name().map(std::borrow::Cow::into_owned);
    Object {
        file: position,
        step_id: file.step_id(id),
        guid: text("GlobalId"),
        class: record.class.name.clone(),
        name: text("Name"),
    }
}
