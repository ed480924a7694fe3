//! What the macros add to a user's build, in throwaway crates under the target folder.

mod support;

use std::path::PathBuf;
use std::process::Command;

use support::{best_of, is_selected, print_header, print_row, time};

struct User(PathBuf);

impl User {
    fn new(name: &str, dependency: &str) -> std::io::Result<Self> {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        std::fs::create_dir_all(folder.join("src"))?;
        std::fs::write(
            folder.join("Cargo.toml"),
            format!("[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[dependencies]\n{dependency}\n"),
        )?;
        Ok(Self(folder))
    }

    fn cargo(&self, command: &str) -> Option<f64> {
        time(
            Command::new(env!("CARGO"))
                .args(command.split(' '))
                .current_dir(&self.0)
                .env("CARGO_TARGET_DIR", self.0.join("target")),
        )
    }

    fn build(&self, body: &str) -> Option<f64> {
        std::fs::write(self.0.join("src/main.rs"), format!("fn main() {{ {body} }}")).ok()?;
        self.cargo("build")
    }

    fn cold(&self, body: &str) -> Option<f64> {
        std::fs::write(self.0.join("src/main.rs"), "").ok()?;
        self.cargo("fetch").and(self.cargo("clean")).and(self.build(body))
    }

    /// Each build changes the function, so that it is compiled again.
    fn rebuild(&self, body: &str) -> Option<f64> {
        let mut edits = 0..;
        self.build(body).map(|_| best_of(3, || self.build(&format!("println!(\"{:?}\"); {body}", edits.next()))))
    }
}

fn main() -> std::io::Result<()> {
    let user = User::new("gb-user", &format!("gb-dsl = {{ path = '{}' }}", env!("CARGO_MANIFEST_DIR")))?;
    let show = |text: &str| format!("std::hint::black_box(gb_dsl::poly!({text}));");
    let one_line = show("x^2*y - 1");
    if is_selected("cold") {
        let serde = User::new("serde-user", "serde = { version = '1', features = ['derive'] }")?;
        print_header(&["build", "gb-dsl", "serde with derive"]);
        print_row(
            "cold, one line",
            &[user.cold(&one_line), serde.cold("#[derive(serde::Serialize)] struct S { a: u8 }")],
        );
    }
    if is_selected("release") {
        let program = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/quickstart.rs"))?;
        let mut edits = 0..;
        let mut build = || {
            let edited = program.replace("Ok(())", &format!("println!(\"{:?}\"); Ok(())", edits.next()));
            std::fs::write(user.0.join("src/main.rs"), edited).ok().and_then(|()| user.cargo("build --release"))
        };
        print_header(&["release build of quickstart.rs", "a rebuild", "cold"]);
        let cold = user.cargo("clean").and(build());
        print_row("release", &[cold.map(|_| best_of(3, &mut build)), cold]);
    }
    let long: String = (0..2000).map(|i| format!("+ {}*x^{}*y^{}*z^{}", i + 1, i % 13, i / 13 % 13, i / 169)).collect();
    let many: String = (0..200).map(|i| show(&format!("x^{i}*y - {i}*z + 1/2"))).collect();
    print_header(&["rebuild", "with them", "with one small literal"]);
    for (name, body) in [("a literal of 2,000 terms", show(&long)), ("200 small literals", many)] {
        print_row(name, &[user.rebuild(&body), user.rebuild(&one_line)]);
    }
    Ok(())
}
