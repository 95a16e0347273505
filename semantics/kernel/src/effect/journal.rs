//! The replies that one run got, so that another can have them and cause no effect.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::{Operation, Outside, Refusal, Reply, Request};

/// A journal takes no more once it holds about this many bytes.
const CAPACITY: usize = 64 << 20;

type Entry = (Request, Result<Reply, Refusal>);

/// Requests with their replies, in order. It answers only the same requests in the same order.
#[derive(Clone, Default)]
pub struct Journal {
    entries: VecDeque<Entry>,
    weight: usize,
}

impl Journal {
    /// Whether it had room for all that was asked.
    pub fn is_whole(&self) -> bool {
        self.weight < CAPACITY
    }

    fn add(&mut self, request: &Request, reply: &Result<Reply, Refusal>) {
        let sent = match request {
            Request::WriteError(bytes) | Request::File(_, Operation::Write { bytes, .. }) => {
                bytes.len()
            }
            Request::Script(path) | Request::File(path, _) => path.len(),
            _ => 0,
        };
        let received = match reply {
            Ok(Reply::Bytes(bytes)) => bytes.len(),
            Ok(Reply::Script { text, .. }) => text.len(),
            Ok(Reply::Names(names)) => names.iter().map(String::len).sum(),
            _ => 0,
        };
        if self.is_whole() {
            self.weight += size_of::<Entry>() + sent + received;
            self.entries.push_back((request.clone(), reply.clone()));
        }
    }
}

impl Outside for Journal {
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal> {
        match self.entries.pop_front() {
            Some((recorded, reply)) if recorded == *request => reply,
            _ => Err(Refusal { message: "the first run asked otherwise".to_owned(), help: None }),
        }
    }
}

/// Passes requests on, and keeps a journal.
pub struct Recorder<O> {
    /// What answers.
    pub outside: O,
    /// What it has answered.
    pub journal: Rc<RefCell<Journal>>,
}

impl<O: Outside> Outside for Recorder<O> {
    fn answer(&mut self, request: &Request) -> Result<Reply, Refusal> {
        let reply = self.outside.answer(request);
        self.journal.borrow_mut().add(request, &reply);
        reply
    }

    fn show(&mut self, output: &str) {
        self.outside.show(output);
    }
}
