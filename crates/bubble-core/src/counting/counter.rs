//! Measuring and skipping what a walk has left, without passing its words.

use std::mem::needs_drop;
use std::ops::RangeInclusive;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::formulas::Formulas;
use super::table::{self, Lookup, SizeTable};
use super::{estimate, scout, sized};
use crate::oracles::{Frame, Oracle};
use crate::traversal::{Path, Plan, Settings, TreeWalk};
use crate::verbs::{Measure, Method, Reach, Refusal, Verb, Way};
use crate::words::{Count, Error, Key, Result, add};

/// Fewer words than this are passed sooner than a table is built.
const SHORT_SKIP: u128 = 1 << 12;
/// A formula may take long itself, so it is asked only before a skip of at least this.
const LONG_SKIP: u128 = 1 << 22;
/// A formula of so many steps takes some seconds.
const SLOW_FORMULA: f64 = 3e9;

/// What the shortcuts know about one language and length.
#[derive(Debug)]
pub struct SizeCounter<C> {
    table: SizeTable<C>,
    formulas: Formulas,
    /// Whether a skip takes the oracle's sizes rather than the table, once that is settled.
    skips_by_sizes: Option<bool>,
    /// Whether formulas count single weights, once that is known.
    has_formulas: Option<bool>,
}

impl<C> Default for SizeCounter<C> {
    fn default() -> Self {
        let (table, formulas, skips_by_sizes, has_formulas) = Default::default();
        Self { table, formulas, skips_by_sizes, has_formulas }
    }
}

impl<C: Count> SizeCounter<C> {
    /// A counter whose totals mean nothing, to learn in little memory whether a table would fit.
    #[cfg(feature = "rand")]
    pub(crate) fn trial() -> Self {
        let mut counter = Self::default();
        counter.table.is_trial = true;
        counter
    }

    pub(crate) fn measure<O: Oracle>(
        &mut self,
        oracle: &O,
        settings: &Settings,
        walk: &mut TreeWalk<O::State>,
        measure: Measure,
        total: &mut C,
    ) -> Result<Reach> {
        let (length, direction) = (settings.length, walk.plan.direction);
        let (watch, is_words) = (&settings.options.watch, measure == Measure::Words);
        (self.table.measure, self.table.watch) = (measure, watch.clone());
        walk.has_asked_formulas |= !(is_words && settings.options.uses_formulas);
        if let Some(mut sizes) =
            (is_words && !self.table.is_trial).then(|| oracle.sizes(length)).flatten()
        {
            // Sizes step from one weight to the next, where a formula would start afresh for each.
            if walk.plan.runs_of_weights().len() <= 2 {
                self.take_by_formulas(oracle, walk, total)?;
            }
            if self.formulas.refusal.is_some() {
                for weights in walk.plan.runs_of_weights() {
                    check_some_roots(oracle, length, weights)?;
                }
            }
            *total = add(total, &sized::measure(oracle, &mut sizes, walk)?.convert()?)?;
            return Ok(Reach::Done);
        }
        loop {
            // A tree that is begun comes first: it may be hopeless, and a formula may be slow.
            if walk.is_between_trees() {
                self.take_by_formulas(oracle, walk, total)?;
            }
            if !walk.refill(oracle)? {
                return Ok(Reach::Done);
            }
            let scout = || scout::least_cost::<C, O>(oracle, &walk.path, Some(&walk.plan), watch);
            match self.table.look_up(oracle, &walk.path, &scout)? {
                Lookup::Size(size) => {
                    *total = add(total, &size.ok_or(Error::Overflow)?)?;
                    walk.path.leave();
                }
                Lookup::LookInside if walk.path.take_due_node(direction) => {
                    let own = walk.path.frames.last().map_or(0, |own| table::of_node(measure, own));
                    *total = add(total, &own.convert()?)?;
                }
                Lookup::LookInside => walk.path.step(oracle, direction)?,
                Lookup::Unknown => {
                    walk.spares_later_trees =
                        !walk.has_asked_formulas && self.has_formulas(oracle, settings);
                    return Ok(self.obstacle());
                }
            }
        }
    }

    /// Drops the whole trees that formulas count, and adds their words to `total`.
    fn take_by_formulas<O: Oracle>(
        &mut self,
        oracle: &O,
        walk: &mut TreeWalk<O::State>,
        total: &mut C,
    ) -> Result<()> {
        if std::mem::replace(&mut walk.has_asked_formulas, true) {
            return Ok(());
        }
        let length = walk.plan.length;
        walk.plan.offer_weights(|weights| {
            let Some(count) = self.formulas.ask(oracle, length, weights) else { return Ok(false) };
            *total = add(total, &count?)?;
            Ok(true)
        })
    }

    pub(crate) fn skip<O: Oracle>(
        &mut self,
        oracle: &O,
        settings: &Settings,
        walk: &mut TreeWalk<O::State>,
        words: &mut C,
    ) -> Result<Reach> {
        let (direction, watch) = (walk.plan.direction, &settings.options.watch);
        self.table.watch = watch.clone();
        let may_ask = settings.options.uses_formulas
            && !words.to_f64().is_some_and(|words| is_far_and_slow(oracle, settings, words));
        while let rough @ SHORT_SKIP.. = words.to_u128().unwrap_or(u128::MAX) {
            if self.skips_by_sizes(oracle, settings)?
                && let Some(mut sizes) = oracle.sizes(settings.length)
            {
                let words = std::mem::replace(words, C::zero()).convert()?;
                return sized::skip(oracle, &mut sizes, walk, words).map(|()| Reach::Done);
            }
            let asks_formulas = rough >= LONG_SKIP && may_ask;
            if asks_formulas
                && let Some(size) = self.next_weight_size(oracle, walk, rough)
                && size <= *words
            {
                *words = words.clone() - size;
                walk.plan.skip_weight();
                continue;
            }
            if !walk.refill(oracle)? {
                return Ok(Reach::Done);
            }
            let scout = || scout::least_cost::<C, O>(oracle, &walk.path, None, watch);
            match self.table.look_up(oracle, &walk.path, &scout)? {
                Lookup::Size(Some(size)) if size <= *words => {
                    *words = words.clone() - size;
                    walk.path.leave();
                }
                Lookup::Unknown => {
                    walk.spares_later_trees = asks_formulas && self.has_formulas(oracle, settings);
                    return Ok(self.obstacle());
                }
                _ if walk.path.take_due_node(direction) => *words = words.clone() - C::one(),
                _ => walk.path.step(oracle, direction)?,
            }
        }
        Ok(Reach::NoShortcut)
    }

    /// A narrow table stops at the sizes that overflow it. Under the empty key it then needs only a few
    /// children of each node, where sizes would be asked about all the others.
    fn skips_by_sizes<O: Oracle>(&mut self, oracle: &O, settings: &Settings) -> Result<bool> {
        if self.skips_by_sizes.is_none() {
            let is_long = |root: &Frame<_>| root.ones > 1000 && root.children > 0;
            let plan = || Plan::new(settings, None, settings.options.reversed);
            let first = if needs_drop::<C>() { None } else { plan().next(oracle)? };
            let key = first.and_then(|path| root_key(oracle, &path, is_long).flatten());
            self.skips_by_sizes = Some(!key.is_some_and(|key| key.is_empty()));
        }
        Ok(self.skips_by_sizes == Some(true))
    }

    /// The size of the tree that `walk` is about to begin, by formula, unless a skip of so many
    /// `words` should end well within that tree.
    fn next_weight_size<O: Oracle>(
        &mut self,
        oracle: &O,
        walk: &TreeWalk<O::State>,
        words: u128,
    ) -> Option<C> {
        let weight = walk.plan.next_whole_weight().filter(|_| walk.path.is_empty())?;
        let length = walk.plan.length;
        if self.formulas.may_be_slow(length) {
            let (tree, far_more) = (Path::root(oracle, length, weight).ok()?, 16.0 * words as f64);
            if estimate::of_path(oracle, tree, far_more, estimate::Effort::FULL).ok()?.words
                > far_more
            {
                return None;
            }
        }
        self.formulas.ask(oracle, length, weight..=weight)?.ok()
    }

    fn has_formulas<O: Oracle>(&mut self, oracle: &O, settings: &Settings) -> bool {
        let (length, weight) = (settings.length, settings.tree_weights().start);
        *self.has_formulas.get_or_insert_with(|| {
            settings.options.shard.is_none()
                && (oracle.formula_steps(length, 0..=length).is_some()
                    || matches!(oracle.formula::<BigUint>(length, weight..=weight), Some(Ok(_))))
        })
    }

    fn obstacle(&self) -> Reach {
        match &self.formulas.refusal {
            _ if self.table.is_full() => Reach::PastLimit(table::DESCRIPTION.to_owned()),
            Some(Refusal(reason)) => Reach::PastLimit(format!("its formula ({reason})")),
            None => Reach::NoShortcut,
        }
    }
}

/// Whether a skip is past the limit, and it would take a slow formula to learn if it ends early in a tree.
fn is_far_and_slow<O: Oracle>(oracle: &O, settings: &Settings, words: f64) -> bool {
    words > settings.options.walk_limit as f64
        && oracle
            .formula_steps(settings.length, 0..=settings.length)
            .is_some_and(|steps| steps > SLOW_FORMULA)
}

/// Refuses at once a job on all these weights, if the oracle refuses the tree of one of a few among them.
/// The job itself would get there only after all lighter trees.
pub(crate) fn check_some_roots(
    oracle: &impl Oracle,
    length: usize,
    weights: RangeInclusive<usize>,
) -> Result<()> {
    let (first, last) = weights.into_inner();
    let mut tried = [2, 1, 3, 4, 0].map(|quarters| first + (last - first) * quarters / 4).to_vec();
    tried.dedup();
    tried.into_iter().try_for_each(|weight| Path::root(oracle, length, weight).map(drop))
}

/// The key of a path's root, if that passes `test`.
fn root_key<O: Oracle>(
    oracle: &O,
    path: &Path<O::State>,
    test: impl Fn(&Frame<O::State>) -> bool,
) -> Option<Option<Key>> {
    let root = path.frames.first().filter(|root| test(root))?;
    Some(oracle.key(root.node(&path.word), &root.state))
}

/// Whether the first root with children has a key, and so has that of the middle weight. A negation has one
/// wherever its operand has no word below a root, which is often so at the first.
pub(crate) fn has_keys<O: Oracle>(oracle: &O, settings: &Settings) -> bool {
    let (mut plan, weights) = (Plan::new(settings, None, false), settings.tree_weights());
    plan.shard = None;
    let key = |path: Path<O::State>| root_key(oracle, &path, |root| root.children > 0);
    let middle =
        || Path::root(oracle, settings.length, weights.start.midpoint(weights.end - 1)).ok();
    std::iter::from_fn(|| plan.next(oracle).ok()?).find_map(key).flatten().is_some()
        && middle().and_then(key) != Some(None)
}

/// The method by which a counter would do `verb`, unless it has to pass words.
pub(crate) fn shortcut<O: Oracle>(
    oracle: &O,
    settings: &Settings,
    verb: Verb<'_>,
) -> Result<Option<Method>> {
    let Settings { length, ref options, .. } = *settings;
    let weights = settings.tree_weights();
    if verb == Verb::List || weights.is_empty() {
        return Ok(None);
    }
    let (weights, letters) = (weights.start..=weights.end - 1, length as f64);
    if options.uses_formulas && options.after.is_none() && options.shard.is_none() {
        let steps = match (verb, oracle.formula_steps(length, weights.clone())) {
            (Verb::Count, None) => {
                let count = oracle.formula::<BigUint>(length, weights.clone());
                matches!(count, Some(Ok(_))).then_some(letters)
            }
            (Verb::Count, steps) => steps,
            (Verb::Unrank(rank), steps) if *rank >= LONG_SKIP.into() => {
                let words = rank.to_f64().unwrap_or(f64::INFINITY);
                steps.filter(|&steps| {
                    steps > SLOW_FORMULA && !is_far_and_slow(oracle, settings, words)
                })
            }
            _ => None,
        };
        if let Some(steps) = steps {
            return Ok(Some(Method::new(Way::Formula, steps)));
        }
    }
    if oracle.sizes(length).is_some() {
        let needed = match verb {
            Verb::Rank(word) => {
                let ones = word.iter().filter(|&&letter| (letter == 1) != options.dual).count();
                Some(ones..=ones)
            }
            Verb::Unrank(_) => Some(weights).filter(|weights| weights.start() == weights.end()),
            _ => Some(weights).filter(|_| options.after.is_none()),
        };
        needed.map_or(Ok(()), |weights| check_some_roots(oracle, length, weights))?;
        return Ok(Some(Method::new(Way::Sizes, 2.0 * letters)));
    }
    let mut plan = Plan::new(settings, None, false);
    plan.shard = None;
    while let Some(path) = plan.next(oracle)? {
        match root_key(oracle, &path, |root| root.children > 0) {
            None => {}
            Some(None) => break,
            Some(Some(_)) if !has_keys(oracle, settings) => break,
            Some(Some(_)) => {
                let cost =
                    scout::least_cost::<BigUint, O>(oracle, &path, Some(&plan), &options.watch)?;
                // The scout leaves out the empty key, whose rows take about this much.
                let steps = (cost.steps as f64).max(letters * letters / 4.0);
                return Ok((!cost.is_past_limit()).then(|| Method::new(Way::Keys, steps)));
            }
        }
    }
    Ok(None)
}
