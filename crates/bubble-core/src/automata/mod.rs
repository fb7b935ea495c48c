//! Languages that a state machine reads, over any alphabet and with no need of the bubble property.
//!
//! To write one, call [`from_automaton`](crate::from_automaton). This module is for code that builds
//! machines from others, or walks them in another tree.
//!
//! | File | Job |
//! |---|---|
//! | `machine` | A machine whose states are numbered as they are met |
//! | `graph` | All its runs on the words of one length, as layers of nodes |
//! | `unfold` | From the one to the other |
//! | `split` | A graph that also counts one letter |
//! | `numbers`, `paths` | The number of paths at each node of a layer, and of all layers |
//! | `weights` | The number of binary words of each weight |
//! | `critical_prefixes` | The sum of the words' critical prefix lengths |
//! | `tree_ranks` | Ranks in the cool-lex trees of all contents together |
//! | `table` | Lexicographic ranks by those numbers |
//! | `restriction` | The graph of the words in which the largest letters occur so often |
//! | `foresight` | Whether the graph of a content is past the limit, without building it |
//! | `exact_size` | The same where it is near the limit |
//! | `content_table`, `large_contents` | Samples of a content without its graph, and when they are taken |
//! | `unfolded` | A graph with the restrictions that were last asked for |
//! | `backwards` | The graph of one content, read from the right |
//! | `suffix` | A node of a cool-lex tree: the nodes of that graph which accept its suffix |

mod backwards;
#[cfg(feature = "rand")]
mod content_table;
mod critical_prefixes;
mod exact_size;
mod foresight;
mod graph;
#[cfg(feature = "rand")]
mod large_contents;
mod machine;
mod numbers;
mod paths;
mod restriction;
mod split;
mod suffix;
mod table;
mod tree_ranks;
mod unfold;
mod unfolded;
mod weights;

#[cfg(feature = "rand")]
pub(crate) use content_table::ContentTable;
pub(crate) use graph::{DEAD, Graph};
pub use machine::{Machine, Steps};
pub(crate) use paths::MAX_TABLE_BYTES;
pub(crate) use restriction::Restriction;
pub(crate) use split::Occurrences;
pub use suffix::SuffixStates;
pub(crate) use table::Table;
pub use tree_ranks::TreeRanks;
pub use unfolded::Unfolded;
