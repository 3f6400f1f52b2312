//! `[EXECUTE]`

use super::lexer::{ConfigToken, is_name};
use super::{ConfigReader, Place};

#[derive(Debug, PartialEq, Eq)]
pub struct Execution {
    pub module: String,
    pub target: Target,
    pub place: Place,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Target {
    /// `M` or `M.control`
    Control,
    /// `M.*`
    EveryTest,
    Test(String),
}

impl ConfigReader<'_> {
    pub(super) fn execute(&mut self, mut tokens: &[ConfigToken]) {
        while let Some(first) = tokens.first() {
            let length = if self.is(tokens.get(1), ".") { tokens.len().min(3) } else { 1 };
            if self.text(first) != ";" {
                let execution = self.execution(first, tokens[1..length].last());
                self.config.executions.extend(execution);
            }
            tokens = &tokens[length..];
        }
    }

    fn execution(
        &mut self,
        module: &ConfigToken,
        member: Option<&ConfigToken>,
    ) -> Option<Execution> {
        let span = module.place.span.to(member.unwrap_or(module).place.span);
        let place = Place { span, ..module.place };
        let module = self.expanded(module)?;
        let member = member.map_or(Some("control".to_owned()), |token| self.expanded(token))?;
        let target = match member.as_str() {
            _ if !is_name(&module) || !(is_name(&member) || member == "*") => {
                let forms = "`module`, `module.control`, `module.test` or `module.*`";
                return self.fault(place, format!("expected {forms}"));
            }
            "control" => Target::Control,
            "*" => Target::EveryTest,
            _ => Target::Test(member),
        };
        Some(Execution { module, target, place })
    }
}
