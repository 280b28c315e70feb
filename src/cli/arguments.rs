//! The command line's arguments. Their doc comments are the help, and so are in Russian.

use std::path::{Path, PathBuf};

use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
use encoding_rs::Encoding;

use crate::model::Measuring;
use crate::project::{Options, PROJECT_FILE};
use crate::runtime::progress::Progress;
use crate::store::{Locale, TableFormat};

/// Документы для стройки из моделей IFC и LandXML: ТЭП, декларация, паспорт МКД, объёмы работ
#[derive(Parser)]
#[command(name = "vedomost", version, after_help = AFTER_HELP)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const AFTER_HELP: &str = "Пример: vedomost run дом.ifc --out документы
Двойной щелчок по программе или файл, перетащенный на неё, открывает страницу.

Код завершения: 0 — готово, даже если есть замечания;
1 — проверка не пройдена или есть замечания при --strict;
2 — ошибка во входных данных или в команде, ничего не записано.";

#[derive(Subcommand)]
pub(super) enum Command {
    /// Открыть страницу для работы в браузере, без командной строки
    Serve(Serve),
    /// Составить документы
    Run(Run),
    /// Выгрузить таблицы элементов, свойств, количеств и материалов
    Tables(Tables),
    /// Выполнить запрос SQL к таблицам модели и напечатать ответ как CSV
    Query(Query),
    /// Показать правило показателя и элементы, из которых он сложен
    Explain(Explain),
    /// Проверить модель на соответствие требованиям
    Check(Check),
    /// Сравнить две версии модели: показатели, квартиры, объёмы работ и элементы
    Diff(Diff),
    /// Составить документы по папке проектов, со сводкой и набором данных Parquet
    Batch(Batch),
    /// Создать файл проекта с полями, которых нет в модели
    Init(Init),
    /// Перечислить документы и то, что нужно каждому
    List(List),
    /// Напечатать сценарий автодополнения для командной оболочки
    Completions(Completions),
}

impl Command {
    pub fn lists_of_files(&mut self) -> Vec<&mut Vec<PathBuf>> {
        match self {
            Self::Run(Run { inputs, .. })
            | Self::Tables(Tables { inputs, .. })
            | Self::Query(Query { inputs, .. })
            | Self::Explain(Explain { inputs, .. })
            | Self::Init(Init { inputs, .. }) => vec![&mut inputs.models],
            Self::Check(Check { inputs, ids, .. }) => vec![&mut inputs.models, ids],
            Self::Diff(Diff { old, new, .. }) => vec![old, new],
            Self::Serve(_) | Self::Batch(_) | Self::List(_) | Self::Completions(_) => Vec::new(),
        }
    }
}

#[derive(Args)]
pub(super) struct CsvOptions {
    /// Писать CSV для русского Excel: точка с запятой между значениями и запятая в числах
    #[arg(long)]
    excel: bool,
}

impl CsvOptions {
    pub fn locale(&self) -> Locale {
        if self.excel { Locale::Excel } else { Locale::Plain }
    }
}

#[derive(Args)]
pub(super) struct Inputs {
    /// Файлы IFC и LandXML, архивы, папки с ними или папка, записанная командой tables; вместе это один проект
    #[arg(value_name = "МОДЕЛЬ", required_unless_present_any = ["table", "project"])]
    pub models: Vec<PathBuf>,
    #[command(flatten)]
    extras: Extras,
}

#[derive(Args)]
pub(super) struct Extras {
    /// Файл проекта (TOML): настройки и сведения, которых нет в модели. Или папка проекта: тогда и её таблицы
    #[arg(long, value_name = "ФАЙЛ")]
    project: Option<PathBuf>,
    /// Своя таблица, например room_kinds=виды.xlsx или premises=техплан.xml; можно повторять
    #[arg(long, value_name = "ИМЯ=ФАЙЛ", value_parser = named_table)]
    table: Vec<(String, PathBuf)>,
    /// Папка со своими описаниями документов
    #[arg(long, value_name = "ПАПКА")]
    pipelines: Option<PathBuf>,
    /// Кодировка неэкранированного текста в IFC, если она определилась неверно
    #[arg(long, value_name = "КОДИРОВКА", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
}

impl Inputs {
    pub fn options(&self, progress: &Progress) -> Options {
        self.extras.options(progress)
    }

    /// A project file that lies here or with the models, when none was given.
    pub fn forgotten_project_file(&self) -> Option<PathBuf> {
        let folders = self.models.iter().filter_map(|model| match model.is_dir() {
            true => Some(model.as_path()),
            false => model.parent(),
        });
        let mut files = folders.chain([Path::new("")]).map(|folder| folder.join(PROJECT_FILE));
        files.find(|file| self.extras.project.is_none() && file.is_file())
    }
}

impl Extras {
    pub fn options(&self, progress: &Progress) -> Options {
        Options {
            project_file: self.project.clone(),
            tables: self.table.clone(),
            pipelines: self.pipelines.clone(),
            templates: Vec::new(),
            encoding: self.encoding,
            progress: progress.clone(),
        }
    }
}

#[derive(Args)]
pub(super) struct Serve {
    /// Папка проекта: модели, project.toml и таблицы. Без неё откроется список проектов
    #[arg(value_name = "ПАПКА")]
    pub folder: Option<PathBuf>,
    /// Порт на 127.0.0.1; 0 — любой свободный
    #[arg(long, value_name = "НОМЕР", default_value = "0")]
    pub port: u16,
    /// Только напечатать ссылку, не открывая браузер
    #[arg(long)]
    pub no_browser: bool,
}

#[derive(Args)]
pub(super) struct Run {
    #[command(flatten)]
    pub inputs: Inputs,
    #[command(flatten)]
    pub selection: Selection,
    /// Завершиться с кодом 1, если в документах есть замечания
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args)]
pub(super) struct Selection {
    /// Документы через запятую; по умолчанию все, для которых в модели есть данные
    #[arg(long, value_name = "СПИСОК", value_delimiter = ',', value_parser = word)]
    pub documents: Vec<String>,
    /// Своя книга XLSX с именами вида {{ tep.living_area }} или бланк ГИС ЖКХ; можно повторять
    #[arg(long, value_name = "ФАЙЛ")]
    pub template: Vec<PathBuf>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub(super) struct Batch {
    /// Папка проектов: каждый файл модели и каждая вложенная папка — отдельный проект
    #[arg(value_name = "ПАПКА")]
    pub folder: PathBuf,
    #[command(flatten)]
    pub extras: Extras,
    #[command(flatten)]
    pub selection: Selection,
    /// Сколько гигабайт памяти могут занять одновременные расчёты; по умолчанию 4
    #[arg(long, value_name = "ГБ", default_value = "4", value_parser = gigabytes)]
    pub memory: f64,
    /// Только перечислить проекты
    #[arg(long)]
    pub list: bool,
    /// Рассчитать один этот проект, без сводки
    #[arg(long, value_name = "ПРОЕКТ")]
    pub only: Option<String>,
}

#[derive(Args)]
pub(super) struct Output {
    /// Форматы через запятую: xlsx, pdf, clean.pdf (для подписи), xml, json, html и форматы обмена; по умолчанию xlsx, pdf, xml
    #[arg(long, value_name = "СПИСОК", value_delimiter = ',', value_parser = lower_case_word)]
    pub formats: Vec<String>,
    /// Папка для документов; по умолчанию out
    #[arg(long, value_name = "ПАПКА", default_value = "out")]
    pub out: PathBuf,
}

#[derive(Args)]
#[command(mut_arg("models", |models| optional(models).help(CHECKED_MODELS)))]
#[command(mut_arg("formats", |formats| formats.help(CHECK_FORMATS)))]
pub(super) struct Check {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Сценарии ПНСТ 909-2024 через запятую, например 15,16; без --ids по умолчанию все
    #[arg(long, value_name = "СПИСОК")]
    pub scenario: Vec<String>,
    /// Файл требований buildingSMART IDS; можно повторять
    #[arg(long, value_name = "ФАЙЛ")]
    pub ids: Vec<PathBuf>,
    #[command(flatten)]
    pub output: Output,
}

const CHECKED_MODELS: &str = "Файлы IFC или папки с ними; вместе это один проект";
const CHECK_FORMATS: &str = "Форматы через запятую: форматы документов (по умолчанию xlsx, pdf, xml), \
    bcf — замечания для САПР, letter.zip — письмо проектировщику с рисунками, ids — требования сценариев";

#[derive(Args)]
pub(super) struct Diff {
    /// Прежняя версия: файлы или папки
    #[arg(long, value_name = "МОДЕЛЬ", required = true, num_args = 1..)]
    pub old: Vec<PathBuf>,
    /// Новая версия: файлы или папки
    #[arg(long, value_name = "МОДЕЛЬ", required = true, num_args = 1..)]
    pub new: Vec<PathBuf>,
    #[command(flatten)]
    pub extras: Extras,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub(super) struct Tables {
    #[command(flatten)]
    pub inputs: Inputs,
    /// parquet (по умолчанию), arrow, csv или xlsx
    #[arg(long, value_name = "ФОРМАТ", default_value = "parquet", value_parser = table_format)]
    pub format: TableFormat,
    #[command(flatten)]
    pub csv: CsvOptions,
    /// Что измерять по геометрии: none (по умолчанию), missing — элементы без количеств, all
    #[arg(long, value_name = "ЧТО", default_value = "none", value_parser = measuring)]
    pub measure: Measuring,
    /// Папка для таблиц; по умолчанию out
    #[arg(long, value_name = "ПАПКА", default_value = "out")]
    pub out: PathBuf,
}

#[derive(Args)]
pub(super) struct Query {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Запрос, например "SELECT class, COUNT(*) AS n FROM elements GROUP BY class"
    #[arg(long, value_name = "ЗАПРОС", allow_hyphen_values = true)]
    pub sql: String,
    #[command(flatten)]
    pub csv: CsvOptions,
    /// Что измерять по геометрии: none, missing или all; по умолчанию all, если запросу нужны величины
    #[arg(long, value_name = "ЧТО", value_parser = measuring)]
    pub measure: Option<Measuring>,
}

#[derive(Args)]
pub(super) struct Explain {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Документ и поле через точку, например tep.living_area
    #[arg(long, value_name = "ПОКАЗАТЕЛЬ")]
    pub figure: String,
}

#[derive(Args)]
#[command(mut_arg("models", optional))]
pub(super) struct Init {
    #[command(flatten)]
    pub inputs: Inputs,
    /// Документы через запятую, для которых нужны сведения; по умолчанию все
    #[arg(long, value_name = "СПИСОК", value_delimiter = ',', value_parser = word)]
    pub documents: Vec<String>,
    /// Папка для project.toml и таблиц к заполнению; по умолчанию текущая
    #[arg(long, value_name = "ПАПКА", default_value = ".")]
    pub out: PathBuf,
}

#[derive(Args)]
pub(super) struct List {
    /// Показать поля этого документа, их ключи и правила, и столбцы его таблиц
    #[arg(long, value_name = "ДОКУМЕНТ", conflicts_with_all = ["view", "table"])]
    pub document: Option<String>,
    /// Показать, как заполнять эту таблицу, и её встроенные строки
    #[arg(long, value_name = "ИМЯ", conflicts_with = "view")]
    pub table: Option<String>,
    /// Показать представления для SQL, а с именем — столбцы одного
    #[arg(long, value_name = "ИМЯ")]
    pub view: Option<Option<String>>,
    /// Папка со своими описаниями документов
    #[arg(long, value_name = "ПАПКА")]
    pub pipelines: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Completions {
    /// bash, zsh, fish, elvish или powershell
    #[arg(value_name = "ОБОЛОЧКА", value_parser = shell)]
    pub shell: Shell,
}

fn optional(models: clap::Arg) -> clap::Arg {
    models.required_unless_present(clap::builder::Resettable::Reset)
}

fn word(text: &str) -> Result<String, String> {
    Ok(text.trim().to_owned())
}

fn lower_case_word(text: &str) -> Result<String, String> {
    word(&text.to_lowercase())
}

fn named_table(text: &str) -> Result<(String, PathBuf), String> {
    match text.split_once('=') {
        Some((name, path)) if !name.is_empty() && !path.is_empty() => {
            Ok((name.to_owned(), path.into()))
        }
        _ => Err("нужны имя таблицы и файл, например room_kinds=виды.xlsx".to_owned()),
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, String> {
    let known =
        Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible());
    known.ok_or_else(|| "подойдут utf-8, cp1251, cp866, koi8-r, cp1252".to_owned())
}

fn table_format(name: &str) -> Result<TableFormat, String> {
    let known =
        TableFormat::ALL.into_iter().find(|format| format.extension().eq_ignore_ascii_case(name));
    known.ok_or_else(|| "подойдут parquet, arrow, csv, xlsx".to_owned())
}

fn measuring(name: &str) -> Result<Measuring, String> {
    match name {
        "none" => Ok(Measuring::None),
        "missing" => Ok(Measuring::Missing),
        "all" => Ok(Measuring::All),
        _ => Err("подойдут none, missing, all".to_owned()),
    }
}

fn shell(name: &str) -> Result<Shell, String> {
    let known = name.to_lowercase().parse();
    known.map_err(|_| "подойдут bash, zsh, fish, elvish, powershell".to_owned())
}

fn gigabytes(text: &str) -> Result<f64, String> {
    crate::values::number::parse(text)
        .filter(|size| *size > 0.0)
        .ok_or_else(|| "нужно число больше нуля".to_owned())
}
