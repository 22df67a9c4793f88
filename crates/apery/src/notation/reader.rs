//! The ways in: text, the contents of a file, and rows that a program already has.

use std::str::FromStr;

use super::context::Context;
use super::description::{Description, Layout};
use super::grammar::{self, Item, Term};
use super::items;
use super::words::Role;
use super::{InputFormat, encoding, json, macaulay2, matrices, meaning, normaliz, table};
use crate::{Budget, Cone, Element, Elements, Error, Int, Remedy, Result, Semigroup, Vectors};

/// Reads semigroups, and tells what it passed over or had to guess.
///
/// ```
/// use apery::{Budget, Reader};
/// let reading = Reader::new().text("[[1,1,1,1], [0,1,3,4]]", &Budget::new())?;
/// assert!(reading.warning.unwrap().contains("fewer generators than coordinates"));
/// let reading = Reader::new().transpose(true).text("[[1,1,1,1], [0,1,3,4]]", &Budget::new())?;
/// assert_eq!(reading.semigroup.to_string(), "⟨(1, 0), (1, 1), (1, 3), (1, 4)⟩");
/// # Ok::<(), apery::Error>(())
/// ```
///
/// # Errors
/// Each way in fails if the input is malformed or ambiguous, with the place; or if it passes a limit.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(super) transpose: bool,
    uses_grading: bool,
}

/// A semigroup that was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The semigroup, which computes within the budget that it was read in.
    pub semigroup: Semigroup,
    /// One line, wherever a number was passed over or another reading is likely. It ends with the semigroup.
    pub warning: Option<String>,
}

/// Something that was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Noted<T> {
    /// It computes within the budget that it was read in.
    pub value: T,
    /// One line, wherever a number was passed over or another reading is likely.
    pub warning: Option<String>,
}

impl Reader {
    /// A reader that takes each matrix as its home system does.
    #[doc = example!(Reader::new().text("6 9 20", &Budget::new())?.warning => None)]
    pub fn new() -> Self {
        Self::default()
    }

    /// The same reader, with rows and columns exchanged if `transpose`.
    #[doc = example!(Reader::new().transpose(true).text("[[6, 9]]", &Budget::new())?.semigroup.to_string() => "⟨6, 9⟩")]
    #[must_use]
    pub fn transpose(self, transpose: bool) -> Self {
        Reader { transpose, ..self }
    }

    /// The same reader, for a caller that counts by the grading of a [`Cone`]. That of a file then gets no warning.
    #[doc = example!(Reader::new().uses_grading(true).cone_file(b"amb_space 1 cone 1 1 grading 1", None, &Budget::new())?.warning => None)]
    #[must_use]
    pub fn uses_grading(self, uses_grading: bool) -> Self {
        Reader { uses_grading, ..self }
    }

    /// Reads the notation of a paper or of a computer algebra system, or plain numbers.
    #[doc = example!(Reader::new().text("matrix{{2,1},{0,1}}", &Budget::new())?.semigroup.to_string() => "⟨(2, 0), (1, 1)⟩")]
    pub fn text(&self, text: &str, budget: &Budget) -> Result<Reading> {
        check_length(text.len())?;
        self.read(budget, |context| describe_text(text, context))
    }

    /// Reads the contents of a file in UTF-8, UTF-16 or Windows-1252. Without a `format`, the contents tell it.
    #[doc = example!(Reader::new().file(b",a\n0,6\n3,9", None, &Budget::new())?.semigroup.to_string() => "⟨6, 9⟩")]
    pub fn file(&self, contents: &[u8], format: Option<InputFormat>, budget: &Budget) -> Result<Reading> {
        check_length(contents.len())?;
        self.read(budget, |context| describe_file(contents, format, context))
    }

    /// Takes each of `rows` as a generator.
    #[doc = example!(Reader::new().rows(vec![vec![1.into(), 2.into()]], &Budget::new())?.semigroup.dimension() => 1)]
    pub fn rows(&self, rows: Vec<Vec<Int>>, budget: &Budget) -> Result<Reading> {
        let layout = if rows.len() > 1 { Layout::Unstated } else { Layout::Rows };
        self.read(budget, |context| Description::of_vectors(Role::Generators, rows, layout, context))
    }

    /// Reads what [`Reader::text`] does, but seeks no Hilbert basis.
    #[doc = example!(Reader::new().cone("kunz_cone(9)", &Budget::new())?.value.extreme_rays()?.len() => 122)]
    pub fn cone(&self, text: &str, budget: &Budget) -> Result<Noted<Cone>> {
        check_length(text.len())?;
        self.read_cone(budget, |context| describe_text(text, context))
    }

    /// Reads what [`Reader::file`] does, but seeks no Hilbert basis.
    #[doc = example!(Reader::new().cone_file(b"amb_space 2 cone 2 1 0 1 9", None, &Budget::new())?.value.dimension()? => 2)]
    pub fn cone_file(&self, contents: &[u8], format: Option<InputFormat>, budget: &Budget) -> Result<Noted<Cone>> {
        check_length(contents.len())?;
        self.read_cone(budget, |context| describe_file(contents, format, context))
    }

    pub(super) fn noted<T>(&self, budget: &Budget, read: impl FnOnce(&Context) -> Result<T>) -> Result<Noted<T>> {
        let mut context = Context::new(budget, self.transpose);
        context.uses_grading = self.uses_grading;
        let value = read(&context)?;
        let notes = context.into_notes();
        Ok(Noted { value, warning: (!notes.is_empty()).then(|| notes.join("; ")) })
    }

    fn read_cone(
        &self,
        budget: &Budget,
        describe: impl FnOnce(&Context) -> Result<Description>,
    ) -> Result<Noted<Cone>> {
        let mut read = self.noted(budget, |context| describe(context)?.evaluate(budget))?;
        if let (Some(warning), Some(semigroup)) = (&mut read.warning, read.value.given_semigroup()) {
            *warning += &format!("; read {}", brief(semigroup));
        }
        Ok(read)
    }

    fn read(&self, budget: &Budget, describe: impl FnOnce(&Context) -> Result<Description>) -> Result<Reading> {
        let Noted { value: cone, mut warning } = self.read_cone(budget, describe)?;
        let semigroup = cone.semigroup()?;
        if cone.given_semigroup().is_none() {
            warning = warning.map(|notes| format!("{notes}; read {}", brief(&semigroup)));
        }
        Ok(Reading { semigroup, warning })
    }
}

/// What follows the name in `lattice(…)`, if `text` is that.
pub(super) fn spanning_part(text: &str) -> Option<&str> {
    let text = text.trim().trim_end_matches(';');
    let inner = text.strip_prefix("lattice").or(text.strip_prefix("Lattice"))?.trim_start();
    inner.starts_with(['(', '[', '{']).then_some(inner)
}

fn refuse_lattice(text: &str) -> Result<()> {
    if spanning_part(text).is_none() {
        return Ok(());
    }
    Err(Error::input("a lattice is no semigroup").with(Remedy::LatticeQuestions))
}

pub(super) fn describe_text(text: &str, context: &Context) -> Result<Description> {
    refuse_lattice(text)?;
    if json::is_object(text) {
        return json::read(text, context);
    }
    macaulay2::read(text, context)?.map_or_else(|| meaning::describe(text, Role::Generators, context), Ok)
}

pub(super) fn describe_file(contents: &[u8], format: Option<InputFormat>, context: &Context) -> Result<Description> {
    let text = &encoding::plain_text(contents)?;
    matrices::refuse_marked_answer(contents)?;
    refuse_lattice(text)?;
    match format.map_or_else(|| recognize(text, context), Ok)? {
        InputFormat::Text => table::read(text, false, context),
        InputFormat::Csv => table::read(text, true, context),
        InputFormat::Json => json::read(text, context),
        InputFormat::FourTiTwo => matrices::four_ti_two(text, Layout::Columns, context),
        InputFormat::FourTiTwoRows => matrices::four_ti_two(text, Layout::Rows, context),
        InputFormat::Normaliz => normaliz::read(text, context),
        InputFormat::Relations => {
            let message = "this kind of 4ti2 file holds relations, not generators; give the .mat file beside it";
            Err(Error::input(message))
        }
    }
}

fn brief(semigroup: &Semigroup) -> String {
    match semigroup {
        Semigroup::Numerical(s) => s.engines().brief(),
        Semigroup::Affine(s) => {
            let shown: Vec<String> = s.generators().iter().take(6).map(|a| crate::base::int::brief(a)).collect();
            format!("⟨{}{}⟩", shown.join(", "), if s.generators().len() > shown.len() { ", …" } else { "" })
        }
    }
}

fn recognize(text: &str, context: &Context) -> Result<InputFormat> {
    if !text.trim().is_empty() && text.trim().bytes().all(|c| c.is_ascii_digit()) {
        let message = "one number alone is ambiguous: it may be an answer, such as a Frobenius number; put a single \
                       generator in angle brackets";
        return Err(Error::input(message).with(Remedy::InputFormat));
    }
    Ok(if json::is_object(text) {
        InputFormat::Json
    } else if text.contains("amb_space") || normaliz::has_old_layout(text) {
        InputFormat::Normaliz
    } else if matrices::is_four_ti_two(text, context)? {
        InputFormat::FourTiTwo
    } else {
        InputFormat::Text
    })
}

pub(super) fn check_length(bytes: usize) -> Result<()> {
    if bytes > Semigroup::MAX_TEXT {
        return Err(Error::limit("the text is over the limit of 64 MiB for one semigroup").with(Remedy::Batch));
    }
    Ok(())
}

impl Semigroup {
    /// The longest text that one semigroup may have, in bytes.
    pub const MAX_TEXT: usize = 64 << 20;

    /// The semigroup that [`Reader::text`] reads, without any warning. It computes within `budget`; [`str::parse`]
    /// does the same with the default budget.
    ///
    /// ```
    /// use apery::Semigroup;
    /// for text in ["6 9 20", r"\langle 6, 9, 20 \rangle", "NumericalSemigroup(2*3, 3^2, 2e1);"] {
    ///     assert_eq!(text.parse::<Semigroup>()?.to_string(), "⟨6, 9, 20⟩");
    /// }
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is malformed or ambiguous, with the place; or if it passes a limit.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self> {
        Reader::new().text(text, budget).map(|reading| reading.semigroup)
    }

    /// The semigroup that [`Reader::file`] reads, without any warning.
    ///
    /// ```
    /// let s = apery::Semigroup::read(b"x;y\r\n4;0\r\n1;3\r\n0;4\r\n", None, &apery::Budget::new())?;
    /// assert_eq!(s.to_string(), "⟨(4, 0), (1, 3), (0, 4)⟩");
    /// # Ok::<(), apery::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Semigroup::parse`].
    pub fn read(contents: &[u8], format: Option<InputFormat>, budget: &Budget) -> Result<Self> {
        Reader::new().file(contents, format, budget).map(|reading| reading.semigroup)
    }
}

/// The member of a family: the semigroup of `text`, in which `n` has this value and `/` is exact division.
pub(crate) fn member(text: &str, n: &Int, budget: &Budget) -> Result<Semigroup> {
    let mut context = Context::new(budget, false);
    context.parameter = Some(n.clone());
    meaning::describe(text, Role::Generators, &context)?.evaluate(budget)?.semigroup()
}

impl FromStr for Semigroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, &Budget::new())
    }
}

fn items(text: &str) -> Result<Vec<Item>> {
    grammar::plain_list(text, &Context::new(&Budget::new(), false))
}

impl FromStr for Element {
    type Err = Error;

    /// Reads a whole-number expression such as `2^127 - 1`, or a vector such as `[9, 12]`.
    fn from_str(text: &str) -> Result<Self> {
        let items = items(text)?;
        match &items[..] {
            [Item { term: Term::Number(number), .. }] => Ok(Element::Number(number.clone())),
            _ => items::numbers(text, items::unwrapped(items)).map(Element::Vector),
        }
    }
}

impl FromStr for Elements {
    type Err = Error;

    /// Reads a list of integers or of vectors, which keeps its order.
    fn from_str(text: &str) -> Result<Self> {
        let items = items::unwrapped(items(text)?);
        if !items::holds_vectors(&items) {
            return Ok(Elements::Numbers(items::numbers(text, items)?.into_iter().collect()));
        }
        let vectors = items::vectors(text, items)?;
        Ok(Elements::Vectors(Vectors::from_rows(vectors[0].len(), vectors)))
    }
}
