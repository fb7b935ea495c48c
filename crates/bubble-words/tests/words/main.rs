//! Requests as people write them.

mod apart;
mod inference;
mod many_substrings;
mod own_languages;
mod ranges;
mod verbs;
mod warnings;

fn all(listing: &bubble_words::Listing) -> Vec<String> {
    listing.iter().collect::<Result<_, _>>().unwrap()
}
