//! The pattern `up-to`: the smallest word of each class of a group.

use std::sync::Arc;

use bubble_core::verbs::{Counting, Draws, Need, Random, Solver, Watch};
use bubble_core::{AnyReader, BigUint, Method, Result, Statistic, Way, Word};
use bubble_symmetry::{Group, Sampler};

use super::pattern::{Pattern, ReadLanguage, Rule};
use crate::Language;
use crate::description::{Description, Role};
use crate::expression::Parts;
use crate::groups::Symmetry;

#[derive(Clone)]
struct Classes {
    symmetry: Arc<Symmetry>,
    alphabet: usize,
}

struct ClassSolver(Group);

struct ClassDraws {
    group: Group,
    limits: Vec<usize>,
    sampler: Sampler,
}

pub(crate) fn up_to(symmetry: Arc<Symmetry>) -> Language {
    let about = Description {
        symmetry: Some(Arc::clone(&symmetry)),
        length_rule: "its generators set the length",
        ..Description::new(format!("up-to:{}", symmetry.generators))
    };
    let of_rule = Arc::clone(&symmetry);
    let pattern = Pattern::read(move |letters| {
        let classes = Classes { symmetry: Arc::clone(&of_rule), alphabet: letters.size() };
        let tested = classes.clone();
        Ok(Rule::of_reader(move |word| Ok(tested.group(word.len())?.is_canonical(word)), classes))
    });
    Language::of_parts(about, Parts::Pattern(pattern)).with_canonical(move |word| {
        Word::from_bytes(&symmetry.group(word.len(), 2)?.canonical(&word.to_bytes())?)
    })
}

impl Classes {
    fn group(&self, length: usize) -> Result<Group> {
        self.symmetry.group(length, self.alphabet)
    }
}

impl ReadLanguage for Classes {
    fn reader(&self, length: usize, is_dual: bool) -> Result<AnyReader> {
        self.group(length).map(|group| if is_dual { group.dual_reader() } else { group.reader() })
    }

    fn solver(&self, length: usize) -> Result<Arc<dyn Solver>> {
        Ok(Arc::new(ClassSolver(self.group(length)?)))
    }

    fn role(&self) -> Option<Role> {
        match &self.symmetry.generators.to_string()[..] {
            "rotation" => Some(Role::Necklaces),
            "reflection" => Some(Role::Reversible),
            "rotation,reflection" => Some(Role::Bracelets),
            _ => None,
        }
    }
}

impl Solver for ClassSolver {
    fn counting(&self, limits: &[usize], statistic: Statistic, _: Need) -> Option<Counting> {
        let sums = match statistic {
            Statistic::WordsByWeight => self.0.counts_by_weight(limits).ok()??,
            _ => vec![self.0.count(limits).ok()?],
        };
        Some(Counting::new(Method::new(Way::Burnside, self.0.word_length().pow(2) as f64), |_| {
            Ok(sums)
        }))
    }

    fn draws(&self, limits: &[usize], _: &Watch) -> Result<Option<Arc<dyn Draws>>> {
        let draws = |sampler| {
            Arc::new(ClassDraws { group: self.0.clone(), limits: limits.to_vec(), sampler }) as _
        };
        Ok(self.0.sampler(limits).ok().map(draws))
    }

    fn advice(&self, limits: &[usize]) -> Option<String> {
        self.0.count(limits).err().map(|error| error.to_string())
    }
}

impl Draws for ClassDraws {
    fn way(&self) -> Way {
        Way::DixonWilf
    }

    fn pool_size(&self) -> BigUint {
        self.group.count(&self.limits).unwrap_or_default()
    }

    fn may_fail(&self) -> bool {
        false
    }

    /// A canonical form looks at each element.
    fn extra_cost(&self) -> usize {
        usize::try_from(self.group.order()).unwrap_or(usize::MAX).min(Group::MAX_ORDER) / 2
    }

    fn attempt(&self, random: &mut Random, _: &Watch) -> Result<Option<Vec<u8>>> {
        Ok(Some(self.sampler.draw(random)))
    }
}
