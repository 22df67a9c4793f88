//! The values that a question gives to its command's parameters.

use std::ops::RangeInclusive;

use apery::{Element, Elements, Int, Result};

use crate::{Kind, refusal};

#[derive(Clone)]
pub enum Given {
    Switch,
    Element(Element),
    Range(RangeInclusive<Int>),
    Elements(Vec<Element>),
    Names(Vec<String>),
    Word(i128),
    Text(String),
}

impl Given {
    /// The value that `text` stands for.
    pub fn parse(kind: Kind, text: &str) -> Result<Self> {
        Ok(match kind {
            Kind::Switch => Given::Switch,
            Kind::Span
                if let Some((first, last)) =
                    text.split_once("..").filter(|_| !text.contains(',') && !text.contains('[')) =>
            {
                match (first.parse::<Element>()?, last.parse::<Element>()?) {
                    (Element::Number(first), Element::Number(last)) if first <= last => Given::Range(first..=last),
                    _ => {
                        return Err(refusal(format!("expected a range a..b of integers with a ≤ b, got `{text:.64}`")));
                    }
                }
            }
            Kind::Element | Kind::Span => Given::Element(text.parse()?),
            Kind::Elements => Given::Elements(text.parse::<Elements>()?.iter().collect()),
            Kind::Names => Given::Names(text.split(',').map(Into::into).collect()),
            Kind::From(least) => {
                let computed = || match text.parse() {
                    Ok(Element::Number(number)) => i128::try_from(number).ok(),
                    _ => None,
                };
                let word = text.trim().parse::<i128>().ok().or_else(computed);
                let word = word.filter(|word| (i128::from(least)..=u64::MAX.into()).contains(word));
                Given::Word(
                    word.ok_or_else(|| refusal(format!("expected an integer from {least} to 2^64 - 1, got `{text}`")))?,
                )
            }
            Kind::Choice(choices) if choices.iter().all(|(word, _)| *word != text) => {
                let words: Vec<&str> = choices.iter().map(|(word, _)| *word).collect();
                return Err(refusal(format!("expected one of {}; got `{text}`", words.join(", "))));
            }
            Kind::Choice(_) | Kind::Text => Given::Text(text.into()),
        })
    }
}

#[derive(Clone, Default)]
pub struct Arguments(pub Vec<(&'static str, Given)>);

impl Arguments {
    fn get(&self, name: &str) -> Option<&Given> {
        self.0.iter().find(|(known, _)| *known == name).map(|(_, given)| given)
    }

    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn element(&self, name: &str) -> Option<&Element> {
        if let Given::Element(element) = self.get(name)? { Some(element) } else { None }
    }

    pub fn range(&self, name: &str) -> Option<RangeInclusive<Int>> {
        if let Given::Range(range) = self.get(name)? { Some(range.clone()) } else { None }
    }

    pub fn elements(&self, name: &str) -> Option<&[Element]> {
        if let Given::Elements(elements) = self.get(name)? { Some(elements) } else { None }
    }

    pub fn names(&self, name: &str) -> Option<&[String]> {
        if let Given::Names(names) = self.get(name)? { Some(names) } else { None }
    }

    pub fn word(&self, name: &str) -> Option<i128> {
        if let Given::Word(word) = self.get(name)? { Some(*word) } else { None }
    }

    /// A word of a parameter that is never negative.
    pub fn count(&self, name: &str) -> Option<usize> {
        self.word(name).map(|word| word.try_into().unwrap_or(usize::MAX))
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        if let Given::Text(text) = self.get(name)? { Some(text) } else { None }
    }
}
