//! Norms for the lines of a bill that have no code: a search of words that SQL cannot say.

mod bands;
mod index;

use indexmap::IndexMap;
use polars::prelude::{DataFrame, DataType};

use self::bands::{Band, SIZES, Sizes};
pub(crate) use self::index::Index;
use crate::error::Result;
use crate::model::columns::{integers, texts};

const MOST_CANDIDATES: usize = 3;

fn column<'a>(frame: &'a DataFrame, name: &str) -> Result<impl Iterator<Item = Option<&'a str>>> {
    Ok(frame.column(name)?.str()?.iter())
}

pub(crate) fn sizes(items: &DataFrame) -> Result<Vec<Sizes>> {
    let mut sizes = vec![Sizes::default(); items.height()];
    for (at, size) in SIZES.iter().enumerate() {
        let values = items.column(size.column)?.cast(&DataType::Float64)?;
        sizes.iter_mut().zip(values.f64()?.iter()).for_each(|(own, value)| own[at] = value);
    }
    Ok(sizes)
}

/// The rows with no code, by their values in these columns.
fn uncoded<'a, const N: usize>(
    items: &'a DataFrame,
    names: [&str; N],
) -> Result<IndexMap<[&'a str; N], Vec<usize>>> {
    let mut columns = names.iter().map(|name| column(items, name)).collect::<Result<Vec<_>>>()?;
    let mut groups: IndexMap<_, Vec<usize>> = IndexMap::new();
    for (row, code) in column(items, "work_code")?.enumerate() {
        let key = std::array::from_fn(|at| columns[at].next().flatten().unwrap_or_default());
        if code.is_none() {
            groups.entry(key).or_default().push(row);
        }
    }
    Ok(groups)
}

/// The view `norm_bands`: the items of `work_items` whose line the likeliest table of norms parts.
pub(crate) fn bands(index: &Index, items: &DataFrame) -> Result<DataFrame> {
    let mut found: Vec<(Option<u32>, String, String)> = Vec::new();
    if !index.norms.is_empty() {
        let (sizes, keys) = (sizes(items)?, items.column("item")?.cast(&DataType::UInt32)?);
        for ([section, wording, unit], rows) in uncoded(items, ["section", "wording", "unit"])? {
            let Some((_, best)) = index.like(section, wording, unit).first().copied() else {
                continue;
            };
            let limits = index.limits(best);
            let band =
                |row: usize, size: usize| Some(Band::around(sizes[row][size]?, &limits[size]));
            let parts = |size: &usize| {
                let mut bands = rows.iter().filter_map(|row| band(*row, *size));
                bands.next().is_some_and(|first| bands.any(|other| other != first))
            };
            let parting = Vec::from_iter((0..SIZES.len()).filter(parts));
            for &row in rows.iter().filter(|_| !parting.is_empty()) {
                let own =
                    || parting.iter().filter_map(|size| Some((band(row, *size)?, &SIZES[*size])));
                let label = Vec::from_iter(own().map(|(band, size)| band.label(size))).join(", ");
                let condition =
                    Vec::from_iter(own().map(|(band, size)| band.condition(size))).join(" и ");
                found.extend((!label.is_empty()).then_some((
                    keys.u32()?.get(row),
                    label,
                    condition,
                )));
            }
        }
    }
    Ok(DataFrame::new_infer_height(vec![
        integers("item", found.iter().map(|it| it.0)),
        texts("band", found.iter().map(|it| Some(&it.1))),
        texts("band_condition", found.iter().map(|it| Some(&it.2))),
    ])?)
}

/// The view `norm_candidates`: for each line of `bill_items` with no code, the likeliest norms.
pub(crate) fn candidates(index: &Index, items: &DataFrame) -> Result<DataFrame> {
    let mut found = Vec::new();
    if !index.norms.is_empty() {
        let sizes = sizes(items)?;
        for ([line, section, wording, unit], rows) in
            uncoded(items, ["line_key", "section", "wording", "unit"])?
        {
            let elements = Vec::from_iter(rows.iter().map(|row| sizes[*row]));
            let best = index.fitted(&index.like(section, wording, unit), &elements);
            found.extend(
                best.iter()
                    .take(MOST_CANDIDATES)
                    .zip(1..)
                    .map(|((_, at), place)| (line, place, &index.norms[*at])),
            );
        }
    }
    Ok(DataFrame::new_infer_height(vec![
        texts("line_key", found.iter().map(|it| Some(it.0))),
        integers("place", found.iter().map(|it| Some(it.1))),
        texts("code", found.iter().map(|it| Some(&it.2.code))),
        texts("name", found.iter().map(|it| Some(&it.2.name))),
        texts("measure", found.iter().map(|it| Some(&it.2.measure))),
    ])?)
}
