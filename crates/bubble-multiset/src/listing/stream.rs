//! A listing's words, a block or a word at a time.

use std::ops::Range;
use std::sync::Arc;

use bubble_core::{Order, Result};

use super::Sorted;
use crate::Listing;
use crate::blocks::{Block, BlockSource};
use crate::tree::{Cursor, Path, Stop};

/// Words as the oracle sees them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece<'a> {
    Word(&'a [u8]),
    Block(Block<'a>),
}

#[derive(Clone, Debug)]
pub(crate) struct Stream {
    pub(crate) cursor: Cursor,
    blocks: BlockSource,
    sorted: Option<(Arc<Sorted>, Range<usize>)>,
}

impl Piece<'_> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Word(_) => 1,
            Self::Block(block) => block.len,
        }
    }
}

impl Stream {
    pub(crate) fn new(listing: &Listing) -> Result<Self> {
        let mut stream = Self::unsorted(listing)?;
        if listing.order == Order::Lex {
            let sorted = Sorted::new(listing)?;
            stream.cursor = stream.cursor.over(Path::default());
            let places = 0..sorted.len();
            stream.sorted = Some((Arc::new(sorted), places));
        }
        Ok(stream)
    }

    pub(crate) fn unsorted(listing: &Listing) -> Result<Self> {
        Ok(Self { cursor: listing.cursor()?, blocks: listing.blocks(), sorted: None })
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Piece<'_>>> {
        let Self { cursor, blocks, sorted } = self;
        while let Some(stop) = cursor.advance()? {
            let (node, state) = cursor.path.node();
            if stop == Stop::Word {
                return Ok(Some(Piece::Word(&cursor.path.word)));
            }
            if stop == Stop::Subtree
                && let Some(len) = blocks.find(&cursor.rules, node, state)
            {
                cursor.path.pass();
                if len > 0 {
                    return Ok(Some(Piece::Block(blocks.block(&cursor.path.word, len))));
                }
            }
        }
        let Some((sorted, places)) = sorted else { return Ok(None) };
        Ok(places.next().map(|place| {
            sorted.read(place, &mut cursor.path.word);
            Piece::Word(&cursor.path.word)
        }))
    }
}
