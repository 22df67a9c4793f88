//! Systems, as lists of comparisons and declarations.

use std::cmp::Ordering;
use std::ops::Range;

use super::super::context::Context;
use super::lexer::{Kind, Token, tokens};
use super::names::{Names, is_plain};
use super::parser::Parser;
use super::sum::Sum;
use crate::system::constraint::Constraint;
use crate::{Element, Error, Int, LinearSystem, Objective, Relation, Result};

const INTEGERS: [&str; 5] = ["Z", "ZZ", "ℤ", "Integers", "integers"];
const NATURALS: [&str; 8] = ["N", "NN", "ℕ", "N0", "N_0", "ℕ0", "ℕ_0", "NonNegativeIntegers"];
const RELATIONS: &str = "one of =, <=, >=, < and >";

/// The tokens without brackets around them all, and without the line ends that a statement goes on after.
fn statements_only(mut tokens: Vec<Token>) -> Vec<Token> {
    let mut depth = 0usize;
    let mut outermost = Vec::new();
    for (place, token) in
        tokens.iter().enumerate().filter(|(_, token)| !matches!(token.kind, Kind::LineEnd | Kind::End))
    {
        depth = depth.saturating_sub(usize::from(matches!(token.kind, Kind::Close(_))));
        if depth == 0 {
            outermost.push(place);
        }
        depth += usize::from(matches!(token.kind, Kind::Open(_)));
    }
    if let [first, last] = outermost[..]
        && matches!((&tokens[first].kind, &tokens[last].kind), (Kind::Open(a), Kind::Close(b)) if a == b)
    {
        tokens.remove(last);
        tokens.remove(first);
    }
    let mut may_end = false;
    depth = 0;
    tokens.retain(|token| {
        match token.kind {
            Kind::LineEnd => return may_end && depth == 0,
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        may_end = matches!(token.kind, Kind::Number(..) | Kind::Exponent(_) | Kind::Word(_) | Kind::Close(_));
        true
    });
    tokens
}

/// How many words `tokens` start with, with commas between them; and what follows those.
fn listed_words(tokens: &[Token]) -> (usize, &Kind) {
    let is_word = |token: &Token| matches!(token.kind, Kind::Word(_));
    let mut count = usize::from(is_word(&tokens[0]));
    while count > 0 && tokens[2 * count - 1].kind == Kind::Comma && is_word(&tokens[2 * count]) {
        count += 1;
    }
    (count, &tokens[(2 * count).saturating_sub(1)].kind)
}

/// The words that are unknowns: the plain ones that name no set, and those that are declared.
fn unknowns(tokens: &[Token]) -> Names {
    let mut words = Vec::new();
    let mut is_declared = false;
    for (place, token) in tokens.iter().enumerate().rev() {
        let next = tokens.get(place + 1).map(|next| &next.kind);
        let names_a_set = place > 0 && tokens[place - 1].kind == Kind::In;
        match &token.kind {
            Kind::Word(_) if names_a_set => is_declared = false,
            Kind::Word(word) => {
                is_declared &= matches!(next, Some(Kind::In | Kind::Comma));
                // The word before `, y in Z` may be the end of a constraint.
                let starts = place == 0 || matches!(tokens[place - 1].kind, Kind::Comma | Kind::And | Kind::LineEnd);
                if is_plain(word) || (is_declared && starts) {
                    words.push(&word[..]);
                }
            }
            Kind::Comma => {}
            other => is_declared = *other == Kind::In,
        }
    }
    Names::sorted(words.into_iter().rev())
}

struct Statements<'a> {
    parser: Parser<'a>,
    /// What is declared of each unknown: whether it is natural.
    declared: Vec<Option<bool>>,
    constraints: Vec<Constraint>,
    /// The statement before the last comma, if it was a number, a relation and an unknown; and the way that it pointed.
    half_open: Option<(Range<usize>, Ordering)>,
}

pub(in crate::notation) fn read(text: &str, context: &Context) -> Result<LinearSystem> {
    let tokens = statements_only(tokens(text, 0..text.len(), context)?);
    let names = unknowns(&tokens);
    let parser = Parser::new(text, &tokens, &names, context);
    let declared = vec![None; names.sorted.len()];
    let mut statements = Statements { parser, declared, constraints: Vec::new(), half_open: None };
    statements.read_all()?;
    let Statements { declared, constraints, .. } = statements;
    if declared.is_empty() {
        return Err(Error::input("expected constraints on some unknowns, as in `6x + 9y + 20z = 100, x <= 3`"));
    }
    for constraint in &constraints {
        if let [(unknown, a)] = &constraint.terms[..]
            && declared[*unknown].is_none()
            && !matches!(constraint.relation, Relation::Congruent(_))
            && constraint
                .interval()
                .over(a)
                .sides()
                .any(|(_, bound)| *bound < -1 || (*bound == -1 && constraint.right != 0))
        {
            let name = &names.sorted[*unknown];
            context
                .note(format!("{name} has a negative bound, but is a natural number unless declared by `{name} in Z`"));
        }
    }
    if let Some(name) = names.with_a_running_index() {
        context
            .note(format!("took {name} as an unknown of its own, and not as each of those with a number in its place"));
    }
    let is_natural = declared.into_iter().map(|is_natural| is_natural.unwrap_or(true)).collect();
    Ok(LinearSystem { variables: names.sorted.clone(), is_natural, constraints, budget: context.budget.clone() })
}

fn direction(relation: &Relation) -> Ordering {
    match relation {
        Relation::AtMost | Relation::Below => Ordering::Less,
        Relation::AtLeast | Relation::Above => Ordering::Greater,
        _ => Ordering::Equal,
    }
}

impl Statements<'_> {
    fn read_all(&mut self) -> Result<()> {
        loop {
            while matches!(self.parser.peek(), Kind::Comma | Kind::And | Kind::LineEnd) {
                self.half_open.take_if(|_| *self.parser.peek() != Kind::Comma);
                self.parser.advance();
            }
            let half_open = self.half_open.take();
            match listed_words(self.parser.ahead()) {
                (0, Kind::End) => return Ok(()),
                (count @ 1.., Kind::In) => self.declaration(count)?,
                (count @ 2.., Kind::Compare(relation)) => {
                    if let Some((span, _)) = half_open.filter(|(_, way)| *way == direction(relation)) {
                        let message = "this is ambiguous: the bound may hold for the unknowns after it too; write as in \
                                       `x, y, z in 0..3`, or part the constraints with a semicolon";
                        return Err(self.parser.error(span, message));
                    }
                    let unknowns = self.unknowns(count)?;
                    self.parser.advance();
                    let right = self.parser.sum()?;
                    unknowns.into_iter().for_each(|unknown| self.add(&Sum::unknown(unknown), relation.clone(), &right));
                }
                (count, next) => {
                    if let (1, Kind::Compare(relation), Some((span, way))) = (count, next, half_open)
                        && way == direction(relation)
                    {
                        let first = &self.parser.text[span];
                        self.parser.context.note(format!(
                            "took `{first}` and what follows its comma as two constraints (for bounds on several \
                             unknowns, write as in `x, y in 0..3`)"
                        ));
                    }
                    self.chain()?;
                }
            }
            if !matches!(self.parser.peek(), Kind::Comma | Kind::And | Kind::LineEnd | Kind::End) {
                return Err(self.parser.expected("a comma before the next constraint"));
            }
        }
    }

    fn unknowns(&mut self, count: usize) -> Result<Vec<usize>> {
        let mut unknowns = Vec::new();
        for _ in 0..count {
            self.parser.accept(&Kind::Comma);
            unknowns.push(self.parser.unknown()?);
        }
        Ok(unknowns)
    }

    /// The unknowns go to the left, unless they are all on the right.
    fn add(&mut self, left: &Sum, relation: Relation, right: &Sum) {
        self.constraints.push(match left.is_number() && !right.is_number() {
            true => right.clone().plus(-1, left).compared(relation.reversed()),
            false => left.clone().plus(-1, right).compared(relation),
        });
    }

    fn declaration(&mut self, count: usize) -> Result<()> {
        let unknowns = self.unknowns(count)?;
        self.parser.advance();
        let mut bounds = None;
        let is_natural = match self.parser.peek() {
            Kind::Word(set) if INTEGERS.contains(&&set[..]) || NATURALS.contains(&&set[..]) => {
                self.parser.advance();
                NATURALS.contains(&&set[..])
            }
            Kind::Word(_) | Kind::End => return Err(self.parser.expected("Z, N or a range such as 0..3")),
            _ => !bounds.insert(self.range()?)[0].is_negative(),
        };
        for unknown in unknowns {
            if bounds.is_none() && self.declared[unknown] == Some(!is_natural) {
                let name = &self.parser.names.sorted[unknown];
                self.parser.context.note(format!("{name} is declared both in Z and in N, so it is a natural number"));
            }
            self.declared[unknown] = self.declared[unknown].max(Some(is_natural));
            let Some([low, high]) = bounds.clone() else { continue };
            if !low.is_zero() {
                self.add(&Sum::unknown(unknown), Relation::AtLeast, &Sum::number(low, Int::ONE));
            }
            self.add(&Sum::unknown(unknown), Relation::AtMost, &Sum::number(high, Int::ONE));
        }
        Ok(())
    }

    /// `a..b`, `[a, b]`, or consecutive integers in braces.
    fn range(&mut self) -> Result<[Int; 2]> {
        let parser = &mut self.parser;
        let start = parser.start();
        let closing = [']', '}'].into_iter().find(|closing| parser.accept(&Kind::Open(*closing)));
        let mut listed = vec![parser.integer("a bound")?];
        let is_range = parser.accept(&Kind::Range);
        if is_range {
            listed.push(parser.integer("a bound")?);
        } else if closing.is_none() {
            return Err(parser.expected("`..`"));
        }
        while !is_range && parser.accept(&Kind::Comma) {
            listed.push(parser.integer("a bound")?);
        }
        if let Some(closing) = closing {
            parser.expect(&Kind::Close(closing), &format!("`{closing}`"))?;
        }
        let is_consecutive = listed.windows(2).all(|pair| &pair[0] + 1 == pair[1]);
        if !(is_range || is_consecutive || (closing == Some(']') && listed.len() == 2)) {
            return Err(parser.error(parser.since(start), "a set with gaps is no linear constraint"));
        }
        if !is_range && !is_consecutive {
            parser.context.note(format!("took {} as an interval", &parser.text[parser.since(start)]));
        }
        Ok([listed[0].clone(), listed[listed.len() - 1].clone()])
    }

    /// Sums with relations between them, and perhaps a modulus.
    fn chain(&mut self) -> Result<()> {
        let start = self.parser.start();
        let mut sums = vec![self.parser.sum()?];
        let mut relations: Vec<Option<Relation>> = Vec::new();
        let mut ends_with_an_unknown = false;
        loop {
            relations.push(match self.parser.peek() {
                Kind::Compare(relation) => Some(relation.clone()),
                Kind::Congruent => None,
                _ => break,
            });
            self.parser.advance();
            ends_with_an_unknown = matches!(self.parser.ahead(), [Token { kind: Kind::Word(_), .. }, next, ..] if next.kind == Kind::Comma);
            sums.push(self.parser.sum()?);
        }
        let span = self.parser.since(start);
        if relations.is_empty() && *self.parser.peek() == Kind::Modulo {
            return Err(self.parser.expected("a relation; a congruence is written as in `x + y = 1 mod 4`"));
        }
        if relations.is_empty() {
            return Err(self.parser.expected(RELATIONS));
        }
        if let [Some(relation)] = &relations[..]
            && ends_with_an_unknown
            && sums[0].is_number()
            && direction(relation).is_ne()
        {
            self.half_open = Some((span.clone(), direction(relation)));
        }
        let modulus = self.modulus()?;
        for (sides, relation) in sums.windows(2).zip(relations) {
            let relation = match (relation, &modulus) {
                (None | Some(Relation::Equal), Some(modulus)) => Relation::Congruent(modulus.clone()),
                (Some(relation), None) => relation,
                (None, None) => return Err(self.parser.expected("`mod` and a modulus")),
                (Some(_), Some(_)) => return Err(self.parser.error(span, "only an equation can hold modulo a number")),
            };
            if modulus.is_some() && sides.iter().any(|side| side.denominator != 1) {
                return Err(self.parser.error(span, "a fraction in a congruence is ambiguous; write whole numbers"));
            }
            self.add(&sides[0], relation, &sides[1]);
        }
        Ok(())
    }

    /// `mod 4` or `(mod 4)`, if that comes next.
    fn modulus(&mut self) -> Result<Option<Int>> {
        let parser = &mut self.parser;
        let is_bracketed = parser.opens_a_modulus() && parser.accept(&Kind::Open(')'));
        if !parser.accept(&Kind::Modulo) {
            return Ok(None);
        }
        let start = parser.start();
        let modulus = if is_bracketed { parser.sum() } else { parser.product() };
        let modulus = parser.whole(&modulus?, start, "a modulus")?;
        if matches!(parser.peek(), Kind::Plus | Kind::Minus) {
            return Err(parser.expected("the end of the modulus; put a sum in brackets, as in `mod (2^5 - 1)`"));
        }
        if !modulus.is_positive() {
            return Err(parser.error(parser.since(start), "a modulus must be positive"));
        }
        if is_bracketed {
            parser.expect(&Kind::Close(')'), "`)`")?;
        }
        Ok(Some(modulus))
    }
}

/// A linear expression in the unknowns of `system`, or a list of their costs.
pub(in crate::notation) fn objective(text: &str, system: &LinearSystem) -> Result<Objective> {
    match text.parse() {
        Ok(Element::Vector(costs)) if text.contains([',', '[']) => return system.costs(costs),
        Ok(Element::Number(cost)) if !cost.is_zero() => return system.costs([cost]),
        Err(error) if text.contains(',') && !text.contains(char::is_alphabetic) => {
            return Err(Error::input(format!(
                "expected whole numbers as costs, or an expression as in `x/2 + y`: {error}"
            )));
        }
        _ => {}
    }
    let names = Names::in_order(system.variables.clone());
    let context = Context::new(&system.budget, false);
    let sum = whole_sum(text, 0..text.len(), &names, &context)?;
    let costs = (0..names.sorted.len()).map(|unknown| sum.terms.get(&unknown).cloned().unwrap_or_default()).collect();
    Ok(system.fraction(costs, sum.constant, sum.denominator))
}

fn whole_sum(text: &str, part: Range<usize>, names: &Names, context: &Context) -> Result<Sum> {
    let mut tokens = tokens(text, part, context)?;
    tokens.retain(|token| token.kind != Kind::LineEnd);
    let mut parser = Parser::new(text, &tokens, names, context);
    let sum = parser.sum()?;
    parser.expect(&Kind::End, "the end of the expression")?;
    Ok(sum)
}

/// Reads the differences of two sums in the unknowns of `system`, each given by the two parts of `text` that hold them.
pub(in crate::notation) fn difference_reader<'a>(
    text: &'a str,
    system: &LinearSystem,
    context: &'a Context<'a>,
) -> impl Fn([Range<usize>; 2]) -> Result<Sum> + use<'a> {
    let names = Names::in_order(system.variables.clone());
    move |[left, right]| Ok(whole_sum(text, left, &names, context)?.plus(-1, &whole_sum(text, right, &names, context)?))
}
