//! Where a formula's references lead once records are repeated.

use std::collections::HashMap;

use super::functions::Usage;
use super::records::Growth;
use super::references::{Corner, Reference, rewrite};

/// By the names of sheets, in lower case.
#[derive(Default)]
pub(super) struct Growths {
    pub sheets: HashMap<String, Growth>,
    /// Of a sheet that is no worksheet, or is not there.
    none: Growth,
}

/// Where a formula stands: its row in the form, and which copy of that row.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub sheet: &'a str,
    pub row: u32,
    pub copy: u32,
    /// Excel itself fills it down, as a conditional format's, so what is to stay needs a `$`.
    pub is_filled_down: bool,
}

/// What a corner's row is to a formula in a record.
#[derive(Clone, Copy, PartialEq)]
enum Kin {
    /// It has a `$`, or the formula is in no record.
    Fixed,
    /// In a record of the same table, on any sheet.
    Own,
    /// Just above the record, where every later copy has the one before it.
    Previous,
    Other,
}

impl Growths {
    pub fn of(&self, sheet: &str) -> &Growth {
        self.sheets.get(&sheet.to_lowercase()).unwrap_or(&self.none)
    }

    /// For a text that only names cells. `home` is the sheet of a reference that names none.
    pub fn ranges(&self, text: &str, home: &str, spreads: bool) -> String {
        rewrite(text, |it| self.of(it.sheet.as_deref().unwrap_or(home)).follow(it, spreads))
    }

    /// `doubts` gets what the user may have meant otherwise.
    pub fn formula(&self, text: &str, site: Site, doubts: &mut Vec<String>) -> String {
        if text.contains("INDIRECT(") && self.sheets.values().any(|it| !it.records.is_empty()) {
            doubts.push("адрес в ДВССЫЛ записан текстом и за строками не сдвигается".to_owned());
        }
        rewrite(text, |reference| {
            if !reference.is_of_whole_columns() {
                let before = reference.clone();
                let advances = self.follow(reference, site);
                doubts.extend(self.doubt(&before, site, advances));
            }
        })
    }

    /// Says which of its corners advance from copy to copy.
    fn follow(&self, reference: &mut Reference, site: Site) -> [bool; 2] {
        let home = self.of(site.sheet);
        let target = self.of(reference.sheet.as_deref().unwrap_or(site.sheet));
        let (Reference { from, to, usage, .. }, columns) = (reference.clone(), reference.columns());
        let Some(own) = home.record(site.row) else {
            target.follow(reference, usage == Usage::Range);
            return [false; 2];
        };
        let is_above =
            |row: u32| std::ptr::eq(home, target) && row < own.top && row + own.height >= own.top;
        let kin = |corner: Corner| match target.record(corner.row) {
            _ if corner.is_fixed[1] => Kin::Fixed,
            Some(record) if record.table == own.table => Kin::Own,
            _ if is_above(corner.row) => Kin::Previous,
            _ => Kin::Other,
        };
        // Above a column that the record leaves empty stands a rate, and not the row before.
        let runs_on = usage == Usage::Position || target.has_cells(own.rows(), columns);
        let advances = match (kin(from), to.map(kin)) {
            (Kin::Own, None) | (Kin::Own | Kin::Previous, Some(Kin::Own)) => [true; 2],
            (Kin::Previous, None | Some(Kin::Previous)) => [runs_on; 2],
            (Kin::Other, None) => [usage == Usage::Position; 2],
            (Kin::Own, _) => [true, false],
            (_, Some(Kin::Own)) | (Kin::Fixed, Some(Kin::Previous)) => [false, true],
            // `$A$1:A1` is written only to be drawn out.
            (Kin::Fixed, Some(Kin::Other)) => [false, to.is_some_and(|to| to.row == from.row)],
            _ => [false; 2],
        };
        target.follow(reference, usage == Usage::Range && !advances[0]);
        let before = [from, to.unwrap_or(from)];
        for ((corner, before), advances) in reference.corners().zip(before).zip(advances) {
            corner.is_fixed[1] |= site.is_filled_down && own.copies > 1 && !advances;
            corner.row = match kin(before) {
                _ if !advances => continue,
                Kin::Own => target.line(before.row, site.copy),
                Kin::Previous => home.line(own.top, site.copy) - (own.top - before.row),
                _ => target.first(before.row) + site.copy * own.height,
            };
        }
        advances
    }

    fn doubt(&self, reference: &Reference, site: Site, advances: [bool; 2]) -> Option<String> {
        let (home, name) = (self.of(site.sheet), reference.name());
        let target = self.of(reference.sheet.as_deref().unwrap_or(site.sheet));
        let (Reference { from, to, usage, .. }, rows) = (reference, reference.rows());
        let own = home.record(site.row).filter(|it| it.copies > 1);
        let is_loose = own.is_some() && !from.is_fixed[1];
        let mut reached = target
            .records
            .iter()
            .filter(|it| it.copies > 1 && it.top <= *rows.end() && it.rows().end() >= rows.start());
        match reached.next() {
            _ if advances.contains(&true) => None,
            Some(_) if to.is_none() && *usage != Usage::Range => (own.is_none() || is_loose)
                .then(|| format!("ячейка {name} повторяется, а формула возьмёт только первую")),
            Some(record) => {
                let mut others = record.rows().filter(|it| !rows.contains(it));
                others
                    .any(|row| target.has_cells(row..=row, reference.columns()))
                    .then(|| format!("диапазон {name} захватит и другие строки каждой записи"))
            }
            None => {
                let is_total = from.row > site.row
                    && from
                        .column
                        .is_some_and(|it| target.cells.get(&(from.row, it)) == Some(&true));
                (is_loose && !is_total).then(|| {
                    format!("ссылка {name} во всех строках останется той же; если так и задумано, поставьте $ перед номером строки")
                })
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::records::Record;
    use super::*;

    /// Row 5 of «А» and row 2 of «Б» become three. In the first, columns A to D are filled.
    fn growths(height: u32) -> Growths {
        let sheet = |top| Growth {
            records: vec![Record { top, height, table: "t".to_owned(), copies: 3 }],
            cells: (1..=4).map(|it| ((top, it), false)).chain([((6, 3), true)]).collect(),
        };
        let sheets = [("а".to_owned(), sheet(5)), ("б".to_owned(), sheet(2))].into();
        Growths { sheets, ..Growths::default() }
    }

    fn moved(height: u32, text: &str, row: u32, copy: u32) -> (String, usize) {
        let (site, mut doubts) =
            (Site { sheet: "А", row, copy, is_filled_down: false }, Vec::new());
        (growths(height).formula(text, site, &mut doubts), doubts.len())
    }

    #[test]
    fn a_repeated_cell_stands_for_all_its_copies_where_a_range_is_taken() {
        for (before, after, doubts) in [
            ("SUM(C5:C5)+SUM(A5,C5)+$D$9", "SUM(C5:C7)+SUM(A5:A7,C5:C7)+$D$11", 0),
            (
                "SUMIF(A5,A9,B5)+COUNTIFS(A5,2,B5,A9)",
                "SUMIF(A5:A7,A11,B5:B7)+COUNTIFS(A5:A7,2,B5:B7,A11)",
                0,
            ),
            ("SUMPRODUCT((A5=2)*Б!B2)", "SUMPRODUCT((A5:A7=2)*Б!B2:B4)", 0),
            (
                "_xlfn.MAXIFS(Т[[#All],[x]],A5,{1,2},B5,1)",
                "_xlfn.MAXIFS(Т[[#All],[x]],A5:A7,{1,2},B5:B7,1)",
                0,
            ),
            ("C5+SUM(A5*B5)", "C5+SUM(A5*B5)", 3),
            (
                "'Лист ''1'!A6&\"A6\"&LOG10(A6)&Ставка_A6&[1]А!A6",
                "'Лист ''1'!A6&\"A6\"&LOG10(A8)&Ставка_A6&[1]А!A6",
                0,
            ),
            ("А!$6:$7,A:A,B3:B1048576", "А!$8:$9,A:A,B3:B1048576", 0),
        ] {
            assert_eq!(moved(1, before, 9, 0), (after.to_owned(), doubts));
        }
    }

    #[test]
    fn a_copy_advances_as_a_fill_down_does_and_leaves_rates_and_totals_in_place() {
        for (before, after, doubts) in [
            ("D4+C5*$F$2+SUM(C$5:C5)/C6", "D6+C7*$F$2+SUM(C$5:C7)/C8", 0),
            ("ROW(A1)+MAX($A$4:A4)+ROWS($A$1:A1)", "ROW(A3)+MAX($A$4:A6)+ROWS($A$1:A3)", 0),
            (
                "B5/SUM($B$5)+SUM(B5:C5)+RANK(B5,B$5)",
                "B7/SUM($B$5:$B$7)+SUM(B7:C7)+RANK(B7,B$5:B$7)",
                0,
            ),
            ("Б!B2*2+B5/SUM(B4:B6)", "Б!B4*2+B7/SUM(B4:B8)", 0),
            ("B5*F4*F1", "B7*F4*F1", 2),
        ] {
            assert_eq!(moved(1, before, 5, 2), (after.to_owned(), doubts));
        }
    }

    #[test]
    fn a_record_of_two_rows_advances_by_two_and_a_range_that_would_mix_them_is_told() {
        assert_eq!(moved(2, "A3+B5+C6", 5, 1), ("A5+B7+C8".to_owned(), 0));
        assert_eq!(moved(2, "SUM(B5)", 9, 0), ("SUM(B5:B9)".to_owned(), 0));
        assert_eq!(moved(2, "SUM(C5)", 9, 0).1, 1);
    }
}
