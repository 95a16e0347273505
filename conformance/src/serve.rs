//! The reference, behind the protocol.

use std::io::{self, BufRead, Read, Write};

use lockstep_kernel::{Options, Profile, Status};
use serde_json::Value as Json;

use crate::languages::{LANGUAGES, Registered};
use crate::protocol::{Answer, Command, Greeting, Reply, Request, VERSION};
use crate::reference::ReferenceRun;

const MAX_LINE: u64 = 256 << 20;

/// Answers each line of `input` until it ends. `profile` overrides that of every request.
pub fn serve(
    mut input: impl BufRead,
    mut output: impl Write,
    profile: Option<Profile>,
    options: &Options,
) -> io::Result<()> {
    let mut line = Vec::new();
    while input.by_ref().take(MAX_LINE).read_until(b'\n', &mut line)? > 0 {
        if line.len() as u64 == MAX_LINE {
            input.skip_until(b'\n')?;
        }
        let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line);
        let mut reply = match serde_json::from_slice::<Command<Request>>(text) {
            Ok(Command::Hello { .. }) => serde_json::to_vec(&greeting()),
            Ok(Command::Run { id, request }) => {
                let options = Options { profile: profile.unwrap_or(request.profile), ..*options };
                let answer = match Registered::named(&request.language) {
                    Ok(language) => {
                        ReferenceRun { language, files: &request.files, options }.answer()
                    }
                    Err(unknown) => refusal(&unknown),
                };
                serde_json::to_vec(&Reply { id, answer })
            }
            Err(error) => {
                let id = serde_json::from_slice::<Json>(text).map(|line| line["id"].clone());
                serde_json::to_vec(&Reply { id: id.unwrap_or_default(), answer: refusal(&error) })
            }
        }?;
        reply.push(b'\n');
        output.write_all(&reply)?;
        output.flush()?;
        line.clear();
    }
    Ok(())
}

fn greeting() -> Greeting {
    let languages = LANGUAGES.iter().map(|language| language.name().to_owned()).collect();
    Greeting {
        protocol: VERSION,
        name: "lockstep".to_owned(),
        version: env!("CARGO_PKG_VERSION").to_owned(),
        languages,
    }
}

fn refusal(reason: &dyn std::error::Error) -> Answer {
    Answer::new(Status::Unsupported).with_message(format!("this is not a valid request: {reason}"))
}
