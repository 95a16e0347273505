//! An implementation, behind the protocol.

use std::io::{self, BufRead, Read, Write};

use serde_json::Value as Json;

use crate::implementation::Implementation;
use crate::protocol::{Command, Reply, Request, refusal};

const MAX_LINE: u64 = 256 << 20;

/// Makes this program an adapter for `lockstep test --adapter`: answers each line of standard
/// input, until that ends. A panic is not caught, so that the harness sees the crash that it is.
pub fn serve(implementation: impl Implementation) -> io::Result<()> {
    serve_on(implementation, io::stdin().lock(), io::stdout())
}

/// Answers each line of `input` until it ends.
pub fn serve_on(
    mut implementation: impl Implementation,
    mut input: impl BufRead,
    mut output: impl Write,
) -> io::Result<()> {
    let (greeting, mut line) = (implementation.greeting(), Vec::new());
    while input.by_ref().take(MAX_LINE).read_until(b'\n', &mut line)? > 0 {
        if line.len() as u64 == MAX_LINE {
            input.skip_until(b'\n')?;
        }
        let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line);
        let mut reply = match serde_json::from_slice::<Command<Request>>(text) {
            Ok(Command::Hello { .. }) => serde_json::to_vec(&greeting),
            Ok(Command::Run { id, request }) => {
                let (asked, known) = (&request.language, &greeting.languages);
                let answer = if known.contains(asked) {
                    implementation.run(&request)
                } else {
                    let known = known.join(", ");
                    refusal(&format!("there is no language `{asked}`; there are {known}"))
                };
                serde_json::to_vec(&Reply { id, answer })
            }
            Err(error) => {
                let id = serde_json::from_slice::<Json>(text).map(|line| line["id"].clone());
                let answer = refusal(&error);
                serde_json::to_vec(&Reply { id: id.unwrap_or_default(), answer })
            }
        }?;
        reply.push(b'\n');
        output.write_all(&reply)?;
        output.flush()?;
        line.clear();
    }
    Ok(())
}
