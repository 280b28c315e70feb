//! The argument parser's own headings and complaints, in Russian.

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, Command};

use crate::error::Error;

const HELP_LAYOUT: &str = "{about}\n\nВызов: {usage}\n\n{all-args}{after-help}";

pub(super) fn translate(command: Command) -> Command {
    let version = Arg::new("version")
        .short('V')
        .long("version")
        .action(ArgAction::Version)
        .help("Показать версию");
    let command = command.disable_version_flag(true).arg(version).mut_subcommands(|subcommand| {
        let models =
            subcommand.get_positionals().next().map(|first| match first.get_id().as_str() {
                "folder" => " ПАПКА",
                "shell" => " ОБОЛОЧКА",
                _ if first.is_required_set() => " МОДЕЛЬ...",
                _ => " [МОДЕЛЬ...]",
            });
        let usage =
            format!("vedomost {}{} [ПАРАМЕТРЫ]", subcommand.get_name(), models.unwrap_or_default());
        with_help(subcommand).override_usage(usage)
    });
    with_help(command)
        .override_usage("vedomost КОМАНДА [МОДЕЛЬ...] [ПАРАМЕТРЫ]")
        .subcommand_help_heading("Команды")
        .disable_help_subcommand(true)
}

fn with_help(command: Command) -> Command {
    let help =
        Arg::new("help").short('h').long("help").action(ArgAction::Help).help("Показать справку");
    command.help_template(HELP_LAYOUT).disable_help_flag(true).arg(help).mut_args(|argument| {
        let heading =
            if argument.is_positional() { "Аргументы" } else { "Параметры" };
        let takes_value = argument.get_action().takes_values();
        argument.help_heading(heading).hide_default_value(takes_value)
    })
}

pub(super) fn usage_error(error: &clap::Error) -> Error {
    let context = |kind: ContextKind| {
        error.get(kind).map(ToString::to_string).filter(|text| !text.is_empty())
    };
    let argument = context(ContextKind::InvalidArg).unwrap_or_default();
    let cause = match (error.kind(), context(ContextKind::InvalidValue)) {
        (ErrorKind::UnknownArgument, _) => format!("неизвестный параметр «{argument}»"),
        (ErrorKind::InvalidSubcommand, _) => {
            format!(
                "неизвестная команда «{}»",
                context(ContextKind::InvalidSubcommand).unwrap_or_default()
            )
        }
        (ErrorKind::MissingRequiredArgument, _) => format!("не указано: {argument}"),
        (ErrorKind::ArgumentConflict, _) => {
            format!("параметр {argument} повторён или несовместим с другими")
        }
        (ErrorKind::InvalidValue, None) => format!("у параметра {argument} нет значения"),
        (_, Some(value)) => format!("значение «{value}» не подходит для {argument}"),
        _ => "команда записана неверно".to_owned(),
    };
    let meant =
        context(ContextKind::SuggestedArg).or_else(|| context(ContextKind::SuggestedSubcommand));
    let hint = std::error::Error::source(error).map(ToString::to_string);
    let hint = hint.or(meant.map(|meant| format!("возможно, имелось в виду «{meant}»")));
    let model =
        context(ContextKind::InvalidSubcommand).filter(|it| std::path::Path::new(it).is_file());
    let hint =
        hint.or(model.map(|model| format!("чтобы составить документы: vedomost run {model}")));
    Error::new(cause).hint(hint.unwrap_or_else(|| "справка: vedomost --help".to_owned()))
}
