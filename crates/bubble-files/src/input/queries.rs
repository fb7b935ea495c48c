//! Queries for a jumbled index.

use bubble_core::wording::excerpt;

use super::Input;
use super::characters::Line;
use crate::error::{Result, fail};

/// Shows `answer` the numbers of 1s and of 0s on each line.
///
/// ```
/// let (input, mut queries) = (bubble_files::Input::new("queries", "4 2\n3,3".as_bytes()), Vec::new());
/// bubble_files::read_queries(input, |query| Ok(queries.push(query)))?;
/// assert_eq!(queries, [[4, 2], [3, 3]]);
/// # Ok::<(), bubble_files::Error>(())
/// ```
///
/// # Errors
/// At a line that is no query, if there is none, or that of `answer`.
pub fn read_queries(
    mut input: Input,
    mut answer: impl FnMut([usize; 2]) -> Result<()>,
) -> Result<()> {
    let mut is_empty = true;
    while let Some(line) = input.next_line()? {
        let query = parse_query(&line).map_err(|(column, found)| {
            let cause = format!(
                "found {found}, but a query is two whole numbers, ONES ZEROS; begin a title with #"
            );
            input.error_at(line.number, column, cause)
        });
        answer(query?)?;
        is_empty = false;
    }
    if is_empty {
        fail!("{} holds no query; write ONES ZEROS on each line", input.name());
    }
    Ok(())
}

/// The two numbers, or else the column of the fault and what stands there.
fn parse_query(line: &Line) -> Result<[usize; 2], (u64, String)> {
    let (mut numbers, mut column) = (Vec::new(), 1);
    for field in line.text.split([' ', ',']) {
        match field.parse() {
            _ if field.is_empty() => {}
            Ok(number) if numbers.len() < 2 => numbers.push(number),
            _ => return Err((column, format!("{:?}", excerpt(field)))),
        }
        column += field.chars().count() as u64 + 1;
    }
    numbers.try_into().map_err(|_| (column - 1, "the end of the line".to_owned()))
}
