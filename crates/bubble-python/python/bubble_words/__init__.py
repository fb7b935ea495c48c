"""Necklaces, Lyndon words, combinations, Dyck words and other bubble languages, at native speed.

>>> import bubble_words as bw
>>> list(bw.words("necklace", 4, weight=2))
['1010', '1100']
>>> bw.words("dyck", 40).count()
6564120420

`words` makes a listing, which is lazy and behaves like a `range`. `languages` names those that come
with the package, and `pattern` or `from_automaton` makes one of your own. `up_to` keeps one word of
each class of a symmetry.
"""

from ._apart import TooNear, check_apart
from ._display import Picture
from ._forms import (
    JumbledIndex,
    canonical,
    class_of,
    classes,
    de_bruijn,
    de_bruijn_index,
    normal_form,
    occurrences,
    plot_forms,
)
from ._languages import (
    Language,
    Node,
    check,
    from_automaton,
    from_children,
    from_machine,
    from_membership,
    language,
    languages,
    pattern,
)
from ._listing import Listing
from ._membership import OracleError
from ._native import VERSION
from ._reading import read_text, read_words
from ._reports import (
    Check,
    Comparison,
    Overlap,
    Report,
    Stats,
    StatsRow,
    compare,
    stats,
    verify,
)
from ._series import Series
from ._symmetry import up_to
from ._words import words

__version__ = VERSION

__all__ = [
    "Check",
    "Comparison",
    "JumbledIndex",
    "Language",
    "Listing",
    "Node",
    "OracleError",
    "Overlap",
    "Picture",
    "Report",
    "Series",
    "Stats",
    "StatsRow",
    "TooNear",
    "canonical",
    "check",
    "check_apart",
    "class_of",
    "classes",
    "compare",
    "de_bruijn",
    "de_bruijn_index",
    "from_automaton",
    "from_children",
    "from_machine",
    "from_membership",
    "language",
    "languages",
    "normal_form",
    "occurrences",
    "pattern",
    "plot_forms",
    "read_text",
    "read_words",
    "stats",
    "up_to",
    "verify",
    "words",
]
