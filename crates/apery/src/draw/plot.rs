//! A field against an element or a family's parameter. Residue classes differ in colour, shape and filling.

use std::ops::{ControlFlow, RangeInclusive};

use super::scene::{Anchor, FAINT, Mark, PALETTE, Paint, Scene, WHITE};
use super::{Picture, markup};
use crate::{Budget, ElementField, Elements, Error, ErrorKind, Family, Field, Int, Result, Semigroup, Value};

const SIZE: (f64, f64) = (440.0, 280.0);
const MAX_POINTS: usize = 5000;
const MAX_CLASSES: i64 = 12;
/// Fractions are placed to within one part in this many.
const FINE: i64 = 1_000_000;

/// Abscissas, each with an ordinate times [`FINE`].
type Points = Vec<(Int, Int)>;

fn add(points: &mut Points, x: &Int, value: Value) -> Result<()> {
    match value {
        Value::Bool(truth) => points.push((x.clone(), (FINE * i64::from(truth)).into())),
        Value::Integer(y) => points.push((x.clone(), y * FINE)),
        Value::Ratio(p, q) => points.push((x.clone(), p * FINE / q)),
        Value::List(Elements::Numbers(list)) => {
            points.extend(list.iter().take(MAX_POINTS + 1).map(|y| (x.clone(), y * FINE)))
        }
        Value::List(Elements::Vectors(_)) => {
            return Err(Error::input("this field holds vectors, which cannot be plotted"));
        }
    }
    if points.len() > MAX_POINTS { Err(too_many()) } else { Ok(()) }
}

fn words(name: &str) -> String {
    name.replace('_', " ").replace("frobenius", "Frobenius")
}

fn too_many() -> Error {
    Error::limit(format!(
        "there are more than {MAX_POINTS} points, which is over the limit for a readable picture; take a shorter range"
    ))
}

/// About six round numbers from at most `low` to at least `high`, in steps of at least `unit`.
fn ticks(low: &Int, high: &Int, unit: i64) -> Vec<Int> {
    let powers = std::iter::successors(Some(Int::from(unit)), |power| Some(power * 10));
    let step = powers
        .flat_map(|power| [1, 2, 5].map(|factor| &power * factor))
        .find(|step| step * 6 >= high - low)
        .unwrap_or(Int::ONE);
    let first = low.div_floor(&step);
    (0..=(high.div_ceil(&step) - &first).to_i64().unwrap_or(1).max(1)).map(|k| (&first + k) * &step).collect()
}

/// The modulus in whose classes the points lie most nearly on smooth curves: the third differences are least there.
fn period(points: &Points) -> i64 {
    let sums = points.chunk_by(|a, b| a.0 == b.0).map(|own| (&own[0].0, own.iter().map(|(_, y)| y).sum::<Int>()));
    let late: std::collections::BTreeMap<&Int, Int> = sums.skip(points.len() / 3).collect();
    let roughness = |p: i64| {
        let third = |x: &&Int| {
            [1, -4, 6, -4, 1].iter().zip(0..).map(|(c, k)| Some(late.get(&(*x + p * k))? * *c)).sum::<Option<Int>>()
        };
        let all: Vec<Int> = late.keys().filter_map(third).map(|d| d.abs()).collect();
        (all.len() >= 3).then(|| all.iter().sum::<Int>() * 16 / Int::from(all.len()))
    };
    (1..=MAX_CLASSES).filter_map(|p| Some((roughness(p)?, p))).min().map_or(1, |(_, p)| p)
}

fn drawn(points: &Points, names: [&str; 2], modulus: i64) -> Result<(Scene, Vec<Scene>)> {
    let (Some((first, _)), Some((last, _))) = (points.first(), points.last()) else {
        return Err(Error::input("there is no point to plot in this range"));
    };
    let (low, high) = points.iter().fold((&points[0].1, &points[0].1), |(low, high), (_, y)| (low.min(y), high.max(y)));
    let (xs, ys) =
        (ticks(first, last, 1), ticks(low, high, if points.iter().all(|(_, y)| y % FINE == 0) { FINE } else { 100 }));
    let share = |n: &Int, ticks: &[Int]| {
        ((n - &ticks[0]) * FINE / (&ticks[ticks.len() - 1] - &ticks[0])).to_i64().unwrap_or(0) as f64 / FINE as f64
    };
    let (across, up) = (|x: &Int| 10.0 + SIZE.0 * share(x, &xs), |y: &Int| -10.0 - SIZE.1 * share(y, &ys));
    let mut body = Scene::default();
    for x in &xs {
        body.path([(across(x), 0.0), (across(x), 4.0)], Paint::line(FAINT, 1.0));
        body.small_text(
            (across(x), 13.0),
            &format!("${}$", markup::number(x)),
            if last.bits() > 30 { Anchor::Hanging } else { Anchor::Middle },
        );
    }
    for y in &ys {
        let decimals = format!(".{:06}", (y % FINE).abs().to_i64().unwrap_or(0));
        body.path([(0.0, up(y)), (SIZE.0 + 10.0, up(y))], Paint::line(FAINT, 0.5));
        body.small_text(
            (-6.0, up(y)),
            &format!("${}{}$", markup::number(&(y / FINE)), decimals.trim_end_matches('0').trim_end_matches('.')),
            Anchor::End,
        );
    }
    body.axis((0.0, 0.0), (SIZE.0 + 30.0, 0.0), names[0]);
    body.axis((0.0, 0.0), (0.0, -SIZE.1 - 30.0), &words(names[1]));
    let mark = |class: usize| {
        let color = PALETTE[class % PALETTE.len()];
        Mark {
            is_round: class.is_multiple_of(2),
            paint: Paint::filled(if class % 4 < 2 { color } else { WHITE }).outlined(color, 1.0),
        }
    };
    let size = (SIZE.0 / points.chunk_by(|a, b| a.0 == b.0).count() as f64).clamp(3.0, 7.0);
    for (x, y) in points {
        body.mark((across(x), up(y)), (size, size), mark(x.modulo(&modulus.into()).to_usize().unwrap_or(0)));
        body.tag(1, &x.into());
    }
    let keys = (0..modulus as usize)
        .filter(|_| modulus > 1)
        .map(|class| Scene::key(mark(class), 8.0, &format!("${class}$ mod ${modulus}$")));
    Ok((body, keys.collect()))
}

pub(super) fn elements(semigroup: &Semigroup, range: RangeInclusive<Int>, field: ElementField) -> Result<Picture> {
    let (mut points, mut outcome, mut seen) = (Points::new(), Ok(()), 0);
    semigroup.for_each_element(range, &[field], |x, mut values| {
        seen += 1;
        outcome = if seen > MAX_POINTS { Err(too_many()) } else { add(&mut points, x, values.swap_remove(0)) };
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    // The least length is eventually periodic in the largest generator, and most other fields in the smallest.
    let generators = semigroup.numerical()?.minimal_generators()?.to_vec();
    let natural = &generators[if field.name() == "min_length" { generators.len() - 1 } else { 0 }];
    let modulus = natural.to_i64().filter(|&a| a <= MAX_CLASSES).unwrap_or_else(|| period(&points));
    let (body, legend) = outcome.and_then(|()| drawn(&points, ["element", field.name()], modulus))?;
    Ok(Picture::new(semigroup, &format!("The {} of each element", words(field.name())), body, legend, None))
}

pub(super) fn family(family: &Family, range: RangeInclusive<Int>, field: Field, budget: &Budget) -> Result<Picture> {
    let count =
        (range.end() - range.start() + 1).to_usize().filter(|&count| count <= MAX_POINTS).ok_or_else(too_many)?;
    let (mut points, mut refusal) = (Points::new(), None);
    for n in (0..count).map(|k| range.start() + Int::from(k)) {
        match family.member(&n, budget).and_then(|s| s.field(field)) {
            Err(error) if error.kind() == ErrorKind::Input => refusal = Some(error),
            value => add(&mut points, &n, value?)?,
        }
    }
    let note = refusal.is_some().then(|| "Members that do not have this field are left out.".into());
    let (body, legend) =
        drawn(&points, ["$n$", field.name()], period(&points)).map_err(|error| refusal.unwrap_or(error))?;
    let pattern = markup::verbatim(&family.to_string());
    Ok(Picture::titled(&format!("The {} of the family {pattern}", words(field.name())), body, legend, note))
}
