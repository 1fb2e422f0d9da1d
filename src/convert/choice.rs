//! Which method converts a grammar, and which grammar is charted.

use super::{Conversion, Method};
use crate::grammar::Grammar;
use crate::work::{Halt, Progress};

/// A method, and whether the user named it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    /// Nobody named one, so `compact` may stand in for it.
    Default(Method),
    Named(Method),
}

impl Choice {
    pub(crate) fn method(&self) -> &Method {
        let (Self::Default(method) | Self::Named(method)) = self;
        method
    }

    /// Converts with the method. If a default would pass the limits, `compact` is used instead.
    pub(crate) fn convert(
        &self,
        grammar: &Grammar,
        progress: &Progress,
    ) -> Result<Conversion, Halt> {
        let cause = match Conversion::new(grammar, self.method(), progress) {
            Err(Halt::Limit(cause)) if *self.method() != Method::COMPACT => cause,
            outcome => return outcome,
        };
        if matches!(self, Self::Named(_)) {
            let advice = "Use the compact method, which splits long rules first";
            return Err(Halt::Limit(format!("{cause}. {advice}")));
        }
        let mut conversion = Conversion::new(grammar, &Method::COMPACT, progress)?;
        conversion.fallback = Some(format!("Using the compact method, because {cause}."));
        Ok(conversion)
    }

    /// Whether the chart is of the user's own grammar rather than of the method's result.
    pub(crate) fn charts_as_written(&self, grammar: &Grammar) -> bool {
        matches!(self, Self::Default(_)) && grammar.is_cnf()
    }
}

impl Default for Choice {
    fn default() -> Self {
        Self::Default(Method::default())
    }
}
