//! Pictures. Each kind lays out a [`Scene`] of plain shapes, which is then written as SVG or TikZ.
//!
//! Shape, line pattern or text always says what colour says.

mod betti;
mod complex;
mod elements;
mod graphs;
mod grid;
mod hasse;
mod layers;
mod markup;
mod outline;
mod plot;
mod scene;
mod svg;
mod tikz;
mod trees;

use std::ops::RangeInclusive;

use scene::Scene;

use crate::base::sorting;
use crate::{Budget, Element, ElementField, Error, Family, Field, Filter, Int, Order, Remedy, Result, Semigroup};

/// A picture of a semigroup.
///
/// ```
/// use apery::{Order, Picture, Semigroup};
/// let s: Semigroup = "3 7 11".parse()?;
/// let picture = Picture::hasse(&s, &Order::apery().wrt([11]))?;
/// assert!(picture.to_svg().contains(">19</text>"));
/// assert_eq!(picture.to_dot()?.matches("->").count(), 14);
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Each constructor fails if its picture would be too large to read, or does not exist for the semigroup.
#[derive(Clone, Debug)]
pub struct Picture {
    scene: Scene,
    description: String,
    note: Option<String>,
    dot: Option<String>,
}

impl Picture {
    /// The Apéry set on its staircase (§3 of the paper), or the staircase's outline if it is large.
    #[doc = example!(either "3 5", Picture::staircase(&s, &Order::apery())?.marked().len() => 3)]
    pub fn staircase(semigroup: &Semigroup, order: &Order) -> Result<Self> {
        grid::staircase(semigroup, order)
    }

    /// The gaps on their normal forms, in slices of one exponent of x (§2).
    #[doc = example!(either "3 5", Picture::gaps(&s, &Order::apery())?.marked().len() => 4)]
    pub fn gaps(semigroup: &Semigroup, order: &Order) -> Result<Self> {
        grid::gaps(&semigroup.numerical()?, order)
    }

    /// The Hasse diagram under ≤_S of the Apéry set that `order` is for (§5).
    #[doc = example!(either "3 5", Picture::hasse(&s, &Order::apery())?.marked().len() => 3)]
    pub fn hasse(semigroup: &Semigroup, order: &Order) -> Result<Self> {
        hasse::draw(semigroup, order)
    }

    /// The divisor complex of `element` (§7).
    #[doc = example!(either "3 5", Picture::complex(&s, 15)?.to_dot().is_ok())]
    pub fn complex(semigroup: &Semigroup, element: impl Into<Element>) -> Result<Self> {
        complex::draw(semigroup, &element.into())
    }

    /// The elements and gaps in rows, or a plane semigroup in its cone, with the Apéry set that `order` is for.
    #[doc = example!(either "3 5", Picture::elements(&s, &Order::apery())?.marked().contains(&7.into()))]
    pub fn elements(semigroup: &Semigroup, order: &Order) -> Result<Self> {
        elements::draw(semigroup, order)
    }

    /// The graded Betti numbers, degree against index; for vectors in a hyperplane, in the rows of a Betti table.
    #[doc = example!(either "3 5", Picture::betti(&s, 0)?.marked().contains(&15.into()))]
    pub fn betti(semigroup: &Semigroup, characteristic: u64) -> Result<Self> {
        betti::draw(semigroup, characteristic)
    }

    /// The Betti table of the tangent cone.
    #[doc = example!(either "3 5", Picture::tangent_cone_betti(&s, 0)?.to_svg().contains("tangent cone"))]
    pub fn tangent_cone_betti(semigroup: &Semigroup, characteristic: u64) -> Result<Self> {
        betti::draw_tangent_cone(semigroup, characteristic)
    }

    /// The Kunz poset: the residues modulo the multiplicity, ordered as their Apéry elements are.
    #[doc = example!(either "3 5", Picture::kunz(&s)?.to_dot()?.matches("->").count() => 2)]
    pub fn kunz(semigroup: &Semigroup) -> Result<Self> {
        hasse::kunz(&semigroup.numerical()?)
    }

    /// The factorizations of `element`, joined by a spanning tree whose longest edge is the catenary degree.
    #[doc = example!(either "3 5", Picture::factorizations(&s, 30)?.to_dot()?.matches("--").count() => 2)]
    pub fn factorizations(semigroup: &Semigroup, element: impl Into<Element>) -> Result<Self> {
        graphs::factorizations(semigroup, &element.into())
    }

    /// The semigroup as a gluing of two, each of those as a gluing, and so on.
    #[doc = example!(either "4 6 9", Picture::gluings(&s)?.to_dot()?.matches("->").count() => 4)]
    pub fn gluings(semigroup: &Semigroup) -> Result<Self> {
        trees::gluings(&semigroup.numerical()?)
    }

    /// The tree of all numerical semigroups up to `genus`, with those that meet `filter` marked.
    #[doc = example!(Picture::tree(3, None, &Budget::new())?.to_dot()?.matches("->").count() => 7)]
    pub fn tree(genus: usize, filter: Option<&Filter>, budget: &Budget) -> Result<Self> {
        trees::semigroups(genus, filter, budget)
    }

    /// A field of each element in `range`, with residue classes told apart.
    #[doc = example!(either "3 5", Picture::plot(&s, 0.into()..=8.into(), "max_length".parse()?)?.marked().len() => 5)]
    pub fn plot(semigroup: &Semigroup, range: RangeInclusive<Int>, field: ElementField) -> Result<Self> {
        plot::elements(semigroup, range, field)
    }

    /// A field of each member of a family, for n in `range`.
    #[doc = example!(Picture::family_plot(&"n, n+1".parse()?, 2.into()..=9.into(), "genus".parse()?, &Budget::new())?.marked().len() => 8)]
    pub fn family_plot(family: &Family, range: RangeInclusive<Int>, field: Field, budget: &Budget) -> Result<Self> {
        plot::family(family, range, field, budget)
    }

    /// A standalone SVG image. What stands for an element has it as its `data-element` attribute.
    #[doc = example!(either "3 5", Picture::betti(&s, 0)?.to_svg().starts_with("<svg"))]
    pub fn to_svg(&self) -> String {
        svg::write(&self.scene, &self.description)
    }

    /// A `tikzpicture` environment, which needs no TikZ library.
    #[doc = example!(either "3 5", Picture::betti(&s, 0)?.to_tikz().contains("tikzpicture"))]
    pub fn to_tikz(&self) -> String {
        tikz::write(&self.scene, &self.description)
    }

    /// The graph for Graphviz.
    #[doc = example!(either "3 5", Picture::hasse(&s, &Order::apery())?.to_dot()?.matches("->").count() => 2)]
    ///
    /// # Errors
    /// If the picture is no graph.
    pub fn to_dot(&self) -> Result<String> {
        self.dot.clone().ok_or_else(|| {
            Error::input(
                "only `hasse`, `complex`, `kunz`, `factorizations`, `gluings` and `tree` are graphs that DOT can hold",
            )
            .with(Remedy::PictureFormat)
        })
    }

    /// What was left out or merged to keep the picture readable, if anything.
    #[doc = example!(either "3 5", Picture::hasse(&s, &Order::apery())?.note() => None)]
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// The integers or vectors that the picture marks, sorted.
    #[doc = example!(either "3 5", Picture::hasse(&s, &Order::apery())?.marked() => [0.into(), 5.into(), 10.into()])]
    pub fn marked(&self) -> Vec<Element> {
        sorting::distinct(self.scene.items.iter().filter_map(|item| item.element.clone()))
    }

    /// `body` under a title, with the note and the legend below it. The title is markup.
    fn new(semigroup: &Semigroup, title: &str, body: Scene, legend: Vec<Scene>, note: Option<String>) -> Self {
        let generators = semigroup.generators();
        let shown: Vec<String> = generators.iter().take(8).map(|a| markup::element(&a)).collect();
        let title = format!(
            "{title} for $S = ⟨{}{}⟩$",
            shown.join(", "),
            if generators.len() > shown.len() { ", …" } else { "" }
        );
        Self::titled(&title, body, legend, note)
    }

    fn titled(title: &str, body: Scene, legend: Vec<Scene>, note: Option<String>) -> Self {
        let width = body.width().max(480.0);
        let parts = [Scene::paragraph(title, width), body, Scene::flow(legend, width, (20.0, 6.0))];
        let scene = Scene::flow(
            parts.into_iter().chain(note.iter().map(|note| Scene::paragraph(note, width))),
            0.0,
            (0.0, 16.0),
        );
        Picture { scene, description: markup::plain(title), note, dot: None }
    }
}

fn too_large(what: String, instead: Remedy) -> Error {
    Error::limit(format!("{what}, which is over the limit for a readable picture")).with(instead)
}

/// The generators that `order` takes the Apéry set for, and that set, if it has at most `most` elements.
fn small_apery_set(semigroup: &Semigroup, order: &Order, most: i64) -> Result<(Vec<Element>, Vec<Element>)> {
    let lambda = order.given_wrt().map_or_else(|| semigroup.default_lambda(), |wrt| Ok(wrt.to_vec()))?;
    let size = semigroup.apery_size(&lambda)?;
    if size > most {
        let what = format!("the Apéry set has {} elements, more than {most}", size.brief());
        return Err(too_large(what, Remedy::DrawStaircase));
    }
    let set = semigroup.apery_set(&lambda)?.iter().collect();
    Ok((semigroup.elements(lambda.iter().map(|a| a.coordinates().to_vec())).iter().collect(), set))
}

/// `Ap(S, 7)` or `Ap(S, Λ)`, as markup.
fn apery_name(wrt: &[Element]) -> String {
    match wrt {
        [number @ Element::Number(_)] => format!("Ap$(S, {})$", markup::element(number)),
        _ => "Ap$(S, Λ)$".into(),
    }
}
