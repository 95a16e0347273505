//! `_dateVal` and `_dateStr`, in UTC and in English.

use lockstep_kernel::effect::{Reply, Request};
use lockstep_kernel::note;

use crate::hosts::DATE_FORMAT;
use crate::library::World;
use crate::open;
use crate::rule::{Fallible, Rule};
use crate::value::{Value, number, reserve_text};

/// The seconds from 1970 to 2000, from which MiniScript counts.
const EPOCH: i64 = 946_684_800;
/// No date lies this many seconds from 1970.
const FARTHEST: f64 = 6e16;
const DAY: i64 = 86_400;

#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December",
];
/// From the weekday on which 2000 began.
const WEEKDAYS: [&str; 7] =
    ["Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday"];

/// The seconds since 2000 began.
#[derive(Clone, Copy)]
pub(super) struct Moment(i64);

/// The day on which a month begins. Months count from January of the year 0, and days from 2000.
fn first_day(months: i64) -> i64 {
    // In a year that begins with March, the leap day comes last.
    let (year, month) = ((months - 2).div_euclid(12), (months - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 - 730_425
}

impl Moment {
    pub(super) fn since_1970(seconds: f64) -> Option<Self> {
        (seconds.abs() < FARTHEST).then(|| Self(seconds as i64 - EPOCH))
    }

    /// What a text says. Without a date it means `today`.
    fn read(text: &str, today: Self) -> Self {
        let (mut days, mut clock, mut is_late) = (today.days(), [0; 3], false);
        let is_twice = |sign| text.split(' ').filter(|it| it.contains(sign)).nth(1).is_some();
        note::depends_on(open::ACCIDENT, || is_twice('-') || is_twice(':'));
        let whole = |field| Value::Number(number::read(field)).integer();
        for word in text.split(' ') {
            if word.contains('-') {
                let mut fields = word.split('-').map(whole);
                let [year, month, day] = std::array::from_fn(|_| fields.next().unwrap_or(0));
                days = first_day(12 * year + month - 1) + day - 1;
            } else if word.contains(':') {
                let mut fields = word.split(':').map(whole);
                clock = std::array::from_fn(|_| fields.next().unwrap_or(0));
            }
            is_late |= ["p", "pm"].iter().any(|it| word.eq_ignore_ascii_case(it));
        }
        let [hour, minute, second] = clock;
        let hour = if is_late && hour < 12 { hour + 12 } else { hour };
        Self(days * DAY + hour * 3600 + minute * 60 + second)
    }

    fn days(self) -> i64 {
        self.0.div_euclid(DAY)
    }

    /// The year, the month from 1, and the day from 1.
    fn date(self) -> [i64; 3] {
        // 400 years have 4,800 months and 146,097 days, so this is out by one at most.
        let guess = 24_000 + (self.days() * 4800).div_euclid(146_097);
        let begun = (guess - 1..=guess + 1).rfind(|it| first_day(*it) <= self.days());
        let months = begun.unwrap_or(guess);
        [months.div_euclid(12), months.rem_euclid(12) + 1, self.days() - first_day(months) + 1]
    }

    /// As `file.info` gives it. The real implementation pads October with a zero too many.
    pub(super) fn stamp(self) -> String {
        self.write(if self.date()[1] == 10 { "yyyy-0MM-dd HH:mm:ss" } else { DATE_FORMAT })
    }

    fn write(self, mut format: &str) -> String {
        let mut text = String::new();
        while let Some(first) = format.chars().next() {
            let run = format.chars().take(4).take_while(|it| *it == first).count();
            let field = (1..=run).rev().find_map(|it| Some((it, self.field(first, it)?)));
            let length = match field {
                Some((length, field)) => {
                    text += &field;
                    length
                }
                None => {
                    let escape = usize::from(first == '\\');
                    let end = format.ceil_char_boundary(escape + 1);
                    text += &format[escape..end];
                    end
                }
            };
            format = &format[length..];
        }
        text
    }

    /// What a letter stands for when it is written `width` times.
    fn field(self, letter: char, width: usize) -> Option<String> {
        let ([year, month, day], second) = (self.date(), self.0.rem_euclid(DAY));
        let (hour, weekday) = (second / 3600, WEEKDAYS[self.days().rem_euclid(7) as usize]);
        let padded = |number: i64| format!("{number:0width$}");
        note::depends_on(open::ACCIDENT, || matches!(letter, 'f' | 'F') && self.0 < -EPOCH);
        Some(match (letter, width) {
            ('y', 3 | 4) => padded(year),
            ('y', 2) => padded((year - 1900) % 100),
            ('M', 4) => MONTHS[month as usize - 1].to_owned(),
            ('M', 3) => MONTHS[month as usize - 1][..3].to_owned(),
            ('M', _) => padded(month),
            ('d', 4) => weekday.to_owned(),
            ('d', 3) => weekday[..3].to_owned(),
            ('d', _) => padded(day),
            ('h', 1 | 2) => padded((hour + 11) % 12 + 1),
            ('H', 1 | 2) => padded(hour),
            ('m', 1 | 2) => padded(second / 60 % 60),
            ('s', 1 | 2) => padded(second % 60),
            ('f', 1) => "0".to_owned(),
            ('F', 1) => String::new(),
            ('t', 1 | 2) => ["AM", "PM"][hour as usize / 12][..width].to_owned(),
            ('g', 1 | 2) => if year > 0 { "A.D." } else { "B.C." }.to_owned(),
            _ => return None,
        })
    }
}

/// The fields that a format stands for, unless it depends on the locale or has a quote.
fn spelt_out(format: &str) -> Option<&str> {
    Some(match format {
        "" | "d" | "g" | "G" | "o" | "O" | "r" | "R" | "s" | "u" => return None,
        _ if format.contains(['"', '\'']) => return None,
        "D" => "dddd, dd MMMM yyyy",
        "f" => "dddd, dd MMMM yyyy HH:mm",
        "F" | "U" => "dddd, dd MMMM yyyy HH:mm:ss",
        "m" | "M" => "d MMMM",
        "t" => "HH:mm",
        "T" => "HH:mm:ss",
        "y" | "Y" => "yyyy MMMM",
        _ if format.len() == 1 => "",
        _ => format.strip_prefix('%').unwrap_or(format),
    })
}

impl World {
    pub(super) fn date_value(&self, date: &Value) -> Fallible<Value> {
        Ok(Value::Number(self.seconds(date)?))
    }

    pub(super) fn date_text(&mut self, date: &Value, format: &Value) -> Fallible<Value> {
        /// No field is more than this many times as long as its letters.
        const GROWTH: usize = 4;
        let format = if format.is_null() { DATE_FORMAT.to_owned() } else { self.string(format)? };
        let Some(fields) = spelt_out(&format) else {
            return Rule::HostUnsupported.fail(
                "Lockstep does not run a date format that has a quote or depends on the locale",
            );
        };
        reserve_text(&self.host, fields.len().saturating_mul(GROWTH))?;
        let moment = Moment::since_1970(self.seconds(date)? + EPOCH as f64);
        Ok(self.heap.new_string(moment.map(|it| it.write(fields)).unwrap_or_default()))
    }

    /// The seconds from 2000 to a date. Null means now.
    fn seconds(&self, date: &Value) -> Fallible<f64> {
        let now = match self.ask(Request::Now)? {
            Reply::Number(seconds) => Moment::since_1970(seconds),
            _ => None,
        };
        let now = now.unwrap_or(Moment(0));
        Ok(match date {
            Value::Number(seconds) => *seconds,
            Value::Null => now.0 as f64,
            _ => Moment::read(&self.string(date)?, now).0 as f64,
        })
    }
}
