//! The options that a command may have.

/// An option, by its name in Python; the flag has dashes for its underscores.
#[derive(Clone, Copy)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    /// What its value is called in the help.
    pub value: &'static str,
    pub help: &'static str,
    pub short: Option<char>,
    pub is_required: bool,
    /// Whether the command line gives it without a flag.
    pub is_positional: bool,
    /// The parameters that the command line refuses beside it.
    pub conflicts: &'static [&'static str],
}

#[derive(Clone, Copy)]
pub enum Kind {
    Switch,
    /// An integer or a vector.
    Element,
    /// The same, or a range `a..b` of integers.
    Span,
    /// A list of integers or of vectors.
    Elements,
    /// Names, separated by commas.
    Names,
    /// A machine integer of at least this value.
    From(i64),
    /// One of these words, each with its help.
    Choice(&'static [(&'static str, &'static str)]),
    Text,
}

impl Parameter {
    pub const fn new(name: &'static str, kind: Kind, value: &'static str, help: &'static str) -> Self {
        Parameter { name, kind, value, help, short: None, is_required: false, is_positional: false, conflicts: &[] }
    }

    pub const fn switch(name: &'static str, help: &'static str) -> Self {
        Self::new(name, Kind::Switch, "", help)
    }

    pub const fn required(self) -> Self {
        Parameter { is_required: true, ..self }
    }

    pub const fn positional(self) -> Self {
        Parameter { is_positional: true, ..self.required() }
    }

    pub const fn not_with(self, conflicts: &'static [&'static str]) -> Self {
        Parameter { conflicts, ..self }
    }
}
