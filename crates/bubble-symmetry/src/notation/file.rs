//! Files with a generator a line.

use super::generator::Generator;
use super::permutation;

/// Each generator with the number of its line. The error is a whole message.
pub(super) fn generators(text: &str) -> Result<Vec<(usize, Generator)>, String> {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    let mut lines = (1..).zip(lines.map(|line| line.split('#').next().unwrap_or_default()));
    let mut generators = Vec::new();
    while let Some((number, line)) = lines.next() {
        let mut entry = line.replace("array(", "").replace("])", "]").replace('"', " ");
        // NumPy and GAP wrap a long permutation, and only the brackets show that.
        let mut is_open = leaves_open(&entry, false);
        while is_open && let Some((_, more)) = lines.next() {
            entry.push(' ');
            entry.push_str(&more.replace("])", "]"));
            is_open = leaves_open(more, true);
        }
        let generator = generator(&entry).map_err(|reason| format!("line {number}: {reason}"))?;
        generators.extend(generator.map(|generator| (number, generator)));
    }
    Ok(generators)
}

/// Whether the last bracket so far opens a list of numbers.
fn leaves_open(line: &str, was_open: bool) -> bool {
    let last = line.rfind(['[', ']', '(', ')']);
    last.map_or(was_open, |last| line[last..].starts_with(['[', '(']))
}

fn generator(entry: &str) -> Result<Option<Generator>, String> {
    let is_padding = |character: char| character.is_whitespace() || "[],;".contains(character);
    let entry = entry.trim_matches(is_padding);
    // Excel names its separator in a first line, and Markdown puts a fence round a block.
    if entry.is_empty() || entry == "sep=" || entry.starts_with("```") {
        return Ok(None);
    }
    let last_cell = entry.rsplit(is_padding).next().unwrap_or_default();
    let has_bad_first_cell = entry.contains([',', ';']) && last_cell.parse::<usize>().is_ok();
    if entry.starts_with(char::is_alphabetic) && !has_bad_first_cell {
        return Generator::parse(entry).map(Some).map_err(|message| {
            format!("{message}; write one generator a line, and begin a title or a header with #")
        });
    }
    permutation(entry).map(Some).map_err(|reason| format!("this is no permutation: {reason}"))
}

fn permutation(entry: &str) -> Result<Generator, String> {
    if entry.contains(['[', ']']) {
        return Err("write one generator a line".into());
    }
    if entry.contains('(') {
        return permutation::cycles(entry).map(Generator::Cycles);
    }
    let images = permutation::numbers(entry)?;
    let first = usize::from(!images.contains(&0));
    permutation::images(&images, first).map(Generator::Images)
}
