//! Monomials as points: two variables in the plane, and one slice for each value of the others.

use std::collections::{BTreeMap, BTreeSet};

use super::scene::{Anchor, FAINT, GREY, Mark, NODE_HEIGHT, Paint, Scene, WHITE, node_width};
use super::{Picture, apery_name, markup, outline, too_large};
use crate::base::sorting;
use crate::engine::order::variable_names;
use crate::{Element, Int, NumericalSemigroup, Order, Remedy, Result, Semigroup};

const MAX_POINTS: i64 = 1200;
const MAX_SIDE: usize = 80;
const MAX_SLICES: usize = 200;
const INSIDE: Mark = Mark { is_round: false, paint: Paint::filled(WHITE).outlined(GREY, 0.8) };

type Monomial = Vec<usize>;

/// Standard monomials under the corners of an ideal.
struct Grid {
    /// The variables across and up come first.
    names: Vec<String>,
    points: BTreeMap<Monomial, (Element, Mark)>,
    corners: BTreeSet<Monomial>,
}

/// The exponents of `variables`, and at least two; those too large for any picture are cut.
fn monomial(exponents: &[Int], variables: &[usize]) -> Monomial {
    let mut monomial: Monomial = variables.iter().map(|&v| exponents[v].to_usize().unwrap_or(usize::MAX)).collect();
    monomial.resize(monomial.len().max(2), 0);
    monomial
}

impl Grid {
    /// The slices, unless they are too many or too long.
    fn draw(&self) -> Option<Scene> {
        let further = sorting::distinct(self.points.keys().map(|u| &u[2..]));
        let pitch =
            (self.points.values().map(|(element, _)| node_width(element)).fold(0.0, f64::max) + 6.0, NODE_HEIGHT + 6.0);
        let fits = further.len() <= MAX_SLICES && self.points.keys().all(|u| u[0].max(u[1]) < MAX_SIDE);
        let slices: Vec<Scene> =
            further.into_iter().filter(|_| fits).map(|further| self.slice(further, pitch)).collect();
        let area: f64 =
            slices.iter().map(Scene::bounds).map(|(low, high)| (high.0 - low.0 + 30.0) * (high.1 - low.1 + 20.0)).sum();
        fits.then(|| Scene::flow(slices, (1.3 * area.sqrt()).max(640.0), (26.0, 20.0)))
    }

    fn slice(&self, further: &[usize], pitch: (f64, f64)) -> Scene {
        let extent = |axis: usize| {
            self.points
                .keys()
                .filter(|u| u[2..] == *further)
                .map(|u| u[axis] + 1)
                .max()
                .filter(|_| axis < self.names.len())
        };
        let (columns, rows) = (extent(0).unwrap_or(0), extent(1).unwrap_or(0));
        let at = |i: usize, j: usize| (i as f64 * pitch.0, -(j as f64) * pitch.1);
        let (left, bottom) = (-pitch.0 / 2.0 - 2.0, pitch.1 / 2.0 + 2.0);
        let mut scene = Scene::default();
        for i in 0..=columns {
            scene.path([(at(i, 0).0, bottom), at(i, rows)], Paint::line(FAINT, 0.5));
            scene.small_text((at(i, 0).0, bottom + 9.0), &format!("${i}$"), Anchor::Middle);
        }
        for j in (0..=rows).filter(|_| rows > 0) {
            scene.path([(left, at(0, j).1), at(columns, j)], Paint::line(FAINT, 0.5));
            scene.small_text((left - 4.0, at(0, j).1), &format!("${j}$"), Anchor::End);
        }
        let ends = [(at(columns, 0).0 + 18.0, bottom), (left, at(0, rows).1 - 16.0)];
        self.names.iter().zip(ends).for_each(|(name, end)| scene.axis((left, bottom), end, &format!("${name}$")));
        for (i, j) in (0..=columns).flat_map(|i| (0..=rows).map(move |j| (i, j))) {
            let u = [&[i, j], further].concat();
            match self.points.get(&u) {
                Some((element, mark)) => scene.node(at(i, j), pitch.0 - 6.0, element, *mark),
                None if self.corners.contains(&u) => scene.mark(at(i, j), (11.0, 11.0), Mark::CORNER),
                None => scene.mark(at(i, j), (6.0, 6.0), INSIDE),
            }
        }
        // With many variables, only those that are not 0 are named.
        let named = self.names.iter().skip(2).zip(further).filter(|(_, value)| further.len() <= 3 || **value > 0);
        let mut caption: Vec<String> = named.map(|(name, value)| format!("${name} = {value}$")).collect();
        if caption.len() < further.len() {
            caption.push("others $0$".into());
        }
        scene.text((left, bottom + 28.0), &caption.join(", "), Anchor::Start);
        scene
    }

    /// The legend's entries for the ideal, with the corners whose slices hold no point.
    fn legend(&self) -> Vec<Scene> {
        let is_hidden = |corner: &&Monomial| !self.points.keys().any(|u| u[2..] == corner[2..]);
        let power = |(name, &exponent): (&String, &usize)| {
            [String::new(), name.clone()].get(exponent).cloned().unwrap_or(format!("{name}^{{{exponent}}}"))
        };
        let hidden: Vec<String> = self
            .corners
            .iter()
            .filter(is_hidden)
            .map(|c| format!("${}$", self.names.iter().zip(c).map(power).collect::<String>()))
            .collect();
        let mut legend =
            vec![Scene::key(Mark::CORNER, 11.0, "corner"), Scene::key(INSIDE, 6.0, "inside the initial ideal")];
        if !hidden.is_empty() {
            let more = if hidden.len() > 12 { format!(" and {} more", hidden.len() - 12) } else { String::new() };
            legend.push(Scene::paragraph(
                &format!("corners in empty slices: {}{more}", hidden[..hidden.len().min(12)].join(", ")),
                480.0,
            ));
        }
        legend
    }
}

pub(super) fn staircase(semigroup: &Semigroup, order: &Order) -> Result<Picture> {
    let (stairs, generators) = (semigroup.staircase(order)?, semigroup.generator_vectors());
    let corners = stairs.corners.to_vec();
    // Each variable of the staircase has a power among the corners. One that is itself a corner adds nothing.
    let is_used = |v: &usize| corners.iter().any(|c| c[*v].is_positive() && c.iter().sum::<Int>() > 1);
    let variables: Vec<usize> = (0..generators.len()).filter(is_used).collect();
    let all_names = variable_names(0, generators.len());
    let names: Vec<String> = variables.iter().map(|&v| markup::variable(&all_names[v])).collect();
    let corners: Vec<&Vec<Int>> = corners.iter().filter(|c| c.iter().sum::<Int>() > 1).collect();
    let title = format!("The staircase of {}", apery_name(&stairs.wrt.iter().collect::<Vec<_>>()));
    if stairs.size <= MAX_POINTS {
        let mut grid = Grid {
            names: names.clone(),
            points: BTreeMap::new(),
            corners: corners.iter().map(|c| monomial(c, &variables)).collect(),
        };
        let extremal: Vec<Element> = stairs.extremal.iter().collect();
        let mut pending = vec![(vec![0; variables.len().max(2)], vec![Int::ZERO; generators[0].len()], 0)];
        while let Some((u, degree, first)) = pending.pop() {
            semigroup.budget().check()?;
            for (place, &v) in variables.iter().enumerate().skip(first) {
                let mut next = u.clone();
                next[place] += 1;
                if !grid.corners.iter().any(|corner| corner.iter().zip(&next).all(|(c, e)| c <= e)) {
                    pending.push((next, degree.iter().zip(&generators[v]).map(|(d, a)| d + a).collect(), place));
                }
            }
            let element = semigroup.element(degree);
            let mark = if extremal.binary_search(&element).is_ok() { Mark::STRONG } else { Mark::PLAIN };
            grid.points.insert(u, (element, mark));
        }
        if let Some(body) = grid.draw() {
            let legend =
                [Scene::key(Mark::PLAIN, 14.0, "standard monomial"), Scene::key(Mark::STRONG, 14.0, "extremal")];
            return Ok(Picture::new(semigroup, &title, body, legend.into_iter().chain(grid.legend()).collect(), None));
        }
    }
    let corners: Vec<Vec<Int>> = corners.iter().map(|c| variables.iter().map(|&v| c[v].clone()).collect()).collect();
    outline::draw(semigroup, &title, &names, &corners)
}

pub(super) fn gaps(s: &NumericalSemigroup, order: &Order) -> Result<Picture> {
    let genus = s.genus()?;
    let refuse =
        || too_large(format!("the {} gaps need too many points or slices", genus.brief()), Remedy::DrawElements);
    if genus > MAX_POINTS {
        return Err(refuse());
    }
    let basis = s.groebner_basis(order)?;
    let mut variables: Vec<usize> = (1..basis.variables().len()).collect();
    variables.insert(variables.len().min(2), 0);
    let names = variables.iter().map(|&v| markup::variable(&basis.variables()[v])).collect();
    let corners =
        basis.iter().filter(|b| b.lead[0].is_positive() && genus > 0).map(|b| monomial(&b.lead, &variables)).collect();
    let mut grid = Grid { names, points: BTreeMap::new(), corners };
    for gap in s.gaps()?.iter() {
        grid.points.insert(monomial(&s.normal_form(&gap, order)?.exponents, &variables), (gap.into(), Mark::PLAIN));
    }
    let legend = [Scene::key(Mark::PLAIN, 14.0, "normal form of a gap")].into_iter().chain(grid.legend()).collect();
    Ok(Picture::new(
        &s.clone().into(),
        "The gaps, on their normal forms,",
        grid.draw().ok_or_else(refuse)?,
        legend,
        None,
    ))
}
