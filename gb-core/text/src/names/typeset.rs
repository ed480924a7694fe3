//! Names in LaTeX.

const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi \
    πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΦPhi ΨPsi ΩOmega";

/// The Greek letter and its name, if the word is either.
pub fn greek(word: &str) -> Option<(&'static str, &'static str)> {
    GREEK.split(' ').map(|entry| entry.split_at('α'.len_utf8())).find(|&(letter, name)| word == letter || word == name)
}

/// `x12` and `x_12` get a subscript, `lambda` and `λ` the Greek letter, and longer names italics.
pub fn latex_name(name: &str) -> String {
    let word = |word: &str| {
        let escaped = word.replace('_', "\\_");
        match greek(word) {
            Some((_, name)) => format!("\\{name}"),
            None if !word.is_ascii() => format!("\\text{{{escaped}}}"),
            None if (word.len() == 1 && word != "_") || word.bytes().all(|byte| byte.is_ascii_digit()) => escaped,
            None => format!("\\mathit{{{escaped}}}"),
        }
    };
    let parts: Vec<&str> = name.split('_').collect();
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    if parts.contains(&"") {
        word(name)
    } else if let [stem, _, ..] = parts[..] {
        format!("{}_{{{}}}", word(stem), parts[1..].iter().map(|part| word(part)).collect::<Vec<_>>().join(","))
    } else if stem.len() < name.len() {
        format!("{}_{{{}}}", word(stem), &name[stem.len()..])
    } else {
        word(name)
    }
}
