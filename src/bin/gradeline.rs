//! `gradeline FILE`: solves or converts one problem document or EPANET file.

use gradeline::{Error, Problem};
use serde_json::{Value, json};
use std::ffi::{OsStr, OsString};
use std::io::{IsTerminal, Read, Write};
use std::process::ExitCode;

const USAGE: &str = "Usage: gradeline FILE [--json] [--simulate] [--to inp|json] [--encoding NAME]

Solves a problem document or an EPANET file and prints the worked solution.
FILE may be - for standard input.

  --json           print the answer, or the error, as JSON
  --simulate       run a network over time, for its duration
  --to inp         print a network as an EPANET file instead of solving it
  --to json        print the problem as a document instead of solving it
  --encoding NAME  read FILE in this encoding, such as windows-1251 or Shift_JIS
  --version        print the version

Exits with 0 when solved or converted, and 1 when not, or when a run stops early.";

/// One byte past the library's limit is enough for it to refuse the file.
const MOST_BYTES: u64 = (128 << 20) + 1;

enum Format {
    Inp,
    Json,
}

struct Options {
    path: OsString,
    to: Option<Format>,
    encoding: Option<String>,
    simulates: bool,
}

/// An error, in both of the forms that it may be printed in.
struct Failure {
    json: Value,
    text: String,
}

impl Failure {
    fn new(code: &str, message: String) -> Failure {
        Failure {
            json: json!({ "code": code, "message": message, "path": "" }),
            text: message,
        }
    }

    fn usage(cause: &str) -> Failure {
        Failure::new("usage", format!("{cause}\n\n{USAGE}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure {
            json: json!(error),
            text: error.to_string(),
        }
    }
}

fn options(arguments: &[OsString]) -> Result<Options, Failure> {
    let (mut paths, mut to, mut encoding) = (Vec::new(), None, None);
    let simulates = arguments.iter().any(|argument| argument == "--simulate");
    let is_switch = |argument: &OsString| argument == "--json" || argument == "--simulate";
    let mut arguments = arguments.iter().filter(|argument| !is_switch(argument));
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        let (flag, joined) = text
            .split_once('=')
            .map_or((&*text, None), |(flag, value)| (flag, Some(value)));
        let slot = match flag {
            "--to" => &mut to,
            "--encoding" => &mut encoding,
            _ => {
                paths.push(argument);
                continue;
            }
        };
        let value = joined
            .map(String::from)
            .or_else(|| Some(arguments.next()?.to_string_lossy().into_owned()));
        let value = value.ok_or_else(|| Failure::usage(&format!("{flag} needs a value.")))?;
        if slot.replace(value).is_some() {
            return Err(Failure::usage(&format!("{flag} is given twice.")));
        }
    }
    let to = match to.map(|name| name.to_lowercase()).as_deref() {
        None => None,
        Some("inp") => Some(Format::Inp),
        Some("json") => Some(Format::Json),
        Some(other) => {
            return Err(Failure::usage(&format!(
                "--to takes inp or json, not “{other}”."
            )));
        }
    };
    if let [path] = paths[..] {
        return Ok(Options {
            path: path.clone(),
            to,
            encoding,
            simulates,
        });
    }
    Err(
        match paths
            .iter()
            .find(|path| path.as_encoded_bytes().starts_with(b"--"))
        {
            Some(flag) => Failure::usage(&format!("{} is not an option.", flag.display())),
            None => Failure::usage("Give one file."),
        },
    )
}

fn read(path: &OsStr) -> std::io::Result<Vec<u8>> {
    let source: Box<dyn Read> = if path == "-" {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(path)?)
    };
    let mut bytes = Vec::new();
    source
        .take(MOST_BYTES)
        .read_to_end(&mut bytes)
        .map(|_| bytes)
}

fn open(options: &Options) -> Result<Problem, Failure> {
    let bytes = read(&options.path).map_err(|cause| {
        Failure::new(
            "unreadable",
            format!("{} cannot be read: {cause}.", options.path.display()),
        )
    })?;
    Ok(match &options.encoding {
        Some(encoding) => Problem::from_bytes_in(&bytes, encoding)?,
        None => Problem::from_bytes(&bytes)?,
    })
}

/// The file goes to standard output, and all that is said about it to standard error.
fn convert(problem: &Problem, format: &Format) -> Result<(), Failure> {
    if let Some(warning) = problem.assumption() {
        tell(&format!("Warning: {}", warning.message));
    }
    let text = match format {
        Format::Json => serde_json::to_string_pretty(problem).unwrap_or_default() + "\n",
        Format::Inp => {
            let export = problem.to_inp()?;
            for change in &export.changes {
                tell(&format!("Changed: {change}"));
            }
            export.text
        }
    };
    let mut out = std::io::stdout().lock();
    let text = if out.is_terminal() {
        printable(&text)
    } else {
        text
    };
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => Err(Failure::new(
            "unwritable",
            format!("The converted file cannot be written: {cause}."),
        )),
        _ => Ok(()),
    }
}

fn run(arguments: &[OsString], as_json: bool) -> Result<ExitCode, Failure> {
    let options = options(arguments)?;
    let problem = open(&options)?;
    if let Some(format) = &options.to {
        return convert(&problem, format).map(|()| ExitCode::SUCCESS);
    }
    let answer = if options.simulates {
        gradeline::simulate(&problem)?
    } else {
        gradeline::solve(&problem)?
    };
    print(&if as_json {
        serde_json::to_string(&answer).unwrap_or_default()
    } else {
        answer.to_string()
    });
    let is_cut_short = answer
        .warnings
        .iter()
        .any(|warning| warning.code == "run_stopped");
    Ok(ExitCode::from(u8::from(is_cut_short)))
}

/// A reader that has gone away, as `head` does, is no failure.
fn print(text: &str) {
    let _ = writeln!(std::io::stdout().lock(), "{}", printable(text));
}

fn tell(text: &str) {
    let _ = writeln!(std::io::stderr().lock(), "{}", printable(text));
}

/// Control characters from a file never reach a terminal.
fn printable(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() && !matches!(c, '\n' | '\t'),
        "\u{fffd}",
    )
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let has = |flag: &str| arguments.iter().any(|argument| argument == flag);
    if has("--help") || has("-h") || has("--version") {
        print(if has("--version") {
            concat!("gradeline ", env!("CARGO_PKG_VERSION"))
        } else {
            USAGE
        });
        return ExitCode::SUCCESS;
    }
    let failure = match run(&arguments, has("--json")) {
        Ok(code) => return code,
        Err(failure) => failure,
    };
    if has("--json") {
        print(&json!({ "error": failure.json }).to_string());
    } else {
        tell(&failure.text);
    }
    ExitCode::FAILURE
}
