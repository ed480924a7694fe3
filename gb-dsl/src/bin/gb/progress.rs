//! What only a person at a terminal sees: a spinner, and a note on a result that is not proved.

use std::io::{IsTerminal, Write};
use std::time::{Duration, Instant};

use gb_dsl::{Certainty, Options};
use indicatif::{ProgressBar, ProgressStyle};

/// Quick runs show nothing.
const QUIET: Duration = Duration::from_millis(300);

/// The status of a process that Ctrl-C stopped.
const INTERRUPTED: i32 = 130;

pub struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn on_terminal() -> Self {
        if !std::io::stderr().is_terminal() {
            return Self(None);
        }
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}")
            .unwrap_or_else(|_| ProgressStyle::default_spinner());
        let bar = ProgressBar::new_spinner().with_style(style);
        let on_interrupt = bar.clone();
        // Without the handler Ctrl-C still stops the process, and only leaves the spinner behind.
        let _ = ctrlc::set_handler(move || {
            on_interrupt.finish_and_clear();
            std::process::exit(INTERRUPTED);
        });
        Self(Some(bar))
    }

    pub fn attach(&self, options: Options) -> Options {
        let (Some(bar), start, ticking) = (self.0.clone(), Instant::now(), std::sync::Once::new()) else {
            return options;
        };
        options.on_progress(move |progress| {
            if start.elapsed() > QUIET && !bar.is_finished() {
                let remaining = progress.remaining.map_or(String::new(), |count| format!(", {count} to go"));
                bar.set_message(format!("{} {}{remaining}", progress.done, progress.stage));
                ticking.call_once(|| bar.enable_steady_tick(Duration::from_millis(120)));
            }
        })
    }

    pub fn clear(&self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }

    /// Makes way for a result.
    pub fn finish(&self, certainty: Certainty) {
        self.clear();
        if self.0.is_some() && certainty != Certainty::Proved {
            let _ = writeln!(std::io::stderr(), "gb: this result is {certainty}; --certify proves it");
        }
    }
}
