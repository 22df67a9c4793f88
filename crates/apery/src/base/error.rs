//! The one error type of the library.

use std::fmt;

use crate::Remedy;

/// The result of anything that can fail in this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or the question has no answer for it.
    Input,
    /// The answer or the work would pass a limit on size or memory.
    Limit,
    /// The [`Budget`](crate::Budget)'s time ran out.
    Timeout,
    /// The [`Budget`](crate::Budget) was cancelled.
    Cancelled,
    /// Two algorithms gave different answers, so one of them has a bug.
    Disagreement,
}

/// A failure: its cause, the argument that it is about, and the ways out.
///
/// ```
/// let error = apery::NumericalSemigroup::new([6, 9, 20])?.type_set(7).unwrap_err();
/// assert_eq!(error.kind(), apery::ErrorKind::Input);
/// assert_eq!(error.to_string(), "wrt: expected a generator of ⟨6, 9, 20⟩, got 7");
/// # Ok::<(), apery::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    reason: String,
    argument: Option<&'static str>,
    remedies: Vec<Remedy>,
    is_refusal: bool,
}

impl Error {
    /// An error of the given kind.
    #[doc = example!(Error::new(ErrorKind::Input, "no semigroup").to_string() => "no semigroup")]
    #[cold]
    #[inline(never)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error(Box::new(Details {
            kind,
            reason: message.into(),
            argument: None,
            remedies: Vec::new(),
            is_refusal: false,
        }))
    }

    /// What kind of failure this is.
    #[doc = example!(numerical [3, 5], s.apery_set(4).unwrap_err().kind() => ErrorKind::Input)]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause alone, without the argument and the remedies.
    #[doc = example!(numerical [3, 5], s.type_set(4).unwrap_err().reason() => "expected a generator of ⟨3, 5⟩, got 4")]
    pub fn reason(&self) -> &str {
        &self.0.reason
    }

    /// The name of the argument that is at fault, if one is.
    #[doc = example!(numerical [3, 5], s.type_set(4).unwrap_err().argument() => Some("wrt"))]
    pub fn argument(&self) -> Option<&'static str> {
        self.0.argument
    }

    /// The ways out, the best first.
    #[doc = example!("gnus".parse::<Field>().unwrap_err().remedies() => [Remedy::ListFields])]
    pub fn remedies(&self) -> &[Remedy] {
        &self.0.remedies
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// An algorithm's reason why this input is not of its kind. The planner then turns to another.
    #[cold]
    #[inline(never)]
    pub(crate) fn refusal(reason: impl Into<String>) -> Self {
        let mut error = Self::input(reason);
        error.0.is_refusal = true;
        error
    }

    pub(crate) fn is_refusal(&self) -> bool {
        self.0.is_refusal
    }

    pub(crate) fn about(mut self, argument: &'static str) -> Self {
        self.0.argument = Some(argument);
        self
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn with(mut self, remedy: Remedy) -> Self {
        if !self.0.remedies.contains(&remedy) {
            self.0.remedies.push(remedy);
        }
        self
    }

    /// The same error, with `remedy` too if it is a limit.
    pub(crate) fn with_if_limit(self, remedy: Remedy) -> Self {
        if self.kind() == ErrorKind::Limit && !self.remedies().contains(&remedy) { self.with(remedy) } else { self }
    }

    /// The same error, with another text for its cause.
    pub(crate) fn reworded(mut self, reword: impl FnOnce(&str) -> String) -> Self {
        self.0.reason = reword(&self.0.reason);
        self
    }

    /// Whether time or memory ran out, so that another method might still succeed.
    pub(crate) fn is_exhaustion(&self) -> bool {
        matches!(self.kind(), ErrorKind::Timeout | ErrorKind::Limit)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A cause may go on with lines that show the place; the remedies belong to its first.
        let (sentence, place) = self.reason().split_at(self.reason().find('\n').unwrap_or(self.reason().len()));
        self.argument().iter().try_for_each(|argument| write!(f, "{argument}: "))?;
        f.write_str(sentence)?;
        for (remedy, joint) in self.remedies().iter().zip(["; "].into_iter().chain(std::iter::repeat(", or "))) {
            write!(f, "{joint}{remedy}")?;
        }
        f.write_str(place)
    }
}

impl std::error::Error for Error {}
