//! The files that a command reads.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use crate::{
    Code, Error, Gf, Result,
    cli::{
        arguments::WordArguments,
        terminal::{say, with_spinner},
    },
    files::{self, CodeFile},
};

pub fn open_code(path: &Path) -> Result<Code<Gf>> {
    let (code, note) = with_spinner("building the code", || files::open_code_with_note(path))?;
    note.into_iter().for_each(|note| say("note", note));
    Ok(code)
}

/// The same for a command that takes quantum codes too.
pub fn open_code_file(path: &Path) -> Result<CodeFile> {
    let file = with_spinner("building the code", || CodeFile::open(path))?;
    if let CodeFile::Classical(_, Some(note)) = &file {
        say("note", note);
    }
    Ok(file)
}

/// The source of the words, and its name for messages.
pub fn open_words(arguments: &WordArguments) -> Result<(Box<dyn Read>, String)> {
    let Some(path) = arguments.words.as_ref().filter(|path| path.as_os_str() != "-") else {
        return Ok((Box::new(io::stdin()), "standard input".into()));
    };
    let file = File::open(path).map_err(|error| Error::io(path.display(), error))?;
    Ok((Box::new(file), path.display().to_string()))
}
