"""Files, read as the command reads them."""

from __future__ import annotations

import warnings
from typing import Any

from . import _native
from ._arguments import Letters, Path, Spelling, options


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, stacklevel=3)


def read_words(
    path: Path, *, alphabet: int | None = None, letters: Letters | None = None, split: bool = False
) -> list[Any]:
    """Return the words of a file: one a line, or in lists as Python and Sage print them.

    It may be gzip, and in any common encoding. With `split`, blanks and commas part words, not
    letters. A file with two sensible readings gives a warning.
    """
    spelling = Spelling(options(alphabet=alphabet, letters=letters))
    words, messages = _native.read_words(path, spelling.choice, bool(split))
    _warn(messages)
    return list(spelling.words(words))


def read_text(
    path: Path,
    *,
    letters: str | None = None,
    ones: str | None = None,
    ambiguous: int | None = None,
    record: str | int | None = None,
) -> str:
    """Return the one binary text of a file, which may be wrapped over many lines.

    With `ones`, such as `"GC"`, the file is FASTA, and those bases are the 1s. `ambiguous` is the
    letter, 0 or 1, for a gap or a code such as N. `record` is a name, or a number from 1.
    """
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
    )
    _warn(messages)
    return text
