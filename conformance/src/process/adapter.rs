//! An implementation behind the protocol. It is started afresh after anything goes wrong.

use std::io::{BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use serde::de::DeserializeOwned;

use super::child::{Child, Errors};
use super::{MAX_ANSWER, flood, surrogates};
use crate::case::Expected;
use crate::connection::{Breakdown, Connection, Identity, Kind, Nature};
use crate::protocol::{Answer, Command, Greeting, Reply, Request, VERSION};
use crate::stop::Supervision;

/// A program that speaks the protocol.
pub(crate) struct Adapter {
    words: Vec<String>,
    supervision: Supervision,
    running: Option<Running>,
    requests: u64,
}

struct Running {
    child: Child,
    lines_out: Sender<Vec<u8>>,
    lines_in: Receiver<Vec<u8>>,
}

impl Adapter {
    /// A slow start, such as a virtual machine's, is not a hang.
    const TIME_TO_START: Duration = Duration::from_secs(10);

    /// An adapter that is started by this program and these arguments.
    pub(crate) fn new(words: Vec<String>, supervision: Supervision) -> Self {
        Self { words, supervision, running: None, requests: 0 }
    }

    fn start(&self) -> Result<(Running, Greeting), Breakdown> {
        let (child, mut input, output) =
            Child::spawn(self.words.iter().cloned(), Errors::Apart, None)
                .map_err(Breakdown::cannot_start)?;
        let ((lines_out, to_write), (read, lines_in)) =
            (mpsc::channel::<Vec<u8>>(), mpsc::channel());
        // A thread of its own does the blocking, so that a full pipe is a time-out like any other.
        let converse = move || {
            let mut output = BufReader::new(output);
            for request in to_write {
                let mut line = Vec::new();
                let _ = input.write_all(&request);
                if !matches!(output.by_ref().take(MAX_ANSWER).read_until(b'\n', &mut line), Ok(1..))
                    || read.send(line).is_err()
                {
                    break;
                }
            }
        };
        std::thread::Builder::new().spawn(converse).map_err(Breakdown::cannot_start)?;
        let mut running = Running { child, lines_out, lines_in };
        let patient = Supervision {
            timeout: self.supervision.timeout.max(Self::TIME_TO_START),
            ..self.supervision.clone()
        };
        match running.exchange::<Greeting>(&Command::Hello { protocol: VERSION }, &patient)? {
            greeting @ Greeting { protocol: VERSION, .. } => Ok((running, greeting)),
            Greeting { protocol, .. } => Err(Breakdown::new(
                Kind::Garbage,
                format!("it speaks protocol {protocol}, not {VERSION}"),
            )),
        }
    }
}

impl Running {
    fn exchange<T: DeserializeOwned>(
        &mut self,
        command: &Command<&Request>,
        supervision: &Supervision,
    ) -> Result<T, Breakdown> {
        let mut line = serde_json::to_vec(command).unwrap_or_default();
        line.push(b'\n');
        // If the thread is gone, so is the sender of the answer.
        let _ = self.lines_out.send(line);
        let line = supervision
            .receive(Instant::now(), &self.lines_in)?
            .ok_or_else(|| self.child.crash())?;
        if line.len() as u64 == MAX_ANSWER {
            return Err(flood());
        }
        let text = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line);
        serde_json::from_slice(text)
            .or_else(|_| serde_json::from_slice(&surrogates::spelled_out(text)))
            .map_err(|error| {
                let start: String =
                    String::from_utf8_lossy(&line).trim_end().chars().take(200).collect();
                Breakdown::new(Kind::Garbage, format!("{start:?} is not an answer: {error}"))
            })
    }
}

impl Connection for Adapter {
    fn identify(&mut self) -> Result<Identity, Breakdown> {
        let (running, greeting) = self.start()?;
        self.running = Some(running);
        Ok(greeting.into())
    }

    fn ask(&mut self, request: &Request, _: &Expected) -> Result<Answer, Breakdown> {
        let mut running =
            self.running.take().map_or_else(|| self.start().map(|(running, _)| running), Ok)?;
        self.requests += 1;
        let id = serde_json::Value::from(self.requests.to_string());
        let reply: Reply =
            running.exchange(&Command::Run { id: id.clone(), request }, &self.supervision)?;
        if reply.id != id {
            return Err(Breakdown::new(
                Kind::WrongId,
                format!("request {id} was answered with the id {}", reply.id),
            ));
        }
        self.running = Some(running);
        Ok(reply.answer)
    }

    fn nature(&self) -> Nature {
        Nature::Lasting
    }

    fn set_timeout(&mut self, timeout: Duration) {
        self.supervision.timeout = timeout;
    }

    fn restart(&mut self) {
        self.running = None;
    }

    fn close(&mut self) -> Result<(), Breakdown> {
        let Some(Running { mut child, lines_out, .. }) = self.running.take() else { return Ok(()) };
        drop(lines_out);
        child.ends_soon().map_or(Ok(()), |_| child.check_descendants())
    }
}
