//! What goes to standard error during a run: a log if asked for and, for a person at a terminal, a
//! spinner and a note on a result that is not proved.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use gb_dsl::{Certainty, Options};

/// Quick runs show nothing.
const QUIET: Duration = Duration::from_millis(300);
const TICK: Duration = Duration::from_millis(120);

/// Back to the first column, and erase the line. The spinner is short, so it never wraps.
const ERASE: &str = "\r\x1b[2K";

#[derive(Clone)]
pub struct Progress {
    spinner: Option<Arc<Mutex<Spinner>>>,
    verbose: bool,
}

#[derive(Default)]
struct Spinner {
    latest: Option<gb_dsl::Progress>,
    is_shown: bool,
    is_finished: bool,
}

fn lock(spinner: &Mutex<Spinner>) -> MutexGuard<'_, Spinner> {
    spinner.lock().unwrap_or_else(PoisonError::into_inner)
}

/// If standard error is closed there is no one to tell.
fn say(text: std::fmt::Arguments) {
    let _ = std::io::stderr().write_all(text.to_string().as_bytes());
}

impl Progress {
    /// The log takes the spinner's place.
    pub fn start(verbose: bool) -> Self {
        let progress = Self { spinner: (!verbose && std::io::stderr().is_terminal()).then(Arc::default), verbose };
        if let Some(spinner) = progress.spinner.clone() {
            let interrupted = progress.clone();
            // If either thread cannot start, the run goes on without it.
            let _ = ctrlc::set_handler(move || {
                interrupted.clear();
                // A shell ends its loop only if the process dies by the signal.
                let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT);
            });
            let _ = std::thread::Builder::new().spawn(move || spin(&spinner));
        }
        progress
    }

    pub fn attach(&self, options: Options) -> Options {
        match self.spinner.clone() {
            Some(spinner) => options.on_progress(move |progress| lock(&spinner).latest = Some(progress)),
            None if self.verbose => options
                .on_progress(|progress| progress.event.iter().for_each(|event| say(format_args!("gb: {event}\n")))),
            None => options,
        }
    }

    pub fn clear(&self) {
        if let Some(mut spinner) = self.spinner.as_deref().map(lock) {
            spinner.is_finished = true;
            if std::mem::take(&mut spinner.is_shown) {
                say(format_args!("{ERASE}"));
            }
        }
    }

    /// Makes way for a result.
    pub fn finish(&self, certainty: Certainty) {
        self.clear();
        if (self.spinner.is_some() || self.verbose) && certainty != Certainty::Proved {
            say(format_args!("gb: this result is {certainty}; --certify proves it\n"));
        }
    }

    pub fn warn(&self, warning: &str) {
        self.clear();
        say(format_args!("gb: warning: {warning}\n"));
    }
}

fn spin(spinner: &Mutex<Spinner>) {
    let start = Instant::now();
    std::thread::sleep(QUIET);
    for frame in "|/-\\".chars().cycle() {
        let mut spinner = lock(spinner);
        if spinner.is_finished {
            return;
        } else if let Some(progress) = spinner.latest {
            let remaining = progress.remaining.map_or(String::new(), |count| format!(", {count} to go"));
            say(format_args!(
                "{ERASE}{frame} {}s {} {}{remaining}",
                start.elapsed().as_secs(),
                progress.done,
                progress.stage
            ));
            spinner.is_shown = true;
        }
        drop(spinner);
        std::thread::sleep(TICK);
    }
}
