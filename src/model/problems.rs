//! The kinds of thing that can be wrong or doubtful in a model, each with its advice.

#[derive(Debug)]
pub(super) struct Kind {
    /// `error`: data is lost. `warning`: a figure may be off. `info`: a choice was made.
    pub severity: &'static str,
    pub code: &'static str,
    pub hint: &'static str,
}

#[derive(Debug)]
pub(super) struct Problem {
    pub kind: &'static Kind,
    pub file: u32,
    pub element: Option<u32>,
    pub message: String,
}

impl Kind {
    const fn new(severity: &'static str, code: &'static str, hint: &'static str) -> Self {
        Self { severity, code, hint }
    }

    pub fn at(&'static self, file: u32, element: Option<u32>, message: String) -> Problem {
        Problem { kind: self, file, element, message }
    }
}

const EXPORT_AGAIN: &str = "Выгрузите модель заново: данные этой записи не прочитаны.";

pub(super) const DANGLING_REFERENCE: Kind = Kind::new("error", "dangling_reference", EXPORT_AGAIN);
pub(super) const BAD_VALUE: Kind = Kind::new("error", "bad_value", EXPORT_AGAIN);
pub(super) const SELF_REFERENCE: Kind =
    Kind::new("warning", "self_reference", "Связь пропущена. Проверьте состав сборки в САПР.");
pub(super) const SKIPPED_RECORD: Kind = Kind::new("warning", "skipped_record", EXPORT_AGAIN);
pub(super) const MISSING_VALUE: Kind =
    Kind::new("warning", "missing_value", "Заполните значение в САПР и выгрузите модель заново.");
pub(super) const BAD_ESCAPE: Kind =
    Kind::new("warning", "bad_escape", "Текст сохранён как есть. Проверьте, верно ли он читается.");
pub(super) const GUESSED_ENCODING: Kind = Kind::new(
    "warning",
    "guessed_encoding",
    "Если названия читаются неверно, укажите кодировку, например --encoding cp866.",
);
pub(super) const UNKNOWN_CLASS: Kind = Kind::new(
    "warning",
    "unknown_class",
    "Выгрузите модель в окончательной версии схемы: IFC2X3, IFC4 или IFC4X3_ADD2.",
);
pub(super) const BAD_UNIT: Kind =
    Kind::new("error", "bad_unit", "Задайте в настройках экспорта единицы СИ.");
pub(super) const UNDECLARED_UNIT: Kind =
    Kind::new("warning", "undeclared_unit", "Задайте единицы проекта в настройках экспорта.");
pub(super) const CONFLICTING_VALUES: Kind =
    Kind::new("warning", "conflicting_values", "Оставьте в модели одно значение.");
pub(super) const BAD_QUANTITY: Kind =
    Kind::new("warning", "bad_quantity", "Величина не использована. Проверьте настройки экспорта.");
pub(super) const SEVERAL_CONTAINERS: Kind = Kind::new(
    "warning",
    "several_containers",
    "Элемент учтён один раз. Привяжите его к одному этажу или помещению.",
);
pub(super) const DUPLICATE_GUID: Kind = Kind::new(
    "warning",
    "duplicate_guid",
    "Учтены оба элемента. Если это один и тот же элемент, удалите копию; иначе обновите GlobalId.",
);
pub(super) const DELIVERED_TWICE: Kind = Kind::new(
    "warning",
    "delivered_twice",
    "Элемент учтён один раз. Оставьте в модели одну копию; если это разные элементы, впишите GlobalId в таблицу kept_elements.",
);
pub(super) const QUANTITY_DISCREPANCY: Kind = Kind::new(
    "warning",
    "quantity_discrepancy",
    "Проверьте настройки экспорта количеств. Какое значение брать, задаёт настройка quantities.",
);
const CHECK_BY_HAND: &str = "Геометрия это значение не подтвердила. Сверьте его с САПР.";
pub(super) const IMPLAUSIBLE_QUANTITY: Kind =
    Kind::new("warning", "implausible_quantity", CHECK_BY_HAND);
pub(super) const REPEATED_QUANTITY: Kind = Kind::new("warning", "repeated_quantity", CHECK_BY_HAND);
pub(super) const WEIGHT_OF_TYPE: Kind = Kind::new(
    "warning",
    "weight_of_type",
    "Эта масса не использована. Задайте массу каждому элементу, а не типу.",
);
pub(super) const SIDE_FOR_FLOOR: Kind = Kind::new(
    "warning",
    "side_for_floor",
    "Сверьте площадь с планом и проверьте настройки экспорта количеств.",
);
const MEND_GEOMETRY: &str = "Исправьте или упростите тело элемента либо выгрузите его количества.";
pub(super) const OPEN_MESH: Kind = Kind::new("warning", "open_mesh", MEND_GEOMETRY);
pub(super) const FAILED_CUT: Kind = Kind::new("warning", "failed_cut", MEND_GEOMETRY);
pub(super) const MEASURING_TIMED_OUT: Kind =
    Kind::new("warning", "measuring_timed_out", MEND_GEOMETRY);
pub(super) const UNREADABLE_GEOMETRY: Kind =
    Kind::new("warning", "unreadable_geometry", MEND_GEOMETRY);
pub(super) const ALIGNMENT_LENGTH: Kind = Kind::new(
    "warning",
    "alignment_length",
    "Обновите трассу в САПР и выгрузите заново. Какую длину брать, задаёт настройка quantities.",
);
pub(super) const NAMESAKE_BUILDINGS: Kind = Kind::new(
    "warning",
    "namesake_buildings",
    "Дайте зданиям разные имена во всех их файлах. Если это две версии одного здания, оставьте одну.",
);
pub(super) const BROKEN_LINE: Kind =
    Kind::new("warning", "broken_line", "Соедините концы участков линии в САПР.");
pub(super) const SURFACES_NOT_COMPARED: Kind = Kind::new(
    "warning",
    "surfaces_not_compared",
    "Нужны две поверхности в одной системе координат, каждая с одной отметкой в точке плана.",
);
pub(super) const SURVEY_REMARK: Kind = Kind::new(
    "warning",
    "survey_remark",
    "Сверьте с подлинником. В документы вошли строки, а не итоги.",
);
pub(super) const LAYERS_DISAGREE: Kind =
    Kind::new("warning", "layers_disagree", "Сверьте состав конструкции с чертежами.");
pub(super) const SIZE_AGAINST_BODY: Kind =
    Kind::new("warning", "size_against_body", "Сверьте размеры блока с чертежами.");
pub(super) const KNOT_OF_BODIES: Kind =
    Kind::new("warning", "knot_of_bodies", "Удалите лишние элементы или разнесите их по местам.");
