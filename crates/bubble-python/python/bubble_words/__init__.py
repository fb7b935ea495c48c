"""Necklaces, Lyndon words, combinations, Dyck words and other bubble languages, at native speed.

>>> import bubble_words as bw
>>> list(bw.words("necklace", 4, weight=2))
['1010', '1100']
>>> bw.words("dyck", 40).count()
6564120420

`words` makes a listing, which is lazy and behaves like a `range`. `languages` names those that come
with the package, and `from_machine` makes one of your own.
"""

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
    OracleError,
    check,
    from_children,
    from_machine,
    from_membership,
    language,
    languages,
)
from ._listing import Listing, words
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
    "Stats",
    "StatsRow",
    "canonical",
    "check",
    "class_of",
    "classes",
    "compare",
    "de_bruijn",
    "de_bruijn_index",
    "from_children",
    "from_machine",
    "from_membership",
    "language",
    "languages",
    "normal_form",
    "occurrences",
    "plot_forms",
    "read_text",
    "read_words",
    "stats",
    "verify",
    "words",
]
