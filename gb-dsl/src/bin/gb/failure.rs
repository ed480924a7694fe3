use std::io::{self, Write};
use std::process::ExitCode;

use gb_dsl::{Error, ErrorKind};

pub enum Failure {
    /// With the name of the input that it is about, if any.
    Library(Option<String>, Error),
    /// A file uses a name that its header lacks.
    UnknownName(String, Error),
    Reading(String, io::Error),
    Writing(io::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Library(None, error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Writing(error)
    }
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            // The reader has all that it wants.
            Self::Writing(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Self::Writing(error) => (1, format!("cannot write the result: {error}")),
            Self::Reading(name, error) => (2, format!("cannot read {name}: {error}")),
            Self::UnknownName(name, error) => {
                (2, format!("{name}: {error}\nif it is a coefficient, name it in --parameters"))
            }
            Self::Library(None, error) => (status(&error), error.to_string()),
            Self::Library(Some(name), error) => (status(&error), format!("{name}: {error}")),
        };
        // If standard error is closed too, the status still tells.
        let _ = writeln!(io::stderr(), "gb: {message}");
        ExitCode::from(status)
    }
}

fn status(error: &Error) -> u8 {
    use ErrorKind::*;
    match error.kind() {
        // An exponent that is written too large is bad input; one that grows too large is a limit.
        ExponentOverflow if error.location().is_some() => 2,
        Syntax | Ambiguous | UnknownVariable | InvalidName | DivisionByZero | NotPolynomial => 2,
        InvalidCharacteristic | InvalidOrder | InvalidArgument | Mismatch | NameClash | Reducible => 2,
        _ => 1,
    }
}
