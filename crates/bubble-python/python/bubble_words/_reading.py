"""Files, read as the command reads them."""

from __future__ import annotations

from typing import Any, SupportsIndex

from . import _native
from ._arguments import Letters, Path, Spelling, natural, options, warn


def _column(column: str | SupportsIndex | None) -> str | None:
    return column if column is None or isinstance(column, str) else str(natural("column", column))


def read_words(
    path: Path,
    *,
    alphabet: int | None = None,
    letters: Letters | None = None,
    split: bool = False,
    positions_from: int | None = None,
    length: int | None = None,
    column: str | SupportsIndex | None = None,
) -> list[Any]:
    """Return the words of a file: one a line, or in lists as Python and Sage print them.

    It may be gzip, and in any common encoding. With `split`, blanks and commas part words, not
    letters. A file with two sensible readings gives a warning. With `positions_from`, each binary
    word of `length` letters is given by the places of its 1s, numbered from there. With `column`,
    a name or a number from 1, the words are that column of a CSV or TSV file with a header.
    """
    places = None
    if positions_from is not None and length is not None and not split:
        places = natural("positions_from", positions_from), natural("length", length)
    elif (positions_from, length) != (None, None):
        raise ValueError("positions_from= and length= go together, and not with split=")
    spelling = Spelling(options(alphabet=alphabet, letters=letters))
    words, messages = _native.read_words(
        path, spelling.choice, bool(split), places, _column(column)
    )
    warn(*messages)
    return list(spelling.words(words))


def read_text(
    path: Path,
    *,
    letters: str | None = None,
    ones: str | None = None,
    ambiguous: int | None = None,
    record: str | int | None = None,
    column: str | SupportsIndex | None = None,
) -> str:
    """Return the one binary text of a file, which may be wrapped over many lines.

    With `ones`, such as `"GC"`, the file is FASTA, and those bases are the 1s. `ambiguous` is the
    letter, 0 or 1, for a gap or a code such as N. `record` is a name, or a number from 1.
    `column` is as for `read_words`.
    """
    if ones is not None and column is not None:
        raise ValueError("ones= reads FASTA, and column= a table; choose one")
    if ambiguous not in (None, 0, 1):
        raise ValueError("ambiguous must be 0 or 1")
    if ones is None and (ambiguous, record) != (None, None):
        raise ValueError("ambiguous and record are for FASTA; add ones=, such as ones='GC'")
    text, messages = _native.read_text(
        path,
        options(letters=letters).choice(),
        ones,
        None if ambiguous is None else bool(ambiguous),
        None if record is None else str(record),
        _column(column),
    )
    warn(*messages)
    return text
