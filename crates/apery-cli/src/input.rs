//! From arguments and files to the library's types.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::str::FromStr;

use apery::{Budget, Element, Elements, Field, Filter, InputFormat, Method, Order, Semigroup};

use crate::arguments::{ElementOption, FieldsOption, OrderName, OrderOptions, Source, WhereOption};
use crate::failure::{Failure, Outcome};

/// The value of an option, with errors that name it.
fn option<T: FromStr<Err = apery::Error>>(name: &str, text: &str) -> Outcome<T> {
    text.parse().map_err(|error| Failure::from(error).about(name))
}

pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub fn unreadable(path: &Path, error: &io::Error) -> Failure {
    Failure::input(format!("cannot read {}: {error}", name_of(path)))
}

pub fn open(path: &Path) -> Outcome<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| unreadable(path, &error))?))
}

impl Source {
    pub fn read(&self, method: Method, budget: &Budget) -> Outcome<Semigroup> {
        let semigroup = match self.file.as_deref().or((self.words == ["-"]).then_some(Path::new("-"))) {
            Some(path) => {
                let mut contents = Vec::new();
                open(path)?
                    .take(Semigroup::MAX_TEXT as u64 + 1)
                    .read_to_end(&mut contents)
                    .map_err(|error| unreadable(path, &error))?;
                let format = self.input_format.or(InputFormat::of_path(path));
                Semigroup::read(&contents, format, budget)
                    .map_err(|error| Failure::from(error).about(&name_of(path)))?
            }
            None => Semigroup::parse(&self.words.join(" "), budget).map_err(|error| match &self.words[..] {
                [word] if Path::new(word).is_file() => {
                    Failure::from(error).with_note(&format!("To read the file, write --file {word}"))
                }
                _ => error.into(),
            })?,
        };
        let semigroup = semigroup.with_method(method);
        Ok(if self.minimal { semigroup.minimal()? } else { semigroup })
    }
}

/// The elements of `--wrt`. For an affine semigroup, a flat list of numbers is one vector.
pub fn wrt(text: Option<&str>, semigroup: &Semigroup) -> Outcome<Option<Vec<Element>>> {
    let Some(text) = text else { return Ok(None) };
    Ok(Some(match (option("--wrt", text)?, semigroup) {
        (Elements::Numbers(numbers), Semigroup::Affine(s)) if s.generators()[0].len() > 1 => {
            vec![Element::Vector(numbers.to_vec())]
        }
        (elements, _) => elements.iter().collect(),
    }))
}

impl OrderOptions {
    pub fn order(&self, semigroup: &Semigroup) -> Outcome<Order> {
        let mut order = match self.order_matrix.as_deref().map(|text| option("--order-matrix", text)).transpose()? {
            Some(Elements::Vectors(rows)) => Order::matrix(rows.to_vec()),
            Some(Elements::Numbers(_)) => {
                return Err(Failure::input("expected the order matrix as a list of rows, such as [[1,0],[0,1]]"));
            }
            None if self.order == Some(OrderName::Lex) => Order::lex(),
            None => Order::apery(),
        };
        if let Some(generators) = wrt(self.wrt.wrt.as_deref(), semigroup)? {
            order = order.wrt(generators);
        }
        Ok(self.tie.iter().cloned().fold(order, Order::tie))
    }
}

pub fn element(text: &str) -> Outcome<Element> {
    option("--element", text)
}

impl ElementOption {
    pub fn element(&self) -> Outcome<Element> {
        element(&self.element)
    }
}

impl FieldsOption {
    pub fn fields(&self) -> Outcome<Option<Vec<Field>>> {
        Ok(self.fields.as_deref().map(crate::answer::fields_named).transpose()?)
    }
}

impl WhereOption {
    pub fn filter(&self) -> Outcome<Option<Filter>> {
        self.condition.as_deref().map(|text| option("--where", text)).transpose()
    }
}
