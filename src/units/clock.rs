//! Times as a clock shows them: 06:30, 6:30:15, 6 pm.

pub const HOUR: f64 = 3600.0;
pub const DAY: f64 = 24.0 * HOUR;

/// The seconds in text that has a colon, or ends in am or pm. The unit "h" may follow a colon.
pub fn read(text: &str) -> Option<f64> {
    let lower = text.trim().to_lowercase().replace(".m.", "m");
    let lower = lower.strip_suffix('h').unwrap_or(&lower).trim_end();
    for (half, start) in [("am", 0.0), ("pm", 12.0 * HOUR)] {
        if let Some(on_dial) = lower.strip_suffix(half) {
            let seconds = sexagesimal(on_dial.trim_end()).filter(|time| *time < 13.0 * HOUR)?;
            return Some(start + seconds % (12.0 * HOUR));
        }
    }
    sexagesimal(lower).filter(|_| lower.contains(':'))
}

fn sexagesimal(text: &str) -> Option<f64> {
    let mut parts = text.split(':');
    let mut seconds = f64::from(parts.next()?.parse::<u32>().ok()?) * HOUR;
    for (size, part) in [60.0, 1.0].into_iter().zip(parts.by_ref()) {
        seconds += size * f64::from(part.parse::<u8>().ok().filter(|part| *part < 60)?);
    }
    parts.next().is_none().then_some(seconds)
}

/// "06:12", to the minute that has begun. The hours run on past 24.
pub fn show(seconds: f64) -> String {
    let minutes = seconds.round() as u64 / 60;
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}

/// As `show`, with the seconds if there are any.
pub fn exact(seconds: f64) -> String {
    match seconds.round() as u64 % 60 {
        0 => show(seconds),
        rest => format!("{}:{rest:02}", show(seconds)),
    }
}

#[test]
fn reads_the_usual_forms_and_no_others() {
    let times = ["6:30", "12 am", "12:15 PM", "6pm h", "48:00 h", "0:00:20"];
    let hours = [6.5, 0.0, 12.25, 18.0, 48.0, 20.0 / HOUR];
    assert_eq!(times.map(read), hours.map(|hours| Some(hours * HOUR)));
    for text in ["6", "6 h", "6:60", "13 pm", "1:2:3:4", "-1:00", "6:30 s"] {
        assert_eq!(read(text), None, "{text}");
    }
}
