//! From an expression to the solver of its listing.

use std::sync::Arc;

use bubble_core::Result;

use crate::Language;
use crate::description::Role;
use crate::exact::{Intersection, Part, Traits};
use crate::expression::{Parts, Spelling};
use crate::membership::{Judge, WordTest};

impl Language {
    /// The exact methods for its words of one length.
    pub(crate) fn solver(&self, spelling: &Spelling, length: usize) -> Result<Intersection> {
        let part = |operand: &Self| Ok(Part::new(operand.traits(spelling, length)?, length));
        let parts = self.operands(false).into_iter().map(part).collect::<Result<_>>()?;
        Ok(Intersection::new(parts, length, spelling.letters.size(), spelling.dual))
    }

    fn traits(&self, spelling: &Spelling, length: usize) -> Result<Traits> {
        let test = WordTest::new(self, spelling, Judge::Oracle)?;
        let read = self.read_language(spelling)?;
        let role = self.about.role.or(read.as_ref().and_then(|read| read.role()));
        // The dual of a machine in the languages' own letters reads the printed ones.
        let machine = if role.is_some() { None } else { self.machine(spelling)? };
        Ok(Traits {
            name: self.to_string(),
            shape: self.shape(spelling)?,
            role,
            is_cyclic: self.is_invariant(spelling, &|parts| matches!(parts, Parts::Circular(_)))?,
            is_unordered: self.is_invariant(spelling, &|_| false)?,
            test: Arc::new(move |word| test.passes_printed(word)),
            machine: machine.map(|machine| spelling.own_machine(machine)),
            solver: read.map(|read| read.solver(length)).transpose()?,
        })
    }

    /// Whether it is made of patterns that ignore the order of the letters, and of parts that pass `test`.
    fn is_invariant(
        &self,
        spelling: &Spelling,
        test: &dyn Fn(&Parts<Self>) -> bool,
    ) -> Result<bool> {
        match self.parts() {
            None => Ok(self.about.role == Some(Role::All)),
            Some(Parts::Pattern(_)) => Ok(self.shape(spelling)?.is_unordered()),
            Some(parts) if test(parts) => Ok(true),
            Some(parts) => parts
                .operands()
                .iter()
                .try_fold(true, |all, operand| Ok(all && operand.is_invariant(spelling, test)?)),
        }
    }
}
