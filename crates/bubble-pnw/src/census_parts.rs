//! A [`Census`] as the oracle's count in parts.

use bubble_core::{CountInParts, CountRequest, Result, Statistic};

use crate::Census;

struct CensusParts {
    census: Census,
    request: CountRequest,
}

/// Stored results name the method that this chooses, so its choices must not change.
/// Route `k` splits the words `k` letters past the middle.
pub(crate) fn plan(request: &CountRequest) -> Result<Option<Box<dyn CountInParts>>> {
    let (length, weights) = (request.length, request.weights.clone());
    let is_whole = weights == (0..=length);
    let census = match request.statistic {
        Statistic::Words if is_whole => Census::total(length)?,
        Statistic::CriticalPrefixes if is_whole => Census::critical_prefixes(length)?,
        Statistic::Words | Statistic::WordsByWeight
            if is_whole || Census::suits(length, weights.clone()) =>
        {
            Census::by_weight(length)?
        }
        _ => return Ok(None),
    };
    let census = census.split_at(length.div_ceil(2).saturating_add(request.route).min(length))?;
    Ok(Some(Box::new(CensusParts { census, request: request.clone() })))
}

impl CountInParts for CensusParts {
    fn parts(&self) -> usize {
        self.census.part_count()
    }

    fn count_part(&self, part: usize) -> Result<Vec<u128>> {
        let row = self.census.count_part(part)?;
        // A total has one column, whatever its weights.
        let chosen = || row.get(self.request.weights.clone()).unwrap_or(&row);
        Ok(match self.request.statistic {
            Statistic::Words => vec![chosen().iter().sum()],
            Statistic::WordsByWeight => chosen().to_vec(),
            _ => row,
        })
    }
}
