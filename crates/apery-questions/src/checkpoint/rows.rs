//! The rows of a table as strings, which hold numbers of any size.

use apery::{CensusTable, Int, Value};

/// Each row is its values and then its count. A fraction always has its slash, which tells it from an integer.
pub(super) fn written(table: &CensusTable) -> Vec<Vec<String>> {
    let cell = |value: &Value| match value {
        Value::Bool(truth) => truth.to_string(),
        Value::Integer(number) => number.to_string(),
        Value::Ratio(numerator, denominator) => format!("{numerator}/{denominator}"),
        Value::List(_) => unreachable!("a table has no lists"),
    };
    table.rows().iter().map(|(values, count)| values.iter().map(cell).chain([count.to_string()]).collect()).collect()
}

/// The table of such rows, if each has `fields` values and a count that is a natural number.
pub(super) fn read(rows: &[Vec<String>], fields: usize) -> Option<CensusTable> {
    let value = |cell: &String| match (cell.parse::<bool>(), cell.split_once('/')) {
        (Ok(truth), _) => Some(Value::Bool(truth)),
        (_, Some((numerator, denominator))) => Some(Value::Ratio(numerator.parse().ok()?, denominator.parse().ok()?)),
        (_, None) => cell.parse().ok().map(Value::Integer),
    };
    let mut table = CensusTable::default();
    for row in rows {
        let (count, cells) = row.split_last().filter(|(_, cells)| cells.len() == fields)?;
        let count = count.parse::<Int>().ok().filter(|count| !count.is_negative())?;
        table.add(&cells.iter().map(value).collect::<Option<Vec<_>>>()?, &count);
    }
    Some(table)
}
