//! Two readers side by side, for an intersection, a union or a difference.

use super::prefix::Prefix;
use super::sifting::Sifting;
use super::states::States;
use crate::words::Key;

#[derive(Clone)]
pub(super) struct Combined {
    sides: [Side; 2],
    /// Whether a word belongs, from whether each side has it. It must not if neither has.
    rule: fn(bool, bool) -> bool,
}

#[derive(Clone)]
struct Side {
    states: Box<dyn States>,
    /// The length of the prefix that it refused, or more than any.
    refused: usize,
}

impl Combined {
    pub(super) fn new(sides: [Box<dyn States>; 2], rule: fn(bool, bool) -> bool) -> Self {
        Self { sides: sides.map(|states| Side { states, refused: usize::MAX }), rule }
    }
}

impl Side {
    fn read(&mut self, prefix: Prefix<'_>) -> bool {
        let len = prefix.letters().len();
        if self.refused >= len {
            self.refused = if self.states.read(prefix) { usize::MAX } else { len };
        }
        self.refused > len
    }

    fn live(&mut self, prefix: Prefix<'_>) -> Option<&mut Box<dyn States>> {
        (self.refused > prefix.letters().len()).then_some(&mut self.states)
    }

    fn sifts(&self, prefix: Prefix<'_>) -> bool {
        self.refused > prefix.letters().len() && self.states.sifts(prefix)
    }
}

impl Combined {
    /// Strikes from `kept` the tails that one side lacks.
    fn strike(&mut self, side: usize, sifting: &mut Sifting<'_>, kept: &mut [u64]) {
        let Some(states) = self.sides[side].live(sifting.prefix()) else { return kept.fill(0) };
        sifting.sides.push(side as u8);
        sifting.strike(&mut **states, kept);
        sifting.sides.pop();
    }

    /// Orders the sides: a stored set is quickest, then rules, and reading the tails is slowest.
    fn slowness(&mut self, side: usize, sifting: &mut Sifting<'_>) -> u8 {
        let Some(states) = self.sides[side].live(sifting.prefix()) else { return 0 };
        if states.sifts(sifting.prefix()) {
            return 1;
        }
        sifting.sides.push(side as u8);
        let has_set = sifting.has_set_for(&mut **states);
        sifting.sides.pop();
        if has_set { 0 } else { 2 }
    }
}

impl States for Combined {
    fn read(&mut self, prefix: Prefix<'_>) -> bool {
        let ([first, second], rule) = (&mut self.sides, self.rule);
        let first = first.read(prefix);
        if !first && !rule(false, true) {
            return false;
        }
        let second = second.read(prefix);
        rule(first, second) || rule(first, false) || rule(false, second)
    }

    fn accepts(&mut self, word: Prefix<'_>) -> bool {
        let accepts = |side: &mut Side| side.live(word).is_some_and(|states| states.accepts(word));
        let [first, second] = self.sides.each_mut().map(accepts);
        (self.rule)(first, second)
    }

    fn key(&mut self, prefix: Prefix<'_>) -> Option<Key> {
        // The first number tells where each side's key ends, or that the side has refused.
        let (mut key, mut shape) = (Key::new(0), 0);
        for side in &mut self.sides {
            shape <<= 32;
            if let Some(states) = side.live(prefix) {
                key.numbers_mut().extend_from_slice(states.key(prefix)?.numbers());
                shape |= key.numbers().len() as u64;
            }
        }
        key.numbers_mut()[0] = shape;
        Some(key)
    }

    fn boxed(&self) -> Box<dyn States> {
        Box::new(self.clone())
    }

    fn may_sift(&self) -> bool {
        self.sides.iter().any(|side| side.states.may_sift())
    }

    fn sifts(&self, prefix: Prefix<'_>) -> bool {
        self.sides.iter().any(|side| side.sifts(prefix))
    }

    fn sift(&mut self, sifting: &mut Sifting<'_>, kept: &mut [u64]) {
        let quicker = usize::from(self.slowness(1, sifting) < self.slowness(0, sifting));
        let rule = self.rule;
        // The tails that belong, from those that the quicker side has and those that the slower has.
        let verdicts = [[false, false], [false, true], [true, false], [true, true]]
            .map(|has| u64::from(rule(has[quicker], has[1 - quicker])).wrapping_neg());
        let belonging = |quick: u64, slow: u64| {
            !quick & slow & verdicts[1] | quick & !slow & verdicts[2] | quick & slow & verdicts[3]
        };
        let mut quick = kept.to_vec();
        self.strike(quicker, sifting, &mut quick);
        // The slower side sees only the tails for which its answer matters.
        let open = |(kept, &quick): (&u64, _)| kept & (belonging(quick, 0) ^ belonging(quick, !0));
        let mut slow = Vec::from_iter(kept.iter().zip(&quick).map(open));
        self.strike(1 - quicker, sifting, &mut slow);
        for ((kept, quick), slow) in kept.iter_mut().zip(quick).zip(slow) {
            *kept = belonging(quick, slow);
        }
    }
}
