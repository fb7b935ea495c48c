//! Uniform words of a content in which no two neighbours are equal.
//!
//! The letters are put in one after another, each in some groups. A *clash* is a gap between two equal letters. A
//! group of k makes k − 1 clashes, a group that is put into a clash mends it, and none may be left at the end.

use bubble_core::verbs::{Random, Watch};
use bubble_core::{BigUint, Result, binomial};

use super::upper_bound::UpperBound;

/// The most binomial coefficients that are kept, at 8 bytes each.
const MAX_BINOMIALS: f64 = (1 << 23) as f64;

pub(super) struct NoRepeats {
    letters: Vec<Insertion>,
    /// Pascal's triangle, as far as any letter's count.
    binomials: Vec<Vec<UpperBound>>,
    /// Before each letter and after the last, by the number of clashes: the ways to finish the word.
    finishes: Vec<Vec<UpperBound>>,
}

/// The turn of one letter.
#[derive(Clone, Copy)]
struct Insertion {
    letter: u8,
    count: usize,
    /// The letters that are there before it, and those that come after it.
    earlier: usize,
    later: usize,
}

/// How a letter is put in: in so many groups, of which so many mend a clash.
#[derive(Clone, Copy)]
struct Move {
    groups: usize,
    mended: usize,
}

impl Insertion {
    /// The turns for a content. The first and the last cost least, so the commonest letters take those.
    fn each(content: &[usize]) -> Vec<Self> {
        let mut letters = Vec::from_iter(
            (0..=u8::MAX).zip(content.iter().copied()).filter(|&(_, count)| count > 0),
        );
        letters.sort_by_key(|&(_, count)| count);
        let commonest = letters.len().min(1);
        letters.rotate_right(commonest);
        let total: usize = content.iter().sum();
        let turn = |earlier: &mut usize, (letter, count)| {
            *earlier += count;
            Some(Self { letter, count, earlier: *earlier - count, later: total - *earlier })
        };
        letters.into_iter().scan(0, turn).collect()
    }

    /// The numbers of clashes that there may be before it, if it has this place among the turns.
    fn clashes(self, turn: usize) -> std::ops::RangeInclusive<usize> {
        let most = self.earlier - turn;
        (if turn < 2 { most } else { 0 })..=most.min(self.count + self.later)
    }

    fn moves(self, clashes: usize) -> impl Iterator<Item = Move> {
        let Self { count, earlier, later, .. } = self;
        (1..=count).flat_map(move |groups| {
            let for_room = groups.saturating_sub(earlier + 1 - clashes);
            let for_the_end = (clashes + count - groups).saturating_sub(later);
            (for_room.max(for_the_end)..=groups.min(clashes))
                .map(move |mended| Move { groups, mended })
        })
    }

    /// The binomial coefficients whose product is the number of ways to make a move, and the clashes after it.
    #[inline]
    fn outcome(
        self,
        clashes: usize,
        Move { groups, mended }: Move,
    ) -> ([(usize, usize); 3], usize) {
        let choices = [
            (self.count - 1, groups - 1),
            (clashes, mended),
            (self.earlier + 1 - clashes, groups - mended),
        ];
        (choices, clashes - mended + self.count - groups)
    }
}

impl NoRepeats {
    /// About how many nanoseconds its tables take, or infinity if they would not fit the memory.
    pub(super) fn work(content: &[usize]) -> f64 {
        let binomials = content.iter().sum::<usize>() as f64
            * content.iter().copied().max().unwrap_or(0) as f64;
        let moves = |(turn, own): (usize, Insertion)| {
            let per_state =
                own.count as f64 * (own.count.min(own.later).min(own.earlier) as f64 / 3.0 + 1.0);
            own.clashes(turn).count() as f64 * per_state
        };
        let moves: f64 = Insertion::each(content).into_iter().enumerate().map(moves).sum();
        if binomials > MAX_BINOMIALS { f64::INFINITY } else { 8.0 * (moves + binomials) }
    }

    pub(super) fn new(content: &[usize], watch: &Watch) -> Result<Self> {
        let letters = Insertion::each(content);
        let widest = content.iter().copied().max().unwrap_or(0);
        let mut binomials = vec![vec![UpperBound::of(1)]];
        for size in 1..=content.iter().sum() {
            let above = &binomials[size - 1];
            let entry = |taken: usize| {
                UpperBound::sum(&above[taken.saturating_sub(1)..above.len().min(taken + 1)])
            };
            binomials.push((0..=size.min(widest)).map(entry).collect());
        }
        let mut finishes = vec![Vec::new(); letters.len()];
        finishes.push(vec![UpperBound::of(1)]);
        let mut own = Self { letters, binomials, finishes };
        for (turn, insertion) in own.letters.clone().into_iter().enumerate().rev() {
            let mut finishes = vec![UpperBound::ZERO; insertion.earlier + 1];
            for clashes in insertion.clashes(turn) {
                watch.check()?;
                finishes[clashes] = UpperBound::sum(&own.terms(turn, clashes));
            }
            own.finishes[turn] = finishes;
        }
        Ok(own)
    }

    /// For each move, the ways to finish the word that begin with it.
    fn terms(&self, turn: usize, clashes: usize) -> Vec<UpperBound> {
        let insertion = self.letters[turn];
        let term = |chosen| {
            let (choices, left) = insertion.outcome(clashes, chosen);
            let finishes = self.finishes[turn + 1][left];
            choices
                .into_iter()
                .fold(finishes, |ways, (size, taken)| ways.times(self.binomials[size][taken]))
        };
        let mut terms = Vec::new();
        insertion.moves(clashes).for_each(|chosen| terms.push(term(chosen)));
        terms
    }

    /// A bound on the number of words, which is 0 only if there is none.
    pub(super) fn total(&self) -> UpperBound {
        self.finishes[0][0]
    }

    /// A uniform word. There must be one.
    pub(super) fn draw(&self, random: &mut Random) -> Vec<u8> {
        loop {
            if let Some(word) = (0..self.letters.len())
                .try_fold(Vec::new(), |word, turn| self.insert(&word, turn, random))
            {
                return word;
            }
        }
    }

    fn insert(&self, word: &[u8], turn: usize, random: &mut Random) -> Option<Vec<u8>> {
        let insertion = self.letters[turn];
        let is_clash = |&gap: &usize| gap > 0 && word.get(gap) == Some(&word[gap - 1]);
        let (clashes, others): (Vec<_>, Vec<_>) = (0..=word.len()).partition(is_clash);
        let moves = Vec::from_iter(insertion.moves(clashes.len()));
        let exact = |index: usize| {
            let (choices, left) = insertion.outcome(clashes.len(), moves[index]);
            let ways = choices
                .into_iter()
                .map(|(size, taken)| binomial::<BigUint>(size, taken).unwrap_or_default());
            ways.product::<BigUint>() * self.finishes[turn + 1][left].to_big()
        };
        let Move { groups, mended } =
            moves[UpperBound::choose(&self.terms(turn, clashes.len()), exact, random)?];
        let mut some_of = |mut items: Vec<usize>, count| {
            random.shuffle(&mut items);
            items.truncate(count);
            items
        };
        let mut gaps = [some_of(clashes, mended), some_of(others, groups - mended)].concat();
        let mut ends =
            [some_of((1..insertion.count).collect(), groups - 1), vec![insertion.count]].concat();
        gaps.sort_unstable();
        ends.sort_unstable();
        let mut longer = Vec::with_capacity(word.len() + insertion.count);
        let mut copied = 0;
        for (gap, end) in gaps.into_iter().zip(ends) {
            longer.extend_from_slice(&word[std::mem::replace(&mut copied, gap)..gap]);
            longer.resize(gap + end, insertion.letter);
        }
        longer.extend_from_slice(&word[copied..]);
        Some(longer)
    }
}
