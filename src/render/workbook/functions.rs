//! What a formula does with a reference, which decides whether one cell stands for all its copies.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Usage {
    Value,
    /// Excel writes a range of one cell as that cell.
    Range,
    /// Only its row's number.
    Position,
}

/// The calls that are open at a point of a formula, each with the number of its argument there.
#[derive(Default)]
pub(super) struct Calls(Vec<(String, usize)>);

fn takes_range(function: &str, argument: usize) -> bool {
    // STDEV.S and RANK.EQ take what STDEV and RANK do.
    match function.split('.').next().unwrap_or_default() {
        "SUM" | "SUMSQ" | "SUMPRODUCT" | "PRODUCT" | "COUNT" | "COUNTA" | "COUNTBLANK" | "ROWS"
        | "AVERAGE" | "AVERAGEA" | "MEDIAN" | "MODE" | "GEOMEAN" | "MIN" | "MINA" | "MAX"
        | "MAXA" | "STDEV" | "STDEVP" | "VAR" | "VARP" | "CONCAT" => true,
        "SUBTOTAL" => argument >= 1,
        "AGGREGATE" | "TEXTJOIN" => argument >= 2,
        "SUMIF" | "AVERAGEIF" | "COUNTIF" | "COUNTIFS" => argument.is_multiple_of(2),
        "SUMIFS" | "AVERAGEIFS" | "MINIFS" | "MAXIFS" => argument == 0 || argument % 2 == 1,
        "LARGE" | "SMALL" | "PERCENTILE" | "QUARTILE" | "INDEX" | "UNIQUE" | "SORT" => {
            argument == 0
        }
        "RANK" | "MATCH" | "XMATCH" | "VLOOKUP" => argument == 1,
        "LOOKUP" | "XLOOKUP" => matches!(argument, 1 | 2),
        _ => false,
    }
}

impl Calls {
    /// A plain bracket has no name.
    pub fn open(&mut self, function: &str) {
        let name = function.trim_start_matches("_xlfn.").trim_start_matches("_xlws.");
        self.0.push((name.to_uppercase(), 0));
    }

    pub fn next_argument(&mut self) {
        self.0.last_mut().into_iter().for_each(|it| it.1 += 1);
    }

    pub fn close(&mut self) {
        self.0.pop();
    }

    pub fn usage(&self, is_whole_argument: bool) -> Usage {
        let is_of_arrays = self.0.iter().any(|it| matches!(&*it.0, "SUMPRODUCT" | "FILTER"));
        match self.0.last().filter(|_| is_whole_argument) {
            _ if is_of_arrays => Usage::Range,
            Some((function, _)) if function == "ROW" => Usage::Position,
            Some((function, argument)) if takes_range(function, *argument) => Usage::Range,
            _ => Usage::Value,
        }
    }
}
