//! From Rust's tokens to the parser's. A literal demands `*`, because Rust's lexer has already
//! read `2x` as one number and `xy` as one name.

use gb_base::error::ErrorKind;
use gb_base::limits::MAX_NESTING;
use gb_text::{Fault, Function, Kind, Source, Span, Token, is_function, reads_as_function};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::is_punct;

/// The parser's spans count the entries of `spans`.
#[derive(Default)]
pub struct Lexer {
    pub source: Source,
    pub spans: Vec<proc_macro2::Span>,
    pub splices: Vec<Splice>,
    /// As in the grammar.
    pub has_surds: bool,
}

/// A use of Rust's values.
pub enum Splice {
    /// `{f}`
    Value(Group),
    /// `x_{i, j}`
    Indexed { stem: String, indices: Vec<TokenStream> },
    /// `..{list}`
    Spread(Group),
}

type Trees<'a> = std::iter::Peekable<std::slice::Iter<'a, TokenTree>>;

/// The next token, if it is in these brackets.
fn next_group<'a>(trees: &mut Trees<'a>, delimiter: Delimiter) -> Option<&'a Group> {
    match trees.next_if(|next| matches!(next, TokenTree::Group(group) if group.delimiter() == delimiter))? {
        TokenTree::Group(group) => Some(group),
        _ => None,
    }
}

/// The indices of `x_{i, j}` or `x_{i}_{j}`, from the first braces on.
fn indices(first: &Group, trees: &mut Trees) -> Vec<TokenStream> {
    let (mut indices, mut next) = (Vec::new(), Some(first));
    while let Some(group) = next {
        indices.extend(
            trees_of(group.stream())
                .split(|token| is_punct(token, ','))
                .map(|index| index.iter().cloned().collect::<TokenStream>()),
        );
        let mut ahead = trees.clone();
        next = ahead.next_if(|token| token.to_string() == "_").and_then(|_| next_group(&mut ahead, Delimiter::Brace));
        if next.is_some() {
            *trees = ahead;
        }
    }
    indices
}

impl Lexer {
    pub fn place(&mut self, span: proc_macro2::Span) -> Span {
        self.spans.push(span);
        Span::new(self.spans.len() - 1, self.spans.len())
    }

    pub fn lex(&mut self, trees: &[TokenTree], depth: usize, tokens: &mut Vec<Token>) -> Result<(), Fault> {
        let mut trees = trees.iter().peekable();
        while let Some(tree) = trees.next() {
            let span = self.place(tree.span());
            let refuse = |message: String| Err(span.fault(ErrorKind::Syntax, message));
            let kind = match tree {
                TokenTree::Ident(ident) => {
                    let text = ident.to_string();
                    if text.contains('·') {
                        return refuse(format!("Rust reads `{text}` as one name; write `{}`", text.replace('·', "*")));
                    }
                    let name = text.trim_start_matches("r#");
                    if let Some(function) = Function::named(&text)
                        && let Some(arguments) = next_group(&mut trees, Delimiter::Parenthesis)
                    {
                        self.group(arguments, (Kind::Call(function), span), depth, tokens)?;
                        continue;
                    } else if name == "sqrt"
                        && self.has_surds
                        && let Some(argument) = next_group(&mut trees, Delimiter::Parenthesis)
                    {
                        let Some(n) = radicand(argument) else {
                            return refuse("expected a whole number of up to 63 bits under this root".into());
                        };
                        self.source.name(&format!("sqrt({n})"), true, span)?
                    } else if is_function(name, "(x") && next_group(&mut trees, Delimiter::Parenthesis).is_some() {
                        return refuse(reads_as_function(name));
                    } else if let Some(stem) = name.strip_suffix('_')
                        && let Some(first) = next_group(&mut trees, Delimiter::Brace)
                    {
                        let indices = indices(first, &mut trees);
                        if indices.iter().any(TokenStream::is_empty) {
                            return refuse("expected an index in these braces".into());
                        }
                        self.splice(Splice::Indexed { stem: stem.to_owned(), indices })
                    } else {
                        self.source.name(name, text.starts_with("r#"), span)?
                    }
                }
                TokenTree::Literal(literal) => self.number(&literal.to_string(), span)?,
                TokenTree::Punct(punct) => match punct.as_char() {
                    // rustfmt turns `**` into `* *`.
                    '*' if trees.next_if(|next| is_punct(next, '*')).is_some() => Kind::Raised,
                    '^' => Kind::Raised,
                    '*' => Kind::Times,
                    '/' => Kind::Over,
                    '+' => Kind::Plus,
                    '-' => Kind::Minus,
                    ',' => Kind::Comma,
                    '!' if trees.next_if(|next| is_punct(next, '=')).is_some() => Kind::Differs,
                    '=' => {
                        trees.next_if(|next| is_punct(next, '='));
                        Kind::Equals
                    }
                    '.' if tokens.is_empty() && trees.next_if(|next| is_punct(next, '.')).is_some() => {
                        match next_group(&mut trees, Delimiter::Brace) {
                            Some(list) => self.splice(Splice::Spread(list.clone())),
                            None => return refuse("expected a Rust list in braces: `..{list}`".into()),
                        }
                    }
                    '.' | '&' | ':' => {
                        return refuse(format!(
                            "`{punct}` has no meaning in a polynomial; a Rust value goes in braces: `{{f}}`"
                        ));
                    }
                    _ => {
                        return refuse(format!(
                            "`{punct}` has no meaning in a polynomial; the operators are `+ - * / ^` and `=`"
                        ));
                    }
                },
                TokenTree::Group(group) => match group.delimiter() {
                    Delimiter::Brace if group.stream().is_empty() => {
                        return refuse("expected a Rust value in these braces".into());
                    }
                    Delimiter::Brace => self.splice(Splice::Value(group.clone())),
                    delimiter => {
                        let kind = if delimiter == Delimiter::Bracket { Kind::OpenList } else { Kind::Open(')') };
                        self.group(group, (kind, span), depth, tokens)?;
                        continue;
                    }
                },
            };
            tokens.push(Token { kind, span, starts_line: false });
        }
        Ok(())
    }

    fn splice(&mut self, splice: Splice) -> Kind {
        self.splices.push(splice);
        Kind::Splice(self.splices.len() as u32 - 1)
    }

    fn group(
        &mut self,
        group: &Group,
        (kind, span): (Kind, Span),
        depth: usize,
        tokens: &mut Vec<Token>,
    ) -> Result<(), Fault> {
        if depth == MAX_NESTING {
            return Err(span.fault(ErrorKind::Syntax, format!("brackets nest deeper than the limit of {MAX_NESTING}")));
        }
        tokens.push(Token { kind, span, starts_line: false });
        self.lex(&trees_of(group.stream()), depth + 1, tokens)?;
        let closer = if kind == Kind::OpenList { ']' } else { ')' };
        tokens.push(Token { kind: Kind::Close(closer), span: self.place(group.span_close()), starts_line: false });
        Ok(())
    }

    fn number(&mut self, text: &str, span: Span) -> Result<Kind, Fault> {
        let length = text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != '_').unwrap_or(text.len());
        let (number, suffix) = text.split_at(length);
        let message = match suffix.as_bytes() {
            _ if text.ends_with(['"', '#']) => {
                "a string must be the whole literal, as in `poly!(\"2x + 1\")`".to_owned()
            }
            _ if number.is_empty() => format!("`{text}` is not a number or a variable"),
            [] => {
                let digits = number.replace('_', "");
                let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
                return self.source.number(whole, fraction, 0, span);
            }
            [b'x' | b'b' | b'o', ..] if number == "0" => {
                format!("Rust reads `{text}` in another base; write it in decimal, or write `0*{suffix}`")
            }
            [b'e' | b'E', b'0'..=b'9' | b'_' | b'+' | b'-', ..] => {
                format!("Rust reads `{text}` as a float; write `{number}*{suffix}`, or write the number out")
            }
            _ => format!("a product needs `*`: write `{number}*{suffix}`"),
        };
        Err(span.fault(ErrorKind::Syntax, message))
    }
}

fn radicand(argument: &Group) -> Option<i64> {
    let tokens = super::ungrouped(argument.stream());
    let is_number = matches!(tokens[..], [TokenTree::Literal(_)] | [TokenTree::Punct(_), TokenTree::Literal(_)]);
    tokens.iter().map(ToString::to_string).collect::<String>().replace('_', "").parse().ok().filter(|_| is_number)
}

/// The number under each `sqrt` outside braces, and -1 for each `I` if that is the imaginary unit.
pub fn radicands(tokens: &[TokenTree], has_unit: bool) -> Vec<i64> {
    let of = |(i, token): (usize, &TokenTree)| match token {
        TokenTree::Group(group) if i > 0 && tokens[i - 1].to_string() == "sqrt" => {
            radicand(group).into_iter().collect()
        }
        TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
            radicands(&trees_of(group.stream()), has_unit)
        }
        TokenTree::Ident(name) if has_unit && name == "I" => vec![-1],
        _ => Vec::new(),
    };
    tokens.iter().enumerate().flat_map(of).collect()
}

pub fn trees_of(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}
