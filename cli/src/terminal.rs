//! The two output streams. Colours are written freely, and stripped unless a terminal wants them.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstyle::{AnsiColor, Style};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const RED: Style = AnsiColor::Red.on_default();
pub(crate) const GREEN: Style = AnsiColor::Green.on_default();
pub(crate) const CYAN: Style = AnsiColor::Cyan.on_default();

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Whoever closes the pipe has all the text that they wanted, but not yet the verdict. So from then
/// on text is dropped, and the command goes on to its end.
struct Output<W>(W);

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(|| self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(|| self.0.flush())
    }
}

fn unless_closed(write: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    match if is_closed() { Ok(()) } else { write() } {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            IS_CLOSED.store(true, Ordering::Relaxed)
        }
        other => other?,
    }
    Ok(())
}

/// Whether nobody reads standard output any more.
pub(crate) fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

/// Standard output, for text of ours that may be coloured.
pub(crate) fn styled() -> impl Write {
    BufWriter::new(Output(anstream::stdout()))
}

/// Standard output, for text that must arrive byte for byte.
pub(crate) fn raw() -> impl Write {
    BufWriter::new(Output(io::stdout()))
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn say(line: impl Display) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

pub(crate) fn warn(cause: impl Display) {
    let style = AnsiColor::Yellow.on_default().bold();
    say(format_args!("{style}warning{style:#}: {cause}"));
}

pub(crate) fn note(remark: impl Display) {
    let style = CYAN.bold();
    say(format_args!("{style}note{style:#}: {remark}"));
}

/// A count with its noun.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn write_json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}
