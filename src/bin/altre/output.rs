//! Delivering an answer to standard output or to a file.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use serde_json::Value;

use crate::failure::{Failure, Status};
use crate::terminal::{printable, steers};

pub(crate) struct Answer {
    status: Status,
    bytes: Vec<u8>,
    /// Whether the escape sequences in it are our colours, and not the user's letters.
    is_coloured: bool,
}

impl Answer {
    pub(crate) fn coloured(status: Status, text: String) -> Self {
        Self { status, bytes: text.into(), is_coloured: true }
    }

    pub(crate) fn data(bytes: impl Into<Vec<u8>>) -> Self {
        Self { status: Status::Yes, bytes: bytes.into(), is_coloured: false }
    }

    pub(crate) fn json(status: Status, value: &Value) -> Self {
        let mut text = String::new();
        for letter in format!("{value}").chars() {
            if steers(letter) {
                text += &format!("\\u{:04x}", u32::from(letter));
            } else {
                text.push(letter);
            }
        }
        Self { status, ..Self::data(text + "\n") }
    }

    pub(crate) fn deliver(self, path: Option<&Path>) -> Result<Status, Failure> {
        let path = path.filter(|&path| path != Path::new("-"));
        match path.map_or_else(|| self.print(), |path| self.save(path)) {
            // A reader that has seen enough, such as `head`, is no error.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                let place =
                    path.map_or("the result".into(), |path| format!("`{}`", path.display()));
                Err(Failure::usage(format!("cannot write {place}: {error}")))
            }
            _ => Ok(self.status),
        }
    }

    fn print(&self) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        if self.is_coloured {
            anstream::AutoStream::auto(&mut stdout).write_all(&self.bytes)?;
        } else if stdout.is_terminal() {
            for line in String::from_utf8_lossy(&self.bytes).split_terminator('\n') {
                let cells: Vec<_> = line.split('\t').map(printable).collect();
                writeln!(stdout, "{}", cells.join("\t"))?;
            }
        } else {
            stdout.write_all(&self.bytes)?;
        }
        stdout.flush()
    }

    /// Writes beside the file and then renames, so that the file is never half written.
    fn save(&self, path: &Path) -> io::Result<()> {
        let plain =
            self.is_coloured.then(|| anstream::adapter::strip_bytes(&self.bytes).into_vec());
        let bytes = plain.as_ref().unwrap_or(&self.bytes);
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A device or a pipe must not be replaced.
            return fs::write(path, bytes);
        }
        let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let create = |path: &Path| fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
        if let Some(existing) = existing {
            file.as_file().set_permissions(existing.permissions())?;
        }
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(&path)?;
        Ok(())
    }
}
