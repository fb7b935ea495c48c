//! Two readers side by side, for an intersection, a union or a difference.

use super::prefix::Prefix;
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
}
