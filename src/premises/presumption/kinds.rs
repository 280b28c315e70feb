//! The verdict on one room. A wrong kind changes the living area, so thin evidence gives none.

use super::homes::{Home, Homes};
use super::signs::{Fitting, Signs};
use crate::premises::house::House;

/// In m².
const LARGEST_BATHROOM: f64 = 25.0;
const LARGEST_HALL: f64 = 16.0;
const LARGEST_STORE: f64 = 14.0;
const LARGEST_STAIRWELL: f64 = 60.0;
/// A larger room with a window is no bathroom.
const ROOMY: f64 = 13.0;

/// A row of the table `presumptions`, and why.
type Verdict = (Option<&'static str>, &'static str);

pub(super) fn judge(house: &House, signs: &[Signs], homes: &Homes, room: usize) -> Verdict {
    let own = &signs[room];
    let is_wet = own.is_sanitary();
    match (own.exposure, homes.home_of(room)) {
        (Some(side), _) if homes.is_common[room] || side == "gallery" => {
            (Some("gallery"), "Открыто наружу, вход из общих помещений")
        }
        (Some("glazed"), _) => {
            (Some("loggia"), "Узкое остеклённое помещение, в которое выходит окно комнаты")
        }
        (Some("loggia"), _) => (Some("loggia"), "Открыто наружу над ограждением, с боков стены"),
        (Some("terrace"), _) => (Some("terrace"), "Большая ограждённая площадка без покрытия"),
        (Some(_), _) => {
            (Some("balcony"), "Ограждённая площадка, открытая с нескольких сторон или сверху")
        }
        _ if is_wet
            && (own.has(&[Fitting::Stove, Fitting::Bed]) || own.area > LARGEST_BATHROOM) =>
        {
            (None, "Сантехника стоит в помещении, не похожем на санузел")
        }
        (_, Some(_)) if is_wet && own.has(&[Fitting::Bath]) => {
            (Some("bath"), "Стоит ванна или душ")
        }
        _ if is_wet => (Some("toilet"), "Стоит сантехника"),
        _ if own.has(&[Fitting::Gate])
            && own.area > 12.0
            && own.area < 60.0
            && own.has_street_door =>
        {
            (Some("garage"), "Въезд через ворота")
        }
        (_, Some(home)) => at_home(house, signs, homes, home, room),
        _ if own.has_stair() && (homes.is_common[room] || own.area < LARGEST_STAIRWELL) => (
            Some(if homes.is_common[room] { "stairwell" } else { "stair" }),
            "Лестница вне квартир",
        ),
        _ if homes.is_trade[room] => {
            (Some("trade"), "Большое помещение с окнами в жилом доме, вход только с улицы")
        }
        _ if own.has(&[Fitting::Lift]) && own.area < ROOMY => (Some("lift"), "Стоит лифт"),
        _ if homes.is_common[room] => {
            (Some("shared"), "Ведёт к нескольким квартирам, к лестнице или к выходу")
        }
        _ if homes.is_unnamed
            && own.doors >= 4
            && own.width < 3.0
            && !own.has(&[Fitting::Desk, Fitting::Sofa]) =>
        {
            (Some("passage"), "Узкое помещение со многими дверями")
        }
        _ => (None, "Не входит в квартиру, и назначения ничто не выдаёт"),
    }
}

fn at_home(house: &House, signs: &[Signs], homes: &Homes, home: &Home, room: usize) -> Verdict {
    let own = &signs[room];
    let others = || home.rooms.iter().copied().filter(|it| *it != room);
    let any = |test: &dyn Fn(&Signs) -> bool| others().any(|it| test(&signs[it]));
    let inner = |room: usize| house.neighbours(room).filter(|it| home.rooms.contains(it)).count();
    let is_off_common = |room: usize| house.neighbours(room).any(|it| homes.is_common[it]);
    let has_door = |it: &Signs| it.has_street_door || it.has_high_door;
    // With no common rooms, a dwelling's only outer door is its front door.
    let is_front = |room: usize| {
        is_off_common(room)
            || has_door(&signs[room])
                && home.rooms.iter().all(|it| {
                    *it == room
                        || !is_off_common(*it)
                            && !signs[*it].has_street_door
                            && (signs[room].has_street_door || !has_door(&signs[*it]))
                })
    };
    let has_other_room = others().any(|it| signs[it].may_be_lived_in() && !is_front(it));
    let is_furnished = own.has(&[Fitting::Bed, Fitting::Sofa, Fitting::Desk]);
    // A garden door leads from a living room, which is larger than a hall.
    let is_entered =
        is_front(room) || own.has_street_door && own.area <= LARGEST_HALL && inner(room) > 0;
    let is_open = house.rooms[room].links.iter().any(|it| !it.is_door);
    match () {
        () if own.is_kitchen() && own.may_be_lived_in() && !has_other_room => match is_entered {
            true => (
                Some("open_studio"),
                "Единственная комната квартиры, с кухней; прихожая от неё не отделена",
            ),
            false => (Some("studio"), "Единственная комната квартиры, с кухней"),
        },
        () if own.is_kitchen()
            && (own.has(&[Fitting::Bed])
                || own.area > 35.0 && (own.has_stair() || is_front(room))) =>
        {
            (None, "Кухня не отделена от жилой части: проведите на плане границу между ними")
        }
        () if own.is_kitchen() && is_open && !own.has_daylight() => {
            (Some("kitchenette"), "Кухня без окна, открытая в соседнее помещение")
        }
        () if own.is_kitchen() => (Some("kitchen"), "Стоит кухонное оборудование"),
        () if own.has(&[Fitting::Bed]) => (Some("living"), "Стоит кровать"),
        () if own.has(&[Fitting::Washer]) && own.area < ROOMY => {
            (Some("closet"), "Стоит стиральная машина")
        }
        () if is_entered
            && !is_furnished
            && (!own.may_be_lived_in()
                || has_other_room && !own.has_window() && is_front(room)
                || has_other_room && own.area < 25.0 && (is_front(room) || inner(room) > 1)) =>
        {
            (Some("entry"), "Сюда ведёт входная дверь")
        }
        () if own.has_stair() && own.area <= LARGEST_HALL && !is_furnished => {
            (Some("hall"), "Лестница внутри квартиры")
        }
        () if !own.may_be_lived_in() => match () {
            () if !any(&Signs::has_daylight) => (None, "В квартире не найдено ни одного окна"),
            () if (inner(room) > 1 || own.has_stair()) && !is_furnished => {
                (Some("hall"), "Проходное помещение, в котором нельзя жить")
            }
            () if own.area <= LARGEST_STORE && !own.has_daylight() || own.area < 5.5 => {
                (Some("closet"), "Для жилой комнаты мало или лишено дневного света")
            }
            () => (None, "На жилую комнату не похоже, но для кладовой велико"),
        },
        () if is_front(room)
            || own.has_stair()
            || inner(room) > 3 && !own.has(&[Fitting::Sofa]) =>
        {
            (None, "Есть окно, но помещение проходное: это может быть и комната, и холл")
        }
        () if !own.has_daylight() => (None, "Окон нет, но есть дверь на улицу"),
        () if !home.is_unnamed && !own.has(&[Fitting::Sofa]) => {
            (None, "Название нам не знакомо, а одного окна для жилой комнаты мало")
        }
        () if !house.rooms[room].is_above => (None, "Помещение с окном в подземном этаже"),
        () if !any(&Signs::is_kitchen) && has_other_room && !own.has(&[Fitting::Sofa]) => {
            (None, "Кухня квартиры не найдена, и ею может быть любое помещение с окном")
        }
        () if own.area < ROOMY
            && !any(&|it| {
                it.is_sanitary() || it.area < ROOMY && it.doors == 1 && !it.has_daylight()
            }) =>
        {
            (None, "Санузел квартиры не найден, и им может быть это помещение")
        }
        () => (Some("living"), "Помещение квартиры с дневным светом, не кухня и не санузел"),
    }
}
