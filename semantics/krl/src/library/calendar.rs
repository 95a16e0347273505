//! The Gregorian calendar, taken back before its start, over the range of JavaScript's dates.
//!
//! That range is wider than those of the calendar crates.

/// The milliseconds in a day.
pub(super) const DAY: i64 = 86_400_000;
/// The days in 400 years.
const CYCLE: i64 = 146_097;
/// The days from 1 March of the year 0 to the start of 1970.
const EPOCH: i64 = 719_468;

/// Milliseconds since 1970 began in UTC, within 100,000,000 days of that.
#[derive(Clone, Copy)]
pub(crate) struct Timestamp(i64);

/// A month and a day count from 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Date {
    pub(crate) year: i64,
    pub(crate) month: i64,
    pub(crate) day: i64,
}

impl Timestamp {
    /// Cuts a fraction towards 0.
    pub(crate) fn new(milliseconds: f64) -> Option<Self> {
        (milliseconds.abs() <= 8.64e15).then_some(Self(milliseconds as i64))
    }

    pub(crate) fn milliseconds(self) -> i64 {
        self.0
    }

    /// The whole days since 1970 began.
    pub(super) fn days(self) -> i64 {
        self.0.div_euclid(DAY)
    }

    pub(crate) fn date(self) -> Date {
        Date::of(self.days())
    }

    /// The hour, minute, second and millisecond.
    pub(super) fn time(self) -> [i64; 4] {
        let rest = self.0.rem_euclid(DAY);
        [rest / 3_600_000, rest / 60_000 % 60, rest / 1000 % 60, rest % 1000]
    }
}

// Both ways count years from March, so that a leap day comes last.
impl Date {
    pub(super) fn new_year(year: i64) -> Self {
        Self { year, month: 1, day: 1 }
    }

    fn of(days: i64) -> Self {
        let (cycle, day) = ((days + EPOCH).div_euclid(CYCLE), (days + EPOCH).rem_euclid(CYCLE));
        let year = (day - day / 1460 + day / 36_524 - day / (CYCLE - 1)) / 365;
        let day = day - (365 * year + year / 4 - year / 100);
        let month = (5 * day + 2) / 153;
        Self {
            year: 400 * cycle + year + month / 10,
            month: (month + 2) % 12 + 1,
            day: day - (153 * month + 2) / 5 + 1,
        }
    }

    /// The days since 1970 began. A month or a day beyond its range carries over.
    pub(crate) fn days(self) -> i64 {
        let months = 12 * self.year + self.month - 3;
        let (year, month) = (months.div_euclid(12), months.rem_euclid(12));
        let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
        365 * year + leap_days + (153 * month + 2) / 5 + self.day - 1 - EPOCH
    }

    pub(super) fn exists(self) -> bool {
        Self::of(self.days()) == self
    }
}

/// From 0 for a Sunday.
pub(super) fn weekday(days: i64) -> i64 {
    (days + 4).rem_euclid(7)
}
