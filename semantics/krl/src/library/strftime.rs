//! The specifiers of the npm package `strftime`, in American English and UTC.

use lockstep_kernel::{Host, Limit, note};

use super::calendar::{Date, Timestamp, weekday};
use super::iso::ODD_YEAR;
use crate::quirk::Quirk;
use crate::syntax::character;
use crate::value::Text;

const DAYS: [&str; 7] =
    ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "January", "February", "March", "April", "May", "June", "July", "August", "September",
    "October", "November", "December",
];

#[derive(Clone, Copy, Default)]
struct Flags {
    /// What stands before a number of one digit, if not the specifier's own choice.
    padding: Option<&'static str>,
    /// Once a `:` has set this, it holds for the rest of the format.
    has_colon: bool,
}

pub(crate) fn strftime(format: &[u16], timestamp: Timestamp, host: &Host) -> Result<Text, Limit> {
    note::depends_on(ODD_YEAR, || timestamp.date().year < 100);
    let (mut written, mut flags, mut is_open) = (Text::default(), Flags::default(), false);
    for &unit in format {
        match character(unit) {
            '%' if !is_open => (flags.padding, is_open) = (None, true),
            _ if !is_open => written.push(&[unit], host)?,
            '-' => flags.padding = Some(""),
            '_' => flags.padding = Some(" "),
            '0' => flags.padding = Some("0"),
            ':' => flags.has_colon = true,
            letter => {
                let piece = match (abbreviation(letter), field(letter, flags, timestamp)) {
                    (Some(format), _) => strftime(&Text::from(format), timestamp, host)?,
                    (_, Some(field)) => field.as_str().into(),
                    _ => vec![b'%'.into(), unit].into(),
                };
                written.push(&piece, host)?;
                is_open = false;
            }
        }
    }
    Ok(written)
}

fn abbreviation(letter: char) -> Option<&'static str> {
    Some(match letter {
        'c' => "%a %d %b %Y %X %Z",
        'D' | 'x' => "%m/%d/%y",
        'F' => "%Y-%m-%d",
        'R' => "%H:%M",
        'r' | 'X' => "%I:%M:%S %p",
        'T' => "%H:%M:%S",
        'v' => "%e-%b-%Y",
        _ => return None,
    })
}

fn field(letter: char, flags: Flags, timestamp: Timestamp) -> Option<String> {
    let (Date { year, month, day }, [hour, minute, second, _]) =
        (timestamp.date(), timestamp.time());
    let (weekday, twelve) = (weekday(timestamp.days()), (hour + 11) % 12 + 1);
    let days_gone = timestamp.days() - Date::new_year(year).days();
    let (day_name, month_name) = (DAYS[weekday as usize], MONTHS[month as usize - 1]);
    let padded = |number: i64, usual| {
        format!("{}{number}", if number > 9 { "" } else { flags.padding.unwrap_or(usual) })
    };
    Some(match letter {
        'Y' => year.to_string(),
        'C' => padded(year.div_euclid(100), "0"),
        'y' => padded(year % 100, "0"),
        'm' => padded(month, "0"),
        'B' => month_name.into(),
        'b' | 'h' => month_name[..3].into(),
        'U' => padded((days_gone + 7 - weekday) / 7, "0"),
        'W' => padded((days_gone + 7 - (weekday + 6) % 7) / 7, "0"),
        'j' => {
            let is_midnight = timestamp.time() == [0; 4];
            Quirk::DayOfYear.note_if(|| is_midnight);
            three_digits(days_gone + i64::from(!is_midnight))
        }
        'd' => padded(day, "0"),
        'e' => padded(day, " "),
        'o' => format!("{day}{}", ordinal_suffix(day)),
        'A' => day_name.into(),
        'a' => day_name[..3].into(),
        'u' => ((weekday + 6) % 7 + 1).to_string(),
        'w' => weekday.to_string(),
        'H' => padded(hour, "0"),
        'k' => padded(hour, " "),
        'I' => padded(twelve, "0"),
        'l' => padded(twelve, " "),
        'p' => if hour < 12 { "AM" } else { "PM" }.into(),
        'P' => if hour < 12 { "am" } else { "pm" }.into(),
        'M' => padded(minute, "0"),
        'S' => padded(second, "0"),
        'L' => {
            let rest = timestamp.milliseconds() % 1000;
            Quirk::NegativeMilliseconds.note_if(|| rest < 0);
            three_digits(rest)
        }
        's' => timestamp.milliseconds().div_euclid(1000).to_string(),
        'z' => if flags.has_colon { "+00:00" } else { "+0000" }.into(),
        'Z' => "Coordinated Universal Time".into(),
        'n' => "\n".into(),
        't' => "\t".into(),
        '%' => "%".into(),
        _ => return None,
    })
}

fn three_digits(number: i64) -> String {
    if number < 0 { format!("00{number}") } else { format!("{number:03}") }
}

fn ordinal_suffix(day: i64) -> &'static str {
    match day {
        1 | 21 | 31 => "st",
        2 | 22 => "nd",
        3 | 23 => "rd",
        _ => "th",
    }
}
