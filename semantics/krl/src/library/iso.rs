//! Timestamps in the forms of ISO 8601 that Moment reads and writes.

use lockstep_kernel::note::{self, Open};

use super::calendar::{DAY, Date, Timestamp, weekday};
use crate::value::text::trim_start;

/// Moment and `strftime` misread some dates in the years that have no four digits of their own.
pub(super) const ODD_YEAR: Open = Open::Other("a year before 100, or one with a sign");

pub(crate) fn write(timestamp: Timestamp) -> String {
    let (Date { year, month, day }, [hour, minute, second, rest]) =
        (timestamp.date(), timestamp.time());
    let year =
        if (0..=9999).contains(&year) { format!("{year:04}") } else { format!("{year:+07}") };
    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{rest:03}Z")
}

pub(crate) fn read(text: &[u16]) -> Option<Timestamp> {
    let rest = trim_start(text);
    let timestamp = [Form::Extended, Form::Basic].into_iter().find_map(|form| {
        let mut reader = Reader { rest, form };
        let milliseconds = reader.timestamp().filter(|_| reader.rest.is_empty())?;
        Timestamp::new(milliseconds as f64)
    });
    note::depends_on(ODD_YEAR, || {
        let mut reader = Reader { rest, form: Form::Basic };
        timestamp.is_none() && reader.sign().is_some() && reader.digits() >= 6
    });
    timestamp
}

/// Whether `-` and `:` stand between the parts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Extended,
    Basic,
}

/// A date, as the days since 1970 began.
enum Start {
    Day(i64),
    /// The first day of a year, month or week, which no time may follow.
    Period(i64),
}

struct Reader<'t> {
    rest: &'t [u16],
    form: Form,
}

impl Reader<'_> {
    fn timestamp(&mut self) -> Option<i64> {
        match self.date()? {
            Start::Day(days) if self.eat('T') || self.eat(' ') => {
                let time = self.time()?;
                let is_early = days < Date::new_year(100).days();
                note::depends_on(ODD_YEAR, || is_early && time == DAY);
                Some(days * DAY + time - self.offset()?)
            }
            Start::Day(days) | Start::Period(days) => Some(days * DAY),
        }
    }

    fn date(&mut self) -> Option<Start> {
        if let Some(sign) = self.sign() {
            let year = sign * self.number(6)?;
            let date = self.separator('-').then(|| self.month_and_day(year)).flatten();
            return date.filter(|it| matches!(it, Start::Day(_)));
        }
        let year = self.number(4)?;
        let first = Date::new_year(year);
        if !self.separator('-') {
            return None;
        }
        if self.eat('W') {
            return self.week(year);
        }
        match self.digits() {
            0 if self.form == Form::Basic => Some(Start::Period(first.days())),
            3 => {
                let days = first.days() + self.number(3)? - 1;
                (first.days()..Date::new_year(year + 1).days())
                    .contains(&days)
                    .then_some(Start::Day(days))
            }
            _ => self.month_and_day(year),
        }
    }

    fn month_and_day(&mut self, year: i64) -> Option<Start> {
        let month = self.number(2)?;
        let day = self.part('-', 2);
        let date = Date { year, month, day: day.unwrap_or(1) };
        date.exists().then(|| day.map_or(Start::Period(date.days()), |_| Start::Day(date.days())))
    }

    /// The first week of a year is the one with 4 January, and a week begins on Monday.
    fn week(&mut self, year: i64) -> Option<Start> {
        let first_monday = |year| {
            let fourth = Date::new_year(year).days() + 3;
            fourth - weekday(fourth - 1)
        };
        let monday = first_monday(year) + 7 * (self.number(2)? - 1);
        match self.part('-', 1) {
            _ if !(first_monday(year)..first_monday(year + 1)).contains(&monday) => None,
            None => Some(Start::Period(monday)),
            Some(day) => (1..=7).contains(&day).then_some(Start::Day(monday + day - 1)),
        }
    }

    /// The milliseconds since midnight, up to a whole day.
    fn time(&mut self) -> Option<i64> {
        let hour = self.number(2)?;
        let minute = self.part(':', 2);
        let second = minute.and_then(|_| self.part(':', 2));
        let has_fraction = second.is_some() && (self.eat('.') || self.eat(','));
        let rest = if has_fraction { self.fraction()? } else { 0 };
        let (minute, second) = (minute.unwrap_or(0), second.unwrap_or(0));
        let time = ((hour * 60 + minute) * 60 + second) * 1000 + rest;
        (minute < 60 && second < 60 && rest < 1000 && time <= DAY).then_some(time)
    }

    fn fraction(&mut self) -> Option<i64> {
        let digits = self.rest.split_off(..self.digits()).filter(|it| !it.is_empty())?;
        let fraction: f64 = format!("0.{}", String::from_utf16_lossy(digits)).parse().ok()?;
        Some((fraction * 1000.0) as i64)
    }

    /// How many milliseconds the time is ahead of UTC.
    fn offset(&mut self) -> Option<i64> {
        let Some(sign) = self.sign() else {
            if trim_start(self.rest) == [u16::from(b'Z')] {
                self.rest = &[];
            }
            return Some(0);
        };
        let hours = self.number(2)?;
        let minutes = if self.eat(':') || self.digits() > 0 { self.number(2)? } else { 0 };
        let offset = sign * (hours * 60 + minutes);
        (minutes < 60 && (-12 * 60..=14 * 60).contains(&offset)).then_some(offset * 60_000)
    }

    /// A number that may be left out, with the separator before it.
    fn part(&mut self, separator: char, digits: usize) -> Option<i64> {
        let before = self.rest;
        let number = self.separator(separator).then(|| self.number(digits)).flatten();
        if number.is_none() {
            self.rest = before;
        }
        number
    }

    fn separator(&mut self, separator: char) -> bool {
        self.form == Form::Basic || self.eat(separator)
    }

    fn sign(&mut self) -> Option<i64> {
        if self.eat('-') { Some(-1) } else { self.eat('+').then_some(1) }
    }

    fn number(&mut self, digits: usize) -> Option<i64> {
        let digits = (self.digits() >= digits).then(|| self.rest.split_off(..digits))??;
        String::from_utf16_lossy(digits).parse().ok()
    }

    /// How many digits come next.
    fn digits(&self) -> usize {
        self.rest.iter().take_while(|it| (0x30..=0x39).contains(*it)).count()
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest.first() == Some(&(wanted as u16)) && self.rest.split_off_first().is_some()
    }
}
