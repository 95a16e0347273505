//! The domain `time`.

use lockstep_kernel::note::{self, Open, Variation};

use super::calendar::{DAY, Date, Timestamp};
use super::strftime::strftime;
use super::{Call, iso, recased};
use crate::builtin::Builtin;
use crate::quirk::Quirk;
use crate::rule::{Fallible, Rule};
use crate::value::{Map, Text, Value};

/// `library/time`
pub(super) fn apply(call: &Call<'_>) -> Fallible<Value> {
    let timestamp = match (call.builtin, call.get(0), call.get(1)) {
        (Builtin::TimeNow, options, _) if are_options(options) => Timestamp::new(now(call) as f64),
        (Builtin::TimeNow, ..) => return call.refuse(0, "a map in which `tz` is a string"),
        (Builtin::TimeNew, &Value::Number(number), _) if number != 0.0 => {
            Some(Timestamp::new(number).map_or_else(|| call.refuse(0, "a date"), Ok)?)
        }
        (Builtin::TimeNew, ..) => Some(date(call)?),
        (Builtin::TimeAdd, _, Value::Map(amounts)) => add(call, amounts)?,
        (Builtin::TimeAdd, ..) => return call.refuse(1, "a map"),
        (_, _, Value::String(format)) if !format.is_empty() => {
            return Ok(Value::String(strftime(format, date(call)?, call.host)?));
        }
        _ => return call.refuse(1, "a format"),
    };
    Ok(timestamp.map_or(Value::Null, |it| iso::write(it).as_str().into()))
}

/// The pico's clock. Without a pico the time is open.
pub(super) fn now(call: &Call<'_>) -> i64 {
    call.clock.unwrap_or_else(|| match note::vary(Open::Clock) {
        Variation::Usual => 0,
        Variation::Low => 946_684_799_999,
        Variation::Middle => 1_723_456_789_500,
        Variation::High => 4_107_585_661_001,
    })
}

/// The zone changes nothing, since the result is in UTC.
fn are_options(options: &Value) -> bool {
    let is_zone = |zone: &Value| !zone.is_truthy() || matches!(zone, Value::String(_));
    match options {
        Value::Map(options) => options.get(&"tz".into()).is_none_or(is_zone),
        other => !other.is_truthy(),
    }
}

/// What the first argument spells: a date, or else a time of today.
fn date(call: &Call<'_>) -> Fallible<Timestamp> {
    let text = call.text(0);
    let today = || {
        let today = iso::write(Timestamp::new(now(call) as f64)?);
        let today = today.split_inclusive('T').next()?;
        let on = |day: &str| iso::read(&[&Text::from(day)[..], &text].concat());
        on(today).or_else(|| on(&today.replace('-', "")))
    };
    Quirk::TimeZero.note_if(|| matches!(call.get(0), Value::Number(0.0)));
    let timestamp = call.get(0).is_truthy().then(|| iso::read(&text).or_else(today)).flatten();
    timestamp.map_or_else(|| call.refuse(0, "a date"), Ok)
}

#[derive(Clone, Copy, strum::EnumString, strum::EnumCount)]
enum Unit {
    #[strum(serialize = "y", serialize = "year", serialize = "years")]
    Year,
    #[strum(serialize = "Q", serialize = "quarter", serialize = "quarters")]
    Quarter,
    #[strum(serialize = "M", serialize = "month", serialize = "months")]
    Month,
    #[strum(serialize = "w", serialize = "week", serialize = "weeks")]
    Week,
    #[strum(serialize = "W", serialize = "isoweek", serialize = "isoweeks")]
    IsoWeek,
    #[strum(serialize = "d", serialize = "day", serialize = "days")]
    Day,
    #[strum(serialize = "h", serialize = "hour", serialize = "hours")]
    Hour,
    #[strum(serialize = "m", serialize = "minute", serialize = "minutes")]
    Minute,
    #[strum(serialize = "s", serialize = "second", serialize = "seconds")]
    Second,
    #[strum(serialize = "ms", serialize = "millisecond", serialize = "milliseconds")]
    Millisecond,
}

impl Unit {
    fn named(key: &Text) -> Option<Self> {
        let lower = || String::from_utf16_lossy(&recased(key, str::to_lowercase)).parse().ok();
        // To Moment, `D` is the day of the month, which is no amount.
        key.to_string().parse().ok().or_else(lower).filter(|_| !key.is("D"))
    }
}

/// Nothing, if any of the three stages leaves the range of dates.
fn add(call: &Call<'_>, amounts: &Map) -> Fallible<Option<Timestamp>> {
    use Unit::*;
    if ["from", "to"].into_iter().any(|key| amounts.get(&key.into()).is_some()) {
        return Rule::EngineUnsupported.fail("Lockstep lacks `from` and `to` in `time:add`");
    }
    let start = date(call)?;
    let mut given = [None; <Unit as strum::EnumCount>::COUNT];
    for (key, value) in amounts.unordered() {
        let unit = Unit::named(key);
        Quirk::AmountIgnored.note_if(|| unit.is_none());
        if let Some(unit) = unit {
            given[unit as usize] = Some(value).filter(|it| it.is_truthy());
        }
    }
    let of = |unit: Unit| given[unit as usize].map_or(Ok(0.0), |it| it.loose_number(call.host));
    let weeks = if given[Week as usize].is_some() { Week } else { IsoWeek };
    let [months, days, rest] = [
        of(Month)? + of(Quarter)? * 3.0 + of(Year)? * 12.0,
        of(Day)? + of(weeks)? * 7.0,
        of(Millisecond)? + of(Second)? * 1e3 + of(Minute)? * 6e4 + of(Hour)? * 1e3 * 60.0 * 60.0,
    ]
    .map(|sum| {
        Quirk::AmountIgnored.note_if(|| sum.is_nan());
        if sum.is_nan() { 0.0 } else { sum }
    });
    let later = |from: Timestamp, by: f64| Timestamp::new(from.milliseconds() as f64 + by);
    Ok(months_later(start, months.round())
        .and_then(|it| later(it, days.round() * DAY as f64))
        .and_then(|it| later(it, rest)))
}

/// The same day of another month, or its last if that is too short.
fn months_later(start: Timestamp, months: f64) -> Option<Timestamp> {
    let date = start.date();
    let month = date.month + (months.abs() < 1e7).then_some(months as i64)?;
    let days = Date { month, ..date }.days().min(Date { month: month + 1, day: 0, ..date }.days());
    Timestamp::new((start.milliseconds() + (days - start.days()) * DAY) as f64)
}
