//! The value of a string literal. With this and a few lines for types, the macros need no `syn`,
//! which would take as long to compile as they do.

/// The text between the quotes, with its escapes undone. The compiler has checked that they are valid.
pub fn value_of(literal: &str) -> Option<String> {
    if let Some(raw) = literal.strip_prefix('r') {
        return Some(raw.trim_matches('#').strip_prefix('"')?.strip_suffix('"')?.to_owned());
    }
    let (mut rest, mut value) = (literal.strip_prefix('"')?.strip_suffix('"')?, String::new());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (kind, after) = escape.split_at_checked(1)?;
        let code = |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
        let escaped;
        (escaped, rest) = match kind {
            "\n" | "\r" => (None, after.trim_start_matches([' ', '\t', '\n', '\r'])),
            "x" => (Some(code(after.get(..2)?)?), &after[2..]),
            "u" => {
                after.strip_prefix('{')?.split_once('}').and_then(|(digits, rest)| Some((Some(code(digits)?), rest)))?
            }
            "n" => (Some('\n'), after),
            "r" => (Some('\r'), after),
            "t" => (Some('\t'), after),
            "0" => (Some('\0'), after),
            _ => (kind.chars().next(), after),
        };
        value.push_str(plain);
        value.extend(escaped);
    }
    Some(value + rest)
}

#[cfg(test)]
mod tests {
    use super::value_of;

    #[test]
    fn escapes_are_undone_as_the_compiler_does() {
        macro_rules! check {
            ($($literal:literal)*) => {$(assert_eq!(value_of(stringify!($literal)).as_deref(), Some($literal));)*};
        }
        check!("" "x²" "a\n\t\\b\"\x41\u{3b1}\0" r"\frac" r##"r#"x"## "x + \
                y");
        assert_eq!([value_of("b\"x\""), value_of("12"), value_of("\"x\"suffix")], [None, None, None]);
    }
}
