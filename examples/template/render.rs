//! Walks a template: `Hi {{ name }}` and `{"name": "Ada"}` become `Hi Ada`.

use super::ast::{Arithmetic, Expr, Node, Span, Step};
use super::value::Value;

/// Nested loops multiply, so a short template could fill all memory.
const MAX_MEBIBYTES: usize = 256;

pub struct RenderError {
    pub message: String,
    /// The expression that failed.
    pub span: Span,
}

/// `globals` is an object.
pub fn render<'a>(template: &[Node<'a>], globals: Value<'a>) -> Result<String, RenderError> {
    let mut output = String::new();
    Renderer { globals, locals: Vec::new(), bytes: 0 }.block(template, &mut output)?;
    Ok(output)
}

struct Renderer<'a> {
    globals: Value<'a>,
    /// The variables of the loops that are running, innermost last.
    locals: Vec<(&'a str, Value<'a>)>,
    /// How much text has been made, that of strings and filters included.
    bytes: usize,
}

impl<'a> Renderer<'a> {
    fn block(&mut self, nodes: &[Node<'a>], output: &mut String) -> Result<(), RenderError> {
        for node in nodes {
            match node {
                Node::Text(text) => {
                    self.bytes += text.len();
                    output.push_str(text);
                }
                Node::Print(expr, span) => {
                    let text = self.evaluate(expr)?.into_text().map_err(at(span))?;
                    self.spend(text.len()).map_err(at(span))?;
                    output.push_str(&text);
                }
                Node::If(branches, otherwise) => {
                    let body = self.choose(branches)?.unwrap_or(otherwise);
                    self.block(body, output)?;
                }
                Node::For { variable, items, span, body } => {
                    let items = self.evaluate(items)?.items().map_err(at(span))?;
                    let (length, outer) = (items.len(), self.locals.len());
                    for (index, item) in (1..).zip(items) {
                        self.locals.extend([("loop", Value::Loop { index, length }), (variable, item)]);
                        self.block(body, output)?;
                        self.locals.truncate(outer);
                        // A turn that prints nothing counts too, so that every template ends.
                        self.spend(size_of::<Value>()).map_err(at(span))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The first branch whose condition holds.
    fn choose<'t>(&mut self, branches: &'t [(Expr<'a>, Vec<Node<'a>>)]) -> Result<Option<&'t [Node<'a>]>, RenderError> {
        for (condition, body) in branches {
            if self.evaluate(condition)?.is_true() {
                return Ok(Some(body));
            }
        }
        Ok(None)
    }

    fn evaluate(&mut self, expr: &Expr<'a>) -> Result<Value<'a>, RenderError> {
        Ok(match expr {
            Expr::Null => Value::Null,
            Expr::Bool(truth) => Value::Bool(*truth),
            Expr::Number(number) => Value::Number(*number),
            Expr::String(parts) => {
                let mut text = String::new();
                self.block(parts, &mut text)?;
                Value::String(text.into())
            }
            Expr::Variable(name) => match self.locals.iter().rfind(|(local, _)| local == name) {
                Some((_, value)) => value.clone(),
                None => self.globals.field((*name).into()).unwrap_or(Value::Missing((*name).into())),
            },
            Expr::Chain(first, steps) => {
                let mut value = self.evaluate(first)?;
                for (step, span) in steps {
                    value = self.apply(step, value, span)?;
                }
                value
            }
        })
    }

    fn apply(&mut self, step: &Step<'a>, left: Value<'a>, span: &Span) -> Result<Value<'a>, RenderError> {
        match step {
            Step::Or(_) if left.is_true() => Ok(left),
            Step::And(_) if !left.is_true() => Ok(left),
            Step::Or(right) | Step::And(right) => Ok(self.evaluate(right)?),
            Step::Not => Ok(Value::Bool(!left.is_true())),
            Step::Negate => Value::Number(0.0).calculate(Arithmetic::Subtract, left),
            Step::Compare(comparison, right) => left.compare(*comparison, self.evaluate(right)?).map(Value::Bool),
            Step::Calculate(operator, right) => left.calculate(*operator, self.evaluate(right)?),
            Step::Field(name) => left.field((*name).into()),
            Step::Index(index) => left.index(self.evaluate(index)?),
            Step::Filter(filter) => {
                if let Value::String(text) = &left {
                    self.spend(text.len()).map_err(at(span))?;
                }
                left.filter(*filter)
            }
        }
        .map_err(at(span))
    }

    fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.bytes += bytes;
        if self.bytes > MAX_MEBIBYTES << 20 {
            return Err(format!("the template goes through more than {MAX_MEBIBYTES} MiB of text and items"));
        }
        Ok(())
    }
}

fn at(span: &Span) -> impl Fn(String) -> RenderError {
    |message| RenderError { message, span: span.clone() }
}
