//! The command line, and its help.

use std::fmt;
use std::path::PathBuf;

use clap::{Args, Parser, ValueEnum};
use mimico_language::source::is_abnf;
use mimico_rewrite::by_name::NAMED_TRANSFORMATIONS;

use crate::abnf;

/// Checks, tries, draws and generates Mímico grammars.
#[derive(Parser)]
#[command(
    name = "mimico",
    version,
    after_help = "\
Examples:
  mimico check expr.mim
  echo '1 + 2 * 3' | mimico parse expr.mim -
  mimico diagram expr.mim -o expr.html

The exit status is 0 on success, 1 for a bad grammar or input, and 2 for a bad call."
)]
pub enum Command {
    /// Report mistakes, the costliest conflicts, and ambiguity
    #[command(after_help = "\
Examples:
  mimico check expr.mim
  mimico check expr.mim --all")]
    Check(Check),

    /// Parse an input and print its tree; no Rust is compiled and no action runs
    #[command(after_help = "\
Examples:
  mimico parse json.mim data.json
  echo '1 + 2 * 3' | mimico parse expr.mim -
  echo '\"a\": 1' | mimico parse json.mim - --rule member --json")]
    Parse(Parse),

    /// Rank the rules and choices by what they cost on these inputs
    #[command(after_help = "\
Examples:
  mimico profile java.mim src/*.java
  mimico profile java.mim Main.java --all")]
    Profile(Profile),

    /// Write the parser's Rust module
    #[command(after_help = "\
Examples:
  mimico generate expr.mim -o src/expr.rs
  mimico generate expr.mim -o src/expr.rs --check
  mimico generate expr.mim --style combinators")]
    Generate(Generate),

    /// Print the grammar without left recursion, or after the transformations that are named
    #[command(after_help = format!("\
Transformations:
{}
Examples:
  mimico normalize expr.mim
  mimico normalize expr.mim --apply operators-as-levels --apply ebnf-as-bnf", transformations()))]
    Normalize(Normalize),

    /// Draw the grammar as one HTML page of railroad diagrams
    #[command(after_help = "\
Example:
  mimico diagram json.mim -o json.html")]
    Diagram(Diagram),

    /// Print random sentences that the parser accepts
    #[command(after_help = "\
Examples:
  mimico sample json.mim
  mimico sample json.mim --seed 7 --count 1000 --json")]
    Sample(Sample),

    /// Format grammars in place; only white space changes
    #[command(after_help = "\
Examples:
  mimico fmt expr.mim
  mimico fmt --check grammars/*.mim")]
    Fmt(Fmt),

    /// Run the language server for an editor, over standard input and output
    #[command(after_help = "\
Example:
  mimico lsp    (as the command in your editor's settings)")]
    Lsp {
        /// Some clients pass this to every server
        #[arg(long, hide = true)]
        stdio: bool,
    },
}

#[derive(Args)]
pub struct Check {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// Show every conflict and every ambiguity in full
    #[arg(long)]
    pub all: bool,
}

#[derive(Args)]
pub struct Parse {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// The file to parse, or - for standard input
    pub input: PathBuf,
    /// Start from this rule, and not from the first
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
    /// Print each tree as one line of JSON
    #[arg(long)]
    pub json: bool,
    /// Print every parse, the winner first
    #[arg(long)]
    pub all: bool,
    /// Print what the search tries and gives up, before the tree
    #[arg(long, conflicts_with_all = ["json", "all"])]
    pub trace: bool,
    /// Repair the input's mistakes, and print its lossless syntax tree and every error
    #[arg(long, conflicts_with_all = ["all", "trace"])]
    pub recover: bool,
    /// Take only the first match, whatever follows it; the grammar needs %prefix
    #[arg(long, conflicts_with_all = ["rule", "recover"])]
    pub prefix: bool,
    /// Take any number of records; the grammar needs %records
    #[arg(long, conflicts_with_all = ["rule", "recover", "prefix", "all"])]
    pub records: bool,
}

impl Parse {
    /// In ABNF, `--rule uri-reference` means `URI-reference`.
    pub fn with_defined_rule(&mut self) -> &Self {
        if let Some(rule) = self.rule.as_mut().filter(|_| is_abnf(&self.grammar))
            && let Some(defined) = abnf::defined_name(&self.grammar, rule)
        {
            *rule = defined;
        }
        self
    }
}

#[derive(Args)]
pub struct Profile {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// The files to parse, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Show every rule, and every choice that wastes work
    #[arg(long)]
    pub all: bool,
}

#[derive(Args)]
pub struct Generate {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// The form of the code
    #[arg(long, value_enum, default_value_t = Style::Direct)]
    pub style: Style,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write nothing, and fail if the output file is stale
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Style {
    Direct,
    Combinators,
}

#[derive(Args)]
pub struct Normalize {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// A transformation to make; several are made in their order
    #[arg(long, value_name = "NAME", default_value = "normalize")]
    pub apply: Vec<String>,
}

#[derive(Args)]
pub struct Diagram {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub struct Sample {
    /// The .mim or .abnf file
    pub grammar: PathBuf,
    /// The same seed gives the same sentences [default: random]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// How many sentences to print
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: u64,
    /// Print each sentence as a JSON string, so that it takes one line whatever it holds
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Fmt {
    /// The .mim files
    #[arg(required = true, value_name = "FILE")]
    pub grammars: Vec<PathBuf>,
    /// Write nothing, and fail if a file is not formatted
    #[arg(long)]
    pub check: bool,
}

fn transformations() -> String {
    NAMED_TRANSFORMATIONS.map(|(form, effect)| format!("  {form:<25}{effect}\n")).concat()
}

/// A mistake in the arguments that shows only once the grammar is read.
#[derive(Debug)]
pub struct BadCall(pub String);

impl fmt::Display for BadCall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadCall {}
