//! Text in the encodings that people save.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;

use super::code_pages::to_text;
use crate::error::{Error, Result};

/// Turns UTF-16 into UTF-8, and drops a byte-order mark.
pub(crate) fn decoded<'a>(mut source: impl Read + Send + 'a) -> io::Result<impl BufRead + Send + 'a> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    // Text without a mark begins with an ASCII character, whose other bytes are zero.
    let mark: &[u8] = match start[..] {
        [0xff, 0xfe, 0, 0] | [_, 0, 0, 0] | [0, 0, ..] => {
            return Err(io::Error::other("it is in UTF-32, or is not text; save it as UTF-8"));
        }
        [b'P', b'K', 3, 4] | [0x1f, 0x8b, ..] | [b'%', b'P', b'D', b'F'] | [0xd0, 0xcf, 0x11, 0xe0] => {
            return Err(io::Error::other("it is a workbook, an archive or a PDF; save the list as plain text"));
        }
        [_, 0, ..] => &[0xff, 0xfe],
        [0, ..] => &[0xfe, 0xff],
        _ => &[],
    };
    let whole = Cursor::new([mark, &start].concat()).chain(source);
    Ok(BufReader::new(DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(whole)))
}

pub(crate) fn read_text(path: &Path) -> Result<String> {
    File::open(path).and_then(read_all).map_err(|cause| Error::io(format!("cannot read {}", path.display()), cause))
}

#[cfg(feature = "command")]
pub(crate) fn read_standard_input() -> Result<String> {
    read_all(io::stdin()).map_err(|cause| Error::io("cannot read standard input", cause))
}

fn read_all(source: impl Read + Send + 'static) -> io::Result<String> {
    let mut bytes = Vec::new();
    decoded(source)?.read_to_end(&mut bytes)?;
    Ok(to_text(&bytes))
}
