//! The letter to the architect: a review as numbered points, in PDF and BCF, with a workbook of all
//! their elements.

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexMap;

use super::places::Places;
use super::review::{Goal, Goals, Review, Stake, in_brief, rank};
use crate::document::{Column, Gap, Table, Value};
use crate::error::Result;
use crate::render::{
    Letter, Point, Topic, render_letter, render_plain_workbook, render_topics, topics_of_rows,
};

pub(crate) const TITLE: &str = "Письмо проектировщику";
const TOPICS: &str = "Замечания.bcf";
const WORKBOOK: &str = "Элементы.xlsx";
/// How many elements of a point the PDF names.
const NAMED: usize = 5;
/// More goals than this go by their numbers, which the first page explains.
const TITLED_GOALS: usize = 5;
/// How many clashes get a snapshot of their own.
const PICTURED_CLASHES: usize = 200;

/// What the modeller does in one sitting.
struct Job<'a> {
    changes: Vec<(&'a Gap, &'a Stake)>,
    goals: Goals,
    /// Sorted.
    guids: Vec<&'a str>,
}

fn jobs(review: &Review) -> Vec<Job<'_>> {
    let mut jobs: IndexMap<_, Job> = IndexMap::new();
    for (at, (gap, stake)) in review.changes().enumerate() {
        let mut guids = Vec::from_iter(gap.elements.iter());
        guids.sort_unstable();
        guids.dedup();
        let file = stake.goals.iter().find(|it| matches!(it, Goal::File(_)));
        let key = stake.property.as_ref().map(|it| (&it.place, guids.clone())).ok_or(at);
        let key = (file.map(|it| review.titled(it)), key);
        let job =
            jobs.entry(key).or_insert(Job { changes: Vec::new(), goals: Goals::new(), guids });
        job.changes.push((gap, stake));
        job.goals.extend(stake.goals.iter().cloned());
    }
    let mut jobs = Vec::from_iter(jobs.into_values());
    rank(&mut jobs, |it| (&it.goals, it.changes[0].1.property.is_some(), it.guids.len()));
    jobs
}

/// Named files.
pub(crate) fn letter(review: &Review, places: &mut Places) -> Result<Vec<(String, Vec<u8>)>> {
    let (jobs, document) = (jobs(review), review.document());
    let mut numbers: BTreeMap<&Goal, Vec<usize>> =
        review.goals.keys().map(|it| (it, Vec::new())).collect();
    for (job, number) in jobs.iter().zip(1..) {
        job.goals.iter().for_each(|goal| numbers.entry(goal).or_default().push(number));
    }
    let (mut points, mut topics) = (vec![opening(review, &jobs, &numbers, places)], Vec::new());
    let mut listed: HashMap<&[&str], usize> = HashMap::new();
    for (job, number) in jobs.iter().zip(1..) {
        let last = job.goals.iter().filter(|it| numbers[it].last() == Some(&number));
        let paragraphs = job.paragraphs(review, &last.cloned().collect());
        let (title, properties) = (job.title(), job.properties());
        let view = places.view(&job.guids);
        let lines = properties.iter().flat_map(|it| &it.rows).map(|row| {
            Vec::from_iter(row.iter().map(|it| it.display(0)).filter(|it| !it.is_empty()))
                .join(" | ")
        });
        topics.push(Topic {
            key: job.key(),
            title: format!("{number}. {title}"),
            description: Vec::from_iter(paragraphs.iter().cloned().chain(lines)).join("\n"),
            elements: job.guids.iter().map(|it| (*it).to_owned()).collect(),
            camera: view.extent,
            snapshot: view.snapshot.clone(),
            is_isolated: false,
        });
        let mut point = Point {
            heading: Some(format!("{number}. {title}")),
            paragraphs,
            pictures: view.pictures.clone(),
            tables: Vec::from_iter(properties),
        };
        let first = *listed.entry(&job.guids).or_insert(number);
        if first < number && job.guids.len() > 1 {
            point.paragraphs.push(format!(
                "Элементы ({}) и место — те же, что в пункте {first}.",
                job.guids.len()
            ));
            point.pictures.clear();
        } else if !job.guids.is_empty() {
            point.tables.push(first_elements(job, number, review, places));
        }
        points.push(point);
    }
    for (at, mut topic) in document.tables.iter().flat_map(topics_of_rows).enumerate() {
        let guids = Vec::from_iter(topic.elements.iter().map(String::as_str));
        topic.snapshot = (at < PICTURED_CLASHES).then(|| places.snapshot(&guids)).flatten();
        topics.push(topic);
    }
    let letter = Letter {
        title: TITLE.to_owned(),
        subtitles: [places.subject()].into_iter().chain(document.basis.clone()).collect(),
        points,
        inputs: document.inputs.clone(),
    };
    let all = all_elements(&jobs, review, places);
    let clashes = document.tables.iter().filter(|it| it.id == "clashes" && !it.rows.is_empty());
    Ok(vec![
        (format!("{TITLE}.pdf"), render_letter(&letter)?),
        (TOPICS.to_owned(), render_topics(topics)?),
        (
            WORKBOOK.to_owned(),
            render_plain_workbook(&Vec::from_iter([&all].into_iter().chain(clashes)), None)?,
        ),
    ])
}

fn opening(
    review: &Review,
    jobs: &[Job],
    numbers: &BTreeMap<&Goal, Vec<usize>>,
    places: &mut Places,
) -> Point {
    let needed = jobs.iter().filter(|it| !it.goals.is_empty()).count();
    let mut paragraphs = vec![match needed {
        0 => "Мы проверили модель: она отвечает всем перечисленным ниже требованиям.".to_owned(),
        _ => format!(
            "Мы проверили модель и просим доработать её. Обязательных пунктов: {needed}. Первыми стоят \
             те, от которых зависит больше всего; в таблице видно, какие пункты нужны для каждой цели."
        ),
    }];
    if jobs.len() > needed {
        paragraphs.push(format!(
            "С пункта {} идут рекомендации: на итог проверки они не влияют.",
            needed + 1
        ));
    }
    if jobs[..needed].iter().any(|it| it.guids.is_empty()) {
        let caveat = "Объекты, которых сейчас нет в модели, мы проверим, когда они появятся: \
                      к ним могут быть новые замечания.";
        paragraphs.push(caveat.to_owned());
    }
    if !jobs.is_empty() {
        paragraphs.push(format!(
            "Элементы выделены на рисунках оранжевым, в том числе сквозь конструкции; вместо проёма \
             выделено его заполнение или то, в чём он прорезан. Под теми же номерами \
             пункты есть в файле «{TOPICS}»: открытый в САПР, он выделит элементы в самой модели. Все \
             элементы с их GlobalId перечислены в книге «{WORKBOOK}»; там же — коллизии, если они есть."
        ));
    }
    let row = |(goal, own): (&&Goal, &Vec<usize>)| {
        vec![
            review.titled(goal),
            if own.is_empty() { "модель готова".to_owned() } else { runs(own) },
        ]
    };
    Point {
        heading: None,
        paragraphs: [String::new()].into_iter().chain(paragraphs).collect(),
        pictures: Vec::from_iter(places.cover().map(|it| (it, "Проверенная модель".to_owned()))),
        tables: vec![table(
            &["Для чего нужна модель", "Пункты письма"],
            numbers.iter().map(row).collect(),
        )],
    }
}

impl Job<'_> {
    fn title(&self) -> String {
        let (gap, stake) = self.changes[0];
        match (self.changes.len(), &stake.property) {
            (_, None) => gap.subject.clone(),
            (1, Some(own)) if self.is_of_scenarios() => format!("Заполнить: {}", own.name),
            (1, Some(_)) => gap.subject.clone(),
            (count, Some(own)) => format!("Заполнить свойства ({count}): {}", own.place),
        }
    }

    fn is_of_scenarios(&self) -> bool {
        matches!(self.goals.first(), Some(Goal::Scenario(_)))
    }

    /// What stays the same while the modeller works through it.
    fn key(&self) -> String {
        let (gap, stake) = self.changes[0];
        stake.property.as_ref().map_or(&gap.subject, |it| &it.place).clone()
    }

    /// `last` are the goals that no later job stands in the way of.
    fn paragraphs(&self, review: &Review, last: &Goals) -> Vec<String> {
        let (gap, stake) = self.changes[0];
        let mut paragraphs = match self.changes.len() {
            1 => {
                let hint = gap.hint.iter().map(|it| format!("Что сделать. {it}"));
                Vec::from_iter([format!("Что сейчас. {}", stake.finding)].into_iter().chain(hint))
            }
            _ if self.is_of_scenarios() => vec![format!("Что сейчас. {}", stake.summary)],
            _ => vec![format!("Что сейчас. Объектов с нарушениями: {}.", self.guids.len())],
        };
        let told = |goals: &Goals| match goals.len() > TITLED_GOALS {
            true => format!("Сценарии {} (всего {})", in_brief(goals), goals.len()),
            false => Vec::from_iter(goals.iter().map(|it| review.titled(it))).join("; "),
        };
        paragraphs.push(match self.goals.is_empty() {
            true => "Это рекомендация: на итог проверки она не влияет.".to_owned(),
            false => format!("Для чего нужно. {}.", told(&self.goals)),
        });
        if !last.is_empty() {
            paragraphs
                .push(format!("Вместе с пунктами выше снимает все замечания: {}.", told(last)));
        }
        paragraphs
    }

    fn properties(&self) -> Option<Table> {
        let row = |(_, stake): &(&Gap, &Stake)| {
            let own = stake.property.as_ref()?;
            let goals = if self.is_of_scenarios() { in_brief(&stake.goals) } else { String::new() };
            Some(vec![own.name.clone(), own.wanted.clone(), own.found.clone(), goals])
        };
        let rows = Vec::from_iter(self.changes.iter().filter_map(row));
        (rows.len() > 1).then(|| table(&["Свойство", "Что нужно", "Что найдено", "Для чего"], rows))
    }
}

const OF_ELEMENT: [&str; 5] = ["Элемент", "Класс", "Этаж", "Файл", "GlobalId"];

fn cells(guid: &str, review: &Review, places: &Places, has_file: bool) -> Vec<String> {
    let [name, class, storey, file] = match (places.element(guid), review.objects.get(guid)) {
        (Some(it), _) => {
            [Some(it.title()), it.class.clone(), it.storey_name.clone(), it.file.clone()]
        }
        (None, Some(it)) => {
            let file = review.document().inputs.get(it.file).map(|it| it.name.clone());
            [it.name.clone(), Some(it.class.clone()), None, file]
        }
        (None, None) => Default::default(),
    };
    let texts = [name, class, storey, file.filter(|_| has_file), Some(guid.to_owned())];
    texts.map(Option::unwrap_or_default).to_vec()
}

fn first_elements(job: &Job, number: usize, review: &Review, places: &Places) -> Table {
    let mut guids = job.guids.clone();
    guids.sort_by_key(|it| places.element(it).map_or(u32::MAX, |it| it.element));
    let count = if guids.len() < 2 * NAMED { guids.len() } else { NAMED };
    // Spread over the list, so that they are not all of one kind.
    let named = guids.iter().step_by(guids.len() / count).take(count);
    let rows = named.map(|it| cells(it, review, places, places.has_several_files));
    let note = (guids.len() > count).then(|| {
        format!("Всего элементов: {}. В книге «{WORKBOOK}» они помечены [{number}].", guids.len())
    });
    Table { note, ..table(&OF_ELEMENT, rows.collect()) }
}

/// An element is there once, however many points it has: a large model would fill a sheet otherwise.
fn all_elements(jobs: &[Job], review: &Review, places: &Places) -> Table {
    let mut marks: IndexMap<&str, Vec<String>> = IndexMap::new();
    for (job, number) in jobs.iter().zip(1..) {
        job.guids.iter().for_each(|it| marks.entry(it).or_default().push(format!("[{number}]")));
    }
    marks.sort_by_cached_key(|guid, _| places.element(guid).map_or(u32::MAX, |it| it.element));
    let row = |(guid, marks): (&str, Vec<String>)| {
        [cells(guid, review, places, true), vec![marks.join(" ")]].concat()
    };
    let titles = [&OF_ELEMENT[..], &["Пункты письма"]].concat();
    Table {
        title: "Элементы".to_owned(), ..table(&titles, marks.into_iter().map(row).collect())
    }
}

/// With no empty columns.
fn table(titles: &[&str], rows: Vec<Vec<String>>) -> Table {
    let column = |(at, title): (usize, &&str)| Column {
        hidden: !rows.is_empty() && rows.iter().all(|row| row[at].is_empty()),
        ..Column::new(&at.to_string(), title)
    };
    Table {
        columns: titles.iter().enumerate().map(column).collect(),
        rows: rows.into_iter().map(|row| row.into_iter().map(Value::Text).collect()).collect(),
        ..Table::default()
    }
}

/// «1–3, 7».
fn runs(numbers: &[usize]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first}–{last}")],
        short => short.iter().map(usize::to_string).collect(),
    });
    Vec::from_iter(runs).join(", ")
}
