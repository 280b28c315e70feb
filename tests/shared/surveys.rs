//! The surveys of `../shared/surveys`, with the values of its README.

use crate::shared;
use crate::support::{Folder, assert_mentions};

fn table(file: &str) -> String {
    format!("premises={}", shared(&format!("surveys/{file}")))
}

fn query(file: &str, sql: &str) -> Vec<String> {
    Folder::new().query(&["--table", &table(file)], sql)
}

#[test]
fn sheets_give_their_flats_and_no_remark() {
    let sql = "SELECT COUNT(*) AS flats, ROUND(SUM(area), 2) AS area FROM apartments";
    for (file, expected) in [
        ("note-in-a-row.csv", "4|176.3"),
        ("grand-total.csv", "4|176.3"),
        ("second-sheet.xlsx", "4|176.3"),
        ("side-by-side.xlsx", "4|176.3"),
        ("subtotals-by-name.csv", "2|71.1"),
        ("subtotals-of-excel.csv", "2|71.1"),
        ("total-with-no-label.csv", "2|71.1"),
        ("band-of-common-rooms.csv", "2|71.1"),
        ("second-header.xlsx", "3|142.6"),
    ] {
        assert_eq!(query(file, sql), [expected], "{file}");
        assert_eq!(query(file, "SELECT message FROM problems"), [""; 0], "{file}");
    }
    assert_eq!(
        query("band-of-common-rooms.csv", "SELECT SUM(area) AS area FROM common_rooms"),
        ["25"]
    );
}

#[test]
fn what_shares_a_number_stays_apart() {
    let flats = "SELECT number, storey_number, area FROM apartments ORDER BY number, area";
    assert_eq!(query("number-twice.xlsx", flats)[3..], ["4|2|33.7", "4|3|50"]);
    assert_mentions(&query("number-twice.xlsx", "SELECT message FROM problems")[0], &["номер 4"]);
    assert_eq!(query("basement.csv", flats), ["1|1|50", "2|2|50"]);
    assert_eq!(query("basement.csv", "SELECT COUNT(*) AS n FROM counted_storeys"), ["3"]);
    let first = "SELECT number FROM rooms WHERE storey_number = '1'";
    assert_eq!(query("storey-types.xml", first), ["1"]);
}

#[test]
fn extracts_give_their_live_premises_of_one_house() {
    let premises = "SELECT category, number FROM listed_premises ORDER BY category, number";
    let flats = ["apartment|1", "apartment|2", "apartment|3", "apartment|4", "apartment|7"];
    assert_eq!(
        query("addresses.zip", premises),
        [&flats[..], &["commercial|5Н", "commercial|Н-6"]].concat()
    );
    assert_eq!(query("cancelled.zip", "SELECT number, area FROM apartments"), ["1|60"]);
    assert_eq!(query("existing-parking.xml", "SELECT kind, area FROM rooms"), ["parking|13.3"]);
    let message = Folder::new().refuse(&["run", "--table", &table("two-houses.zip")]);
    assert_mentions(&message, &["разных домах"]);
}

#[test]
fn beside_the_model_summer_rooms_and_final_numbers_are_the_surveys() {
    let flats = |file| {
        let sql = "SELECT number, total_area FROM premises WHERE category = 'apartment' AND is_surveyed ORDER BY sort_key(number)";
        Folder::new().query(&[&shared("houses/adsk"), "--table", &table(file)], sql)
    };
    assert_eq!(flats("adsk-summer-columns.xlsx")[5], "6|95.1");
    assert_eq!(flats("adsk-by-room.xlsx")[5], "6|95.1");
    let renumbered = flats("adsk-renumbered.xlsx");
    assert_eq!((renumbered.len(), &*renumbered[5]), (12, "8|95.1"));
    assert!(renumbered[0].starts_with("3|") && renumbered[11].starts_with("14|"));
}
