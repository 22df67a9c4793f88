//! Where two answers to one question differ.

use crate::format::syntax::JSON;
use crate::{Data, Out, Record};

/// A value in a message is cut after so many characters.
const SHOWN: usize = 2000;

/// The first key under which two answers differ, with its value in each.
pub(crate) fn difference(first: &Record, second: &Record) -> Option<[String; 2]> {
    // The paper's orderings are its working, and a row that failed has no values.
    let has_failed = |record: &Record| record.iter().any(|(key, _)| *key == "error");
    if has_failed(first) || has_failed(second) {
        return None;
    }
    if first.len() != second.len() {
        return Some([first.len(), second.len()].map(|count| format!("{count} keys")));
    }
    let mut pairs = first.iter().zip(second).filter(|((key, _), _)| *key != "orderings");
    pairs.find_map(|((key, own), (_, other))| differing_part(key, own, other))
}

/// The same for one value. In a list it is the first entry that differs.
fn differing_part(name: &str, first: &Data, second: &Data) -> Option<[String; 2]> {
    let in_lists = |lengths: [usize; 2], entries: &dyn Fn(usize) -> Option<[String; 2]>| {
        let found = (0..lengths[0].min(lengths[1])).find_map(entries);
        let found = found.map(|values| values.map(|value| format!("{name}{value}")));
        found
            .or_else(|| (lengths[0] != lengths[1]).then(|| lengths.map(|length| format!("{length} entries in {name}"))))
    };
    let is_same = match (first, second) {
        (Data::Record(a), Data::Record(b)) => {
            return difference(a, b).map(|values| values.map(|value| format!("{name}.{value}")));
        }
        (Data::List(m, a), Data::List(n, b)) => {
            return in_lists([*m, *n], &|i| differing_part(&format!("[{i}]"), &a(i), &b(i)));
        }
        (Data::Integers(a), Data::Integers(b)) if a != b => {
            let entries = |i| [a, b].map(|list| Data::Integer(list.get(i).unwrap_or_default()));
            return in_lists([a.len(), b.len()], &|i| differing_entries(i, entries(i)));
        }
        (Data::Vectors(a), Data::Vectors(b)) if a != b => {
            return in_lists([a.len(), b.len()], &|i| differing_rows(i, [a, b]));
        }
        (Data::Binomials(a), Data::Binomials(b)) | (Data::Pairs(a), Data::Pairs(b)) if a != b => {
            return in_lists([a.len(), b.len()], &|i| differing_rows(i, [a, b]));
        }
        (Data::Terms(a, own), Data::Terms(b, other)) => {
            let entries = |i: usize| differing_entries(i, [Data::term(&a[i], own), Data::term(&b[i], other)]);
            return if (a, own) == (b, other) { None } else { in_lists([a.len(), b.len()], &entries) };
        }
        (Data::Integers(_), Data::Integers(_))
        | (Data::Vectors(_), Data::Vectors(_))
        | (Data::Binomials(_), Data::Binomials(_))
        | (Data::Pairs(_), Data::Pairs(_)) => true,
        _ => json(first) == json(second),
    };
    (!is_same).then(|| [json(first), json(second)].map(|value| format!("{name} = {value:.SHOWN$}")))
}

fn differing_rows(place: usize, lists: [&apery::Vectors; 2]) -> Option<[String; 2]> {
    differing_entries(place, lists.map(|list| Data::Vector(list.get(place).unwrap_or_default().into())))
}

fn differing_entries(place: usize, [first, second]: [Data; 2]) -> Option<[String; 2]> {
    differing_part(&format!("[{place}]"), &first, &second)
}

fn json(data: &Data) -> String {
    Out::string(true, None, |out| JSON.write(out, data))
}

#[cfg(test)]
mod tests {
    use apery::Integers;

    use super::*;

    #[test]
    fn the_first_entry_that_differs_is_named_with_both_values() {
        let lists = [vec![1, 2, 3], vec![1, 2, 4], vec![1, 2]].map(Integers::from);
        let record =
            |genus: i64, gaps: usize| vec![("genus", Data::number(genus)), ("gaps", Data::integers(&lists[gaps]))];
        assert_eq!(difference(&record(3, 0), &record(3, 0)), None);
        assert_eq!(difference(&record(3, 0), &record(4, 1)).unwrap(), ["genus = 3", "genus = 4"]);
        assert_eq!(difference(&record(3, 0), &record(3, 1)).unwrap(), ["gaps[2] = 3", "gaps[2] = 4"]);
        assert_eq!(difference(&record(3, 0), &record(3, 2)).unwrap(), ["3 entries in gaps", "2 entries in gaps"]);
        let rows =
            |last: i64| vec![("rows", Data::List(2, Box::new(move |i| Data::Record(record(last * i as i64, 0)))))];
        assert_eq!(difference(&rows(1), &rows(2)).unwrap(), ["rows[1].genus = 1", "rows[1].genus = 2"]);
    }
}
