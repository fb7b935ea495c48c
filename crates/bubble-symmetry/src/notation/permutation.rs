//! The two ways to write a permutation: the image of each place, and cycles.
//!
//! An error here is a reason, to which the caller adds the generator or the line.

use bubble_core::MAX_LENGTH;

/// The numbers in `text`, which blanks, commas or semicolons separate.
pub(super) fn numbers(text: &str) -> Result<Vec<usize>, String> {
    let is_separator = |character: char| character.is_whitespace() || ",;".contains(character);
    text.split(is_separator).filter(|item| !item.is_empty()).map(number).collect()
}

/// `numpy.savetxt` writes 3 as `3.000000000000000000e+00`.
fn number(text: &str) -> Result<usize, String> {
    match text.parse::<f64>() {
        Ok(value) if value > MAX_LENGTH as f64 => {
            Err(format!("{} is past the limit of {MAX_LENGTH} places", excerpt(text)))
        }
        Ok(value) if value >= 0.0 && value.fract() == 0.0 => Ok(value as usize),
        _ => Err(format!("{:?} is not the number of a place", excerpt(text))),
    }
}

/// The start of a text that may be too long for a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Checks the images of places that are numbered from `first`, and numbers them from 0.
pub(super) fn images(images: &[usize], first: usize) -> Result<Vec<u16>, String> {
    if images.is_empty() {
        return Err("it has no places".into());
    }
    if images.len() > MAX_LENGTH {
        return Err(format!("it is past the limit of {MAX_LENGTH} places"));
    }
    let last = first + images.len() - 1;
    let mut is_taken = vec![false; images.len()];
    for &image in images {
        if !(first..=last).contains(&image) {
            return Err(format!("it has {image}, but its places are {first} to {last}"));
        }
        if std::mem::replace(&mut is_taken[image - first], true) {
            return Err(format!("it has {image} twice"));
        }
    }
    Ok(images.iter().map(|image| (image - first) as u16).collect())
}

/// Reads disjoint cycles such as `(1,2,3)(4,5)`, and numbers their places from 0. Each cycle then
/// begins with its least place, the cycles are in order, and none has a single place.
pub(super) fn cycles(text: &str) -> Result<Vec<Vec<u16>>, String> {
    let mut cycles = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        if rest.starts_with(',') {
            return Err("a comma between cycles could mean one generator or two; leave it out, \
                        or write each generator by itself"
                .into());
        }
        let (cycle, later) = rest
            .strip_prefix('(')
            .and_then(|inside| inside.split_once(')'))
            .ok_or("cycles are written as (1,2,3)(4,5)")?;
        cycles.push(cycle_from_zero(&numbers(cycle)?)?);
        rest = later.trim_start();
    }
    let mut places = cycles.concat();
    places.sort_unstable();
    if let Some(pair) = places.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(format!("its cycles have {} twice", usize::from(pair[0]) + 1));
    }
    cycles.retain(|cycle| cycle.len() > 1);
    cycles.sort_unstable();
    Ok(cycles)
}

fn cycle_from_zero(places: &[usize]) -> Result<Vec<u16>, String> {
    if places.contains(&0) {
        return Err("cycles number the places from 1, and images go in square brackets".into());
    }
    let mut cycle = Vec::from_iter(places.iter().map(|place| (place - 1) as u16));
    let least = (0..cycle.len()).min_by_key(|&index| cycle[index]);
    cycle.rotate_left(least.unwrap_or(0));
    Ok(cycle)
}
