//! Tokens to a tree, by recursive descent.

use std::{iter::Peekable, ops::Range, vec};

use num_bigint::BigUint;

use super::{
    MAX_NESTING, Names, SyntaxError, lexer,
    tokens::{Spanned, TextKind, Token},
    words::letter,
};
use crate::Limit;

const NESTING: Limit =
    Limit::new("the depth of the brackets", MAX_NESTING, "multiply some of them out");

/// A parsed expression, which remembers its place in the text.
#[derive(Clone, Debug)]
pub struct Expression<'a> {
    text: &'a str,
    span: Range<usize>,
    form: Form<'a>,
}

/// The outermost construction of an [`Expression`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Form<'a> {
    /// A whole number.
    Number(BigUint),
    /// A variable or a generator.
    Letter(char),
    /// `inf`.
    Infinity,
    /// Terms, each with whether it is subtracted. An equation is the difference of its sides.
    Sum(Vec<(bool, Expression<'a>)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Expression<'a>)>),
    /// A base, an exponent, and whether that is negated.
    Power(Box<Expression<'a>>, BigUint, bool),
    /// `place`, `div`, `zeros` or `poles`, with its arguments.
    Call(&'static str, Vec<Expression<'a>>),
    /// `(x, y)`.
    Tuple(Vec<Expression<'a>>),
    /// `(X : Y : Z)` or `[X, Y, Z]`.
    Ratio(Vec<Expression<'a>>),
    /// A declared variable, by its index.
    Variable(usize),
    /// An element of the field, by its integer form.
    Element(BigUint),
    /// `dx` or `d(f)`, with the function.
    Differential(Box<Expression<'a>>),
}

type Parsed<'a> = Result<Expression<'a>, SyntaxError>;

impl<'a> Expression<'a> {
    /// Parses an expression in which every name is a single letter.
    pub fn parse(text: &'a str) -> Result<Self, SyntaxError> {
        Self::parse_with(text, &Names::default())
    }

    /// Parses an expression that uses these names.
    pub fn parse_with(text: &'a str, names: &Names) -> Result<Self, SyntaxError> {
        let mut parser = Parser::new(text, lexer::tokens(text, names, TextKind::Expression)?);
        let expression = parser.sum()?;
        parser.finish(expression)
    }

    /// Parses `f` or `f = h`, the latter as f − h. A full stop, comma or semicolon may follow.
    pub fn parse_equation(text: &'a str) -> Result<Self, SyntaxError> {
        Self::parse_equation_with(text, &Names::default())
    }

    /// The same, for an equation that uses these names.
    pub fn parse_equation_with(text: &'a str, names: &Names) -> Result<Self, SyntaxError> {
        let text = text.trim_end_matches(|c: char| c.is_whitespace() || ".,;$".contains(c));
        let mut parser = Parser::new(text, lexer::tokens(text, names, TextKind::Equation)?);
        let mut equation = parser.sum()?;
        if parser.take('=') {
            let sides = vec![(false, equation), (true, parser.sum()?)];
            equation = parser.node(0, Form::Sum(sides));
        }
        parser.finish(equation)
    }

    /// The outermost construction.
    pub fn form(&self) -> &Form<'a> {
        &self.form
    }

    /// The start of the text that this was read from, short enough for a message.
    pub fn excerpt(&self) -> String {
        self.text[self.span.clone()].chars().take(60).collect()
    }

    /// The whole run of letters in which this name stands: `foo`, though that is read as f·o·o.
    pub(super) fn name(&self) -> String {
        let is_letter = |c: char| letter(c).is_some();
        let start = self.text[..self.span.start].trim_end_matches(is_letter).len();
        let after = self.text[self.span.end..].trim_start_matches(is_letter);
        self.text[start..self.text.len() - after.len()].chars().take(60).collect()
    }

    /// An error that points at this expression.
    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.text, &self.span, message)
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Peekable<vec::IntoIter<Spanned>>,
    /// Where the last token ended.
    end: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, tokens: Vec<Spanned>) -> Self {
        Self { text, tokens: tokens.into_iter().peekable(), end: 0, depth: 0 }
    }

    fn finish(mut self, expression: Expression<'a>) -> Parsed<'a> {
        if self.tokens.peek().is_some() {
            Err(self.error("expected an operator or the end"))
        } else {
            Ok(expression)
        }
    }

    fn position(&mut self) -> usize {
        self.tokens.peek().map_or(self.text.len(), |(_, span)| span.start)
    }

    fn error(&mut self, message: impl Into<String>) -> SyntaxError {
        let position = self.position();
        SyntaxError::new(self.text, &(position..position), message)
    }

    fn next_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token> {
        let (token, span) = self.tokens.next_if(|(token, _)| wanted(token))?;
        self.end = span.end;
        Some(token)
    }

    fn take(&mut self, mark: char) -> bool {
        self.next_if(|token| *token == Token::Mark(mark)).is_some()
    }

    fn expect(&mut self, mark: char) -> Result<(), SyntaxError> {
        if self.take(mark) { Ok(()) } else { Err(self.error(format!("expected `{mark}`"))) }
    }

    fn node(&self, start: usize, form: Form<'a>) -> Expression<'a> {
        Expression { text: self.text, span: start..self.end, form }
    }

    /// A list of one plain item is that item.
    fn list(
        &self,
        start: usize,
        mut items: Vec<(bool, Expression<'a>)>,
        form: fn(Vec<(bool, Expression<'a>)>) -> Form<'a>,
    ) -> Expression<'a> {
        if items.len() == 1 && !items[0].0 {
            items.remove(0).1
        } else {
            self.node(start, form(items))
        }
    }

    /// Whether a run of signs is negative; `None` if there is no sign.
    fn signs(&mut self) -> Option<bool> {
        let signs =
            std::iter::from_fn(|| self.next_if(|token| matches!(token, Token::Mark('+' | '-'))));
        signs.map(|sign| sign == Token::Mark('-')).reduce(|a, b| a != b)
    }

    fn sum(&mut self) -> Parsed<'a> {
        let start = self.position();
        let mut terms = vec![(self.signs().unwrap_or(false), self.product()?)];
        while let Some(negative) = self.signs() {
            terms.push((negative, self.product()?));
        }
        Ok(self.list(start, terms, Form::Sum))
    }

    fn product(&mut self) -> Parsed<'a> {
        let start = self.position();
        let mut factors = vec![(false, self.power()?)];
        loop {
            let divides = self.take('/');
            if divides || self.take('*') {
                let start = self.position();
                let signed = vec![(self.signs().unwrap_or(false), self.power()?)];
                factors.push((divides, self.list(start, signed, Form::Sum)));
                continue;
            }
            match self.tokens.peek() {
                Some((Token::Number(_), _)) => {
                    return Err(self.error("expected an operator before this number"));
                }
                Some((token, _)) if starts_factor(token) => {
                    if factors.last().is_some_and(|&(divides, _)| divides) {
                        return Err(self.error("a product without `*` after a division is ambiguous; add `*` or parentheses"));
                    }
                    factors.push((false, self.power()?));
                }
                _ => return Ok(self.list(start, factors, Form::Product)),
            }
        }
    }

    fn power(&mut self) -> Parsed<'a> {
        let start = self.position();
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        let closing = self.opening();
        let negative = self.signs().unwrap_or(false);
        let Some(Token::Number(exponent)) = self.next_if(|token| matches!(token, Token::Number(_)))
        else {
            return Err(self.error("expected a whole number as the exponent"));
        };
        closing.map_or(Ok(()), |closing| self.expect(closing))?;
        if self.tokens.peek().is_some_and(|(token, _)| *token == Token::Mark('^')) {
            return Err(self.error("a power of a power is ambiguous; add parentheses"));
        }
        Ok(self.node(start, Form::Power(Box::new(base), exponent, negative)))
    }

    /// Takes an opening bracket and returns its partner.
    fn opening(&mut self) -> Option<char> {
        [('(', ')'), ('[', ']'), ('{', '}')]
            .into_iter()
            .find(|&(open, _)| self.take(open))
            .map(|(_, close)| close)
    }

    fn atom(&mut self) -> Parsed<'a> {
        let start = self.position();
        let form = match self.next_if(|token| !matches!(token, Token::Mark(_))) {
            Some(Token::Number(number)) => Form::Number(number),
            Some(Token::Letter(letter)) => Form::Letter(letter),
            Some(Token::Variable(index)) => Form::Variable(index),
            Some(Token::Element(integer)) => Form::Element(integer),
            Some(Token::Differential) => {
                let is_nested = matches!(self.tokens.peek(), Some((Token::Differential, _)));
                if is_nested {
                    return Err(self.error("expected a function after `d`"));
                }
                Form::Differential(Box::new(self.atom()?))
            }
            Some(Token::Infinity) => Form::Infinity,
            Some(Token::Function("frac")) => {
                Form::Product(vec![(false, self.group()?), (true, self.group()?)])
            }
            Some(Token::Function(name)) => {
                let arguments = self.group()?;
                Form::Call(
                    name,
                    if let Form::Tuple(items) = arguments.form { items } else { vec![arguments] },
                )
            }
            _ => return self.group(),
        };
        Ok(self.node(start, form))
    }

    fn group(&mut self) -> Parsed<'a> {
        let start = self.position();
        if self.depth == MAX_NESTING {
            let depth = MAX_NESTING + self.remaining_depth();
            return Err(self.error(NESTING.refuse(depth.max(MAX_NESTING + 1)).to_string()));
        }
        let Some(closing) = self.opening() else {
            return Err(self.error("expected a number, a name or `(`"));
        };
        self.depth += 1;
        let mut items = vec![self.sum()?];
        let is_ratio = self.tokens.peek().is_some_and(|(token, _)| *token == Token::Mark(':'));
        while self.take(if is_ratio { ':' } else { ',' }) {
            items.push(self.sum()?);
        }
        self.depth -= 1;
        self.expect(closing)?;
        Ok(match items.len() {
            1 => items.remove(0),
            3 if closing == ']' => self.node(start, Form::Ratio(items)),
            _ => self.node(start, if is_ratio { Form::Ratio(items) } else { Form::Tuple(items) }),
        })
    }

    /// How much deeper the brackets of the rest of the text go.
    fn remaining_depth(&self) -> usize {
        let mut depth = 0i64;
        let depths = self.tokens.clone().map(|(token, _)| {
            match token {
                Token::Mark('(' | '[' | '{') => depth += 1,
                Token::Mark(')' | ']' | '}') => depth -= 1,
                _ => {}
            }
            depth
        });
        depths.fold(0, i64::max) as usize
    }
}

/// Whether the token begins a factor, which is then multiplied without a `*`.
fn starts_factor(token: &Token) -> bool {
    !matches!(token, Token::Mark(mark) if !"([{".contains(*mark))
}
