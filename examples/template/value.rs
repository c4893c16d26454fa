//! What an expression comes to, and the operations on it. Lists and objects stay in the JSON that they came from.

use super::ast::{Arithmetic, Comparison, Filter};
use super::json::Value as Json;
use std::borrow::Cow;

#[derive(Clone, PartialEq)]
pub enum Value<'a> {
    /// A variable, a field or an item that is not there. It is false, and any other use of it is an error.
    Missing(Cow<'a, str>),
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    List(&'a [Json<'a>]),
    Object(&'a [(Cow<'a, str>, Json<'a>)]),
    /// The variable `loop`. The index counts from 1.
    Loop {
        index: usize,
        length: usize,
    },
}

impl<'a> From<&'a Json<'a>> for Value<'a> {
    fn from(json: &'a Json<'a>) -> Self {
        match json {
            Json::Null => Self::Null,
            Json::Bool(truth) => Self::Bool(*truth),
            Json::Number(number) => Self::Number(*number),
            Json::String(text) => Self::String(Cow::Borrowed(text)),
            Json::Array(items) => Self::List(items),
            Json::Object(members) => Self::Object(members),
        }
    }
}

impl<'a> Value<'a> {
    pub fn is_true(&self) -> bool {
        match self {
            Self::Missing(_) | Self::Null => false,
            Self::Bool(truth) => *truth,
            Self::Number(number) => *number != 0.0,
            Self::String(text) => !text.is_empty(),
            Self::List(items) => !items.is_empty(),
            Self::Object(members) => !members.is_empty(),
            Self::Loop { .. } => true,
        }
    }

    pub fn into_text(self) -> Result<Cow<'a, str>, String> {
        match self {
            Self::Null => Ok("null".into()),
            Self::Bool(truth) => Ok(truth.to_string().into()),
            Self::Number(number) => Ok(number.to_string().into()),
            Self::String(text) => Ok(text),
            other => Err(other.is_not("something to print")),
        }
    }

    /// The items of a list, or the keys of an object.
    pub fn items(self) -> Result<Vec<Self>, String> {
        match self {
            Self::List(items) => Ok(items.iter().map(Self::from).collect()),
            Self::Object(members) => Ok(members.iter().map(|(key, _)| Self::String(Cow::Borrowed(key))).collect()),
            other => Err(other.is_not("a list or an object")),
        }
    }

    pub fn field(&self, name: Cow<'a, str>) -> Result<Self, String> {
        let found = match (self, &*name) {
            (Self::Object(members), _) => members.iter().rfind(|(key, _)| *key == name).map(|(_, json)| json.into()),
            (Self::Loop { index, .. }, "index") => Some(Self::Number(*index as f64)),
            (Self::Loop { index, .. }, "first") => Some(Self::Bool(*index == 1)),
            (Self::Loop { index, length }, "last") => Some(Self::Bool(index == length)),
            (Self::Loop { .. }, _) => None,
            _ => return Err(self.is_not("an object")),
        };
        Ok(found.unwrap_or(Self::Missing(name)))
    }

    pub fn index(self, index: Self) -> Result<Self, String> {
        match (self, index) {
            (Self::List(items), index) => {
                let index = index.number()?;
                let item = items.get(index as usize).filter(|_| index >= 0.0 && index.fract() == 0.0);
                Ok(item.map_or_else(|| Self::Missing(format!("[{index}]").into()), Self::from))
            }
            (object @ Self::Object(_), key) => object.field(key.into_text()?),
            (other, _) => Err(other.is_not("a list or an object")),
        }
    }

    pub fn filter(self, filter: Filter) -> Result<Self, String> {
        let count = |count: usize| Self::Number(count as f64);
        Ok(match (filter, self) {
            (Filter::Length, Self::String(text)) => count(text.chars().count()),
            (Filter::Length, Self::List(items)) => count(items.len()),
            (Filter::Length, Self::Object(members)) => count(members.len()),
            (Filter::Length, other) => return Err(other.is_not("a string, a list or an object")),
            (Filter::Upper, value) => Self::String(value.into_text()?.to_uppercase().into()),
            (Filter::Lower, value) => Self::String(value.into_text()?.to_lowercase().into()),
            (Filter::Escape, value) => {
                let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
                Self::String(
                    entities.iter().fold(value.into_text()?, |text, (from, to)| text.replace(*from, to).into()),
                )
            }
        })
    }

    pub fn compare(self, comparison: Comparison, right: Self) -> Result<bool, String> {
        let order = || match (&self, &right) {
            (Self::String(left), Self::String(right)) => Ok(left.cmp(right)),
            // Adding zero makes -0 the same as 0.
            _ => Ok::<_, String>((self.number()? + 0.0).total_cmp(&(right.number()? + 0.0))),
        };
        if let (missing @ Self::Missing(_), _) | (_, missing @ Self::Missing(_)) = (&self, &right) {
            return Err(missing.is_not("something to compare"));
        }
        Ok(match comparison {
            Comparison::Equal => self == right,
            Comparison::Unequal => self != right,
            Comparison::Less => order()?.is_lt(),
            Comparison::AtMost => order()?.is_le(),
            Comparison::Greater => order()?.is_gt(),
            Comparison::AtLeast => order()?.is_ge(),
        })
    }

    pub fn calculate(self, operator: Arithmetic, right: Self) -> Result<Self, String> {
        let (left, right) = (self.number()?, right.number()?);
        let result = match operator {
            Arithmetic::Add => left + right,
            Arithmetic::Subtract => left - right,
            Arithmetic::Multiply => left * right,
            Arithmetic::Divide | Arithmetic::Remainder if right == 0.0 => return Err("division by zero".into()),
            Arithmetic::Divide => left / right,
            Arithmetic::Remainder => left % right,
        };
        if result.is_finite() { Ok(Self::Number(result)) } else { Err("the result is out of range".into()) }
    }

    fn number(&self) -> Result<f64, String> {
        if let Self::Number(number) = self { Ok(*number) } else { Err(self.is_not("a number")) }
    }

    fn is_not(&self, expected: &str) -> String {
        let found = match self {
            Self::Missing(name) => return format!("`{name}` is not defined"),
            Self::Null => "null",
            Self::Bool(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::String(_) => "a string",
            Self::List(_) => "a list",
            Self::Object(_) => "an object",
            Self::Loop { .. } => "a loop",
        };
        format!("expected {expected}, found {found}")
    }
}
