//! The elements themselves: integers in rows, or vectors in the plane.

use super::scene::{
    ACCENT, Anchor, FAINT, GREY, INK, Mark, NODE_HEIGHT, PALETTE, Paint, Point, SHADE, Scene, WHITE, node_width,
};
use super::{Picture, apery_name, markup, small_apery_set, too_large};
use crate::base::sorting;
use crate::{AffineSemigroup, Element, Error, Int, NumericalSemigroup, Order, Remedy, Result, Semigroup};

const MAX_ROW: i64 = 120;
const MAX_ROWS: i64 = 80;
const MAX_SIDE: i64 = 150;

pub(super) fn draw(semigroup: &Semigroup, order: &Order) -> Result<Picture> {
    match semigroup {
        Semigroup::Affine(s) if s.ambient_dimension() == 2 => plane(s, order),
        Semigroup::Affine(s) if s.ambient_dimension() > 2 => Err(Error::input(format!(
            "only a plane can be drawn, and these vectors have dimension {}",
            s.ambient_dimension()
        ))
        .with(Remedy::DrawStaircase)),
        _ => rows(&semigroup.numerical()?, order),
    }
}

fn rows(s: &NumericalSemigroup, order: &Order) -> Result<Picture> {
    const GAP: Mark = Mark { is_round: false, paint: Paint::filled(WHITE).outlined(FAINT, 0.8) };
    let semigroup = s.clone().into();
    let (wrt, set) = small_apery_set(&semigroup, order, MAX_ROW)?;
    let (length, last) = (&wrt[0].coordinates()[0], &set[set.len() - 1].coordinates()[0]);
    if *length > MAX_ROW || last / length >= MAX_ROWS {
        return Err(too_large(
            format!("the Apéry set ends after {} rows of {}", (last / length + 1).brief(), length.brief()),
            Remedy::DrawStaircase,
        ));
    }
    let (length, rows) = (length.to_i64().unwrap_or(1), (last / length).to_i64().unwrap_or(0) + 1);
    let (width, mut body) = (node_width(&(rows * length - 1).into()), Scene::default());
    for n in 0..rows * length {
        let mark = match s.contains(n)? {
            true if set.binary_search(&n.into()).is_ok() => Mark::STRONG,
            true => Mark::PLAIN,
            false => GAP,
        };
        body.node(
            ((n % length) as f64 * (width + 5.0), (n / length) as f64 * (NODE_HEIGHT + 5.0)),
            width,
            &n.into(),
            mark,
        );
    }
    let legend = vec![
        Scene::key(Mark::PLAIN, 14.0, "element"),
        Scene::key(Mark::STRONG, 14.0, &apery_name(&wrt)),
        Scene::key(GAP, 14.0, "gap"),
    ];
    Ok(Picture::new(&semigroup, &format!("Elements and gaps in rows of ${length}$"), body, legend, None))
}

fn cross(a: Point, b: Point) -> f64 {
    a.0 * b.1 - a.1 * b.0
}

/// The part of a convex polygon on the left of the line through 0 in the direction `ray`.
fn clipped(polygon: &[Point], ray: Point) -> Vec<Point> {
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let kept = edges.flat_map(|(&p, &q)| {
        let (from, to) = (cross(ray, p), cross(ray, q));
        let meeting =
            (from * to < 0.0).then(|| ((q.0 * from - p.0 * to) / (from - to), (q.1 * from - p.1 * to) / (from - to)));
        [(from >= 0.0).then_some(p), meeting]
    });
    kept.flatten().collect()
}

fn plane(s: &AffineSemigroup, order: &Order) -> Result<Picture> {
    const ELEMENT: Mark = Mark { is_round: true, paint: Paint::filled(PALETTE[0]) };
    const HOLE: Mark = Mark { is_round: true, paint: Paint::filled(WHITE).outlined(PALETTE[1], 1.0) };
    const APERY: Mark = Mark { is_round: true, paint: Paint::filled(ACCENT).outlined(INK, 1.8) };
    let semigroup = s.clone().into();
    let (lambda, set) = small_apery_set(&semigroup, order, MAX_SIDE * MAX_SIDE)?;
    let marked = || set.iter().chain(&lambda).map(Element::coordinates);
    let extent = |axis: usize| {
        (
            marked().map(|v| &v[axis]).min().cloned().unwrap_or_default(),
            marked().map(|v| &v[axis]).max().cloned().unwrap_or_default(),
        )
    };
    let longest = [0, 1].map(extent).into_iter().map(|(low, high)| high - low).max().unwrap_or_default();
    if longest > MAX_SIDE {
        return Err(too_large(format!("the Apéry set is {} steps across", longest.brief()), Remedy::DrawStaircase));
    }
    let word = |n: &Int| n.to_i64().unwrap_or(0);
    let [xs, ys] = [0, 1]
        .map(extent)
        .map(|(low, high)| word(&low) - 2 * i64::from(low < 0)..=word(&high) + 2 * i64::from(high > 0 || low == 0));
    let pitch = (420.0 / (word(&longest) + 2) as f64).clamp(10.0, 34.0);
    let at = |(x, y): Point| (x * pitch, -y * pitch);
    let (low, high) = ((*xs.start() as f64, *ys.start() as f64), (*xs.end() as f64, *ys.end() as f64));

    let mut rays: Vec<Point> =
        s.extreme_rays()?.iter().map(|ray| (word(&ray[0]) as f64, word(&ray[1]) as f64)).collect();
    sorting::sort_by(&mut rays, |a, b| 0f64.total_cmp(&cross(*a, *b)));
    let (first, last) = (rays[0], rays[rays.len() - 1]);
    let inward = (first.0 + last.0, first.1 + last.1);
    // The last side only matters for a single ray, whose cone is half a line.
    let sides = [first, (-last.0, -last.1), if rays.len() == 1 { (inward.1, -inward.0) } else { first }];
    let cone =
        sides.iter().fold(vec![low, (high.0, low.1), high, (low.0, high.1)], |polygon, &side| clipped(&polygon, side));
    let mut body = Scene::default();
    body.path(
        cone.into_iter().map(at).collect::<Vec<_>>(),
        Paint { opacity: 0.6, ..Paint::filled(SHADE).outlined(FAINT, 1.0) },
    );
    let every = [1, 2, 5, 10].into_iter().find(|&step| step as f64 * pitch >= 26.0).unwrap_or(10);
    for x in xs.clone().filter(|x| x % every == 0) {
        body.path([at((x as f64, low.1)), at((x as f64, high.1))], Paint::line(if x == 0 { GREY } else { FAINT }, 0.6));
        body.small_text(
            (x as f64 * pitch, at(low).1 + 17.0),
            &format!("${}$", markup::number(&x.into())),
            Anchor::Middle,
        );
    }
    for y in ys.clone().filter(|y| y % every == 0) {
        body.path([at((low.0, y as f64)), at((high.0, y as f64))], Paint::line(if y == 0 { GREY } else { FAINT }, 0.6));
        body.small_text(
            (at(low).0 - 12.0, -y as f64 * pitch),
            &format!("${}$", markup::number(&y.into())),
            Anchor::End,
        );
    }
    let (group, large) = (s.engines().toric().echelon(s.budget())?, (pitch * 0.8).min(14.0));
    for (x, y) in xs.flat_map(|x| ys.clone().map(move |y| (x, y))) {
        let (vector, point) = (Element::from([x, y]), (x as f64, y as f64));
        if sides.iter().all(|&side| cross(side, point) >= 0.0) && group.solve(vector.coordinates()).is_some() {
            let (mark, size) = match () {
                () if lambda.contains(&vector) => (Mark::CORNER, large),
                () if set.binary_search(&vector).is_ok() => (APERY, large),
                () if s.contains(vector.coordinates())? => (ELEMENT, large * 0.45),
                () => (HOLE, large * 0.6),
            };
            body.mark(at(point), (size, size), mark);
            body.tag(1, &vector);
        }
    }
    let legend =
        [(ELEMENT, 6.0, "element"), (HOLE, 8.0, "hole"), (Mark::CORNER, 12.0, "$Λ$"), (APERY, 13.0, "Ap$(S, Λ)$")];
    let legend = legend.into_iter().map(|(mark, size, meaning)| Scene::key(mark, size, meaning)).collect();
    let title = if s.normal()? {
        "The points of the group in the cone, with no hole (S is normal),"
    } else {
        "The points of the group in the cone, with holes (S is not normal),"
    };
    Ok(Picture::new(&semigroup, title, body, legend, None))
}
